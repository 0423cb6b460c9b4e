import { and, eq, type SQL, sql } from "drizzle-orm";
import type { Database, Statement } from "../../platform/db/client.ts";
import { byKey, within } from "../../platform/db/keys.ts";
import { jsonb, textArray } from "../../platform/db/sql.ts";
import type { Hint } from "../platform.ts";
import { belongsTo, type StoreRef } from "../queries.ts";
import { storeHints, storeProblems } from "../tables.ts";

const HINTS_PER_STEP = 50;

export type StoredHint = Hint & { times: number };

/** `hints` is a query for kinds and refs. They are locked in one order, so two writers cannot deadlock. */
function insertHints(db: Database, store: StoreRef, hints: SQL): Statement {
  return db.execute(sql`
    insert into store_hints as h (account_id, store_id, kind, ref)
    select distinct ${store.accountId}, ${store.id}, kind, ref from (${hints}) as given order by kind, ref
    on conflict (account_id, store_id, kind, ref) do update set times = h.times + 1`);
}

export function addHints(db: Database, store: StoreRef, hints: Hint[] = []): Statement[] {
  if (hints.length === 0) return [];
  return [insertHints(db, store, sql`select * from jsonb_to_recordset(${jsonb(hints)}) as hint (kind text, ref text)`)];
}

/** Has the records that could not be stored read again: all of them, or those with this reason. */
export function retryErrors(db: Database, store: StoreRef, reason?: string): Statement {
  const where = and(
    belongsTo(storeProblems, store),
    eq(storeProblems.severity, "error"),
    reason ? eq(storeProblems.reason, reason) : undefined,
  );
  return insertHints(db, store, sql`select kind, ref from ${storeProblems} where ${where}`);
}

/** Orders sort first, and are the more urgent. */
export function selectHints(db: Database, store: StoreRef) {
  const { kind, ref, times } = storeHints;
  return db
    .select({ kind, ref, times })
    .from(storeHints)
    .where(belongsTo(storeHints, store))
    .orderBy(kind, ref)
    .limit(HINTS_PER_STEP);
}

export function settleHints(db: Database, store: StoreRef, hints: StoredHint[]): Statement {
  const read = textArray(hints.map(({ kind, ref, times }) => `${kind} ${ref} ${times}`));
  const refs = hints.map(({ ref }) => ref);
  const isRead = and(
    byKey(storeHints, store.accountId, storeHints.ref, refs),
    within(storeHints.storeId, store.id),
    sql`concat_ws(' ', kind, ref, times) = any(${read})`,
  );
  return db.delete(storeHints).where(isRead);
}
