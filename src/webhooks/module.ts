import type { Module } from "../platform/module.ts";

export const webhooksModule: Module = {
  routes: [
    () => import("./routes/endpoints.ts").then((m) => m.endpointRoutes),
    () => import("./routes/deliveries.ts").then((m) => m.deliveryRoutes),
    () => import("./routes/trailflow.ts").then((m) => m.trailflowRoutes),
    () => import("./routes/dotscreener.ts").then((m) => m.dotscreenerRoutes),
  ],
  tasks: [() => import("./delivery/send.ts").then((m) => m.sendWebhook)],
  crons: [() => import("./delivery/prune.ts").then((m) => m.pruneDeliveries)],
  listeners: [() => import("./delivery/fan-out.ts").then((m) => m.fanOut)],
};
