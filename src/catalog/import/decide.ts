import { RowError } from "../../formats/table/faults.ts";
import { type Group, skipGroup } from "../../jobs/import.ts";
import type { RowNote } from "../../jobs/schemas.ts";
import { isSameValue } from "../compare.ts";
import type { Component, ProductDetails } from "../schemas.ts";
import type { Draft } from "./draft.ts";
import { nameOf } from "./merge.ts";
import { hasIncompleteAddress, INCOMPLETE_ADDRESS } from "./patch.ts";
import type { ProductFields } from "./product-row.ts";

export interface Decision {
  /** What the file changes. Absent if the SKU is skipped. */
  details?: ProductDetails;
  skipped: RowNote[];
  warnings: RowNote[];
}

/** A file of codes alone still makes its products; among named rows, one without a name is a mistake. */
export function makesProduct(fields: ProductFields, fileHasNames: boolean): boolean {
  return nameOf(fields, undefined) !== undefined || (!fileHasNames && Object.keys(fields).length > 0);
}

/** Without what the product has already, so that a file which repeats the catalog leaves it just as it is. */
function changesTo(stored: ProductDetails, given: ProductDetails): ProductDetails {
  const isKnown = (field: string, value: unknown): boolean => {
    const known = stored[field as keyof ProductDetails];
    if (field === "requiresShipping") return value === (known ?? true);
    if (!["manufacturer", "section_232", "hsCodesByDestination"].includes(field)) return isSameValue(value, known);
    // These are merged, so it is enough that each given part is known.
    const parts = Object.entries(value as object).filter(([, part]) => part !== undefined && part !== null);
    return !!known && parts.every(([key, part]) => isSameValue(part, (known as Record<string, unknown>)[key]));
  };
  return Object.fromEntries(
    Object.entries(given).filter(([field, value]) => value !== undefined && !isKnown(field, value)),
  );
}

/** What the file would change in a product that was written after its upload, and so may not. */
function withheldFields({ name, stored }: Draft, changes: ProductDetails): string[] {
  if (!stored?.changedSince) return [];
  const fields = Object.keys(changes).filter((field) => field in stored.details);
  return name && name !== stored.name ? ["name", ...fields] : fields;
}

export function decide(
  group: Group<ProductFields>,
  draft: Draft,
  components: Component[] | RowError | undefined,
  fileHasNames: boolean,
): Decision {
  const { fields, conflicts, name, patch, stored, inherited } = draft;
  if (!stored && !makesProduct(fields, fileHasNames)) {
    return { skipped: skipGroup(group, "MISSING_NAME", "A new product needs a name or a description."), warnings: [] };
  }
  if (components instanceof RowError) {
    return { skipped: skipGroup(group, components.reason, components.message), warnings: [] };
  }
  const { key, rows } = group;
  const first = { row: rows[0]?.row ?? null, key };
  const warnings: RowNote[] = conflicts.map(({ field, row, message }) => {
    const outcome = field === "requiresShipping" ? "It is taken to ship." : "The later was kept.";
    return { row, key, reason: "DUPLICATE_SKU", message: `${message} ${outcome}` };
  });
  if (!stored && !name)
    warnings.push({ ...first, reason: "NAMED_BY_SKU", message: "The new product is named by its SKU." });
  if (hasIncompleteAddress(fields)) warnings.push({ ...first, ...INCOMPLETE_ADDRESS });
  if (inherited) warnings.push({ ...first, ...inherited });

  const details = changesTo(stored?.details ?? {}, { ...patch.details, components });
  const withheld = withheldFields(draft, details);
  // The copy of a description that is out of date would outrank the newer one.
  if (withheld.includes("description") && details.customsDescription === details.description)
    delete details.customsDescription;
  if (withheld.length > 0) {
    const message = `The product was changed after this file was uploaded, so it keeps its ${withheld.join(", ")}. Upload the file again to replace them.`;
    warnings.push({ ...first, reason: "CHANGED_AFTER_UPLOAD", message });
  }
  return { details, skipped: [], warnings };
}
