import { sha256 } from "../../src/platform/crypto.ts";
import { CliError } from "../command.ts";
import { readWranglerConfig, type WorkerConfig } from "../wrangler-config.ts";

/** A wrangler.toml from an earlier release is silent on these, and Cloudflare's own defaults expose secrets. */
function withSafeDefaults({ observability, ...config }: WorkerConfig): WorkerConfig {
  const logs = { enabled: observability?.enabled, invocation_logs: false, ...observability?.logs };
  return {
    preview_urls: false,
    ...config,
    observability: observability && { redact_query_string: true, ...observability, logs },
  };
}

export function productionConfig(config = readWranglerConfig()): WorkerConfig {
  if (config.queues.consumers.some(({ dead_letter_queue }) => dead_letter_queue?.endsWith("-dead") === false)) {
    throw new CliError('The name of a dead-letter queue must end in "-dead": the Worker knows it by that.');
  }
  return withSafeDefaults(config);
}

/** A list of what to take, so that production's routes, variables and other bindings never reach a preview. */
const INHERITED = ["compatibility_date", "compatibility_flags", "observability", "limits", "triggers"];
const MAX_NAME_LENGTH = 63;
const SLUG_LENGTH = 22;
const HASH_LENGTH = 10;

/** The hash keeps apart branches that differ only in case, in punctuation or past the end of the slug. */
function previewName(production: string, branch: string): string {
  const slug = branch
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-")
    .slice(0, SLUG_LENGTH)
    .split("-")
    .filter(Boolean);
  return [production, "preview", ...slug, sha256(branch).slice(0, HASH_LENGTH)].join("-");
}

export function previewConfig(production: WorkerConfig, branch: string): WorkerConfig {
  const name = previewName(production.name, branch);
  function own(resource: string): string {
    const renamed = `${name}-${resource.replace(`${production.name}-`, "")}`;
    if (renamed.length > MAX_NAME_LENGTH) throw new CliError(`${renamed} is too long. Shorten wrangler.toml's names.`);
    return renamed;
  }
  const { producers, consumers } = production.queues;
  return {
    ...Object.fromEntries(INHERITED.map((key) => [key, production[key]])),
    name,
    workers_dev: true,
    preview_urls: false,
    r2_buckets: production.r2_buckets.map(({ binding, bucket_name }) => ({ binding, bucket_name: own(bucket_name) })),
    queues: {
      producers: producers.map((producer) => ({ ...producer, queue: own(producer.queue) })),
      consumers: consumers.map((consumer) => ({
        ...consumer,
        queue: own(consumer.queue),
        dead_letter_queue: consumer.dead_letter_queue && own(consumer.dead_letter_queue),
      })),
    },
  };
}

export const queuesOf = (config: WorkerConfig): string[] => config.queues.consumers.map(({ queue }) => queue);

export const bucketsOf = (config: WorkerConfig): string[] => config.r2_buckets.map(({ bucket_name }) => bucket_name);
