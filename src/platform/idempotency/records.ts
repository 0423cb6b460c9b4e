import { type SQL, sql } from "drizzle-orm";
import type { Database, Statement } from "../db/client.ts";
import { mustChange } from "../db/sql.ts";

/** With the account, this names one record. */
export interface IdempotencySlot {
  route: string;
  key: string;
}

export interface RecordedAnswer {
  fingerprint: string;
  status: number;
  body: string;
  sealed: boolean;
}

/** A subquery for the live record in a slot, as a `RecordedAnswer` or null. */
export function recordedAnswer(accountId: SQL, slot: IdempotencySlot): SQL {
  return sql`(
    select json_build_object('fingerprint', fingerprint, 'status', status, 'body', body, 'sealed', sealed)
    from idempotency_records r
    where r.account_id = ${accountId} and r.route = ${slot.route} and r.key = ${slot.key} and r.expires_at > now())`;
}

export async function findRecord(
  db: Database,
  accountId: string,
  slot: IdempotencySlot,
): Promise<RecordedAnswer | null> {
  const { rows } = await db.execute<{ recorded: RecordedAnswer | null }>(
    sql`select ${recordedAnswer(sql`${accountId}`, slot)} as recorded`,
  );
  return rows[0]?.recorded ?? null;
}

/** Goes first in a commit: a concurrent duplicate waits here for the winner, and then rolls back. */
export function storeRecord(db: Database, accountId: string, slot: IdempotencySlot, answer: RecordedAnswer): Statement {
  return mustChange(
    db,
    "idempotency key",
    sql`
      insert into idempotency_records as r (account_id, route, key, fingerprint, status, body, sealed, expires_at)
      values (${accountId}, ${slot.route}, ${slot.key}, ${answer.fingerprint}, ${answer.status}, ${answer.body},
        ${answer.sealed}, now() + interval '24 hours')
      on conflict (account_id, route, key) do update set
        fingerprint = excluded.fingerprint, status = excluded.status, body = excluded.body,
        sealed = excluded.sealed, expires_at = excluded.expires_at
      where r.expires_at <= now()`,
  );
}
