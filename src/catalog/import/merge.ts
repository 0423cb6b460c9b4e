import type { Group } from "../../jobs/import.ts";
import { MAX_NAME, type ProductFields, shorten } from "./product-row.ts";

export interface Conflict {
  field: keyof ProductFields;
  row: number;
  message: string;
}

/** The fields of all of a SKU's rows. Where they disagree, the later row wins. */
export function mergeRows(rows: Group<ProductFields>["rows"]): { fields: ProductFields; conflicts: Conflict[] } {
  const fields: ProductFields = {};
  const givenIn = new Map<string, number>();
  const conflicts: Conflict[] = [];
  for (const { row, data } of rows) {
    for (const field of Object.keys(data) as (keyof ProductFields)[]) {
      if (field in fields && fields[field] !== data[field]) {
        const [before, now] = [fields[field], data[field]].map((value) => shorten(String(value), 60));
        conflicts.push({
          field,
          row,
          message: `${field} is "${before}" in row ${givenIn.get(field)} and "${now}" in row ${row}.`,
        });
      }
      givenIn.set(field, row);
    }
    Object.assign(fields, data);
  }
  return { fields, conflicts };
}

/** A new product without a name goes by its description. */
export function nameOfNew({ name, description, shopDescription }: ProductFields): string | undefined {
  const text = name ?? description ?? shopDescription;
  return text && shorten(text, MAX_NAME);
}
