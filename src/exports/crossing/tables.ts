import { pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { createdAt } from "../../platform/db/columns.ts";
import { belongsToExport } from "../tables.ts";

/** The export that was last executed under each PAPS number. */
export const papsUses = pgTable(
  "paps_uses",
  { accountId: text().notNull(), paps: text().notNull(), exportId: text().notNull(), createdAt: createdAt() },
  (table) => [primaryKey({ columns: [table.accountId, table.paps] }), belongsToExport("paps_uses_export", table)],
);
