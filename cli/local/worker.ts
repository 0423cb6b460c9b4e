import { readdirSync } from "node:fs";
import { extname, join } from "node:path";
import { convertV4MiniflareOptions, Miniflare, type V4ModuleDefinition, type V4WorkerOptions } from "miniflare";
import { unstable_getMiniflareWorkerOptions } from "wrangler";
import { packagePath } from "../paths.ts";
import { LOOPBACK } from "./ports.ts";

export interface WorkerOptions {
  /** What `bundleWorker` wrote. */
  bundle: string;
  /** The wrangler.toml that the bundle was built with, if it is not this package's. */
  config?: string;
  port: number;
  /** Where the bucket is kept. */
  storage: string;
  vars: Record<string, string>;
  onLog(line: string): void;
  /** False leaves queue messages undelivered. */
  consumeQueues?: boolean;
  inspectorPort?: number;
  /** workerd ends when its heap passes this, as a deployed isolate does. */
  heapLimitMb?: number;
}

export interface LocalWorker {
  url: string;
  runtime: Miniflare;
  runCron(): Promise<void>;
  stop(): Promise<void>;
}

const TEXT_MODULES = [".html", ".css", ".txt", ".sql"];

/** The entry module comes first; the rest are the files that it imports as text or bytes. */
function modulesIn(bundle: string): V4ModuleDefinition[] {
  const assets = readdirSync(bundle).filter((name) => !/^(worker\.js(\.map)?|README\.md)$/.test(name));
  return [
    { type: "ESModule", path: join(bundle, "worker.js") },
    ...assets.map(
      (name): V4ModuleDefinition => ({
        type: TEXT_MODULES.includes(extname(name)) ? "Text" : "Data",
        path: join(bundle, name),
      }),
    ),
  ];
}

/** Runs the Worker in workerd, with the queues and the bucket that wrangler.toml declares. */
export async function startWorker(options: WorkerOptions): Promise<LocalWorker> {
  const { workerOptions } = unstable_getMiniflareWorkerOptions(options.config ?? packagePath("wrangler.toml"));
  const { compatibilityDate, compatibilityFlags, r2Buckets, queueProducers, queueConsumers } =
    workerOptions as V4WorkerOptions;
  // Miniflare takes V8's flags only from the environment, while it starts.
  const flags = process.env.MINIFLARE_WORKERD_V8_FLAGS ?? "";
  if (options.heapLimitMb) process.env.MINIFLARE_WORKERD_V8_FLAGS = `--max-heap-size=${options.heapLimitMb}`;
  const runtime = new Miniflare(
    convertV4MiniflareOptions({
      name: "clearlane",
      host: LOOPBACK,
      port: options.port,
      inspectorPort: options.inspectorPort,
      cf: false,
      logRequests: false,
      resourcePersistencePath: options.storage,
      handleStructuredLogs: ({ message }) => options.onLog(message),
      modulesRoot: options.bundle,
      modules: modulesIn(options.bundle),
      compatibilityDate,
      compatibilityFlags,
      bindings: options.vars,
      r2Buckets,
      queueProducers,
      queueConsumers: options.consumeQueues === false ? undefined : queueConsumers,
    }),
  );
  const { origin: url } = await runtime.ready.finally(() => {
    process.env.MINIFLARE_WORKERD_V8_FLAGS = flags;
  });
  return {
    url,
    runtime,
    async runCron() {
      const worker = (await runtime.getWorker()) as unknown as { scheduled(options: object): Promise<unknown> };
      await worker.scheduled({ cron: "* * * * *" });
    },
    stop: () => runtime.dispose(),
  };
}
