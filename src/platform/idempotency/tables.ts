import { boolean, index, integer, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { accountRef } from "../auth/tables.ts";
import { instant } from "../db/columns.ts";

export const idempotencyRecords = pgTable(
  "idempotency_records",
  {
    accountId: accountRef(),
    route: text().notNull(),
    key: text().notNull(),
    fingerprint: text().notNull(),
    status: integer().notNull(),
    /** The answer, or for a large one `#` and its size, since admission loads this before any memory is reserved. */
    body: text().notNull(),
    largeBody: text(),
    /** The body holds a secret and is stored encrypted. */
    sealed: boolean().notNull(),
    expiresAt: instant().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.route, table.key] }),
    index("idempotency_records_expiry").on(table.expiresAt),
  ],
);
