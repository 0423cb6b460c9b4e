import { z } from "@hono/zod-openapi";
import { selectNeighbours } from "../../jobs/admission.ts";
import { markReplayed } from "../../jobs/define.ts";
import { shareJob } from "../../jobs/queries.ts";
import { jobAccepted } from "../../jobs/schemas.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { AppError, found } from "../../values/errors.ts";
import { accountId, idempotencyKey, idParams, list, recordId } from "../../values/fields.ts";
import { selectStore, updateStore } from "../queries.ts";
import { admitSync } from "../sync/job.ts";
import { deeper } from "../sync/pass.ts";
import { writeCodesJob } from "../write-codes.ts";

const MAX_PRODUCTS = 1000;

const write = z.object({ accountId: accountId.optional(), idempotencyKey });

export const syncStore = defineRoute({
  id: "syncStore",
  method: "post",
  path: "/api/stores/{id}/sync",
  tag: "Stores",
  summary: "Sync a store now",
  description:
    "Starts a job that reads every variant, the orders that have changed, and the orders that could not be stored before. If a sync is already running, that job takes on this work.",
  access: "orders:write",
  params: idParams,
  body: write.extend({
    full: z.boolean().optional().openapi({ description: "Reads every order again, and converts it at today's rate." }),
  }),
  example: { full: false },
  statuses: [202],
  response: jobAccepted,
  async handle(context) {
    const { db, load, account, key, params, body } = context;
    const [rows, neighbours] = await load([
      selectStore(db, { accountId: account.id, id: params.id }),
      selectNeighbours(db, account.id),
    ]);
    const store = found(rows, "Store");
    if (store.status === "paused")
      throw new AppError(409, "STORE_PAUSED", "The store is paused. Resume it, which also syncs it.");
    const wanted = deeper(store.wanted, body.full ? "full" : "thorough");
    const running = neighbours.find(({ id }) => id === store.runner);
    if (running) {
      const message = "A sync is running, and will look at the store once more before it ends.";
      return {
        body: { jobId: running.id, status: running.status, message, replayed: true },
        writes: [updateStore(db, store, { wanted }), shareJob(db, { accountId: account.id, id: running.id }, key.id)],
      };
    }
    const { handOver, writes = [], ...enqueued } = admitSync(context, store.id, neighbours);
    return { ...enqueued, writes: [...writes, updateStore(db, store, { ...handOver, wanted })] };
  },
  finish: markReplayed,
});

export const writeStoreCodes = defineRoute({
  id: "writeStoreCodes",
  method: "post",
  path: "/api/stores/{id}/write-codes",
  tag: "Stores",
  summary: "Write the products' tariff codes and origins to the store",
  description:
    "It writes only the values that differ from the store's. Clearlane never changes a store's products in any other way.",
  access: "catalog:write",
  params: idParams,
  body: write.extend({
    productIds: list(recordId, 1, MAX_PRODUCTS)
      .optional()
      .openapi({ description: "The default is all of the store's." }),
    dryRun: z.boolean().optional().openapi({ description: "The job tells what it would write, and writes nothing." }),
  }),
  example: { dryRun: true },
  statuses: [202],
  response: jobAccepted,
  async handle(context) {
    const { db, load, account, params, body } = context;
    const [rows, neighbours] = await load([
      selectStore(db, { accountId: account.id, id: params.id }),
      selectNeighbours(db, account.id),
    ]);
    const input = { storeId: found(rows, "Store").id, productIds: body.productIds, dryRun: body.dryRun ?? false };
    return writeCodesJob.admit(context, { input }, neighbours);
  },
  finish: markReplayed,
});
