import type { Header } from "../../../formats/table/header.ts";
import type { Row } from "../../../formats/table/source.ts";
import { shorten } from "../../../values/text.ts";
import type { FileColumn } from "../columns.ts";
import { MAX_NAME, type ProductFields } from "../product-row.ts";
import type { Variants } from "./layout.ts";

const OPTION_COLUMNS = ["option1", "option2", "option3", "option4", "option5", "option6"] as const;
const MAX_OPTION_CHARS = 1000;

/** Shopify's option of a product that has no variants. */
export const NO_OPTION = /^default title$/i;

export function optionsOf({ optionValues, nameCell }: Variants, header: Header<FileColumn>, row: Row): string[] {
  const columns = nameCell === "options" ? (["name"] as const) : OPTION_COLUMNS;
  return columns
    .map((column) => header.text(row, column).slice(0, MAX_OPTION_CHARS).toWellFormed())
    .flatMap((cell) => (optionValues ? [...cell.matchAll(optionValues)].map(([, value = ""]) => value.trim()) : cell))
    .filter((value) => value && !NO_OPTION.test(value));
}

/** `Title - Option / Option`, as an order export names the line. */
export function variantName(title: string, options: string | undefined): string {
  return shorten(options ? `${title} - ${options}` : title, MAX_NAME);
}

/** What a parent's row says of its whole article. */
export function articleOf(fields: ProductFields, { parentIsVariant }: Variants): ProductFields {
  const { components: _own, ...all } = fields;
  const { name, description, customsDescription, shopDescription, category, group, shopGroup } = fields;
  return parentIsVariant ? { name, description, customsDescription, shopDescription, category, group, shopGroup } : all;
}

/** A variant's fields, with its parent's for those that it lacks. No variant of a download or a gift card ships. */
export function withParent(variant: ProductFields, parents: ReadonlyMap<string, ProductFields>): ProductFields {
  if (variant.parentKey === undefined) return variant;
  const { parentKey, options, ...own } = variant;
  const parent = parents.get(parentKey);
  if (!parent) return own;
  const fields = { ...parent, ...own };
  if (parent.name && !own.name) fields.name = variantName(parent.name, options);
  if (parent.shopGroup) fields.shopGroup = parent.shopGroup;
  if (parent.requiresShipping === false) fields.requiresShipping = false;
  return fields;
}
