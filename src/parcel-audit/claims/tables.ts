import { index, integer, jsonb, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { accountRef } from "../../platform/auth/tables.ts";
import { cents, createdAt, instant, sequence } from "../../platform/db/columns.ts";
import { CLAIM_STATUSES } from "./schemas.ts";

export const claims = pgTable(
  "parcel_claims",
  {
    accountId: accountRef(),
    id: uuid().notNull(),
    seq: sequence(),
    status: text({ enum: CLAIM_STATUSES }).notNull(),
    carrier: text().notNull(),
    currency: text(),
    findingIds: jsonb().$type<string[]>().notNull(),
    amountCents: cents().notNull(),
    notes: text(),
    /** The keys of the stored files. */
    packet: jsonb().$type<{ pdf: string; csv: string }>(),
    externalReference: text(),
    submittedAt: instant(),
    acknowledgedAt: instant(),
    creditConfirmedAt: instant(),
    failedAt: instant(),
    failureReason: text(),
    version: integer().notNull(),
    createdAt: createdAt(),
    updatedAt: createdAt(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    index("parcel_claims_list").on(table.accountId, table.seq),
  ],
);

export type Claim = Omit<typeof claims.$inferSelect, "seq">;
