import type { Module } from "../platform/module.ts";

export const systemModule: Module = {
  routes: [
    () => import("./health-routes.ts").then((m) => m.healthRoutes),
    () => import("./openapi-route.ts").then((m) => m.getOpenApi),
  ],
};
