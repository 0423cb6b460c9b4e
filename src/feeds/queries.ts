import { and, type Column, eq, getTableColumns, type SQL, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { jobs } from "../jobs/tables.ts";
import type { Database, Statement } from "../platform/db/client.ts";
import { byKey, type Keys, within } from "../platform/db/keys.ts";
import { mustChange } from "../platform/db/sql.ts";
import { type feedIssues, feedPreviewRows, feedPreviews, feedSessions, type feedSkus, type Session } from "./tables.ts";

export interface SessionRef {
  accountId: string;
  id: string;
}

export function isSession({ accountId, id }: SessionRef): SQL | undefined {
  return and(eq(feedSessions.accountId, accountId), eq(feedSessions.id, id));
}

export function ofSession(table: typeof feedSkus | typeof feedIssues, { accountId, id }: SessionRef): SQL | undefined {
  return and(eq(table.accountId, accountId), eq(table.sessionId, id));
}

/** A session's rows whose `key` is one of `keys`. */
export function keyedInSession(
  table: typeof feedSkus | typeof feedIssues,
  ref: SessionRef,
  key: Column,
  keys: Keys,
): SQL {
  return sql`${byKey(table, ref.accountId, key, keys)} and ${within(table.sessionId, ref.id)}`;
}

export function isPreview(accountId: string, jobId: string): SQL | undefined {
  return and(eq(feedPreviews.accountId, accountId), eq(feedPreviews.jobId, jobId));
}

export function ofPreview(accountId: string, jobId: string): SQL | undefined {
  return and(eq(feedPreviewRows.accountId, accountId), eq(feedPreviewRows.jobId, jobId));
}

/** Whether any of a preview's rows that meet `condition` is of a product whose code has changed since. */
export function catalogChanged(accountId: string, jobId: SQL, condition: SQL): SQL<boolean> {
  return sql`exists (
    select from feed_preview_rows r
    where r.account_id = ${accountId} and r.job_id = ${jobId} and ${condition} and r.catalog_hs is distinct from
      (select case when r.abroad is null then p.hs_code else p.details -> 'hsCodesByDestination' ->> r.abroad end
       from products p where p.account_id = r.account_id and p.sku = r.sku))`;
}

const normalizeJobs = alias(jobs, "normalize_job");
const previewJobs = alias(jobs, "preview_job");

const { longResult: _, ...previewColumns } = getTableColumns(previewJobs);

/** A session with its jobs, and what the staleness of its review depends on. */
export function selectFeed(db: Database, session: SessionRef) {
  const { accountId } = session;
  const reviewed = sql`${feedSessions.reviewedJobId}`;
  return db
    .select({
      session: feedSessions,
      normalizeJob: normalizeJobs,
      previewJob: previewColumns,
      reviewedRevision: sql<
        number | null
      >`(select v.revision from feed_previews v where v.account_id = ${accountId} and v.job_id = ${reviewed})`,
      catalogChanged: catalogChanged(accountId, reviewed, sql`r.reviewed_hs is not null`),
    })
    .from(feedSessions)
    .innerJoin(
      normalizeJobs,
      and(eq(normalizeJobs.accountId, accountId), eq(normalizeJobs.id, feedSessions.normalizeJobId)),
    )
    .leftJoin(previewJobs, and(eq(previewJobs.accountId, accountId), eq(previewJobs.id, feedSessions.previewJobId)))
    .where(isSession(session));
}

export type Feed = Awaited<ReturnType<typeof selectFeed>>[number];

/** The session after a change, and the write that loses the race if another change came first. It goes first. */
export function changeSession(
  db: Database,
  before: Session,
  values: Partial<Session>,
): { session: Session; write: Statement } {
  const changed = { ...values, version: before.version + 1, updatedAt: new Date() };
  const update = db
    .update(feedSessions)
    .set(changed)
    .where(and(isSession(before), eq(feedSessions.version, before.version)));
  return { session: { ...before, ...changed }, write: mustChange(db, "feed version", update) };
}
