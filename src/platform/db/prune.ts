import { type SQL, sql } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import type { Database } from "./client.ts";

const BATCH_ROWS = 5000;

/** Deletes one bounded batch of the rows that match, so that a backlog never makes a long statement. */
export async function prune(db: Database, table: PgTable, expired: SQL): Promise<void> {
  await db.execute(sql`
    delete from ${table}
    where ctid = any(array(select ctid from ${table} where ${expired} limit ${BATCH_ROWS} for update skip locked))`);
}
