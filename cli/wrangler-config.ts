import { readFileSync } from "node:fs";
import { parse } from "smol-toml";
import { packagePath } from "./paths.ts";

interface Consumer {
  queue: string;
  max_batch_size?: number;
  max_batch_timeout?: number;
  max_retries?: number;
  retry_delay?: number;
  dead_letter_queue?: string;
}

/** wrangler.toml, as far as a deploy and the local stack read it. */
export interface WorkerConfig extends Record<string, unknown> {
  name: string;
  compatibility_date?: string;
  compatibility_flags?: string[];
  observability?: { enabled?: boolean; redact_query_string?: boolean; logs?: object };
  assets?: { directory: string };
  r2_buckets: { binding: string; bucket_name: string }[];
  queues: { producers: { binding: string; queue: string }[]; consumers: Consumer[] };
}

export function readWranglerConfig(file = packagePath("wrangler.toml")): WorkerConfig {
  return parse(readFileSync(file, "utf8")) as unknown as WorkerConfig;
}
