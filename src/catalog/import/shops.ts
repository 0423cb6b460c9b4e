import { decodeHTML } from "entities/decode";
import { RowError } from "../../platform/table/faults.ts";
import type { Header } from "../../platform/table/header.ts";
import type { Row } from "../../platform/table/source.ts";
import type { FileColumn } from "./columns.ts";
import { MAX_DESCRIPTION, MAX_NAME, type ProductFields, type ProductRow, shorten } from "./product-row.ts";

/** Completes a row of a store's export from the rows before it. It sees every row, also those without a SKU. */
export type Shop = (row: Row, product: ProductRow) => ProductRow;

const MAX_HTML_CHARS = 50_000;
const REMEMBERED_CHARS = 8_000_000;

/** Parent products by their keys. Past a size, the oldest are forgotten. */
class Parents {
  private readonly entries = new Map<string, { fields: ProductFields; chars: number }>();
  private chars = 0;

  get(key: string): ProductFields | undefined {
    return this.entries.get(key)?.fields;
  }

  add(key: string, fields: ProductFields): void {
    if (this.entries.has(key)) return;
    const chars = key.length + JSON.stringify(fields).length + 100;
    this.entries.set(key, { fields, chars });
    this.chars += chars;
    if (this.chars <= REMEMBERED_CHARS) return;
    for (const [oldest, entry] of this.entries) {
      if (this.chars <= REMEMBERED_CHARS * 0.9) break;
      this.entries.delete(oldest);
      this.chars -= entry.chars;
    }
  }
}

function plainText(html: string): string {
  const text = html
    .slice(0, MAX_HTML_CHARS)
    .replace(/<(script|style)\b.*?(<\/\1>|$)/gis, " ")
    .replace(/<\/?(?:b|i|u|a|em|strong|span)\b[^<>]*>/gi, "")
    .replace(/<[/!a-z][^<>]*>|\\n/gi, " ");
  return decodeHTML(text).replace(/\s+/g, " ").trim().toWellFormed();
}

/** A store's description is HTML, and is written to sell: it must not replace one that was written for customs. */
function withShopDescription(header: Header<FileColumn>, row: Row, product: ProductRow): ProductRow {
  if (/customs/i.test(header.heading("description"))) return product;
  const { description: _html, ...fields } = product.fields;
  const text = plainText(header.text(row, "description") || header.text(row, "shortDescription"));
  return {
    fields: text ? { ...fields, shopDescription: shorten(text, MAX_DESCRIPTION) } : fields,
    faults: product.faults,
    warnings: product.warnings.filter(({ field }) => field !== "description"),
  };
}

/** Only the first row of a handle has the product's title, description and category. */
function shopify(header: Header<FileColumn>): Shop {
  const parents = new Parents();
  return (row, read) => {
    const product = withShopDescription(header, row, read);
    const { name, description, shopDescription, category, ...own } = product.fields;
    const handle = header.text(row, "handle");
    const kind = (category !== "Uncategorized" && category) || shorten(header.text(row, "type"), MAX_NAME) || undefined;
    const first = { name, description, shopDescription, category: kind };
    if (name && handle) parents.add(handle, first);
    const options = (["option1", "option2", "option3"] as const).map((option) => header.text(row, option));
    if (!name && !options[0] && !header.text(row, "sku") && !header.text(row, "variantPrice")) {
      throw new RowError("IMAGE_ROW", "The row only adds an image to its product.");
    }
    const shared = name ? first : (parents.get(handle) ?? first);
    const variant = options.filter((option) => option && option !== "Default Title").join(" / ");
    const fullName = shared.name && shorten(variant ? `${shared.name} - ${variant}` : shared.name, MAX_NAME);
    return { ...product, fields: { ...shared, ...own, name: fullName } };
  };
}

/** A variation has only what differs from its parent, which it names by SKU or as `id:741`. */
function wooCommerce(header: Header<FileColumn>): Shop {
  const parents = new Parents();
  return (row, read) => {
    const product = withShopDescription(header, row, read);
    if (header.text(row, "type").includes("variable")) {
      parents.add(header.text(row, "sku") || `id:${header.text(row, "id")}`, product.fields);
    }
    return { ...product, fields: { ...parents.get(header.text(row, "parent")), ...product.fields } };
  };
}

export function shopOf(header: Header<FileColumn>): { name: string; complete: Shop } | undefined {
  if (header.has("handle") && header.has("name")) return { name: "shopify", complete: shopify(header) };
  if (header.has("id") && header.has("parent") && header.has("type"))
    return { name: "woocommerce", complete: wooCommerce(header) };
  return undefined;
}
