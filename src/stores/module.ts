import type { Module } from "../platform/module.ts";
import { syncStore, writeStoreCodes } from "./routes/actions.ts";
import { connectStore, disconnectStore, updateConnection } from "./routes/connect.ts";
import { getStore, listStoreProblems, listStores } from "./routes/read.ts";
import { receiveStoreWebhook } from "./routes/webhook.ts";
import { STORE_EVENTS } from "./schemas.ts";
import { syncJob } from "./sync/job.ts";
import { NEXT_DUE_STORE, pollDueStores, pollTask } from "./sync/poll.ts";
import { writeCodesJob } from "./write-codes.ts";

export const storesModule: Module = {
  routes: [
    connectStore,
    listStores,
    getStore,
    updateConnection,
    disconnectStore,
    syncStore,
    listStoreProblems,
    writeStoreCodes,
    receiveStoreWebhook,
  ],
  tasks: [syncJob.task, pollTask, writeCodesJob.task],
  crons: [pollDueStores],
  wakeTimes: [NEXT_DUE_STORE],
  eventTypes: Object.values(STORE_EVENTS),
};
