import { and, eq, inArray, type SQL, sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import type { Database, Statement } from "../platform/db/client.ts";
import { jsonb } from "../platform/db/sql.ts";
import type { Findings } from "./report.ts";
import { jobs, stagedRows } from "./tables.ts";

export interface JobRef {
  accountId: string;
  id: string;
}

export const isInFlight = inArray(jobs.status, ["PENDING", "PROCESSING"]);

export function isJob({ accountId, id }: JobRef): SQL | undefined {
  return and(eq(jobs.accountId, accountId), eq(jobs.id, id));
}

export function selectJob(db: Database, job: JobRef) {
  return db.select().from(jobs).where(isJob(job));
}

export function updateJob(db: Database, job: JobRef, values: PgUpdateSetSource<typeof jobs>): Statement {
  return db
    .update(jobs)
    .set({ ...values, updatedAt: sql`now()` })
    .where(isJob(job));
}

export function shareJob(db: Database, job: JobRef, keyId: string): Statement {
  return db
    .update(jobs)
    .set({ keyIds: sql`array_append(array_remove(${jobs.keyIds}, ${keyId}), ${keyId})` })
    .where(isJob(job));
}

/** Holds for the jobs of this key, and of those that were rotated into it. */
export function isJobOfKey(accountId: string, keyId: string): SQL {
  return sql`${jobs.keyIds} && array(
    with recursive line (id) as (
      select ${keyId}::text
      union select k.id from api_keys k join line on k.replaced_by = line.id where k.account_id = ${accountId})
    select id from line)`;
}

export function insertNotes(db: Database, job: JobRef, { skipped = [], warnings = [] }: Findings): Statement[] {
  return Object.entries({ skipped, warning: warnings })
    .filter(([, notes]) => notes.length > 0)
    .map(([kind, notes]) =>
      db.execute(sql`
        insert into job_notes (account_id, job_id, kind, "row", reason, message, key)
        select ${job.accountId}, ${job.id}, ${kind}, given.*
        from jsonb_to_recordset(${jsonb(notes)}) as given ("row" int, reason text, message text, key text)`),
    );
}

export function isStagedBy({ accountId, id }: JobRef): SQL | undefined {
  return and(eq(stagedRows.accountId, accountId), eq(stagedRows.jobId, id));
}
