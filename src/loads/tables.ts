import { sql } from "drizzle-orm";
import { bigint, index, jsonb, pgTable, primaryKey, text, uniqueIndex } from "drizzle-orm/pg-core";
import { accountRef } from "../platform/auth/tables.ts";
import { cents, createdAt, sequence } from "../platform/db/columns.ts";
import type { CarrierFields, CustomerFields, Position, StatusChange, Stop } from "./schemas.ts";
import { LOAD_STATUSES } from "./status.ts";

const unixMs = () => bigint({ mode: "number" });

/**
 * One row per version of a load; the current one has no `supersededAt`. Earlier versions are kept for a while, so that
 * every page of a list can show the same moment.
 */
export const loads = pgTable(
  "loads",
  {
    accountId: accountRef(),
    id: text().notNull(),
    externalId: text().notNull(),
    orderNumber: text(),
    status: text({ enum: LOAD_STATUSES }).notNull(),
    statusHistory: jsonb().$type<StatusChange[]>().notNull(),
    rateCents: cents(),
    notes: text(),
    customerId: text(),
    carrierId: text(),
    vehicleId: text(),
    stops: jsonb().$type<Stop[]>().notNull(),
    createdAt: unixMs().notNull(),
    /** A tick of the account's `loadClocks` row, so no two versions share one. */
    updatedAt: unixMs().notNull(),
    supersededAt: unixMs(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.updatedAt] }),
    uniqueIndex("loads_external_id").on(table.accountId, table.externalId).where(sql`superseded_at is null`),
    index("loads_list").on(table.accountId, table.updatedAt).where(sql`superseded_at is null`),
    index("loads_id").on(table.accountId, table.id).where(sql`superseded_at is null`),
    index("loads_superseded").on(table.supersededAt).where(sql`superseded_at is not null`),
  ],
);

export type Load = typeof loads.$inferSelect;

/** The last `updatedAt` given out. Every change moves it forward, so changes become visible in that order. */
export const loadClocks = pgTable("load_clocks", {
  accountId: accountRef().primaryKey(),
  tick: unixMs().notNull(),
});

export const loadPositions = pgTable(
  "load_positions",
  {
    accountId: accountRef(),
    loadId: text().notNull(),
    recordedAt: unixMs().notNull(),
    position: jsonb().$type<Position>().notNull(),
  },
  (table) => [primaryKey({ columns: [table.accountId, table.loadId, table.recordedAt] })],
);

function companies<Fields>(name: string) {
  return pgTable(
    name,
    {
      accountId: accountRef(),
      id: text().notNull(),
      seq: sequence(),
      externalId: text(),
      fields: jsonb().$type<Fields>().notNull(),
      createdAt: createdAt(),
    },
    (table) => [
      primaryKey({ columns: [table.accountId, table.id] }),
      uniqueIndex(`${name}_external_id`).on(table.accountId, table.externalId),
      index(`${name}_list`).on(table.accountId, table.seq),
    ],
  );
}

export type Companies<Fields> = ReturnType<typeof companies<Fields>>;

export type Company<Fields> = Omit<Companies<Fields>["$inferSelect"], "seq">;

export const customers = companies<CustomerFields>("customers");

export const carriers = companies<CarrierFields>("carriers");
