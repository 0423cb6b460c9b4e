import { and, eq, sql } from "drizzle-orm";
import type { Neighbours } from "../../jobs/admission.ts";
import { defineJob, type Enqueued } from "../../jobs/define.ts";
import type { Caller } from "../../platform/auth/admit.ts";
import type { Database, Statement } from "../../platform/db/client.ts";
import type { Services } from "../../platform/services.ts";
import { AppError } from "../../values/errors.ts";
import { isStore, type StoreRef } from "../queries.ts";
import { type Store, stores } from "../tables.ts";
import { syncSteps } from "./steps.ts";

/** Frees the store after a runner has given up, unless another has it by now. The next poll goes on from there. */
export function recordFailure(db: Database, store: StoreRef, runner: string, error: string): Statement {
  // Files may overwrite its orders while it fails, and only a thorough pass reads those again.
  const wanted = sql`case when ${stores.wanted} = 'full' then 'full' else 'thorough' end`;
  return db
    .update(stores)
    .set({ runner: null, error, wanted })
    .where(and(isStore(store), eq(stores.runner, runner)));
}

/** A sync that someone has asked for. Its cursor is only its progress, which a second pass must not take back. */
export const syncJob = defineJob<{ storeId: string }, number>({
  type: "store_sync",
  family: "store",
  async *run(job) {
    const { storeId } = job.input;
    const steps = syncSteps(job, storeId);
    for (;;) {
      const { done, value } = await steps.next();
      if (done && value) return { ...value, result: { storeId } };
      if (done)
        throw new AppError(
          409,
          "SYNC_STOPPED",
          "The sync was stopped, because its store was changed, paused or disconnected.",
        );
      const progress = Math.max(job.cursor ?? 0, value.progress ?? 0);
      yield { ...value, result: { storeId }, cursor: progress, progress };
    }
  },
  onFailure: ({ db, accountId, id, input }, reason) => ({
    writes: [recordFailure(db, { accountId, id: input.storeId }, id, reason)],
  }),
});

/** A new job, and the columns that hand it the store. A poll that is running loses its next commit, and ends. */
export function admitSync(
  context: Services & Caller,
  storeId: string,
  neighbours: Neighbours,
): Enqueued & { handOver: Pick<Store, "runner" | "lastJobId"> } {
  const enqueued = syncJob.admit(context, { input: { storeId } }, neighbours);
  return { ...enqueued, handOver: { runner: enqueued.body.jobId, lastJobId: enqueued.body.jobId } };
}
