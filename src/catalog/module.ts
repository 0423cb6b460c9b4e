import type { Module } from "../platform/module.ts";
import { bulkUpdateProducts } from "./bulk-update.ts";
import { downloadProducts } from "./download.ts";
import { CODES_ENDED, mailEndedCodes, reportEndedCodes } from "./ended-codes/report.ts";
import { listAffectedProducts } from "./ended-codes/route.ts";
import { catalogUploadJob, type Screener } from "./import/job.ts";
import { productMappings } from "./import/mappings.ts";
import { uploadCatalog, uploadTradeCatalog } from "./import/routes.ts";
import { getProduct, listProducts } from "./routes.ts";
import { syncProducts } from "./sync.ts";

export function catalogModule(screen: Screener): Module {
  const upload = catalogUploadJob(screen);
  return {
    routes: [
      syncProducts,
      bulkUpdateProducts,
      listProducts,
      downloadProducts,
      getProduct,
      listAffectedProducts,
      uploadCatalog(upload),
      uploadTradeCatalog(upload),
      ...productMappings.routes,
    ],
    tasks: [upload.task, reportEndedCodes, mailEndedCodes],
    eventTypes: [CODES_ENDED],
  };
}
