import type { Module } from "../platform/module.ts";
import { carrierRoutes, customerRoutes } from "./company-routes.ts";
import { pruneVersions } from "./cursor.ts";
import { getLoad, listLoads } from "./read-routes.ts";
import { LOAD_EVENTS } from "./revise.ts";
import { getTracking, reportPosition } from "./tracking-routes.ts";
import { createLoad, setLoadStatus, upsertLoad } from "./write-routes.ts";

export const loadsModule: Module = {
  routes: [
    createLoad,
    upsertLoad,
    setLoadStatus,
    listLoads,
    getLoad,
    getTracking,
    reportPosition,
    ...customerRoutes,
    ...carrierRoutes,
  ],
  crons: [pruneVersions],
  eventTypes: LOAD_EVENTS,
};
