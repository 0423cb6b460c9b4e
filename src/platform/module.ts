import type { EventListener } from "./events/event.ts";
import type { Route } from "./http/route.ts";
import type { AnyTask } from "./outbox/task.ts";
import type { Services } from "./services.ts";

/** Runs every minute. It must be cheap when there is nothing to do. */
export type Cron = (services: Services) => Promise<void>;

export interface Module {
  routes: Route[];
  tasks?: AnyTask[];
  crons?: Cron[];
  listeners?: EventListener[];
  /** The events that it commits, to which a webhook can subscribe. */
  eventTypes?: readonly string[];
}

export function combineModules(modules: Module[]): Required<Module> {
  return {
    routes: modules.flatMap((module) => module.routes),
    tasks: modules.flatMap((module) => module.tasks ?? []),
    crons: modules.flatMap((module) => module.crons ?? []),
    listeners: modules.flatMap((module) => module.listeners ?? []),
    eventTypes: modules.flatMap((module) => module.eventTypes ?? []),
  };
}
