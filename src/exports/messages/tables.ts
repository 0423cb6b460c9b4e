import { jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import type { ValidationMessage } from "../schemas.ts";
import { belongsToExport } from "../tables.ts";

/** The messages that a large plan does not list. They are apart from it, because inspect does not read them. */
export const omittedMessages = pgTable(
  "omitted_messages",
  {
    accountId: text().notNull(),
    exportId: text().notNull(),
    /** They count only while the export has this plan. */
    planHash: text().notNull(),
    messages: jsonb().$type<ValidationMessage[]>().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.exportId] }),
    belongsToExport("omitted_messages_export", table),
  ],
);
