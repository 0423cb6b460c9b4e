import { jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import type { ColumnMapping } from "../../formats/table/header.ts";
import { accountRef } from "../../platform/auth/tables.ts";

export const MAPPING_KINDS = ["order", "product"] as const;

export type MappingKind = (typeof MAPPING_KINDS)[number];

/** An account's own names for the columns of its files. */
export const columnMappings = pgTable(
  "column_mappings",
  {
    accountId: accountRef(),
    kind: text({ enum: MAPPING_KINDS }).notNull(),
    name: text().notNull(),
    columns: jsonb().$type<ColumnMapping>().notNull(),
  },
  (table) => [primaryKey({ columns: [table.accountId, table.kind, table.name] })],
);
