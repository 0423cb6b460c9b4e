import type { Module } from "../platform/module.ts";
import { downloadRoutes } from "./data/download-routes.ts";
import { eraseAccount, finishErasure } from "./data/erase.ts";
import { applyRetention, startRetention } from "./data/retention.ts";
import { listTasks, retryTask } from "./tasks/routes.ts";

export const operatorModule: Module = {
  routes: [listTasks, retryTask, eraseAccount, ...downloadRoutes],
  tasks: [finishErasure, applyRetention],
  crons: [startRetention],
};
