import { type SQL, sql } from "drizzle-orm";
import { products } from "../catalog/tables.ts";
import { orders } from "../orders/tables.ts";
import { textArray } from "../platform/db/sql.ts";
import { US_CUSTOMS_TERRITORY } from "../tariff/requirements.ts";
import { screeningResults as results } from "./tables.ts";

/** By product id, the cents of the last 365 days' orders. Postgres computes it once, and only if a row asks for it. */
function soldByProduct(accountId: string, where: SQL): SQL {
  return sql`(
    select jsonb_object_agg(id, cents) from (
      select line ->> 'productId' as id, sum(round((line -> 'quantity')::numeric * (line -> 'unitValueUsd')::numeric * 100)) as cents
      from ${orders} o, jsonb_array_elements(o.items) line
      where o.account_id = ${accountId} and coalesce(o.ordered_at, o.created_at) > now() - interval '365 days'
        and o.status <> 'cancelled' and ${where}
      group by 1) as sold)`;
}

/**
 * What a product's orders were worth in a year, if it has a rate to put on that. It needs a join with `products`.
 * US orders count for the US. All count for Canada, since the warehouse imported whatever it sold.
 */
export function soldCents(accountId: string): SQL<number | null> {
  const toUnitedStates = soldByProduct(accountId, sql`o.destination_country = any(${textArray(US_CUSTOMS_TERRITORY)})`);
  return sql`case when ${results.screening} ->> 'combinedRate' is not null then
    (case ${results.authority} when 'US' then ${toUnitedStates} else ${soldByProduct(accountId, sql`true`)} end -> ${products.id})::float8 end`;
}
