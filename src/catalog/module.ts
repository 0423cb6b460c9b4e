import type { Module } from "../platform/module.ts";
import type { Screener } from "./import/job.ts";

export function catalogModule(screener: () => Promise<Screener>): Module {
  const upload = () => import("./import/job.ts").then(async (m) => m.catalogUploadJob(await screener()));
  return {
    routes: [
      () => import("./sync.ts").then((m) => m.syncProducts),
      () => import("./bulk-update.ts").then((m) => m.bulkUpdateProducts),
      () => import("./routes.ts").then((m) => m.listProducts),
      () => import("./download.ts").then((m) => m.downloadProducts),
      () => import("./routes.ts").then((m) => m.getProduct),
      () => import("./ended-codes/route.ts").then((m) => m.listAffectedProducts),
      () =>
        import("./import/routes.ts").then(async (m) => [
          m.uploadCatalog(await upload()),
          m.uploadTradeCatalog(await upload()),
        ]),
      () => import("./import/mappings.ts").then((m) => m.productMappings.routes),
    ],
    tasks: [
      async () => (await upload()).task,
      () => import("./ended-codes/report.ts").then((m) => [m.reportEndedCodes, m.mailEndedCodes]),
    ],
  };
}
