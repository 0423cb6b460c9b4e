import type { Module } from "../platform/module.ts";

export const consoleModule: Module = { routes: [() => import("./routes.ts").then((m) => m.pageRoutes)] };
