import { type Bindings, type Config, readConfig } from "./config.ts";
import { type Connection, connect } from "./db/client.ts";
import type { EventListener } from "./events/event.ts";
import { createLogger, type Logger } from "./log.ts";
import { Reservation } from "./memory/budget.ts";
import type { Lane } from "./outbox/tables.ts";

/** What a route, a task or a cron works with. */
export interface Services extends Connection {
  config: Config;
  files: R2Bucket;
  queues: Record<Lane, Queue>;
  /** The files that the build made: the pages and the descriptions of the API. */
  assets: Fetcher;
  listeners(): EventListener[] | Promise<EventListener[]>;
  requestId: string;
  log: Logger;
  /** Heavy work reserves its bytes here before it starts. */
  memory: Reservation;
  waitUntil(work: Promise<unknown>): void;
}

// The HTTP driver holds no socket, so requests can share it.
const prepared = new WeakMap<Bindings, Connection & { config: Config }>();

export function createServices(
  env: Bindings,
  execution: Pick<ExecutionContext, "waitUntil">,
  listeners: Services["listeners"],
  requestId: string,
): Services {
  let shared = prepared.get(env);
  if (!shared) {
    const config = readConfig(env);
    shared = { config, ...connect(config.DATABASE_URL, config.DATABASE_HTTP_URL) };
    prepared.set(env, shared);
  }
  return {
    ...shared,
    files: env.FILES,
    queues: {
      exports: env.QUEUE_EXPORTS,
      jobs: env.QUEUE_JOBS,
      webhooks: env.QUEUE_WEBHOOKS,
      screens: env.QUEUE_SCREENS ?? env.QUEUE_JOBS,
      slow: env.QUEUE_SLOW ?? env.QUEUE_WEBHOOKS,
    },
    assets: env.ASSETS,
    listeners,
    requestId,
    log: createLogger(requestId),
    memory: new Reservation(),
    waitUntil: (work) => execution.waitUntil(work),
  };
}
