import { type SQL, sql } from "drizzle-orm";
import type { Database, Statement } from "../../platform/db/client.ts";
import type { Lane } from "../../platform/outbox/tables.ts";
import type { Attempt } from "../schemas.ts";
import { slowReceivers } from "../tables.ts";

// A slow answer holds up its queue, so an account that has given one is served from another queue for a while.

export const SLOW_LANE: Lane = "slow";

const SLOW_MS = 2000;

export function hasSlowReceiver(accountId: string): SQL<boolean> {
  return sql`exists (select from slow_receivers s where s.account_id = ${accountId} and s.until > now())`;
}

export function noteIfSlow(db: Database, accountId: string, { durationMs }: Attempt): Statement[] {
  if (durationMs < SLOW_MS) return [];
  const until = sql`now() + interval '1 hour'`;
  return [
    db
      .insert(slowReceivers)
      .values({ accountId, until })
      .onConflictDoUpdate({ target: slowReceivers.accountId, set: { until } }),
  ];
}
