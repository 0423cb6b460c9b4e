import type { Module } from "../platform/module.ts";

export const loadsModule: Module = {
  routes: [
    () => import("./write-routes.ts").then((m) => [m.createLoad, m.upsertLoad, m.setLoadStatus]),
    () => import("./read-routes.ts").then((m) => [m.listLoads, m.getLoad]),
    () => import("./tracking-routes.ts").then((m) => [m.getTracking, m.reportPosition]),
    () => import("./company-routes.ts").then((m) => [...m.customerRoutes, ...m.carrierRoutes]),
  ],
  crons: [() => import("./cursor.ts").then((m) => m.pruneVersions)],
};
