import type { Reading, RowReader } from "../../jobs/import.ts";
import { readCode, readCountryCell, readText } from "../../platform/table/cells.ts";
import { orRowError, RowError } from "../../platform/table/faults.ts";
import { type Columns, findHeader, type Header, requireHeader } from "../../platform/table/header.ts";
import { type NumberStyle, readCurrency, readMoney, readNumber } from "../../platform/table/numbers.ts";
import type { Row } from "../../platform/table/source.ts";
import type { Table } from "../../platform/table/table.ts";
import { ORDER_COLUMNS, type OrderColumn, REQUIRED_COLUMNS, SHOPIFY_COLUMNS } from "./columns.ts";

/** What a row says about its whole order. Stores write it on the first row only. */
export type OrderFields = Partial<
  Record<"currency" | "country" | "region" | "postalCode" | "consignee" | "street" | "city" | "trackingNumber", string>
>;

export interface FileLine {
  sku: string;
  quantity: number;
  price: string;
  /** If the price's own cell names one. */
  currency?: string;
}

export interface OrderRow {
  order: OrderFields;
  /** Absent for what is not shipped, such as a gift card, and for a row with a fault. */
  line?: FileLine;
  fault?: { reason: string; message: string };
  cancelled?: true;
  discounted?: true;
}

type OrderHeader = Header<OrderColumn>;

const MAX_ID = 200;

function columnsOf(head: Row[]): Columns<OrderColumn> {
  return findHeader(head, { sku: ["Lineitem sku"] }, ["sku"]) ? SHOPIFY_COLUMNS : ORDER_COLUMNS;
}

export function isOrderFile(head: Row[]): boolean {
  return findHeader(head, columnsOf(head), REQUIRED_COLUMNS) !== undefined;
}

function readOrderFields(header: OrderHeader, row: Row): OrderFields {
  const text = (column: OrderColumn, maxLength: number): string | undefined =>
    header.read(row, column, (cell) => readText(cell.replace(/\s+/g, " "), maxLength));
  const joined = (separator: string, ...parts: (string | undefined)[]): string | undefined =>
    readText(parts.filter(Boolean).join(separator), 200) || undefined;
  return {
    currency: readCurrency(text("currency", 20) ?? ""),
    country: header.read(row, "country", readCountryCell),
    region: text("region", 100),
    postalCode: text("postalCode", 20),
    consignee:
      text("consignee", 200) ?? joined(" ", text("firstName", 200), text("lastName", 200)) ?? text("company", 200),
    street: joined(", ", text("street", 200), text("street2", 200)),
    city: text("city", 100),
    trackingNumber: header.read(row, "trackingNumber", (cell) => readCode(cell, 100)),
  };
}

function readLine(header: OrderHeader, row: Row, style: NumberStyle): FileLine {
  function required<Value>(column: OrderColumn, read: (text: string) => Value): Value {
    const value = header.read(row, column, read);
    if (value !== undefined) return value;
    throw new RowError(`MISSING_${column.toUpperCase()}`, `${header.heading(column)} is empty.`);
  }
  const sku = required("sku", (text) => readCode(text, 100));
  const quantity = required("quantity", (text) => readNumber(text, style));
  const { amount, currency } = required("price", (text) => readMoney(text, style));
  return { sku, quantity, price: amount, currency };
}

function readOrderRow(header: OrderHeader, row: Row, style: NumberStyle): OrderRow {
  const cancelled = header.text(row, "cancelledAt") !== "" || /^(wc-)?cancell?ed$/i.test(header.text(row, "status"));
  const shipped = !/^(false|no|0)$/i.test(header.text(row, "requiresShipping"));
  return {
    order: readOrderFields(header, row),
    line: shipped && !cancelled ? readLine(header, row, style) : undefined,
    cancelled: cancelled || undefined,
    discounted: /[1-9]/.test(header.text(row, "lineDiscount") + header.text(row, "discount")) || undefined,
  };
}

/** The currency that the price column's heading names, as in "Price (CAD)" or "Price €". */
export function headingCurrency(heading: string): string | undefined {
  return readCurrency(/usd|cad|eur|gbp|us ?\$|[^\P{Sc}$]/iu.exec(heading)?.[0] ?? "");
}

/** Keys rows by their order. A faulty row is kept with it, so that the order is not stored short. */
export function orderFileReader(table: Table): RowReader<OrderRow> {
  const header = requireHeader(table.head, columnsOf(table.head), REQUIRED_COLUMNS);
  const style = table.numberStyle(header.positionsOf("price", "quantity"));
  let previous: string | undefined;

  function withoutOrderNumber(row: Row): Reading<OrderRow> {
    const message = `${header.heading("externalId")} is empty.`;
    if (!header.text(row, "sku")) throw new RowError("NOT_AN_ORDER_LINE", `${message} So is ${header.heading("sku")}.`);
    if (!previous || header.text(row, "country")) throw new RowError("MISSING_ORDER_ID", message);
    const fault = { reason: "MISSING_ORDER_ID", message: `${message} The row may belong to the order above it.` };
    return { key: previous, data: { order: {}, fault } };
  }

  return {
    headerRow: header.row.number,
    result: header.describe(),
    read(row) {
      const misfit = orRowError(() => header.check(row));
      if (misfit instanceof RowError && misfit.reason === "REPEATED_HEADER") throw misfit;
      const key = header.read(row, "externalId", (text) => readCode(text, MAX_ID));
      if (!key) return withoutOrderNumber(row);
      previous = key;
      const data = misfit ?? orRowError(() => readOrderRow(header, row, style));
      if (!(data instanceof RowError)) return { key, data };
      return { key, data: { order: {}, fault: { reason: data.reason, message: data.message } } };
    },
  };
}
