import { Buffer } from "node:buffer";
import { sql } from "drizzle-orm";
import { MB } from "../../values/bytes.ts";
import { found } from "../../values/errors.ts";
import type { Database, Statement } from "../db/client.ts";
import { callFunction, mustChange } from "../db/sql.ts";
import { type JsonText, LargeJson } from "../json-text.ts";
import type { Services } from "../services.ts";

const LARGE_BYTES = MB;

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

/** The answer of a record that holds only its size. */
export async function largeBodyOf(
  { db, memory }: Services,
  accountId: string,
  { route, key }: IdempotencySlot,
  { body }: RecordedAnswer,
): Promise<LargeJson | undefined> {
  if (!body.startsWith("#")) return undefined;
  await memory.reserve(4 * Number(body.slice(1)), "replay");
  // In base64 it needs no escapes on its way, and takes one byte a character.
  const { rows } = await db.execute<{ encoded: string }>(sql`
    select encode(convert_to(large_body, 'utf8'), 'base64') as encoded from idempotency_records
    where account_id = ${accountId} and route = ${route} and key = ${key} and large_body is not null`);
  return new LargeJson([Buffer.from(found(rows, "Recorded answer").encoded, "base64")]);
}

/** Goes first in a commit: a concurrent duplicate waits here for the winner, and then rolls back. */
export function storeRecord(
  db: Database,
  accountId: string,
  slot: IdempotencySlot,
  answer: Omit<RecordedAnswer, "body"> & { body: JsonText },
): Statement {
  const size = typeof answer.body === "string" ? answer.body.length : answer.body.byteLength;
  const [body, largeBody] = size > LARGE_BYTES ? [`#${size}`, answer.body] : [answer.body, null];
  return mustChange(
    db,
    "idempotency key",
    sql`
      insert into idempotency_records as r (account_id, route, key, fingerprint, status, body, large_body, sealed, expires_at)
      values (${accountId}, ${slot.route}, ${slot.key}, ${answer.fingerprint}, ${answer.status}, ${body},
        ${largeBody}, ${answer.sealed}, now() + interval '24 hours')
      on conflict (account_id, route, key) do update set
        fingerprint = excluded.fingerprint, status = excluded.status, body = excluded.body,
        large_body = excluded.large_body, sealed = excluded.sealed, expires_at = excluded.expires_at
      where r.expires_at <= now()`,
  );
}
