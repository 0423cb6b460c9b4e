import { and, eq, lte, sql } from "drizzle-orm";
import { accounts } from "../../platform/auth/tables.ts";
import { type Change, commit } from "../../platform/commit.ts";
import type { Database } from "../../platform/db/client.ts";
import { isLostRace } from "../../platform/db/errors.ts";
import { newId } from "../../platform/ids.ts";
import { defineTask, type Task } from "../../platform/outbox/task.ts";
import type { Services } from "../../platform/services.ts";
import { type StoreRef, type StoreUpdate, selectStore, updateStore } from "../queries.ts";
import { STORE_EVENTS } from "../schemas.ts";
import { stores } from "../tables.ts";
import { recordFailure } from "./job.ts";
import { NEXT_POLL, syncSteps } from "./steps.ts";

const RUN_MS = 60_000;
const STORES_PER_MINUTE = 200;

/** What a sync's job does, for the cron and for webhooks, which would bury the list of jobs. */
export const pollTask: Task<{ storeId: string; runner: string }> = defineTask({
  kind: "stores.poll",
  lane: "jobs",
  retryDelays: [1, 5, 20],
  leaseSeconds: 60,
  async run(task) {
    const steps = syncSteps({ ...task, id: task.payload.runner }, task.payload.storeId);
    for (const deadline = Date.now() + RUN_MS; Date.now() < deadline; ) {
      const { done, value } = await steps.next();
      if (done) return value ?? {};
      await task.checkpoint(value);
    }
    return { tasks: [pollTask.with(task.payload)] };
  },
  async onFailure({ db, accountId, payload: { storeId, runner } }, message) {
    const [store] = await selectStore(db, { accountId, id: storeId });
    if (store?.runner !== runner) return {};
    const payload = { storeId, platform: store.platform, shop: store.shop, message };
    const events = store.error ? [] : [{ type: STORE_EVENTS.syncFailed, subjectId: storeId, payload }];
    return { writes: [recordFailure(db, store, runner, message)], events };
  },
});

/** Aborts its batch if the store has a runner by then, or is no longer active. */
export function startPoll(db: Database, store: StoreRef, set: StoreUpdate): Required<Omit<Change, "events">> {
  const runner = newId("poll");
  return {
    writes: [updateStore(db, { ...store, runner: null }, { ...set, runner }, eq(stores.status, "active"))],
    tasks: [pollTask.with({ storeId: store.id, runner })],
  };
}

export const WANTS_CHANGES = { wanted: sql`coalesce(${stores.wanted}, 'changes')` } satisfies StoreUpdate;

const isIdle = sql`${stores.status} = 'active' and ${stores.runner} is null and not ${stores.simulated}`;

/** A store that has a runner has a task, which wakes the cron by itself. */
export const NEXT_DUE_STORE = sql`(
  select min(${stores.nextPollAt}) from ${stores} join ${accounts} on ${accounts.id} = ${stores.accountId}
  where ${isIdle} and ${accounts.accessLevel} = 'live')`;

/** With no store due, this is one look into a partial index. */
export async function pollDueStores(services: Services): Promise<void> {
  const { db } = services;
  const due = await db
    .select({ accountId: stores.accountId, id: stores.id })
    .from(stores)
    .innerJoin(accounts, eq(accounts.id, stores.accountId))
    .where(and(isIdle, lte(stores.nextPollAt, sql`now()`), eq(accounts.accessLevel, "live")))
    .orderBy(stores.nextPollAt)
    .limit(STORES_PER_MINUTE);
  for (const store of due) {
    await commit(services, store.accountId, startPoll(db, store, { ...WANTS_CHANGES, nextPollAt: NEXT_POLL })).catch(
      (error: unknown) => isLostRace(error) || Promise.reject(error),
    );
  }
}
