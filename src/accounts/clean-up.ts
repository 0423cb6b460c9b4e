import { and, isNull, lt, type SQL, sql } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import { rateCounters } from "../platform/auth/tables.ts";
import { idempotencyRecords } from "../platform/idempotency/tables.ts";
import type { Services } from "../platform/services.ts";
import { KEY_LINK_DAYS } from "./signup/letters.ts";
import { signupEmails, signups } from "./signup/tables.ts";

// A backlog is worked off over several minutes, not in one long transaction.
const ROWS_PER_RUN = 20_000;

const ago = (interval: string): SQL => sql`now() - ${interval}::interval`;

/** A row that a request is using is skipped, so the cron never waits for one or deadlocks with it. */
function deletion(table: PgTable, stale: SQL | undefined): SQL {
  return sql`delete from ${table} where ctid = any(array(
    select ctid from ${table} where ${stale} limit ${ROWS_PER_RUN} for update skip locked))`;
}

export async function removeExpiredRecords({ db }: Services): Promise<void> {
  // Apart, so that no request waits for its counter while the rest is deleted.
  await db.execute(deletion(rateCounters, lt(rateCounters.resetsAt, sql`now()`)));
  await db.batch([
    db.execute(deletion(idempotencyRecords, lt(idempotencyRecords.expiresAt, sql`now()`))),
    // A day late, so that a client that comes back reads EXPIRED and not a 404.
    db.execute(deletion(signups, and(isNull(signups.accountId), lt(signups.expiresAt, ago("1 day"))))),
    db.execute(deletion(signupEmails, lt(signupEmails.createdAt, ago(`${KEY_LINK_DAYS} days`)))),
  ]);
}
