import { and, eq, type SQL } from "drizzle-orm";
import type { Database } from "../platform/db/client.ts";
import { accountProfiles, type Directory } from "./tables.ts";

export function selectEntry<Fields>(db: Database, table: Directory<Fields>, accountId: string, id: string | SQL) {
  return db
    .select()
    .from(table)
    .where(and(eq(table.accountId, accountId), eq(table.id, id)));
}

export function selectProfile(db: Database, accountId: string) {
  return db
    .select({ fields: accountProfiles.fields })
    .from(accountProfiles)
    .where(eq(accountProfiles.accountId, accountId));
}
