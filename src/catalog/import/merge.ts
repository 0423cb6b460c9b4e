import type { Group } from "../../jobs/import.ts";
import { shorten } from "../../values/text.ts";
import { isStartOfCode } from "../compare.ts";
import type { Product } from "../schemas.ts";
import { MAX_NAME, type ProductFields } from "./product-row.ts";

export interface Conflict {
  field: keyof ProductFields;
  row: number;
  message: string;
}

/** Two values of one field that do not contradict each other. */
function isCompatible(field: keyof ProductFields, a: string, b: string): boolean {
  return a === b || field === "shopGroup" || (field === "hsCode" && (isStartOfCode(a, b) || isStartOfCode(b, a)));
}

/**
 * The fields of all of a SKU's rows. Where they disagree, the later row wins, but goods that any row ships are shipped:
 * leaving them off a declaration is the worse mistake.
 */
export function mergeRows(rows: Group<ProductFields>["rows"]): { fields: ProductFields; conflicts: Conflict[] } {
  const fields: ProductFields = {};
  const givenIn = new Map<string, number>();
  const conflicts: Conflict[] = [];
  for (const { row, data } of rows) {
    for (const field of Object.keys(data) as (keyof ProductFields)[]) {
      if (field in fields && !isCompatible(field, String(fields[field]), String(data[field]))) {
        const [before, now] = [fields[field], data[field]].map((value) => shorten(String(value), 60));
        conflicts.push({
          field,
          row,
          message: `${field} is "${before}" in row ${givenIn.get(field)} and "${now}" in row ${row}.`,
        });
      }
      givenIn.set(field, row);
    }
    const { hsCode, requiresShipping } = fields;
    Object.assign(fields, data);
    if (isStartOfCode(data.hsCode, hsCode)) fields.hsCode = hsCode;
    if (requiresShipping) fields.requiresShipping = true;
  }
  return { fields, conflicts };
}

/** The name that the file gives a product. A new one without a name goes by its description. */
export function nameOf(fields: ProductFields, stored: Product | undefined): string | undefined {
  if (stored) return fields.keepsName && stored.name !== stored.sku ? undefined : fields.name;
  const text = fields.name ?? fields.description ?? fields.customsDescription ?? fields.shopDescription;
  return text && shorten(text, MAX_NAME);
}
