import { decodeHTML } from "entities/decode";
import type { Header } from "../../../formats/table/header.ts";
import type { Row } from "../../../formats/table/source.ts";
import { shorten } from "../../../values/text.ts";
import type { FileColumn } from "../columns.ts";
import { MAX_DESCRIPTION, MAX_NAME, type ProductRow } from "../product-row.ts";
import { holds, type Layout } from "./layout.ts";

const MAX_HTML_CHARS = 50_000;

function plainText(html: string): string {
  const text = html
    .slice(0, MAX_HTML_CHARS)
    .replace(/<(script|style)\b.*?(<\/\1>|$)/gis, " ")
    .replace(/<\/?(?:b|i|u|a|em|strong|span)\b[^<>]*>/gi, "")
    .replace(/<[/!a-z][^<>]*>|\\n/gi, " ");
  return decodeHTML(text).replace(/\s+/g, " ").trim().toWellFormed();
}

/** A row's fields as a store means them. Its description is HTML, and is written to sell, not for customs. */
export function asStoreMeansIt(header: Header<FileColumn>, row: Row, product: ProductRow): ProductRow {
  const { description, category: given, ...fields } = product.fields;
  const category = (given !== "Uncategorized" && given) || shorten(header.text(row, "secondCategory"), MAX_NAME);
  const own = category ? { ...fields, category } : fields;
  if (/customs/i.test(header.heading("description"))) {
    return { ...product, fields: description ? { ...own, description } : own };
  }
  const text = plainText(header.text(row, "description") || header.text(row, "shortDescription"));
  return {
    fields: text ? { ...own, shopDescription: shorten(text, MAX_DESCRIPTION) } : own,
    faults: product.faults,
    warnings: product.warnings.filter(({ field }) => field !== "description"),
  };
}

/** Whether this kind of product ships, if the row says what kind it is. */
export function kindShips(
  { kinds }: Layout,
  header: Header<FileColumn>,
  row: Row,
  product: ProductRow,
): boolean | undefined {
  if (holds(header, row, kinds?.digital)) return false;
  if (holds(header, row, kinds?.digitalUnlessWeighed)) return isWeighed(product);
  return holds(header, row, kinds?.physical) || undefined;
}

function isWeighed({ fields, warnings }: ProductRow): boolean {
  return fields.weightKg !== undefined || warnings.some(({ field }) => field === "weightKg");
}
