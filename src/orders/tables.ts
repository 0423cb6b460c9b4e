import { sql } from "drizzle-orm";
import { index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { accountRef } from "../platform/auth/tables.ts";
import { cents, createdAt, sequence } from "../platform/db/columns.ts";
import type { Consignee, OrderLine } from "./schemas.ts";

export const orders = pgTable(
  "orders",
  {
    accountId: accountRef(),
    /** Derived from the account and `externalId`, so the primary key also keeps that unique. */
    id: text().notNull(),
    seq: sequence(),
    externalId: text().notNull(),
    destinationCountry: text().notNull(),
    destinationRegion: text(),
    destinationPostalCode: text(),
    consignee: jsonb().$type<Consignee>(),
    trackingNumber: text(),
    /** In the row, so that a sync replaces an order and its lines in one step. */
    items: jsonb().$type<OrderLine[]>().notNull(),
    lineCount: integer().notNull().generatedAlwaysAs(sql`jsonb_array_length(items)`),
    totalCents: cents().notNull(),
    metadata: jsonb().$type<Record<string, unknown>>(),
    /** The export that executed this order. One column holds one export, which is why an order ships once. */
    exportId: text(),
    createdAt: createdAt(),
    updatedAt: createdAt(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    index("orders_list").on(table.accountId, table.seq),
    index("orders_unexported").on(table.accountId, table.seq).where(sql`export_id is null`),
    index("orders_export").on(table.accountId, table.exportId).where(sql`export_id is not null`),
    index("orders_tracking").on(table.accountId, table.trackingNumber).where(sql`tracking_number is not null`),
  ],
);
