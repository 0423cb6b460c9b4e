import { date, integer, jsonb, pgTable, primaryKey, text, unique, uuid } from "drizzle-orm/pg-core";
import { accountRef } from "../../platform/auth/tables.ts";
import { createdAt } from "../../platform/db/columns.ts";
import type { Term } from "./agreement.ts";

/** A row is one version, and never changes. */
export const agreements = pgTable(
  "parcel_agreements",
  {
    accountId: accountRef(),
    id: uuid().notNull(),
    carrier: text().notNull(),
    /** Counts the account's uploads for this carrier. */
    version: integer().notNull(),
    currency: text().notNull(),
    weightUnit: text({ enum: ["lb", "kg"] }).notNull(),
    effectiveFrom: date().notNull(),
    effectiveTo: date(),
    terms: jsonb().$type<Term[]>().notNull(),
    jobId: uuid().notNull(),
    createdAt: createdAt(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    unique("parcel_agreements_version").on(table.accountId, table.carrier, table.version),
  ],
);
