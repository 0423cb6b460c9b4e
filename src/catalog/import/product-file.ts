import { RowError, unreadableFile } from "../../formats/table/faults.ts";
import {
  type Columns,
  findHeader,
  Header,
  hasHeadings,
  mapColumns,
  requireHeader,
} from "../../formats/table/header.ts";
import type { NumberStyle } from "../../formats/table/numbers.ts";
import type { Row } from "../../formats/table/source.ts";
import type { Table } from "../../formats/table/table.ts";
import type { RowReader } from "../../jobs/import.ts";
import { FILE_COLUMNS, type FileColumn, PRODUCT_COLUMNS, type ProductColumn } from "./columns.ts";
import { type ProductRow, readProductRow, readSku, WEIGHT_UNITS } from "./product-row.ts";
import type { Layout } from "./stores/layout.ts";
import { LAYOUTS } from "./stores/layouts.ts";
import { storeReader } from "./stores/reader.ts";

/** The heading of each field that the user has named. It overrides the known ones. */
export type ProductMapping = Partial<Record<ProductColumn, string>>;

const MAX_CACHED_ATTRIBUTES = 1000;
const WEIGHTS = Object.keys(WEIGHT_UNITS) as ProductColumn[];

interface Shape {
  layout: Layout | undefined;
  columns: Columns<FileColumn>;
  required: FileColumn[];
}

function shapeOf(head: Row[], mapping: ProductMapping): Shape {
  const layout = LAYOUTS.find(({ signatures }) => signatures.some((headings) => hasHeadings(head, headings)));
  const named = Object.entries(mapping).filter(([field, heading]) => heading && Object.hasOwn(FILE_COLUMNS, field));
  const known: Columns<FileColumn> = { ...FILE_COLUMNS, ...layout?.columns };
  // Spelled as the API spells it, the column is that field alone, wherever the file has another description.
  if (head.some(({ cells }) => cells.includes("customsDescription"))) {
    const others = known.description.filter((heading) => !known.customsDescription.includes(heading));
    known.description = [...others, ...known.customsDescription];
  }
  if (WEIGHTS.some((field) => mapping[field])) for (const field of WEIGHTS) known[field] = [];
  // A store's product needs no SKU.
  const required = [...new Set([...(layout ? [] : ["sku"]), ...named.map(([field]) => field)])] as FileColumn[];
  return { layout, columns: mapColumns(known, Object.fromEntries(named)), required };
}

export function isProductFile(head: Row[], mapping: ProductMapping = {}): boolean {
  const { columns, required } = shapeOf(head, mapping);
  return (findHeader(head, columns, required)?.positions.size ?? 0) > 1;
}

/** Reads `SKU, Attribute, Value` as if the attribute were one more column of the row. */
function attributeReader(
  header: Header<FileColumn>,
  columns: Columns<FileColumn>,
  style: NumberStyle,
): (row: Row) => ProductRow {
  const headers = new Map<string, Header<FileColumn>>();
  return (row) => {
    const attribute = header.text(row, "attribute").slice(0, 100);
    if (headers.size > MAX_CACHED_ATTRIBUTES) headers.clear();
    const widened =
      headers.get(attribute) ?? new Header({ ...header.row, cells: [attribute, ...header.row.cells] }, columns, []);
    headers.set(attribute, widened);
    return readProductRow(widened, { ...row, cells: [header.text(row, "value"), ...row.cells] }, style);
  };
}

/** Reads a product file of any known layout, and keys its rows by SKU. */
export function productFileReader(table: Table, mapping: ProductMapping = {}): RowReader<ProductRow> {
  const { layout, columns, required } = shapeOf(table.head, mapping);
  const header = requireHeader(table.head, columns, required);
  const byAttribute = header.has("attribute") && header.has("value");
  if (!byAttribute && !Object.keys(PRODUCT_COLUMNS).some((name) => name !== "sku" && header.has(name as FileColumn))) {
    throw unreadableFile('Missing column: "Name" or "Description". Only the SKU column was recognised.');
  }
  const style = table.numberStyle(header.positionsOf(...WEIGHTS, "metalWeightKg", "variantPrice"));
  const readFields = byAttribute
    ? attributeReader(header, columns, style)
    : (row: Row) => readProductRow(header, row, style);
  const profile = byAttribute ? "attribute_row" : "sku_row";
  const file = {
    headerRow: header.row.number,
    result: { profile, shop: layout?.shop, layout: layout?.name, ...header.describe() },
  };
  if (layout) return { ...file, ...storeReader(layout, header, readFields) };
  return {
    ...file,
    read(row) {
      header.check(row);
      const sku = header.read(row, "sku", readSku);
      if (!sku) throw new RowError("MISSING_SKU", `${header.heading("sku")} is empty.`);
      return { key: sku, data: readFields(row) };
    },
  };
}
