import { type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { Database } from "./client.ts";

const BATCH_ROWS = 5000;
const MAX_BATCHES = 20;

/**
 * Deletes the rows that match, in batches, so that a backlog never makes a long statement. A row that a request is
 * using is skipped, so the cron never waits for one or deadlocks with it. False if it stopped with rows left.
 */
export async function prune(db: Database, table: SQLWrapper, expired: SQL): Promise<boolean> {
  for (let batch = 0; batch < MAX_BATCHES; batch++) {
    const { rowCount } = await db.execute(sql`
      delete from ${table}
      where ctid = any(array(select ctid from ${table} where ${expired} limit ${BATCH_ROWS} for update skip locked))`);
    if (rowCount < BATCH_ROWS) return true;
  }
  return false;
}
