import { sql } from "drizzle-orm";
import { type AnyPgColumn, index, integer, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { createdAt, instant, sequence } from "../db/columns.ts";

export const ACCOUNT_MODES = ["sandbox", "live"] as const;

export const ACCESS_LEVELS = ["not_enabled", "test", "live", "disabled"] as const;

export const ADAPTER_CHECKS = ["invoices", "all"] as const;

export const accounts = pgTable(
  "accounts",
  {
    id: text().primaryKey(),
    seq: sequence(),
    tenantId: uuid().notNull().unique("accounts_tenant_id"),
    name: text().notNull(),
    mode: text({ enum: ACCOUNT_MODES }).notNull(),
    accessLevel: text({ enum: ACCESS_LEVELS }).notNull().default("live"),
    /** The live account that owns this sandbox, if one does. */
    parentId: text().references((): AnyPgColumn => accounts.id, { onDelete: "cascade" }),
    rateLimitPerMinute: integer(),
    /** How many keys may work at once. Null, as in every account from before the cap, sets no bound. */
    maxKeys: integer(),
    /** The three quotas. Null sets none. A sandbox has a copy of its live account's, so admission reads one row. */
    requestsPerMinute: integer(),
    mailsPerDay: integer(),
    modelCallsPerDay: integer(),
    /** Set while a task removes what the account owns. */
    erasedAt: instant(),
    createdAt: createdAt(),
  },
  (table) => [index("accounts_list").on(table.seq), index("accounts_parent").on(table.parentId, table.seq)],
);

export type AccountRow = typeof accounts.$inferSelect;

export type Quotas = Pick<AccountRow, "requestsPerMinute" | "mailsPerDay" | "modelCallsPerDay">;

/** The column that ties a row to its account. Deleting an account removes all that it owns. */
export const accountRef = () =>
  text()
    .notNull()
    .references(() => accounts.id, { onDelete: "cascade" });

export const apiKeys = pgTable(
  "api_keys",
  {
    id: text().primaryKey(),
    seq: sequence(),
    accountId: accountRef(),
    name: text().notNull(),
    hash: text().notNull().unique("api_keys_hash"),
    /** The start of the key, by which its owner can tell it from others. */
    prefix: text().notNull(),
    scopes: text().array().notNull(),
    /** The upload adapters that the key may use. Null allows all. */
    allowedAdapters: text().array(),
    /** The first release checked `allowedAdapters` on invoices alone, and its keys may still do all that they could. */
    adapterChecks: text({ enum: ADAPTER_CHECKS }).notNull().default("invoices"),
    /** The one warehouse whose exports it reaches. No foreign key, since a sandbox's reset keeps only its keys. */
    warehouseId: text(),
    /** It lowers the account's limits, and never raises them. */
    rateLimitPerMinute: integer(),
    expiresAt: instant(),
    revokedAt: instant(),
    /** The key that this one was rotated into. */
    replacedBy: text(),
    /** The key with which this one is revoked, because a token of that key made it. */
    boundTo: text(),
    /** The member whose session this is. A session is not listed among the account's keys. */
    memberId: text(),
    createdAt: createdAt(),
  },
  (table) => [
    index("api_keys_list").on(table.accountId, table.seq),
    index("api_keys_bound").on(table.boundTo).where(sql`bound_to is not null`),
    index("api_keys_member").on(table.memberId).where(sql`member_id is not null`),
  ],
);

export type KeyRow = typeof apiKeys.$inferSelect;

/** A migration makes this table unlogged: losing it in a crash only restarts the current minute. */
export const rateCounters = pgTable(
  "rate_counters",
  {
    subject: text().notNull(),
    bucket: text().notNull(),
    count: integer().notNull(),
    resetsAt: instant().notNull(),
  },
  (table) => [primaryKey({ columns: [table.subject, table.bucket] })],
);
