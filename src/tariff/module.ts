import type { Module } from "../platform/module.ts";

export const tariffModule: Module = {
  routes: [
    () => import("./quotes/landed-cost.ts").then((m) => m.landedCost),
    () => import("./quotes/compliance.ts").then((m) => m.checkCompliance),
    () => import("./reference/routes.ts").then((m) => m.scheduleRoutes),
    () => import("./corridors/routes.ts").then((m) => m.corridorRoutes),
    () => import("./corridors/documents.ts").then((m) => m.documentRoutes),
  ],
};
