import { isNull, sql } from "drizzle-orm";
import type { Change } from "../../platform/commit.ts";
import { isUnauthorized, lostAccess, openStore } from "../access.ts";
import { STORE_ERROR, type StoreClient } from "../platform.ts";
import { selectStore, updateStore } from "../queries.ts";
import { type Depth, type Pass, stores } from "../tables.ts";
import { retryErrors, type StoredHint, selectHints, settleHints } from "./hints.ts";
import { storeOrders } from "./orders.ts";
import { afterPage, beginPass, isSuperseded } from "./pass.ts";
import { PHASES } from "./phases.ts";
import { mergeEffects } from "./report.ts";
import type { Run, Runner, SyncStep } from "./run.ts";
import { storeVariants } from "./variants.ts";

/** Without webhooks, the poll is all that there is. */
export const NEXT_POLL = sql`now() + case when ${stores.hasWebhooks} then interval '5 minutes' else interval '2 minutes' end`;

/** A hint says only which record to read. What is stored is what the store says now, so their order does not matter. */
async function* readHinted(run: Run, all: StoredHint[]): AsyncGenerator<SyncStep> {
  const hints = all.filter(({ kind }) => kind === all[0]?.kind);
  const refs = hints.map(({ ref }) => ref);
  const effects =
    hints[0]?.kind === "order"
      ? yield* storeOrders(run, await run.client.ordersById(refs))
      : yield* storeVariants(run, await run.client.variantsById(refs));
  yield mergeEffects({ writes: [settleHints(run.db, run.store, hints)] }, effects);
}

function begin({ db, store }: Run, wanted: Depth): SyncStep {
  return {
    set: {
      state: beginPass(store, wanted, new Date()),
      wanted: sql`nullif(${stores.wanted}, ${wanted})`,
      nextPollAt: NEXT_POLL,
    },
    writes: [retryErrors(db, store, STORE_ERROR)],
  };
}

async function* advance(run: Run, pass: Pass): AsyncGenerator<SyncStep> {
  const work = PHASES[pass.phases[0] ?? "prepare"](run, pass);
  const page = work instanceof Promise ? await work : yield* work;
  const state = afterPage(run.store.state, pass, page, new Date());
  const { read = 0, expected = 0 } = state.pass ?? {};
  const progress = expected > 0 ? read / Math.max(expected, read + 1) : 0;
  yield { ...page, progress, set: { ...page.set, state, ...(!state.pass && { lastSyncAt: sql`now()`, error: null }) } };
}

/** Hints and the pass take turns, so that neither holds the other up. */
async function* takeTurn(run: Run, hints: StoredHint[]): AsyncGenerator<SyncStep> {
  const { state, wanted } = run.store;
  if (hints.length > 0) yield* readHinted(run, hints);
  if (state.pass && !isSuperseded(state.pass, wanted, new Date())) yield* advance(run, state.pass);
  else if (wanted) yield begin(run, wanted);
}

/**
 * Reads a store until no pass and no hint is left, and gives the change that frees it. It gives nothing if the store has
 * been taken from this runner. All of its state is in the store's row, so it can be started again after any step.
 */
export async function* syncSteps(runner: Runner, storeId: string): AsyncGenerator<SyncStep, Change | undefined> {
  const { db, load, accountId } = runner;
  const ref = { accountId, id: storeId };
  let client: StoreClient | undefined;
  for (;;) {
    const [[store], hints] = await load([selectStore(db, ref), selectHints(db, ref)]);
    if (store?.runner !== runner.id) return undefined;
    if (hints.length === 0 && !store.state.pass && !store.wanted) {
      return { writes: [updateStore(db, store, { runner: null }, isNull(stores.wanted))] };
    }
    try {
      client ??= openStore(runner, store);
      for await (const { set = {}, writes = [], ...step } of takeTurn({ ...runner, store, client }, hints)) {
        yield { ...step, writes: [updateStore(db, store, set), ...writes] };
      }
    } catch (error) {
      if (isUnauthorized(error)) await runner.checkpoint(lostAccess(runner, store, error));
      throw error;
    }
  }
}
