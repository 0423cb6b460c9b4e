import type { Module } from "../platform/module.ts";

export const storesModule: Module = {
  routes: [
    () => import("./routes/connect.ts").then((m) => m.connectStore),
    () => import("./routes/read.ts").then((m) => [m.listStores, m.getStore]),
    () => import("./routes/connect.ts").then((m) => [m.updateConnection, m.disconnectStore]),
    () => import("./routes/actions.ts").then((m) => m.syncStore),
    () => import("./routes/read.ts").then((m) => m.listStoreProblems),
    () => import("./routes/actions.ts").then((m) => m.writeStoreCodes),
    () => import("./routes/webhook.ts").then((m) => m.receiveStoreWebhook),
  ],
  tasks: [
    () => import("./sync/job.ts").then((m) => m.syncJob.task),
    () => import("./sync/poll.ts").then((m) => m.pollTask),
    () => import("./write-codes.ts").then((m) => m.writeCodesJob.task),
  ],
  crons: [() => import("./sync/poll.ts").then((m) => m.pollDueStores)],
  wakeTimes: [() => import("./sync/poll.ts").then((m) => m.NEXT_DUE_STORE)],
};
