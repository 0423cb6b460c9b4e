import type { Module } from "../platform/module.ts";

export const jobsModule: Module = {
  routes: [() => import("./routes.ts").then((m) => [m.listJobs, m.getJob, m.listSkippedRows, m.listWarnings])],
  crons: [() => import("./upload/expire.ts").then((m) => m.expireUploads)],
};
