import { type SQL, sql } from "drizzle-orm";
import { abroadSql } from "../catalog/destinations.ts";
import type { SessionRef } from "./queries.ts";

/** A feed's SKUs as `s`, each with `chosen.code`: the reviewed one, or else the file's. A mere suggestion is neither. */
function withChosenCodes({ accountId, id }: SessionRef): SQL {
  return sql`feed_skus s, lateral (
    select ${abroadSql(sql`(s.item ->> 'destinationCountry')`)} as abroad, coalesce((
      select r.reviewed_hs from feed_preview_rows r
      where r.account_id = ${accountId} and r.sku = s.sku and r.job_id = (
        select reviewed_job_id from feed_sessions where account_id = ${accountId} and id = ${id})),
      s.details ->> 'hsCode') as code offset 0) as chosen
    where s.account_id = ${accountId} and s.session_id = ${id}`;
}

/** The feed's products for `patchProducts`, each with its code in the place of its destination. */
export function reviewedPatches(session: SessionRef): SQL {
  return sql`
    select s.product_id as id, s.sku, s.name, s.fallbacks, (s.details - 'hsCode') || case
      when chosen.code is null then '{}'
      when chosen.abroad is null then jsonb_build_object('hsCode', chosen.code)
      else jsonb_build_object('hsCodesByDestination',
        coalesce(s.details -> 'hsCodesByDestination', '{}') || jsonb_build_object(chosen.abroad, chosen.code)) end as details
    from ${withChosenCodes(session)}`;
}

/** The SKUs that need a code for their destination, and that neither the feed nor the catalog gives one. */
export function uncodedSkus(session: SessionRef): SQL {
  return sql`
    select s.sku, s.first_row from ${withChosenCodes(session)} and chosen.code is null and (
      select case when chosen.abroad is null then details -> 'hsCode' else details -> 'hsCodesByDestination' -> chosen.abroad end is null
        and details -> 'requiresShipping' is distinct from 'false' and not details ? 'components'
      from (select s.fallbacks || coalesce((
        select jsonb_strip_nulls(details) from products p where p.account_id = s.account_id and p.sku = s.sku limit 1), '{}') || s.details as details) as merged)`;
}
