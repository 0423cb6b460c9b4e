import { boolean, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { ENTRY_STATUSES } from "../exports/schemas.ts";
import { belongsToExport } from "../exports/tables.ts";
import { cents, createdAt, instant } from "../platform/db/columns.ts";
import type { Cents } from "../values/money.ts";

export interface ReportedLine {
  line: number;
  cents: Cents;
  hsCode?: string;
}

/** Rows are only ever added. */
export const entryReports = pgTable(
  "entry_reports",
  {
    accountId: text().notNull(),
    exportId: text().notNull(),
    /** From 1, in the order of arrival. */
    number: integer().notNull(),
    revision: integer().notNull(),
    source: text({ enum: ["broker", "api"] }).notNull(),
    status: text({ enum: ENTRY_STATUSES }).notNull(),
    entryNumber: text(),
    note: text(),
    /** As it was stated, or else the sum of the lines. */
    dutyCents: cents(),
    feesCents: cents(),
    lines: jsonb().$type<ReportedLine[]>(),
    /** A hash of what was said, by which a repeat is known. */
    fingerprint: text().notNull(),
    /** A repeat is kept, and changes nothing. */
    repeated: boolean().notNull(),
    occurredAt: instant().notNull(),
    createdAt: createdAt(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.exportId, table.number] }),
    belongsToExport("entry_reports_export", table),
  ],
);

export type ReportRow = typeof entryReports.$inferSelect;

/** A report without its lines, which can be many. */
export type LoggedReport = Omit<ReportRow, "lines">;
