import type { Module } from "../platform/module.ts";
import { enqueueSimaBatch, screeningJob } from "./batch.ts";
import { getSimaEvidence } from "./evidence.ts";
import { exportSimaReport } from "./report.ts";
import { getSimaSummary, listSimaResults } from "./results.ts";
import { workflowRoutes } from "./workflow.ts";

export const remediesModule: Module = {
  routes: [enqueueSimaBatch, listSimaResults, getSimaSummary, getSimaEvidence, exportSimaReport, ...workflowRoutes],
  tasks: [screeningJob.task],
};
