import type { Module } from "../platform/module.ts";

export const operatorModule: Module = {
  routes: [
    () => import("./tasks/routes.ts").then((m) => [m.listTasks, m.retryTask]),
    () => import("./data/erase.ts").then((m) => m.eraseAccount),
    () => import("./data/download-routes.ts").then((m) => m.downloadRoutes),
  ],
  tasks: [
    () => import("./data/erase.ts").then((m) => m.finishErasure),
    () => import("./data/retention.ts").then((m) => m.applyRetention),
  ],
  crons: [() => import("./data/retention.ts").then((m) => m.startRetention)],
};
