import type { Module } from "../platform/module.ts";
import { fanOut } from "./delivery/fan-out.ts";
import { pruneDeliveries } from "./delivery/prune.ts";
import { sendWebhook } from "./delivery/send.ts";
import { deliveryRoutes } from "./routes/deliveries.ts";
import { dotscreenerRoutes } from "./routes/dotscreener.ts";
import { endpointRoutes } from "./routes/endpoints.ts";
import { trailflowRoutes } from "./routes/trailflow.ts";
import { eventList } from "./schemas.ts";

export function webhooksModule(eventTypes: readonly string[]): Module {
  const events = eventList(eventTypes);
  const about = (subject: RegExp): string[] => eventTypes.filter((type) => subject.test(type));
  return {
    routes: [
      ...endpointRoutes(events),
      ...deliveryRoutes,
      ...trailflowRoutes(events, about(/^load\./)),
      ...dotscreenerRoutes(events, about(/^(screen|carrier)\./)),
    ],
    tasks: [sendWebhook],
    crons: [pruneDeliveries],
    listeners: [fanOut],
  };
}
