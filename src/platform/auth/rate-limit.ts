import { AppError } from "../../values/errors.ts";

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

export function limitFor(bucket: Bucket, accountLimit: number | null, keyLimit: number | null): number {
  // A low limit is meant for the account's traffic, and must not keep it from signing in.
  if (bucket === "token") return Math.max(accountLimit ?? 0, DEFAULT_LIMITS.token);
  return Math.min(accountLimit ?? DEFAULT_LIMITS[bucket], keyLimit ?? Infinity);
}

/** What the `count_request` SQL function returns. */
export type Count = { count: number; resets_in: number };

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
