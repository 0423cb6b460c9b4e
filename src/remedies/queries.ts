import { and, eq, getTableColumns, type SQL, sql } from "drizzle-orm";
import { products } from "../catalog/tables.ts";
import type { Database } from "../platform/db/client.ts";
import type { Jurisdiction } from "../tariff/reference/names.ts";
import { configVersion } from "./lists.ts";
import { screeningResults as results } from "./tables.ts";

export const REVIEW_DAYS = 30;

/** An account's results by one authority, or else each product's latest. */
export function resultsOf(accountId: string, authority: Jurisdiction | undefined): SQL | undefined {
  const latest = sql`not exists (
    select from screening_results later
    where later.account_id = ${results.accountId} and later.sku = ${results.sku}
      and (later.screened_at, later.authority) > (${results.screenedAt}, ${results.authority}))`;
  return and(eq(results.accountId, accountId), authority ? eq(results.authority, authority) : latest);
}

export const ofItsProduct = (): SQL | undefined =>
  and(eq(products.accountId, results.accountId), eq(products.sku, results.sku));

/** It needs a join with `products`. */
export function staleReasons(): SQL<string[]> {
  return sql`array_remove(array[
    case when (${results.hsCode}, ${results.origin}) is distinct from (${products.hsCode}, ${products.countryOfOrigin})
      then 'PRODUCT_CHANGED' end,
    case when ${results.configVersion} <> case ${results.authority} when 'CA' then ${configVersion("CA")} else ${configVersion("US")} end
      then 'MEASURES_CHANGED' end,
    case when ${results.workflow} = 'OPEN' and ${results.needsReviewSince} < now() - make_interval(days => ${REVIEW_DAYS})
      then 'REVIEW_OVERDUE' end], null)`;
}

export function selectResults(db: Database, where: SQL | undefined) {
  const { history: _history, auditTrail: _auditTrail, ...columns } = getTableColumns(results);
  return db
    .select({
      ...columns,
      name: products.name,
      materials: sql<string | null>`${products.details} ->> 'materials'`,
      staleReasons: staleReasons(),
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
