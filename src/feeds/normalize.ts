import { abroad, ownCodeFor } from "../catalog/destinations.ts";
import { codeField, isCodeField } from "../catalog/import/by-destination.ts";
import type { Draft } from "../catalog/import/draft.ts";
import { hasIncompleteAddress, INCOMPLETE_ADDRESS } from "../catalog/import/patch.ts";
import type { ProductRow, Remark } from "../catalog/import/product-row.ts";
import type { ProductDetails } from "../catalog/schemas.ts";
import type { Group } from "../jobs/import.ts";
import { derivedId } from "../platform/ids.ts";
import type { FeedDefaults } from "./schemas.ts";
import type { feedIssues, feedSkus } from "./tables.ts";

type FeedSku = Pick<typeof feedSkus.$inferSelect, "sku" | "firstRow" | "name" | "details" | "fallbacks" | "item">;
type Issue = Omit<typeof feedIssues.$inferSelect, "accountId" | "sessionId" | "acknowledgedAt">;

/** A product cannot be applied while one of these is unreadable or disputed. A correction settles each of them. */
const ESSENTIAL: Remark["field"][] = ["name", "hsCode", "countryOfOrigin"];

/**
 * A feed keeps the code for the SKU's own destination as `hsCode`, wherever that is, so that a correction can change
 * either. Apply puts it in its place. `shown` is that code as the catalog will have it.
 */
function codesOf({ fields, destination, patch, stored }: Draft): { details: ProductDetails; shown?: string | null } {
  const { details, fallbacks } = patch;
  const kept = ownCodeFor(stored?.details, destination);
  if (!abroad(destination)) return { details, shown: details.hsCode ?? (fields.hsCode && kept) ?? fallbacks.hsCode };
  const { [destination]: hsCode, ...others } = details.hsCodesByDestination ?? {};
  return {
    details: { ...details, hsCode, hsCodesByDestination: Object.keys(others).length > 0 ? others : undefined },
    shown: hsCode ?? (fields[codeField(destination)] && kept),
  };
}

/** One product from all of a SKU's rows, and what is wrong with it. */
export function normalizeSku(
  { key: sku, rows }: Group<ProductRow>,
  draft: Draft,
  defaults: FeedDefaults,
): { sku: FeedSku; issues: Issue[] } {
  const { fields, conflicts, destination, name: givenName, patch, stored, inherited } = draft;
  const issues = new Map<string, Issue>();
  // What is wrong in several of a SKU's rows in the same way is one issue.
  function raise(row: number, { field, reason: issueType, message }: Remark, isBlocking: boolean): void {
    const issueKey = derivedId("iss", sku, field, issueType);
    if (!issues.has(issueKey))
      issues.set(issueKey, { issueKey, skuKey: sku, row, field, issueType, isBlocking, message });
  }
  for (const { row, data } of rows) {
    for (const fault of data.faults) raise(row, fault, [...ESSENTIAL, "destinationCountry"].includes(fault.field));
    for (const warning of data.warnings) raise(row, warning, false);
  }
  for (const { row, field: disputed, message } of conflicts) {
    const field = isCodeField(disputed) ? "hsCode" : disputed;
    raise(row, { field, reason: "CONFLICTING_VALUES", message }, ESSENTIAL.includes(field));
  }
  const firstRow = rows[0]?.row ?? 0;
  const name = givenName ?? null;
  if (!stored && !name) {
    raise(
      firstRow,
      { field: "name", reason: "MISSING_NAME", message: "A new product needs a name or a description." },
      true,
    );
  }
  if (hasIncompleteAddress(fields)) raise(firstRow, { field: "manufacturerStreet", ...INCOMPLETE_ADDRESS }, false);
  if (inherited) raise(firstRow, { field: "group", ...inherited }, false);
  if (fields.components) {
    const message = "A feed does not store the parts of a kit. Upload the file to the catalog, or sync the kit.";
    raise(firstRow, { field: "components", reason: "CELL_IGNORED", message }, false);
  }

  const { fallbacks } = patch;
  const { details, shown: hsCode } = codesOf(draft);
  const countryOfOrigin = fallbacks.countryOfOrigin ?? defaults.originCountry;
  const known = stored?.details;
  const { customsDescription = known?.customsDescription } = details;
  const item = {
    sku,
    name: name ?? stored?.name,
    description: customsDescription ?? details.description ?? known?.description ?? fallbacks.description,
    category: details.category ?? known?.category,
    materials: details.materials ?? known?.materials,
    hsCode,
    originCountry: details.countryOfOrigin ?? known?.countryOfOrigin ?? countryOfOrigin,
    destinationCountry: destination,
  };
  return {
    sku: { sku, firstRow, name, details, fallbacks: { ...fallbacks, countryOfOrigin }, item },
    issues: [...issues.values()],
  };
}
