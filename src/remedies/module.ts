import type { Module } from "../platform/module.ts";

export const remediesModule: Module = {
  routes: [
    () => import("./batch.ts").then((m) => m.enqueueSimaBatch),
    () => import("./results.ts").then((m) => [m.listSimaResults, m.getSimaSummary]),
    () => import("./evidence.ts").then((m) => m.getSimaEvidence),
    () => import("./report.ts").then((m) => m.exportSimaReport),
    () => import("./workflow.ts").then((m) => m.workflowRoutes),
  ],
  tasks: [() => import("./batch.ts").then((m) => m.screeningJob.task)],
};
