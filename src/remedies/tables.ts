import { sql } from "drizzle-orm";
import { foreignKey, index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { products } from "../catalog/tables.ts";
import { cents, createdAt, instant, sequence } from "../platform/db/columns.ts";
import { JURISDICTIONS } from "../tariff/reference/names.ts";
import { type AuditEntry, type HistoryEntry, OUTCOMES, type Screening, WORKFLOW_STATUSES } from "./schemas.ts";

/** A product's latest screening by one authority, and what people decided about it. */
export const screeningResults = pgTable(
  "screening_results",
  {
    accountId: text().notNull(),
    sku: text().notNull(),
    authority: text({ enum: JURISDICTIONS }).notNull(),
    seq: sequence(),
    /** Rises with every change, so that a decision applies to the result that was read. */
    revision: integer().notNull().default(1),
    hsCode: text(),
    origin: text(),
    screening: jsonb().$type<Screening>().notNull(),
    /** A hash of what a decision rests on. A screening with another basis reopens the result. */
    basis: text().notNull(),
    configVersion: text().notNull(),
    screenedAt: createdAt(),
    /** When a later screening found nothing changed, and left the result alone. */
    confirmedAt: instant(),
    needsReviewSince: instant(),
    workflow: text({ enum: WORKFLOW_STATUSES }).notNull().default("OPEN"),
    overriddenTo: text({ enum: OUTCOMES }),
    correctedHs: text(),
    outcome: text({ enum: OUTCOMES })
      .notNull()
      .generatedAlwaysAs(sql`coalesce(overridden_to, screening ->> 'outcome')`),
    annualValueCents: cents(),
    /** Newest first. */
    history: jsonb().$type<HistoryEntry[]>().notNull(),
    auditTrail: jsonb().$type<AuditEntry[]>().notNull().default([]),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.sku, table.authority] }),
    index("screening_results_list").on(table.accountId, table.seq),
    foreignKey({
      name: "screening_results_product",
      columns: [table.accountId, table.sku],
      foreignColumns: [products.accountId, products.sku],
    })
      .onDelete("cascade")
      .onUpdate("cascade"),
  ],
);
