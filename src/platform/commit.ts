import { sql } from "drizzle-orm";
import type { Statement } from "./db/client.ts";
import { insertRows, jsonb } from "./db/sql.ts";
import type { DomainEvent, StoredEvent } from "./events/event.ts";
import { events } from "./events/tables.ts";
import { newId } from "./ids.ts";
import { markActive, untilMarked } from "./outbox/activity.ts";
import { type Dispatch, dispatch } from "./outbox/dispatch.ts";
import type { Lane } from "./outbox/tables.ts";
import { explainQuota } from "./quotas/spend.ts";
import type { Services } from "./services.ts";

/** Work to put in the outbox with a commit. */
export interface PendingTask {
  kind: string;
  lane: Lane;
  payload: unknown;
  delaySeconds?: number;
}

/** Everything that one step changes. It is stored whole or not at all. */
export interface Change {
  writes?: Statement[];
  events?: DomainEvent[];
  tasks?: PendingTask[];
}

export function mergeChanges(...changes: Change[]): Change {
  return {
    writes: changes.flatMap((change) => change.writes ?? []),
    events: changes.flatMap((change) => change.events ?? []),
    tasks: changes.flatMap((change) => change.tasks ?? []),
  };
}

/** Stores a change in one transaction and one round trip, then tells the queues about its tasks. */
export async function commit(services: Services, accountId: string | null, change: Change): Promise<void> {
  const { db } = services;
  const statements = [...(change.writes ?? [])];

  const tasks = (change.tasks ?? []).map((task) => ({ ...task, id: newId("task") }));
  if (tasks.length > 0) {
    statements.push(
      db.execute(sql`
        insert into outbox (account_id, id, kind, lane, payload, run_at)
        select ${accountId}, id, kind, lane, payload, now() + make_interval(secs => coalesce("delaySeconds", 0))
        from jsonb_to_recordset(${jsonb(tasks)}) as given (id text, kind text, lane text, payload jsonb, "delaySeconds" float8)`),
    );
  }

  const heard: Statement[] = [];
  if (accountId !== null && change.events?.length) {
    const createdAt = new Date();
    const stored = change.events.map((event): StoredEvent => ({ ...event, id: newId("evt"), accountId, createdAt }));
    statements.push(insertRows(db, events, stored));
    for (const listener of await services.listeners()) {
      const query = listener(accountId, stored);
      if (query) heard.push(db.execute<Dispatch>(query));
    }
  }

  const [first, ...rest] = [...statements, ...heard];
  if (!first) return;
  markActive(services);
  if (tasks.length + heard.length > 0) await untilMarked();
  const results: readonly unknown[] = await db
    .batch([first, ...rest])
    .catch((error: unknown) => Promise.reject(explainQuota(error)));
  const fromListeners = (results.slice(statements.length) as { rows: Dispatch[] }[]).flatMap(({ rows }) => rows);
  if (tasks.length + fromListeners.length > 0) services.waitUntil(dispatch(services, [...tasks, ...fromListeners]));
}
