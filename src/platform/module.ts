import type { SQL } from "drizzle-orm";
import type { EventListener } from "./events/event.ts";
import type { Route } from "./http/route.ts";
import type { AnyTask } from "./outbox/task.ts";
import type { Services } from "./services.ts";

/** Runs every minute while the deployment is in use, and every six hours otherwise. It must be cheap when there is nothing to do. */
export type Cron = (services: Services) => Promise<void>;

export interface Module {
  routes: Route[];
  tasks?: AnyTask[];
  crons?: Cron[];
  /** Subqueries for when a cron next has work that must not wait. An idle deployment wakes then. */
  wakeTimes?: SQL[];
  listeners?: EventListener[];
  /** The events that it commits, to which a webhook can subscribe. */
  eventTypes?: readonly string[];
}

export function combineModules(modules: Module[]): Required<Module> {
  return {
    routes: modules.flatMap((module) => module.routes),
    tasks: modules.flatMap((module) => module.tasks ?? []),
    crons: modules.flatMap((module) => module.crons ?? []),
    wakeTimes: modules.flatMap((module) => module.wakeTimes ?? []),
    listeners: modules.flatMap((module) => module.listeners ?? []),
    eventTypes: modules.flatMap((module) => module.eventTypes ?? []),
  };
}
