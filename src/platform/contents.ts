import type { EventListener } from "./events/event.ts";
import type { Route } from "./http/route.ts";
import { type Loader, loadAll, type Module } from "./module.ts";
import { type Once, once } from "./once.ts";
import type { AnyTask } from "./outbox/task.ts";

type RouteFacts = Pick<Route, "method" | "path">;
type TaskFacts = Pick<AnyTask, "kind" | "leaseSeconds">;

/**
 * What the Worker must know of its routes and tasks before it has loaded them: for each loader, in order, the facts of
 * each part that it gives. The build reads this from the definitions, so it cannot differ from them.
 */
export interface Contents {
  routes: RouteFacts[][];
  tasks: TaskFacts[][];
}

export type RouteEntry = RouteFacts & { load: Once<Route> };
export type TaskEntry = TaskFacts & { load: Once<AnyTask> };

/** The modules as the Worker runs them. */
export interface App extends Pick<Required<Module>, "crons" | "wakeTimes"> {
  routes: RouteEntry[];
  tasks: TaskEntry[];
  listeners: Once<EventListener[]>;
}

export const addressOf = ({ method, path }: RouteFacts): string => `${method} ${path}`;

function refuseTwins(what: string, names: string[]): void {
  const twin = names.find((name, place) => names.indexOf(name) !== place);
  if (twin) throw new Error(`The modules list the ${what} "${twin}" twice.`);
}

/** Loads every part, also those that it does not list, so that one which cannot be loaded fails the build. */
export async function readContents(modules: Required<Module>): Promise<Contents> {
  const byLoader = <Part>(loaders: Loader<Part>[]): Promise<Part[][]> =>
    Promise.all(loaders.map((loader) => loadAll([loader])));
  const [routes, tasks] = [await byLoader(modules.routes), await byLoader(modules.tasks)];
  const others = await loadAll<unknown>([...modules.crons, ...modules.wakeTimes, ...modules.listeners]);
  if ([...routes.flat(), ...tasks.flat(), ...others].includes(undefined)) {
    throw new Error("A loader in a module.ts picks something that its file does not export.");
  }
  const kinds = tasks.flat().map(({ kind }) => kind);
  refuseTwins("route", routes.flat().map(addressOf));
  refuseTwins("task", kinds);
  return {
    routes: routes.map((parts) => parts.map(({ method, path }) => ({ method, path }))),
    tasks: tasks.map((parts) => parts.map(({ kind, leaseSeconds }) => ({ kind, leaseSeconds }))),
  };
}

function entriesOf<Facts, Part extends object>(
  loaders: Loader<Part>[],
  listed: Facts[][],
): (Facts & { load: Once<Part> })[] {
  return loaders.flatMap((loader, index) => {
    const parts = once(() => loadAll([loader]));
    return (listed[index] ?? []).map((facts, place) => ({
      ...facts,
      load: once(async () => (await parts())[place] as Part),
    }));
  });
}

export function openApp({ routes, tasks, listeners, crons, wakeTimes }: Required<Module>, contents: Contents): App {
  return {
    routes: entriesOf(routes, contents.routes),
    tasks: entriesOf(tasks, contents.tasks),
    listeners: once(() => loadAll(listeners)),
    crons,
    wakeTimes,
  };
}
