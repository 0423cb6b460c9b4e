import { jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { accountRef } from "../platform/auth/tables.ts";
import { createdAt, sequence } from "../platform/db/columns.ts";
import type { Broker, Profile, Warehouse } from "./schemas.ts";

/** Warehouses and brokers are short address books of the same shape. */
function directory<Fields>(name: string) {
  return pgTable(
    name,
    {
      accountId: accountRef(),
      id: text().notNull(),
      seq: sequence(),
      fields: jsonb().$type<Fields>().notNull(),
      createdAt: createdAt(),
    },
    (table) => [primaryKey({ columns: [table.accountId, table.id] })],
  );
}

export type Directory<Fields> = ReturnType<typeof directory<Fields>>;

export const warehouses = directory<Warehouse>("warehouses");

export const brokers = directory<Broker>("brokers");

/** What an account's documents say about it. The row appears with the first edit. */
export const accountProfiles = pgTable("account_profiles", {
  accountId: accountRef().primaryKey(),
  fields: jsonb().$type<Profile>().notNull(),
});
