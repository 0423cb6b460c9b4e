import type { RowReader } from "../../jobs/import.ts";
import { readCode } from "../../platform/table/cells.ts";
import { RowError, unreadableFile } from "../../platform/table/faults.ts";
import { findHeader, Header, requireHeader } from "../../platform/table/header.ts";
import type { NumberStyle } from "../../platform/table/numbers.ts";
import type { Row } from "../../platform/table/source.ts";
import type { Table } from "../../platform/table/table.ts";
import { FILE_COLUMNS, type FileColumn, PRODUCT_COLUMNS, type ProductColumn } from "./columns.ts";
import { type ProductRow, readProductRow, WEIGHT_UNITS } from "./product-row.ts";
import { shopOf } from "./shops.ts";

export const PROFILES = ["attribute_row", "sku_row"] as const;

const MAX_SKU = 100;
const MAX_CACHED_ATTRIBUTES = 1000;

export function isProductFile(head: Row[]): boolean {
  return (findHeader(head, FILE_COLUMNS, ["sku"])?.positions.size ?? 0) > 1;
}

/** Reads `SKU, Attribute, Value` as if the attribute were one more column of the row. */
function attributeReader(header: Header<FileColumn>, style: NumberStyle): (row: Row) => ProductRow {
  const headers = new Map<string, Header<FileColumn>>();
  return (row) => {
    const attribute = header.text(row, "attribute").slice(0, 100);
    if (headers.size > MAX_CACHED_ATTRIBUTES) headers.clear();
    const widened =
      headers.get(attribute) ??
      new Header({ ...header.row, cells: [attribute, ...header.row.cells] }, FILE_COLUMNS, []);
    headers.set(attribute, widened);
    return readProductRow(widened, { ...row, cells: [header.text(row, "value"), ...row.cells] }, style);
  };
}

/** Reads a product file of any known layout, and keys its rows by SKU. */
export function productFileReader(table: Table): RowReader<ProductRow> {
  const header = requireHeader(table.head, FILE_COLUMNS, ["sku"]);
  const byAttribute = header.has("attribute") && header.has("value");
  if (!byAttribute && !Object.keys(PRODUCT_COLUMNS).some((name) => name !== "sku" && header.has(name as FileColumn))) {
    throw unreadableFile('Missing column: "Name" or "Description". Only the SKU column was recognised.');
  }
  const weights = Object.keys(WEIGHT_UNITS) as ProductColumn[];
  const style = table.numberStyle(header.positionsOf(...weights, "metalWeightKg", "variantPrice"));
  const readFields = byAttribute ? attributeReader(header, style) : (row: Row) => readProductRow(header, row, style);
  const shop = shopOf(header);
  return {
    headerRow: header.row.number,
    result: { profile: byAttribute ? "attribute_row" : "sku_row", shop: shop?.name, ...header.describe() },
    read(row) {
      header.check(row);
      const product = shop ? shop.complete(row, readFields(row)) : readFields(row);
      const sku = header.read(row, "sku", (text) => readCode(text, MAX_SKU));
      if (!sku) throw new RowError("MISSING_SKU", `${header.heading("sku")} is empty.`);
      return { key: sku, data: product };
    },
  };
}
