import type { Module } from "../platform/module.ts";
import { documentRoutes } from "./corridors/documents.ts";
import { corridorRoutes } from "./corridors/routes.ts";
import { checkCompliance } from "./quotes/compliance.ts";
import { landedCost } from "./quotes/landed-cost.ts";
import { scheduleRoutes } from "./reference/routes.ts";

export const tariffModule: Module = {
  routes: [landedCost, checkCompliance, ...scheduleRoutes, ...corridorRoutes, ...documentRoutes],
};
