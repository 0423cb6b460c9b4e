import { type SQL, sql } from "drizzle-orm";
import { patchProducts } from "../catalog/import/patch.ts";
import { selectNeighbours } from "../jobs/admission.ts";
import { mergeChanges } from "../platform/commit.ts";
import type { Database, Statement } from "../platform/db/client.ts";
import { guard } from "../platform/db/sql.ts";
import { defineRoute } from "../platform/http/route.ts";
import { screeningJob } from "../remedies/batch.ts";
import { found } from "../values/errors.ts";
import { catalogChanged, changeSession, ofSession, selectFeed } from "./queries.ts";
import { sessionParams, sessionResponse, TAG } from "./schemas.ts";
import { applyFault, presentFeed, refuse } from "./session.ts";
import { feedSkus, type Session } from "./tables.ts";

export const FEED_APPLIED = "trade_feed.applied";

// A larger feed has the whole catalog screened.
const MAX_SKUS_SCREENED_BY_NAME = 10_000;

/** The feed's products, each with its reviewed code in place of the file's. A mere suggestion is not among them. */
function reviewedPatches({ accountId, id, reviewedJobId }: Session): SQL {
  return sql`
    select s.product_id as id, s.sku, s.name, s.fallbacks, s.details || jsonb_strip_nulls(jsonb_build_object('hsCode', (
      select r.reviewed_hs from feed_preview_rows r
      where r.account_id = ${accountId} and r.job_id = ${reviewedJobId} and r.sku = s.sku))) as details
    from feed_skus s where s.account_id = ${accountId} and s.session_id = ${id}`;
}

/** The classifier offers reviewed codes first from now on. */
function rememberApprovals(db: Database, { accountId, reviewedJobId }: Session): Statement {
  return db.execute(sql`
    insert into approved_codes (account_id, product_id, hs_code, gists)
    select r.account_id, (select p.id from products p where p.account_id = r.account_id and p.sku = r.sku),
      r.reviewed_hs, array_remove(array[r.gist], '')
    from feed_preview_rows r where r.account_id = ${accountId} and r.job_id = ${reviewedJobId} and r.reviewed_hs is not null
    on conflict (account_id, product_id) do update
    set hs_code = excluded.hs_code, gists = excluded.gists, approved_at = now()`);
}

export const applyFeed = defineRoute({
  id: "applyTradeFeedSession",
  method: "post",
  path: "/api/trade/feeds/{sessionId}/apply",
  tag: TAG,
  summary: "Merge a feed into the catalog",
  description:
    "All of its products or none. It takes the file's codes and the reviewed ones, and refuses a stale review.",
  access: "trade:write",
  params: sessionParams,
  response: sessionResponse,
  async handle(context) {
    const { db, account, params } = context;
    const ref = { accountId: account.id, id: params.sessionId };
    const [feeds, neighbours, firstSkus] = await context.load([
      selectFeed(db, ref),
      selectNeighbours(db, account.id),
      db.select({ sku: feedSkus.sku }).from(feedSkus).where(ofSession(feedSkus, ref)).limit(MAX_SKUS_SCREENED_BY_NAME),
    ]);
    const feed = found(feeds, "Feed session");
    refuse(applyFault(feed));

    const { defaults, skuCount, reviewedJobId } = feed.session;
    const authority = defaults.screeningAuthority;
    const skus = skuCount > firstSkus.length ? null : firstSkus.map(({ sku }) => sku);
    const screening =
      authority && screeningJob.admit(context, { input: { skus, authority, skipUnchanged: false } }, neighbours);
    const { session, write } = changeSession(db, feed.session, {
      status: "APPLIED",
      screeningJobId: screening?.body.jobId ?? null,
    });
    const changed = catalogChanged(account.id, sql`${reviewedJobId}`, sql`r.reviewed_hs is not null`);
    const writes = [
      write,
      guard(db, "review still fresh", sql`not ${changed}`),
      patchProducts(db, account.id, reviewedPatches(session)),
      rememberApprovals(db, session),
    ];
    const events = [{ type: FEED_APPLIED, subjectId: session.id, payload: { sessionId: session.id, skuCount } }];
    return { body: presentFeed({ ...feed, session }), ...mergeChanges({ writes, events }, screening ?? {}) };
  },
});
