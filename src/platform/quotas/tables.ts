import { date, index, integer, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { accountRef } from "../auth/tables.ts";

/** What counts against the daily quotas. A sandbox's use is in the name of its live account, if it has one. */
export const quotaUses = pgTable(
  "quota_uses",
  {
    accountId: accountRef(),
    kind: text({ enum: ["mail", "model"] }).notNull(),
    /** Names a mail, so that it is counted once. A day's model calls share one row. */
    ref: text().notNull(),
    /** In UTC. */
    day: date().notNull(),
    amount: integer().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.kind, table.ref] }),
    index("quota_uses_day").on(table.day, table.accountId),
  ],
);
