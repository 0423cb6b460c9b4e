import { index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { accountRef } from "../platform/auth/tables.ts";
import { createdAt, instant, sequence } from "../platform/db/columns.ts";
import type { Evidence } from "./evidence/schemas.ts";
import type { Policy } from "./policy/policy.ts";
import type { ScreenRequest } from "./request.ts";

export const SCREEN_STATUSES = ["processing", "failed", "pending", "approved", "rejected"] as const;

export const screens = pgTable(
  "screens",
  {
    accountId: accountRef(),
    id: text().notNull(),
    seq: sequence(),
    apiKeyId: text().notNull(),
    request: jsonb().$type<ScreenRequest>().notNull(),
    /** Stored sealed and served as stored, so that a change made in the database shows as a wrong hash. */
    evidence: jsonb().$type<Evidence>(),
    error: jsonb().$type<{ code: string; message: string }>(),
    // These five repeat the request and the evidence, for lookups.
    status: text({ enum: SCREEN_STATUSES }).notNull(),
    mcNumber: text(),
    dotNumber: text(),
    riskLevel: text(),
    screenedAt: instant(),
    createdAt: createdAt(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    index("screens_list").on(table.accountId, table.seq),
    index("screens_mc").on(table.accountId, table.mcNumber),
    index("screens_dot").on(table.accountId, table.dotNumber),
  ],
);

export type Screen = Omit<typeof screens.$inferSelect, "seq">;

/** The row appears with an account's first edit. */
export const screeningPolicies = pgTable("screening_policies", {
  accountId: accountRef().primaryKey(),
  version: integer().notNull(),
  policy: jsonb().$type<Policy>().notNull(),
});
