import { existsSync, readdirSync } from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import { convertV4MiniflareOptions, Miniflare, type V4ModuleDefinition, type V4WorkerOptions } from "miniflare";
import { FILE_TYPES, layoutOf, MAIN_MODULE } from "../build/layout.ts";
import { readWranglerConfig, type WorkerConfig } from "../wrangler-config.ts";
import { LOOPBACK } from "./ports.ts";

export interface WorkerOptions {
  /** What `buildWorker` wrote or, with `config`, what wrangler wrote for a release. */
  bundle: string;
  /** The wrangler.toml that the bundle was built with, if it is not this package's. */
  config?: string;
  /** The source of a module to start in place of worker.js, which it may import. */
  wrapper?: string;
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

// The first release kept its pages in the Worker.
const MODULE_TYPES: Record<string, V4ModuleDefinition["type"]> = { ".js": "ESModule", ".html": "Text", ...FILE_TYPES };

/** The entry module comes first. */
function modulesIn(folder: string, wrapper?: string): V4ModuleDefinition[] {
  const modules = [...new Set([MAIN_MODULE, ...readdirSync(folder)])].flatMap((name) => {
    const type = MODULE_TYPES[extname(name)];
    return type ? { type, path: join(folder, name) } : [];
  });
  return wrapper ? [{ type: "ESModule", path: join(folder, "wrapper.js"), contents: wrapper }, ...modules] : modules;
}

function foldersOf({ bundle, config }: WorkerOptions): {
  modules: string;
  assets?: string;
} {
  if (!config) return layoutOf(bundle);
  const { assets } = readWranglerConfig(config);
  return { modules: bundle, assets: assets && resolve(dirname(config), assets.directory) };
}

function resourcesOf({ r2_buckets, queues }: WorkerConfig, consumeQueues: boolean): Partial<V4WorkerOptions> {
  const consumers = queues.consumers.map((consumer) => [
    consumer.queue,
    {
      maxBatchSize: consumer.max_batch_size,
      maxBatchTimeout: consumer.max_batch_timeout,
      maxRetries: consumer.max_retries,
      retryDelay: consumer.retry_delay,
      deadLetterQueue: consumer.dead_letter_queue,
    },
  ]);
  return {
    r2Buckets: Object.fromEntries(r2_buckets.map(({ binding, bucket_name }) => [binding, bucket_name])),
    queueProducers: Object.fromEntries(queues.producers.map(({ binding, queue }) => [binding, queue])),
    queueConsumers: consumeQueues ? Object.fromEntries(consumers) : undefined,
  };
}

/** The assets get a Worker of their own, since Miniflare puts two more hops before every request of one that has them. */
function workersOf(options: WorkerOptions): V4WorkerOptions[] {
  const config = readWranglerConfig(options.config);
  const { modules, assets } = foldersOf(options);
  const compatibilityDate = config.compatibility_date;
  const worker = {
    name: "clearlane",
    modulesRoot: modules,
    modules: modulesIn(modules, options.wrapper),
    compatibilityDate,
    compatibilityFlags: config.compatibility_flags,
    bindings: options.vars,
    ...resourcesOf(config, options.consumeQueues ?? true),
  } as V4WorkerOptions;
  if (!assets || !existsSync(assets)) return [worker];
  return [
    { ...worker, serviceBindings: { ASSETS: "assets" } },
    {
      name: "assets",
      modules: true,
      script: "export default {};",
      compatibilityDate,
      assets: { directory: assets, assetConfig: { html_handling: "none" } },
    },
  ];
}

/** Runs the Worker in workerd, with its assets and with the queues and the bucket that wrangler.toml declares. */
export async function startWorker(options: WorkerOptions): Promise<LocalWorker> {
  const workers = workersOf(options);
  // Miniflare takes V8's flags only from the environment, while it starts.
  const flags = process.env.MINIFLARE_WORKERD_V8_FLAGS ?? "";
  if (options.heapLimitMb) process.env.MINIFLARE_WORKERD_V8_FLAGS = `--max-heap-size=${options.heapLimitMb}`;
  const runtime = new Miniflare(
    convertV4MiniflareOptions({
      host: LOOPBACK,
      port: options.port,
      inspectorPort: options.inspectorPort,
      cf: false,
      logRequests: false,
      resourcePersistencePath: options.storage,
      handleStructuredLogs: ({ message }) => options.onLog(message),
      workers,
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
