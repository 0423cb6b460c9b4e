import type { Module } from "../platform/module.ts";
import { getJob, listJobs, listSkippedRows, listWarnings } from "./routes.ts";
import { JOB_EVENTS } from "./run.ts";
import { expireUploads } from "./upload/expire.ts";

export const jobsModule: Module = {
  routes: [listJobs, getJob, listSkippedRows, listWarnings],
  crons: [expireUploads],
  eventTypes: JOB_EVENTS,
};
