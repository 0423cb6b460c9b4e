import { readCode } from "../../formats/table/cells.ts";
import { dateOrderOf } from "../../formats/table/dates.ts";
import { orRowError, RowError, unreadableFile } from "../../formats/table/faults.ts";
import {
  type ColumnMapping,
  type Columns,
  findHeader,
  type Header,
  hasHeadings,
  mapColumns,
  requireHeader,
} from "../../formats/table/header.ts";
import { readCurrency, readMoney } from "../../formats/table/numbers.ts";
import type { Row } from "../../formats/table/source.ts";
import type { Table } from "../../formats/table/table.ts";
import type { Reading, RowReader } from "../../jobs/import.ts";
import {
  LINE_COLUMNS,
  LINE_NEEDS,
  ORDER_COLUMNS,
  ORDER_NEEDS,
  type OrderColumn,
  PRICE_COLUMNS,
  QUANTITY_COLUMNS,
} from "./columns.ts";
import { headingCurrency } from "./currency.ts";
import { type Arithmetic, LAYOUTS, type Layout, PLAIN } from "./layouts.ts";
import { readOrderRow } from "./read-order.ts";
import type { OrderRow } from "./rows.ts";

/** What the job's result keeps of how the file was read, for the steps that store it. */
export interface OrderFile extends Arithmetic {
  columns: Partial<Record<OrderColumn, string>>;
  /** Those other than USD that its first rows name. */
  currencies?: string[];
}

const MAX_ID = 200;

interface Shape {
  layout: Layout;
  columns: Columns<OrderColumn>;
  required: OrderColumn[];
  /** The file has all that is required. */
  fits: boolean;
}

function shapeAs(layout: Layout, head: Row[], mapping: ColumnMapping): Shape {
  const known: Columns<OrderColumn> = { ...ORDER_COLUMNS, ...layout.columns };
  // Whoever names a line's price means that column, and not one that would be preferred to it.
  const outranked = layout.packed
    ? Object.keys(LINE_COLUMNS)
    : PRICE_COLUMNS.some((column) => mapping[column])
      ? PRICE_COLUMNS
      : [];
  const columns = mapColumns({ ...known, ...Object.fromEntries(outranked.map((column) => [column, []])) }, mapping);
  const header = findHeader(head, columns, []);
  const needed = [...ORDER_NEEDS, ...(layout.packed ? [] : LINE_NEEDS)].flatMap(
    (choices) =>
      choices.find((column) => header?.has(column)) ?? choices.find((column) => columns[column].length > 0) ?? [],
  );
  const required = [...new Set([...needed, ...(Object.keys(mapping) as OrderColumn[])])];
  const { packed } = layout;
  const hasLines = !packed || head.some(({ cells }) => cells.some((cell) => packed.key.test(cell)));
  return { layout, columns, required, fits: hasLines && required.every((column) => header?.has(column)) };
}

/** A plain file can happen to have a store's headings. If no layout fits, the store's says what is missing. */
function shapeOf(head: Row[], mapping: ColumnMapping): Shape {
  const signed = LAYOUTS.filter(({ signatures }) => signatures.some((headings) => hasHeadings(head, headings)));
  const shapes = signed.map((layout) => shapeAs(layout, head, mapping));
  const plain = shapeAs(PLAIN, head, mapping);
  return [...shapes, plain].find(({ fits }) => fits) ?? shapes[0] ?? plain;
}

export function isOrderFile(head: Row[], mapping: ColumnMapping): boolean {
  return shapeOf(head, mapping).fits;
}

function foreignCurrencies(header: Header<OrderColumn>, rows: Row[]): string[] {
  const ofCell = (text: string): string | undefined => {
    const money = orRowError(() => readMoney(text, { decimal: ".", certain: true }));
    return money instanceof RowError ? undefined : money.currency;
  };
  const named = [
    ...PRICE_COLUMNS.map((column) => headingCurrency(header.heading(column))),
    ...rows.flatMap((row) => [
      readCurrency(header.text(row, "currency")),
      ...PRICE_COLUMNS.map((column) => ofCell(header.text(row, column))),
    ]),
  ];
  return [...new Set(named)].flatMap((currency) =>
    currency && currency !== "USD" && /^[A-Z]{3}$/.test(currency) ? currency : [],
  );
}

/** Keys rows by their order. A faulty row is kept with it, so that the order is not stored short. */
export function orderFileReader(table: Table, mapping: ColumnMapping): RowReader<OrderRow> {
  const { layout, columns, required, fits } = shapeOf(table.head, mapping);
  if (layout.refusal && !fits) throw unreadableFile(layout.refusal);
  const header = requireHeader(table.head, columns, required);
  const body = table.head.filter(({ number }) => number > header.row.number);
  const reading = {
    header,
    layout,
    numbers: table.numberStyle(header.positionsOf(...PRICE_COLUMNS, ...QUANTITY_COLUMNS)),
    dates:
      dateOrderOf(body.flatMap((row) => [header.text(row, "orderedAt"), header.text(row, "fulfilledAt")])) ??
      layout.dates,
  };
  let previous: string | undefined;

  function withoutOrderNumber(row: Row): Reading<OrderRow> {
    if (layout.unnumbered) throw new RowError("NOT_AN_ORDER_LINE", layout.unnumbered);
    const message = `${header.heading("externalId")} is empty.`;
    const isNamed = header.text(row, "quantity") && /^(?!(sub|grand |sous-)?total)./i.test(header.text(row, "name"));
    const hasItem = header.text(row, "sku") || isNamed || (layout.packed && header.text(row, "country"));
    if (!hasItem) throw new RowError("NOT_AN_ORDER_LINE", `${message} The row names no item either.`);
    if (!previous || header.text(row, "country")) throw new RowError("MISSING_ORDER_ID", message);
    const fault = { reason: "MISSING_ORDER_ID", message: `${message} The row may belong to the order above it.` };
    return { key: previous, data: { order: {}, fault } };
  }

  const { subtotal, discountIncludesLines } = layout;
  const file: OrderFile = {
    ...header.describe(),
    currencies: foreignCurrencies(header, body),
    subtotal,
    discountIncludesLines,
  };
  return {
    headerRow: header.row.number,
    result: { shop: layout === PLAIN ? undefined : layout.name, ...file },
    read(row) {
      if (layout.footer?.test(row.cells.join()))
        throw new RowError("NOT_AN_ORDER_LINE", "The row is the file's footer.");
      const misfit = orRowError(() => header.check(row));
      if (misfit instanceof RowError && misfit.reason === "REPEATED_HEADER") throw misfit;
      const key = header.read(row, "externalId", (text) => readCode(text, MAX_ID));
      if (!key) return withoutOrderNumber(row);
      previous = key;
      if (!misfit) return { key, data: readOrderRow(reading, row) };
      return { key, data: { order: {}, fault: { reason: misfit.reason, message: misfit.message } } };
    },
  };
}
