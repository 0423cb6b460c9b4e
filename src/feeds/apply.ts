import { sql } from "drizzle-orm";
import { patchProducts } from "../catalog/import/patch.ts";
import { GUESSED } from "../classification/schemas.ts";
import { upsertApprovals } from "../classification/upsert-approvals.ts";
import { selectNeighbours } from "../jobs/admission.ts";
import { mergeChanges } from "../platform/commit.ts";
import type { Database, Statement } from "../platform/db/client.ts";
import { guard, textArray } from "../platform/db/sql.ts";
import { defineRoute } from "../platform/http/route.ts";
import { screeningJob } from "../remedies/batch.ts";
import { found } from "../values/errors.ts";
import { reviewedPatches, uncodedSkus } from "./patches.ts";
import { catalogChanged, changeSession, isSession, ofSession, type SessionRef, selectFeed } from "./queries.ts";
import { sessionParams, sessionResponse, TAG } from "./schemas.ts";
import { applyFault, presentFeed, refuse } from "./session.ts";
import { feedSessions, feedSkus, type Session } from "./tables.ts";

const FEED_APPLIED = "trade_feed.applied" as const;

// A larger feed has the whole catalog screened.
const MAX_SKUS_SCREENED_BY_NAME = 10_000;

/** Only a review can have overlooked a SKU, so without one Postgres reads none of them. */
function countUncoded(db: Database, ref: SessionRef) {
  return db.execute<{ count: number }>(sql`
    select count(*)::int as count from (${uncodedSkus(ref)}) as uncoded
    where (select reviewed_job_id is not null from ${feedSessions} where ${isSession(ref)})`);
}

/** A review that left SKUs without a code may have overlooked them, so each gets an issue. It no longer blocks anything. */
function reportUncoded(db: Database, session: Session): Statement {
  const message =
    "It was applied without a tariff code: the review chose none, and neither the file nor the catalog has one.";
  return db.execute(sql`
    insert into feed_issues (account_id, session_id, issue_key, sku_key, "row", field, issue_type, is_blocking, message)
    select ${session.accountId}, ${session.id}, 'iss_' || md5('uncoded ' || sku), sku, first_row, 'hsCode', 'APPLIED_WITHOUT_CODE', false, ${message}
    from (${uncodedSkus(session)}) as uncoded`);
}

/** The classifier offers reviewed US codes first from now on. */
function rememberApprovals(db: Database, { accountId, reviewedJobId }: Session): Statement {
  const approved = sql`
    select r.account_id, (select p.id from products p where p.account_id = r.account_id and p.sku = r.sku),
      r.reviewed_hs, string_to_array(r.gist, ' '),
      case when r.taken_unseen and r.shown #>> '{classification,source}' = any(${textArray(GUESSED)})
        then (r.shown ->> 'confidence')::double precision end
    from feed_preview_rows r where r.account_id = ${accountId} and r.job_id = ${reviewedJobId} and r.reviewed_hs is not null
      and r.abroad is null`;
  return upsertApprovals(db, approved);
}

export const applyFeed = defineRoute({
  id: "applyTradeFeedSession",
  method: "post",
  path: "/api/trade/feeds/{sessionId}/apply",
  tag: TAG,
  summary: "Merge a feed into the catalog",
  description:
    "Stores all of its products or none, with the reviewed codes or else those in the file. It is refused if the feed, or a reviewed product's code, has changed since the preview that was reviewed.",
  access: "trade:write",
  params: sessionParams,
  response: sessionResponse,
  async handle(context) {
    const { db, account, params } = context;
    const ref = { accountId: account.id, id: params.sessionId };
    const [feeds, neighbours, firstSkus, uncoded] = await context.load([
      selectFeed(db, ref),
      selectNeighbours(db, account.id),
      db.select({ sku: feedSkus.sku }).from(feedSkus).where(ofSession(feedSkus, ref)).limit(MAX_SKUS_SCREENED_BY_NAME),
      countUncoded(db, ref),
    ]);
    const feed = found(feeds, "Feed session");
    refuse(applyFault(feed));

    const { defaults, skuCount, reviewedJobId, issueCount, unacknowledgedCount } = feed.session;
    const uncodedCount = uncoded.rows[0]?.count ?? 0;
    const authority = defaults.screeningAuthority;
    const skus = skuCount > firstSkus.length ? null : firstSkus.map(({ sku }) => sku);
    const screening =
      authority && screeningJob.admit(context, { input: { skus, authority, skipUnchanged: false } }, neighbours);
    const { session, write } = changeSession(db, feed.session, {
      status: "APPLIED",
      issueCount: issueCount + uncodedCount,
      unacknowledgedCount: unacknowledgedCount + uncodedCount,
      screeningJobId: screening?.body.jobId ?? null,
    });
    const changed = catalogChanged(account.id, sql`${reviewedJobId}`, sql`r.reviewed_hs is not null`);
    const writes = [
      write,
      guard(db, "review still fresh", sql`not ${changed}`),
      ...(uncodedCount > 0 ? [reportUncoded(db, session)] : []),
      patchProducts(db, account.id, reviewedPatches(session)),
      rememberApprovals(db, session),
    ];
    const events = [{ type: FEED_APPLIED, subjectId: session.id, payload: { sessionId: session.id, skuCount } }];
    return { body: presentFeed({ ...feed, session }), ...mergeChanges({ writes, events }, screening ?? {}) };
  },
});
