import { sql } from "drizzle-orm";
import { found } from "../../values/errors.ts";
import { sha256 } from "../crypto.ts";
import type { Database } from "../db/client.ts";
import { type Count, enforceRate, type RateUsage } from "./rate-limit.ts";

/** Limits that are not a key's. `…-email` counts by mailbox, `invitation` by account, and the rest by network address. */
const PUBLIC_LIMITS = {
  public: { limit: 300, windowSeconds: 60 },
  signup: { limit: 100, windowSeconds: 600 },
  "signup-email": { limit: 5, windowSeconds: 3600 },
  "sign-in": { limit: 100, windowSeconds: 600 },
  "sign-in-email": { limit: 5, windowSeconds: 3600 },
  invitation: { limit: 50, windowSeconds: 86_400 },
  "invitation-email": { limit: 5, windowSeconds: 3600 },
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

/** The statement that counts a request from `who`, for a batch. Hand its result to `enforcePublic`. */
export function countPublic(db: Database, bucket: PublicBucket, who: string) {
  const { windowSeconds } = PUBLIC_LIMITS[bucket];
  return db.execute<Count>(sql`select * from count_request(${sha256(who)}, ${bucket}, ${windowSeconds})`);
}

export function enforcePublic(bucket: PublicBucket, { rows }: { rows: Count[] }): RateUsage {
  const { count, resets_in } = found(rows, "Rate counter");
  const usage = { bucket, ...PUBLIC_LIMITS[bucket], count, resetsInSeconds: resets_in };
  enforceRate(usage);
  return usage;
}

/** Counts a request from `who`, an address or a mailbox, and refuses it past the bucket's limit. */
export async function limitPublic(db: Database, bucket: PublicBucket, who: string): Promise<RateUsage> {
  return enforcePublic(bucket, await countPublic(db, bucket, who));
}
