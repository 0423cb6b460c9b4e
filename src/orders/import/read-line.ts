import Big from "big.js";
import { readCode } from "../../formats/table/cells.ts";
import { orRowError, quoted, RowError } from "../../formats/table/faults.ts";
import { Header } from "../../formats/table/header.ts";
import { type NumberStyle, readMoney, readNumber } from "../../formats/table/numbers.ts";
import type { Row } from "../../formats/table/source.ts";
import { type Cents, lineCents, multiplyCents, toCents, unitPriceOf } from "../../values/money.ts";
import { LINE_TOO_LARGE, MAX_LINE_VALUE, MAX_LINES_PER_ORDER, quantity as quantitySchema } from "../schemas.ts";
import { LINE_COLUMNS, type LineColumn, PRICE_COLUMNS, QUANTITY_COLUMNS } from "./columns.ts";
import type { Layout } from "./layouts.ts";
import { type FileLine, NOT_SHIPPED, type Remark } from "./rows.ts";
import { readState } from "./states.ts";

type LineHeader = Pick<Header<LineColumn>, "has" | "heading" | "text" | "read">;

const MAX_SKU = 100;
const MAX_NAME = 300;

export const LINE_REMOVED: Remark = {
  reason: "LINE_REMOVED",
  message: "The line was refunded or removed, so it does not ship.",
};

function missing(header: LineHeader, columns: readonly LineColumn[], what: string): RowError {
  const column = columns.find((each) => header.has(each));
  return new RowError(`MISSING_${what.toUpperCase()}`, `${column ? header.heading(column) : `The ${what}`} is empty.`);
}

function readQuantities(header: LineHeader, row: Row, style: NumberStyle): { sold: number; kept: number } {
  const read = (column: LineColumn): number | undefined => header.read(row, column, (text) => readNumber(text, style));
  const [net, refunded] = [read("netQuantity"), Math.abs(read("refundedQuantity") ?? 0)];
  const sold = read("quantity") ?? (net === undefined ? undefined : net + refunded);
  if (sold === undefined) throw missing(header, QUANTITY_COLUMNS, "quantity");
  const kept = net ?? new Big(sold).minus(refunded).toNumber();
  for (const units of [sold, kept]) {
    const fault = units !== 0 && quantitySchema.safeParse(units).error?.issues[0]?.message;
    if (fault) throw new RowError("INVALID_QUANTITY", `quantity: ${fault}`);
  }
  return { sold: Math.max(sold, kept), kept };
}

/** Its cell or its heading can say so. */
export const isPercentage = (text: string, heading: string): boolean =>
  text.endsWith("%") || /%|percent/i.test(heading);

/** Stores write a discount with either sign. */
export function readDiscount(text: string, heading: string, style: NumberStyle, priceCents: Cents): Cents {
  if (!isPercentage(text, heading)) return Math.abs(toCents(readMoney(text, style).amount));
  return Math.abs(multiplyCents(priceCents, new Big(readNumber(text.replace(/%$/, ""), style)).div(100)));
}

function readPrice(
  header: LineHeader,
  row: Row,
  style: NumberStyle,
  quantity: number,
): Pick<FileLine, "price" | "currency" | "discountCents" | "net"> {
  const money = (column: LineColumn) =>
    header.read(row, column, (text) => {
      const read = readMoney(text, style);
      const units = column === "price" || column === "unitPaid" ? Math.max(1, quantity) : 1;
      if (Math.abs(Number(read.amount)) * units > MAX_LINE_VALUE) throw new RowError("INVALID_PRICE", LINE_TOO_LARGE);
      return read;
    });
  /** Of one unit, from the column for a unit or the one for the line. */
  function each(ofUnit: LineColumn, ofLine: LineColumn, lineFirst: boolean): ReturnType<typeof money> {
    const unit = money(ofUnit);
    const line = (lineFirst || !unit) && money(ofLine);
    return line ? { ...line, amount: String(unitPriceOf(toCents(line.amount), quantity)) } : unit;
  }
  const listed = each("price", "lineTotal", false);
  // The line's total is exact where the unit's is rounded, but it is for the units sold, which the file may not give.
  const paid = each("unitPaid", "linePaid", header.has("quantity"));
  const centsOf = ({ amount }: { amount: string }): Cents => lineCents(quantity, Number(amount));
  if (paid) {
    const shown = listed && centsOf(listed) > centsOf(paid) ? listed : paid;
    return { price: shown.amount, currency: paid.currency, discountCents: centsOf(shown) - centsOf(paid), net: true };
  }
  if (!listed) throw missing(header, PRICE_COLUMNS, "price");
  const discountCents = header.read(row, "lineDiscount", (text) =>
    /\d/.test(text) ? readDiscount(text, header.heading("lineDiscount"), style, centsOf(listed)) : 0,
  );
  if (discountCents && discountCents > centsOf(listed)) {
    const message = `${header.heading("lineDiscount")}: ${quoted(header.text(row, "lineDiscount"))} is more than the line's price.`;
    throw new RowError("INVALID_DISCOUNT", message);
  }
  return { price: listed.amount, currency: listed.currency, discountCents: discountCents || undefined };
}

/** A refund of what some whole units cost is a refund of those units. Undefined if there is none such. */
function unitsNotRefunded(
  header: LineHeader,
  row: Row,
  style: NumberStyle,
  sold: number,
  { price, discountCents = 0 }: Pick<FileLine, "price" | "discountCents">,
): number | undefined {
  const refunded = header.read(row, "lineRefunded", (text) => Math.abs(toCents(readMoney(text, style).amount)));
  const paid = lineCents(sold, Number(price)) - discountCents;
  if (!refunded || paid <= 0) return undefined;
  if (refunded >= paid) return 0;
  const units = Math.round((refunded / paid) * sold);
  return units > 0 && Math.abs((units * paid) / sold - refunded) <= units ? Math.max(0, sold - units) : undefined;
}

/** A row's line, or why it has none. One that does not ship is still read, since it bears its part of a discount. */
export function readLine(header: LineHeader, row: Row, style: NumberStyle): FileLine | Remark {
  const name = header.text(row, "name").slice(0, MAX_NAME).toWellFormed() || undefined;
  const flag = header.text(row, "requiresShipping");
  const requiresShipping = flag ? !/^(false|no|0|faux|non)$/i.test(flag) : undefined;
  const state = readState(header.text(row, "lineStatus"));
  const removed = state === "cancelled" || state === "refunded";
  // A tip is in no subtotal, and takes no discount.
  if (requiresShipping === false && /^(tip|pourboire)$/i.test(name ?? "")) return NOT_SHIPPED;

  const line = orRowError((): FileLine | Remark => {
    const sku = header.read(row, "sku", (text) => readCode(text, MAX_SKU));
    const { sold, kept } = readQuantities(header, row, style);
    if (sold === 0 && (removed || header.has("netQuantity"))) return LINE_REMOVED;
    if (sold === 0) return { reason: "INVALID_QUANTITY", message: "The quantity is 0, so the line was left out." };
    const price = readPrice(header, row, style, sold);
    const left = kept < sold ? kept : unitsNotRefunded(header, row, style, sold, price);
    return {
      sku,
      name,
      variant: header.text(row, "variant").slice(0, MAX_NAME).toWellFormed() || undefined,
      quantity: sold,
      kept: removed ? 0 : left,
      ...price,
      requiresShipping,
      waiting: state === "ready" || undefined,
    };
  });
  if (!(line instanceof RowError)) return line;
  if (removed) return LINE_REMOVED;
  if (requiresShipping === false) return NOT_SHIPPED;
  throw line;
}

/** The lines of an order that has them all on one row. Each is read as a row of its own, under its keys. */
export function readPackedLines(
  packed: NonNullable<Layout["packed"]>,
  headings: string[],
  row: Row,
): (FileLine | Remark)[] {
  const columns = { ...LINE_COLUMNS, ...packed.columns };
  const items = headings
    .flatMap((heading, at) => (packed.headings.test(heading) && row.cells[at]?.split(packed.betweenLines)) || [])
    .filter(Boolean);
  if (items.length > MAX_LINES_PER_ORDER) throw tooManyLines();
  return items.map((item) => {
    const pairs = item.split(packed.key).slice(1);
    const keys = pairs.filter((_, at) => at % 2 === 0);
    const cells = pairs.filter((_, at) => at % 2 === 1).map((value) => value.trim().replace(/\\([:|;])/g, "$1"));
    // The store wrote these numbers, and no spreadsheet has touched them.
    return readLine(
      new Header({ ...row, cells: keys }, columns, []),
      { ...row, cells },
      { decimal: ".", certain: true },
    );
  });
}

export function tooManyLines(): RowError {
  return new RowError("TOO_MANY_LINES", `An order is limited to ${MAX_LINES_PER_ORDER} lines.`);
}
