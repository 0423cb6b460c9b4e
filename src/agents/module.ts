import type { RouteEntry } from "../platform/contents.ts";
import type { Module } from "../platform/module.ts";

/** Two more faces of the routes. They are not REST operations, so the OpenAPI document leaves them out. */
export const agentsModule = (routes: () => RouteEntry[]): Module => ({
  routes: [
    () => import("./mcp.ts").then((m) => m.mcpRoute(routes())),
    () => import("./llms.ts").then((m) => m.getLlmsText),
  ],
});
