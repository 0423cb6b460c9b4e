import { sql } from "drizzle-orm";
import { prune } from "../db/prune.ts";
import type { Services } from "../services.ts";
import { outbox } from "./tables.ts";

/** A finished row is kept for a week, for an operator who looks into a failure. */
export async function pruneOutbox({ db }: Services): Promise<void> {
  await prune(db, outbox, sql`${outbox.finishedAt} < now() - interval '7 days'`);
}
