import { sql } from "drizzle-orm";
import type { Database } from "../../platform/db/client.ts";
import type { KnownRates } from "./rate.ts";

export function selectKnownRates(db: Database, accountId: string) {
  return db.execute<{ known: KnownRates }>(sql`select known_rates(${accountId}) as known`);
}
