import type { Module } from "../platform/module.ts";

export const partiesModule: Module = {
  routes: [
    () => import("./directory-routes.ts").then((m) => [...m.warehouseRoutes, ...m.brokerRoutes]),
    () => import("./profile-routes.ts").then((m) => [m.getAccount, m.updateAccount]),
  ],
};
