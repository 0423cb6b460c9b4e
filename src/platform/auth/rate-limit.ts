import { AppError } from "../errors.ts";

export const WINDOW_SECONDS = 60;

/** Requests per key and minute, unless the account has its own limit. */
const DEFAULT_LIMITS = { read: 600, write: 240, upload: 30, loads: 60, screening: 60 };

export type Bucket = keyof typeof DEFAULT_LIMITS;

export interface RateUsage {
  bucket: string;
  limit: number;
  count: number;
  resetsInSeconds: number;
}

export function limitFor(bucket: Bucket, accountLimit: number | null): number {
  return accountLimit ?? DEFAULT_LIMITS[bucket];
}

export function rateHeaders({ bucket, limit, count, resetsInSeconds }: RateUsage): Record<string, string> {
  return {
    "RateLimit-Policy": `"${bucket}";q=${limit};w=${WINDOW_SECONDS}`,
    RateLimit: `"${bucket}";r=${Math.max(0, limit - count)};t=${resetsInSeconds}`,
  };
}

export function enforceRate({ bucket, limit, count, resetsInSeconds }: RateUsage, keyId: string): void {
  if (count <= limit) return;
  throw new AppError(429, "RATE_LIMITED", `Rate limit exceeded: ${limit} ${bucket} requests a minute.`, {
    retryAfterSeconds: resetsInSeconds,
    details: { bucket, limit, windowMs: WINDOW_SECONDS * 1000, retryAfterSeconds: resetsInSeconds, keyId },
  });
}
