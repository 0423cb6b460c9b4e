import { and, eq, getTableColumns, type SQL, sql } from "drizzle-orm";
import { codeForSql } from "../catalog/destinations.ts";
import { products } from "../catalog/tables.ts";
import type { Database } from "../platform/db/client.ts";
import type { Jurisdiction } from "../tariff/reference/names.ts";
import { soldCents } from "./annual-value.ts";
import { configVersion } from "./lists.ts";
import { screeningResults as results } from "./tables.ts";

export const REVIEW_DAYS = 30;

/** An account's results by one authority, or else each product's by the authority that ran last. */
export function resultsOf(accountId: string, authority: Jurisdiction | undefined): SQL | undefined {
  const latest = sql`not exists (
    select from screening_results later
    where later.account_id = ${results.accountId} and later.sku = ${results.sku}
      and (greatest(later.screened_at, later.confirmed_at), later.authority)
        > (greatest(${results.screenedAt}, ${results.confirmedAt}), ${results.authority}))`;
  return and(eq(results.accountId, accountId), authority ? eq(results.authority, authority) : latest);
}

export const ofItsProduct = (): SQL | undefined =>
  and(eq(products.accountId, results.accountId), eq(products.sku, results.sku));

/** It needs a join with `products`. */
export function staleReasons(): SQL<string[]> {
  return sql`array_remove(array[
    case when (${results.hsCode}, ${results.origin}) is distinct from (${codeForSql(products.details, results.authority)}, ${products.countryOfOrigin})
      then 'PRODUCT_CHANGED' end,
    case when ${results.configVersion} <> case ${results.authority} when 'CA' then ${configVersion("CA")} else ${configVersion("US")} end
      then 'MEASURES_CHANGED' end,
    case when ${results.workflow} = 'OPEN' and ${results.needsReviewSince} < now() - make_interval(days => ${REVIEW_DAYS})
      then 'REVIEW_OVERDUE' end], null)`;
}

/** Whether a kit has a part at risk. Null while some part has no result, or one that awaits review. */
function restrictedParts(): SQL<boolean | null> {
  return sql`(
    select case when bool_or(part.outcome = 'AT_RISK' and part.workflow <> 'DISMISSED') then true
      when bool_or(part.sku is null or (part.outcome = 'NEEDS_REVIEW' and part.workflow <> 'DISMISSED')) then null
      else false end
    from jsonb_array_elements_text(jsonb_path_query_array(${products.details}, '$.components[*].productId')) as listed (id)
    left join screening_results part on part.account_id = ${results.accountId} and part.authority = ${results.authority}
      and part.sku = (select p.sku from products p where p.account_id = ${results.accountId} and p.id = listed.id))`;
}

export function selectResults(db: Database, accountId: string, where: SQL | undefined) {
  const { history: _history, auditTrail: _auditTrail, ...columns } = getTableColumns(results);
  return db
    .select({
      ...columns,
      name: products.name,
      materials: sql<string | null>`${products.details} ->> 'materials'`,
      staleReasons: staleReasons(),
      soldCents: soldCents(accountId),
      hasRestrictedParts: restrictedParts(),
    })
    .from(results)
    .innerJoin(products, ofItsProduct())
    .where(where)
    .orderBy(results.seq);
}

export type Result = Awaited<ReturnType<typeof selectResults>>[number];

export function oneResult(accountId: string, sku: string, authority: Jurisdiction | undefined): SQL | undefined {
  return and(resultsOf(accountId, authority), eq(results.sku, sku));
}
