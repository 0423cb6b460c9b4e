import { isStartOfCode } from "../../catalog/compare.ts";
import type { ProductFields } from "../../catalog/import/product-row.ts";
import type { Product } from "../../catalog/schemas.ts";
import type { Remark } from "../../orders/import/rows.ts";
import { formatHsCode } from "../../values/hs-code.ts";

/** What follows the store until someone changes it here. The description and the group only ever fill a gap. */
const FOLLOWED = ["name", "category", "hsCode", "countryOfOrigin", "weightKg", "requiresShipping"] as const;

type Followed = (typeof FOLLOWED)[number];

export interface Merged {
  /** What the store may set. */
  fields: ProductFields;
  taken: ProductFields;
  warnings: Remark[];
}

function valueIn({ sku, name, details }: Product, field: Followed): unknown {
  if (field !== "name") return details[field];
  return name === sku ? undefined : name;
}

function disagreement(field: Followed, here: unknown, there: unknown): Remark[] {
  if (!here || (field !== "hsCode" && field !== "countryOfOrigin")) return [];
  const [what, show] = field === "hsCode" ? ["tariff code", formatHsCode] : ["origin", String];
  const message = `The store has the ${what} ${show(String(there))}, and the product keeps ${show(String(here))}. Correct the product, or write its codes to the store.`;
  return [{ reason: field === "hsCode" ? "CODE_DIFFERS" : "ORIGIN_DIFFERS", message }];
}

/**
 * Compares what the store says with the product, and with what the product took from the store before. At their first
 * meeting there is no `before`, and a value on which they agree counts as the store's.
 */
export function mergeVariant(
  given: ProductFields,
  product: Product | undefined,
  before: ProductFields | undefined,
): Merged {
  const merged: Merged = { fields: { ...given }, taken: { ...before }, warnings: [] };
  for (const field of FOLLOWED) {
    const [there, here, taken] = [given[field], product && valueIn(product, field), before?.[field]];
    const isCode = field === "hsCode" && typeof here === "string";
    const agrees = here === there || (isCode && isStartOfCode(given.hsCode, here));
    // Null is a value that was cleared here. It stays so until the store says something new.
    const isOpen = here === undefined || here === taken || (here === null && there !== taken);
    if (there !== undefined && !agrees && (isOpen || (isCode && isStartOfCode(here, given.hsCode)))) {
      Object.assign(merged.taken, { [field]: there });
      continue;
    }
    delete merged.fields[field];
    if (there === undefined) continue;
    if (!agrees) merged.warnings.push(...disagreement(field, here, there));
    else if (!before && here === there) Object.assign(merged.taken, { [field]: there });
  }
  return merged;
}
