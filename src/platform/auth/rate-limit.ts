import { type SQL, sql } from "drizzle-orm";
import { AppError } from "../errors.ts";

export const WINDOW_SECONDS = 60;

/** Requests per key and minute, unless the account has its own limit. */
const DEFAULT_LIMITS = { read: 600, write: 240, upload: 30, loads: 60, screening: 60, token: 60 };

export type Bucket = keyof typeof DEFAULT_LIMITS;

export interface RateUsage {
  bucket: string;
  limit: number;
  windowSeconds: number;
  count: number;
  resetsInSeconds: number;
}

export function limitFor(bucket: Bucket, accountLimit: number | null): number {
  // A low limit is meant for the account's traffic, and must not keep it from signing in.
  if (bucket === "token") return Math.max(accountLimit ?? 0, DEFAULT_LIMITS.token);
  return accountLimit ?? DEFAULT_LIMITS[bucket];
}

export type Count = { count: number; resets_in: number };

/**
 * Counts one request for the `subject` that a query selects, and returns a `Count`. A window opens with its first
 * request. The row's lock gives concurrent requests one number each, which makes the limit exact.
 */
export function countRequest(subject: SQL, bucket: string, windowSeconds: number): SQL {
  return sql`
    insert into rate_counters as c (subject, bucket, count, resets_at)
    select subject, ${bucket}, 1, now() + make_interval(secs => ${windowSeconds}) from (${subject}) as s (subject)
    on conflict (subject, bucket) do update set
      count = case when c.resets_at > now() then c.count + 1 else 1 end,
      resets_at = case when c.resets_at > now() then c.resets_at else excluded.resets_at end
    returning count, least(${windowSeconds}, ceil(extract(epoch from resets_at - now()))::int) as resets_in`;
}

export function rateHeaders(usage: RateUsage): Record<string, string> {
  const { bucket, limit, windowSeconds, count, resetsInSeconds } = usage;
  return {
    "RateLimit-Policy": `"${bucket}";q=${limit};w=${windowSeconds}`,
    RateLimit: `"${bucket}";r=${Math.max(0, limit - count)};t=${resetsInSeconds}`,
  };
}

export class RateLimitError extends AppError {
  constructor(
    readonly usage: RateUsage,
    keyId?: string,
  ) {
    const { bucket, limit, windowSeconds, resetsInSeconds: retryAfterSeconds } = usage;
    super(429, "RATE_LIMITED", `Rate limit exceeded: ${limit} ${bucket} requests in ${windowSeconds} seconds.`, {
      retryAfterSeconds,
      details: { bucket, limit, windowMs: windowSeconds * 1000, retryAfterSeconds, keyId },
    });
  }
}

export function enforceRate(usage: RateUsage, keyId?: string): void {
  if (usage.count > usage.limit) throw new RateLimitError(usage, keyId);
}
