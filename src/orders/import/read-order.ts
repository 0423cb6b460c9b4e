import { readCode, readCountryCell, readText } from "../../formats/table/cells.ts";
import { type DateOrder, readInstant } from "../../formats/table/dates.ts";
import { orRowError, quoted, RowError } from "../../formats/table/faults.ts";
import type { Header } from "../../formats/table/header.ts";
import { type NumberStyle, readCurrency, readMoney } from "../../formats/table/numbers.ts";
import type { Row } from "../../formats/table/source.ts";
import { lineCents, toCents } from "../../values/money.ts";
import { MAX_LINE_VALUE } from "../schemas.ts";
import type { OrderColumn } from "./columns.ts";
import type { Layout } from "./layouts.ts";
import { isPercentage, readDiscount, readLine, readPackedLines } from "./read-line.ts";
import { AMOUNTS, type Amounts, type FileLine, type OrderFields, type OrderRow, type Remark } from "./rows.ts";
import { PAYMENT_WORDS, readState, type StoreState } from "./states.ts";

/** How a file is written. */
export interface Reading {
  header: Header<OrderColumn>;
  layout: Layout;
  numbers: NumberStyle;
  dates: DateOrder | undefined;
}

const SUMMARY_ROW: Remark = { reason: "NOT_AN_ORDER_LINE", message: "The row sums up the order's lines." };

/** A cell that cannot be read counts as empty. For what is no reason to refuse an order. */
function readable<Value>(read: () => Value): Value | undefined {
  const value = orRowError(read);
  return value instanceof RowError ? undefined : value;
}

function readOrderFields({ header }: Reading, row: Row): OrderFields {
  // Wix puts quotation marks around a postal code.
  const text = (column: OrderColumn, maxLength: number): string | undefined =>
    header.read(row, column, (cell) => readText(cell.replace(/\s+/g, " ").replace(/^"(.*)"$/, "$1"), maxLength)) ||
    undefined;
  const joined = (separator: string, ...parts: (string | undefined)[]): string | undefined =>
    readText(parts.filter(Boolean).join(separator), 200) || undefined;
  const street = text("street", 200);
  // Some columns hold all of the address's lines already.
  const further = [text("street2", 200), text("street3", 200)].filter((line) => !street?.endsWith(` ${line}`));
  return {
    currency: readCurrency(text("currency", 20) ?? ""),
    country: header.read(row, "country", readCountryCell),
    region: text("region", 100)?.replace(/^[A-Z]{2}-(?=[A-Z]{2,3}$)/, ""),
    postalCode: text("postalCode", 20),
    consignee:
      text("consignee", 200) ?? joined(" ", text("firstName", 200), text("lastName", 200)) ?? text("company", 200),
    street: joined(", ", street, ...further),
    city: text("city", 100),
    trackingNumber: header.read(row, "trackingNumber", (cell) => readCode(cell, 100)),
  };
}

function readStanding({ header, layout, dates }: Reading, row: Row): Omit<OrderRow, "order"> {
  const states = new Set<StoreState>();
  let unknownStatus: string | undefined;
  const vocabularies = { status: layout.statuses, paymentStatus: PAYMENT_WORDS, fulfillmentStatus: {}, channel: {} };
  for (const [column, own] of Object.entries(vocabularies) as [OrderColumn, Layout["statuses"]][]) {
    const text = header.text(row, column);
    const state = text && readState(text, own);
    if (state) states.add(state);
    else if (text && column !== "channel") unknownStatus = `${header.heading(column)} is ${quoted(text)}`;
  }
  const isDated = (column: OrderColumn): boolean => /[1-9]/.test(header.text(row, column));
  if (header.text(row, "cancelledAt")) states.add("cancelled");
  // A status outranks the date, which stays when a fulfilment is undone.
  if (isDated("fulfilledAt") && !header.has("status") && !header.has("fulfillmentStatus")) states.add("fulfilled");
  if (header.has("paidAt") && header.text(row, "country")) states.add(isDated("paidAt") ? "ready" : "unpaid");
  const instant = (column: OrderColumn): string | undefined =>
    readable(() => header.read(row, column, (text) => readInstant(text, dates)));
  const orderedAt = instant("orderedAt");
  return {
    states: states.size > 0 ? [...states] : undefined,
    unknownStatus,
    cancelled: states.has("cancelled") || undefined,
    orderedAt,
    undated: (!orderedAt && isDated("orderedAt")) || undefined,
    fulfilledAt: instant("fulfilledAt"),
  };
}

/** A plain discount that is a percentage is its own line's. Gives the line with it, unless it cannot be read. */
function withPercentOff({ header, numbers }: Reading, row: Row, line: OrderRow["line"]): FileLine | undefined {
  const [text, heading] = [header.text(row, "discount"), header.heading("discount")];
  if (!line || Array.isArray(line) || line.discountCents || !text || !isPercentage(text, heading)) return undefined;
  const price = lineCents(line.quantity, Number(line.price));
  const discountCents = readable(() => readDiscount(text, heading, numbers, price));
  return discountCents !== undefined && discountCents <= price ? { ...line, discountCents } : undefined;
}

function readAmounts(
  reading: Reading,
  row: Row,
  line: OrderRow["line"],
): Pick<OrderRow, "line" | "amounts" | "discounted"> {
  const { header, numbers } = reading;
  const amounts: Amounts = {};
  for (const column of AMOUNTS) {
    // One of WooCommerce's exports lists refunds as amount:15.00|reason:…
    const text = header.text(row, column).replace(/^amount:([^|]*).*/s, "$1");
    if (!text || isPercentage(text, header.heading(column))) continue;
    const cents = readable(() => Math.abs(toCents(readMoney(text, numbers).amount)));
    if (cents !== undefined && cents <= MAX_LINE_VALUE * 100) amounts[column] = cents;
  }
  const reduced = withPercentOff(reading, row, line);
  const isUnread = (column: "orderDiscount" | "discount"): boolean =>
    /[1-9]/.test(header.text(row, column)) && amounts[column] === undefined;
  const discounted =
    header.text(row, "coupon") !== "" || isUnread("orderDiscount") || (isUnread("discount") && !reduced);
  return {
    line: reduced ?? line,
    amounts: Object.keys(amounts).length > 0 ? amounts : undefined,
    discounted: discounted || undefined,
  };
}

function readLines({ header, layout, numbers }: Reading, row: Row): Pick<OrderRow, "line" | "noLine"> {
  const read = layout.packed ? readPackedLines(layout.packed, header.row.cells, row) : [readLine(header, row, numbers)];
  const lines = read.filter((each): each is FileLine => "quantity" in each);
  if (lines.length > 0) return { line: layout.packed ? lines : lines[0] };
  return {
    noLine: (read[0] as Remark | undefined) ?? { reason: "NOT_AN_ORDER_LINE", message: "The order lists no items." },
  };
}

function readGoods(reading: Reading, row: Row): Omit<OrderRow, "order"> {
  const { header, layout, numbers } = reading;
  if (layout.summaryRows && !header.text(row, "sku") && !header.text(row, "name") && header.text(row, "country")) {
    const subtotal = readable(() => toCents(readMoney(header.text(row, "price"), numbers).amount));
    return { noLine: SUMMARY_ROW, amounts: { subtotal } };
  }
  const goods = readLines(reading, row);
  return { ...goods, ...readAmounts(reading, row, goods.line) };
}

/** Each part is read apart, so that a bad line hides neither its order's currency nor that it was cancelled. */
export function readOrderRow(reading: Reading, row: Row): OrderRow {
  const fields = orRowError(() => readOrderFields(reading, row));
  const goods = orRowError(() => readGoods(reading, row));
  const fault = [fields, goods].find((part) => part instanceof RowError);
  const sourceId = reading.header.text(row, "sourceId");
  return {
    // An id that a spreadsheet has rounded identifies nothing.
    order: {
      ...(fields instanceof RowError ? {} : fields),
      sourceId: /^\d{1,30}$/.test(sourceId) ? sourceId : undefined,
    },
    ...readStanding(reading, row),
    ...(fault ? { fault: { reason: fault.reason, message: fault.message } } : goods),
  };
}
