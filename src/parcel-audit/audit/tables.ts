import { boolean, date, index, integer, jsonb, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { accountRef } from "../../platform/auth/tables.ts";
import { cents, createdAt, sequence } from "../../platform/db/columns.ts";
import type { FiledRow } from "../invoices/row.ts";
import type { Blocker } from "../rating/blockers.ts";
import type { ShipmentFacts } from "./schemas.ts";

/** A shipment as its latest audit saw it. */
export const shipments = pgTable(
  "parcel_shipments",
  {
    accountId: accountRef(),
    /** Derived from the account, the carrier and the tracking number. */
    id: uuid().notNull(),
    seq: sequence(),
    carrier: text().notNull(),
    trackingNumber: text().notNull(),
    isReturn: boolean().notNull(),
    shipDate: date(),
    currency: text(),
    billedCents: cents(),
    expectedCents: cents(),
    blockers: jsonb().$type<Blocker[]>().notNull(),
    facts: jsonb().$type<ShipmentFacts>().notNull(),
    /** The invoice rows, less those that a later file repeats. With them it can be audited again at any time. */
    rows: jsonb().$type<FiledRow[]>().notNull(),
    version: integer().notNull(),
    updatedAt: createdAt(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    index("parcel_shipments_list").on(table.accountId, table.seq),
    index("parcel_shipments_tracking").on(table.accountId, table.trackingNumber),
  ],
);

export type StoredShipment = Omit<typeof shipments.$inferSelect, "seq">;
export type Shipment = Omit<StoredShipment, "rows">;
