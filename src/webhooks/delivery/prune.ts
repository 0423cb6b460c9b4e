import { sql } from "drizzle-orm";
import { prune } from "../../platform/db/prune.ts";
import type { Services } from "../../platform/services.ts";
import { deliveries } from "../tables.ts";

export async function pruneDeliveries({ db }: Services): Promise<void> {
  const old = sql`${deliveries.createdAt} < now() - interval '30 days' and ${deliveries.status} <> 'pending'`;
  await prune(db, deliveries, old);
}
