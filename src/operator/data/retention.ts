import { gt, type SQL, sql } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import { exportBatches } from "../../exports/tables.ts";
import { jobs } from "../../jobs/tables.ts";
import { accounts } from "../../platform/auth/tables.ts";
import { prune } from "../../platform/db/prune.ts";
import { textArray } from "../../platform/db/sql.ts";
import { events } from "../../platform/events/tables.ts";
import { capturedEmails } from "../../platform/mail/tables.ts";
import { dispatch } from "../../platform/outbox/dispatch.ts";
import { outbox } from "../../platform/outbox/tables.ts";
import { defineTask, type Task } from "../../platform/outbox/task.ts";
import type { Services } from "../../platform/services.ts";

// The tables' indexes start with the account, and one by age would slow every write.
const ACCOUNTS_PER_RUN = 50;

/** Plans go first, since an export that exists keeps its events. */
function expiredBefore(cutoff: SQL): [PgTable, SQL][] {
  const isAbout = (table: string): SQL =>
    sql`exists (select from ${sql.identifier(table)} s where s.account_id = events.account_id and s.id::text = events.subject_id)`;
  return [
    [
      exportBatches,
      sql`executed_at is null and state in ('BATCHED', 'CANCELLED') and created_at < ${cutoff} and not exists (
        select from events e
        where e.account_id = exports.account_id and e.subject_id = exports.id and e.created_at >= ${cutoff})`,
    ],
    [
      events,
      sql`created_at < ${cutoff}
        and not ${isAbout("exports")} and not ${isAbout("parcel_findings")} and not ${isAbout("parcel_claims")}`,
    ],
    [
      jobs,
      // Its row is all that knows of its file, until that expires. Feeds and stores show their jobs.
      sql`status in ('COMPLETED', 'FAILED') and updated_at < ${cutoff} and file is null
        and not exists (select from feed_sessions f where f.account_id = jobs.account_id and jobs.id in
          (f.normalize_job_id::text, f.preview_job_id::text, f.reviewed_job_id::text, f.screening_job_id::text))
        and not exists (select from feed_previews p where p.account_id = jobs.account_id and p.job_id::text = jobs.id)
        and not exists (select from stores s where s.account_id = jobs.account_id and s.last_job_id = jobs.id)`,
    ],
    [capturedEmails, sql`created_at < ${cutoff}`],
  ];
}

export const applyRetention: Task<{ afterSeq: number }> = defineTask<{ afterSeq: number }, null>({
  kind: "operator.retention",
  lane: "jobs",
  retryDelays: [60, 600],
  leaseSeconds: 600,
  async run({ db, config, payload, checkpoint }) {
    if (config.RETENTION_DAYS === undefined) return {};
    const some = await db
      .select({ id: accounts.id, seq: accounts.seq })
      .from(accounts)
      .where(gt(accounts.seq, payload.afterSeq))
      .orderBy(accounts.seq)
      .limit(ACCOUNTS_PER_RUN);
    const last = some.at(-1);
    if (!last) return {};
    const isTheirs = sql`account_id = any(${textArray(some.map(({ id }) => id))})`;
    for (const [table, expired] of expiredBefore(sql`now() - make_interval(days => ${config.RETENTION_DAYS})`)) {
      if (!(await prune(db, table, sql`${isTheirs} and ${expired}`))) return { tasks: [applyRetention.with(payload)] };
      await checkpoint({});
    }
    return { tasks: [applyRetention.with({ afterSeq: last.seq })] };
  },
  // Tomorrow's walk takes what is left.
  onFailure: () => ({}),
});

/** Starts one walk through the accounts a day: the task's id is the day. */
export async function startRetention(services: Services): Promise<void> {
  if (services.config.RETENTION_DAYS === undefined) return;
  const { kind, lane, payload } = applyRetention.with({ afterSeq: 0 });
  const added = await services.db
    .insert(outbox)
    .values({ id: `task_retention_${new Date().toISOString().slice(0, 10)}`, kind, lane, payload })
    .onConflictDoNothing()
    .returning({ id: outbox.id, lane: outbox.lane });
  await dispatch(services, added);
}
