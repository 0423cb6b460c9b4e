import { sql } from "drizzle-orm";
import { found } from "../../values/errors.ts";
import { sha256 } from "../crypto.ts";
import type { Database } from "../db/client.ts";
import { type Count, enforceRate, type RateUsage } from "./rate-limit.ts";

/** Limits for callers without a key. `signup-email` counts by email, and the others by network address. */
const PUBLIC_LIMITS = {
  public: { limit: 300, windowSeconds: 60 },
  signup: { limit: 100, windowSeconds: 600 },
  "signup-email": { limit: 5, windowSeconds: 3600 },
  "failed-token": { limit: 60, windowSeconds: 60 },
};

export type PublicBucket = keyof typeof PUBLIC_LIMITS;

/** One IPv6 subscriber holds a whole /64, so that is what counts as an address. */
export function networkOf(address: string): string {
  if (!address.includes(":") || address.includes(".")) return address;
  const [head = [], tail = []] = address.split("::").map((part) => part.split(":").filter(Boolean));
  const groups = [...head, ...Array<string>(Math.max(0, 8 - head.length - tail.length)).fill("0"), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16).toString(16))
    .join(":");
}

/** Cloudflare sets this header itself, so a caller cannot choose it. */
export function addressOf(request: Request): string {
  return networkOf(request.headers.get("cf-connecting-ip") ?? "unknown");
}

/** Counts a request from `who`, an address or an email, and refuses it past the bucket's limit. */
export async function limitPublic(db: Database, bucket: PublicBucket, who: string): Promise<RateUsage> {
  const policy = PUBLIC_LIMITS[bucket];
  const { rows } = await db.execute<Count>(
    sql`select * from count_request(${sha256(who)}, ${bucket}, ${policy.windowSeconds})`,
  );
  const { count, resets_in } = found(rows, "Rate counter");
  const usage = { bucket, ...policy, count, resetsInSeconds: resets_in };
  enforceRate(usage);
  return usage;
}
