import { sql } from "drizzle-orm";
import type { Database, Statement } from "../db/client.ts";
import { callFunction, mustChange } from "../db/sql.ts";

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

export function findRecord(db: Database, accountId: string, slot: IdempotencySlot): Promise<RecordedAnswer | null> {
  return callFunction(db, "recorded_answer", [accountId, slot.route, slot.key]);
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
