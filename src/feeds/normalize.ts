import { mergeRows, nameOfNew } from "../catalog/import/merge.ts";
import { hasIncompleteAddress, INCOMPLETE_ADDRESS, toPatch } from "../catalog/import/patch.ts";
import type { ProductRow, Remark } from "../catalog/import/product-row.ts";
import type { Product } from "../catalog/schemas.ts";
import type { Group } from "../jobs/import.ts";
import { derivedId } from "../platform/ids.ts";
import type { FeedDefaults } from "./schemas.ts";
import type { feedIssues, feedSkus } from "./tables.ts";

type FeedSku = Pick<typeof feedSkus.$inferSelect, "sku" | "name" | "details" | "fallbacks" | "item">;
type Issue = Omit<typeof feedIssues.$inferSelect, "accountId" | "sessionId" | "acknowledgedAt">;

/** A product cannot be applied while one of these is unreadable or disputed. A correction settles each of them. */
const ESSENTIAL: Remark["field"][] = ["name", "hsCode", "countryOfOrigin"];

/** One product from all of a SKU's rows, and what is wrong with it. */
export function normalizeSku(
  { key: sku, rows }: Group<ProductRow>,
  stored: Product | undefined,
  defaults: FeedDefaults,
): { sku: FeedSku; issues: Issue[] } {
  const { fields, conflicts } = mergeRows(rows.map(({ row, data }) => ({ row, data: data.fields })));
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
  for (const { row, field, message } of conflicts) {
    raise(row, { field, reason: "CONFLICTING_VALUES", message }, ESSENTIAL.includes(field));
  }
  const firstRow = rows[0]?.row ?? 0;
  const name = (stored ? fields.name : nameOfNew(fields)) ?? null;
  if (!stored && !name) {
    raise(
      firstRow,
      { field: "name", reason: "MISSING_NAME", message: "A new product needs a name or a description." },
      true,
    );
  }
  if (hasIncompleteAddress(fields)) raise(firstRow, { field: "manufacturerStreet", ...INCOMPLETE_ADDRESS }, false);

  const { details, fallbacks } = toPatch(fields);
  const known = stored?.details;
  const item = {
    sku,
    name: name ?? stored?.name,
    description: details.description ?? known?.description ?? fallbacks.description,
    category: details.category ?? known?.category,
    materials: details.materials ?? known?.materials,
    hsCode: details.hsCode,
    originCountry: details.countryOfOrigin ?? known?.countryOfOrigin ?? defaults.originCountry,
    destinationCountry: fields.destinationCountry ?? defaults.defaultDestinationCountry,
  };
  return {
    sku: { sku, name, details, fallbacks: { ...fallbacks, countryOfOrigin: defaults.originCountry }, item },
    issues: [...issues.values()],
  };
}
