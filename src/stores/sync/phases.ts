import { selectUnshipped } from "../../orders/import/unshipped.ts";
import { selectProfile } from "../../parties/queries.ts";
import { holdPolicyOf } from "../../parties/schemas.ts";
import { inspected, webhookUrl } from "../access.ts";
import type { Found } from "../platform.ts";
import { visibleIn } from "../standing.ts";
import type { Pass, Phase } from "../tables.ts";
import { addHints, retryErrors } from "./hints.ts";
import { storeOrders } from "./orders.ts";
import { withOverlap } from "./pass.ts";
import { pruneWarnings } from "./report.ts";
import type { Run, SyncStep } from "./run.ts";
import { storeVariants } from "./variants.ts";

/** One page of a phase, and how far that takes the pass. */
export interface Advance extends SyncStep {
  next?: string;
  read?: number;
  expected?: number;
  ordersThrough?: string;
}

type PhaseWork = (run: Run, pass: Pass) => AsyncGenerator<SyncStep, Advance> | Promise<Advance>;

const UNSHIPPED_PER_STEP = 250;

const dateOf = (time: string | undefined): Date | undefined => (time ? new Date(time) : undefined);

const advanceBy = ({ records, next }: Found<unknown>): Advance => ({ next, read: records.length });

/** A store drops a subscription whose deliveries fail, and a merchant can change the app's scopes at any time. */
async function prepare(run: Run, pass: Pass): Promise<Advance> {
  const { client, config, store } = run;
  const inspection = inspected(await client.inspect());
  const refusal = await client.subscribe(webhookUrl(config, store));
  const notice = { code: "NO_WEBHOOKS", message: `${refusal} Changes still arrive, within a few minutes.` };
  const notices = refusal ? [...inspection.notices, notice] : inspection.notices;
  return {
    set: { ...inspection, notices, hasWebhooks: !refusal && !store.simulated, status: "active" },
    writes: [pruneWarnings(run), retryErrors(run.db, store)],
    expected: await client.count(dateOf(pass.ordersSince)),
  };
}

async function* variants(run: Run, pass: Pass): AsyncGenerator<SyncStep, Advance> {
  const found = await run.client.variants(pass.cursor);
  return { ...(yield* storeVariants(run, found, new Date(pass.startedAt))), ...advanceBy(found) };
}

async function* changedVariants(run: Run, pass: Pass): AsyncGenerator<SyncStep, Advance> {
  const found = await run.client.changedVariants(withOverlap(run.store.state.passAt ?? pass.startedAt), pass.cursor);
  return { ...(yield* storeVariants(run, found)), ...advanceBy(found) };
}

async function* orders(run: Run, pass: Pass): AsyncGenerator<SyncStep, Advance> {
  const found = await run.client.changedOrders(dateOf(pass.ordersSince), pass.cursor);
  const ordersThrough = found.records.at(-1)?.updatedAt;
  return { ...(yield* storeOrders(run, found, pass.depth === "full")), ...advanceBy(found), ordersThrough };
}

/** No list of changes shows that an order was deleted, or that its label is now too old for it to be waiting. */
async function unshipped({ db, load, accountId, store, client }: Run, pass: Pass): Promise<Advance> {
  const page = { before: new Date(pass.startedAt), afterSeq: Number(pass.cursor ?? 0), limit: UNSHIPPED_PER_STEP };
  const [waiting, [profile]] = await load([
    selectUnshipped(db, accountId, visibleIn(store), page),
    selectProfile(db, accountId),
  ]);
  const glances = await client.glanceAtOrders(waiting.map(({ sourceId }) => sourceId));
  const byId = new Map(glances.map((glance) => [glance.id, glance]));
  const holdsFulfilled = holdPolicyOf(profile?.fields).fulfilledOrders === "hold";
  const doubtful = waiting.filter(({ sourceId, connection, storeVerdict }) => {
    const now = byId.get(sourceId);
    return (
      !now || now.updatedAt !== connection?.updatedAt || (now.isFulfilled && holdsFulfilled && storeVerdict === "open")
    );
  });
  return {
    writes: addHints(
      db,
      store,
      doubtful.map(({ sourceId }) => ({ kind: "order", ref: sourceId })),
    ),
    next: waiting.length === page.limit ? String(waiting.at(-1)?.seq) : undefined,
  };
}

export const PHASES: Record<Phase, PhaseWork> = {
  prepare,
  variants,
  orders,
  "changed variants": changedVariants,
  unshipped,
};
