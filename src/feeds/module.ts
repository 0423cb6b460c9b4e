import type { Module } from "../platform/module.ts";
import { catalogUploadJob } from "./uploads/job.ts";
import { uploadCatalog, uploadTradeCatalog } from "./uploads/routes.ts";

export const feedsModule: Module = { routes: [uploadCatalog, uploadTradeCatalog], tasks: [catalogUploadJob.task] };
