import type { SQL } from "drizzle-orm";
import type { EventListener } from "./events/event.ts";
import type { Route } from "./http/route.ts";
import type { AnyTask } from "./outbox/task.ts";
import type { Services } from "./services.ts";

/** Runs every minute while the deployment is in use, and every six hours otherwise. It must be cheap when there is nothing to do. */
export type Cron = (services: Services) => Promise<void>;

/** Imports a file and picks from it. An isolate compiles and runs that file only when it first needs one of the parts. */
export type Loader<Part> = () => Promise<Part | Part[]>;

/** Every isolate starts with all the `module.ts` files, so they import nothing but types. */
export interface Module {
  routes: Loader<Route>[];
  tasks?: Loader<AnyTask>[];
  crons?: Loader<Cron>[];
  /** Subqueries for when a cron next has work that must not wait. An idle deployment wakes then. */
  wakeTimes?: Loader<SQL>[];
  listeners?: Loader<EventListener>[];
}

export function combineModules(modules: Module[]): Required<Module> {
  return {
    routes: modules.flatMap((module) => module.routes),
    tasks: modules.flatMap((module) => module.tasks ?? []),
    crons: modules.flatMap((module) => module.crons ?? []),
    wakeTimes: modules.flatMap((module) => module.wakeTimes ?? []),
    listeners: modules.flatMap((module) => module.listeners ?? []),
  };
}

export async function loadAll<Part>(loaders: Loader<Part>[]): Promise<Part[]> {
  const parts: Part[] = [];
  for (const load of loaders) parts.push(...([await load()].flat() as Part[]));
  return parts;
}
