import { desc, eq } from "drizzle-orm";
import type { Database } from "../../platform/db/client.ts";
import { agreements } from "./tables.ts";

/** Leaves out each version that a later one with the same start has replaced. */
export function selectCurrentAgreements(db: Database, accountId: string) {
  const cover = [agreements.carrier, agreements.currency, agreements.effectiveFrom];
  return db
    .selectDistinctOn(cover)
    .from(agreements)
    .where(eq(agreements.accountId, accountId))
    .orderBy(...cover, desc(agreements.version));
}
