import { and, sql } from "drizzle-orm";
import { addCounts } from "../../jobs/report.ts";
import type { Effects } from "../../jobs/run.ts";
import type { RowNote } from "../../jobs/schemas.ts";
import type { Remark } from "../../orders/import/rows.ts";
import { orders } from "../../orders/tables.ts";
import { mergeChanges } from "../../platform/commit.ts";
import type { Statement } from "../../platform/db/client.ts";
import { byKey, within } from "../../platform/db/keys.ts";
import { jsonb } from "../../platform/db/sql.ts";
import type { Found, RecordKind } from "../platform.ts";
import { belongsTo } from "../queries.ts";
import { storeProblems } from "../tables.ts";
import { addHints } from "./hints.ts";
import type { Run } from "./run.ts";

export interface Problem extends Remark {
  ref: string;
  key: string;
  severity: "error" | "warning";
}

export function mergeEffects(...all: Effects[]): Effects {
  const added = all.flatMap(({ counts = {} }) => Object.entries(counts));
  return {
    ...mergeChanges(...all),
    counts: addCounts({}, added),
    skipped: all.flatMap(({ skipped }) => skipped ?? []),
    warnings: all.flatMap(({ warnings }) => warnings ?? []),
  };
}

/** Replaces the problems of the records that were read, and keeps the hints at those that were not. */
export function report({ db, store }: Run, kind: RecordKind, found: Found<{ id: string }>, own: Problem[]): Effects {
  const { records, faults = [], missing = [] } = found;
  const errors = faults.map((fault): Problem => ({ ...fault, key: fault.key ?? fault.ref, severity: "error" }));
  const problems = [...new Map([...errors, ...own].map((each) => [`${each.ref} ${each.message}`, each])).values()];
  const refs = [...records.map(({ id }) => id), ...faults.map(({ ref }) => ref), ...missing];
  const wasRead = and(
    byKey(storeProblems, store.accountId, storeProblems.ref, refs),
    within(storeProblems.storeId, store.id),
    within(storeProblems.kind, kind),
  );
  const notes = (wanted: Problem["severity"]): RowNote[] =>
    problems
      .filter(({ severity }) => severity === wanted)
      .map(({ key, reason, message }) => ({ row: null, key, reason, message }));
  return {
    writes: [
      db.delete(storeProblems).where(wasRead),
      db.execute(sql`
        insert into store_problems (account_id, store_id, kind, ref, key, severity, reason, message)
        select ${store.accountId}, ${store.id}, ${kind}, given.* from jsonb_to_recordset(${jsonb(problems)})
          as given (ref text, key text, severity text, reason text, message text)`),
      ...addHints(db, store, found.hints),
    ],
    counts: { [`${kind}sRead`]: records.length + faults.length },
    skipped: notes("error"),
    warnings: notes("warning"),
  };
}

/** A warning about an order is of no more use once that has shipped, or will not. */
export function pruneWarnings({ db, store }: Run): Statement {
  const isSettled = sql`kind = 'order' and severity = 'warning' and not exists (
    select from ${orders} where ${orders.accountId} = ${store.accountId} and ${orders.connection} is not null
      and ${orders.sourceId} = ${storeProblems.ref} and ${orders.status} = 'open' and ${orders.exportId} is null)`;
  return db.delete(storeProblems).where(and(belongsTo(storeProblems, store), isSettled));
}
