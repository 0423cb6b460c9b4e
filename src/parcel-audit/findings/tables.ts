import { boolean, date, foreignKey, index, integer, jsonb, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { cents, createdAt, instant, sequence } from "../../platform/db/columns.ts";
import { shipments } from "../audit/tables.ts";
import { type Confirmation, type Explanation, FINDING_STATUSES, FINDING_TYPES } from "./schemas.ts";

export const findings = pgTable(
  "parcel_findings",
  {
    accountId: text().notNull(),
    /** Derived from the shipment and the reason, so the primary key also keeps a finding from being made twice. */
    id: uuid().notNull(),
    seq: sequence(),
    shipmentId: uuid().notNull(),
    type: text({ enum: FINDING_TYPES }).notNull(),
    carrier: text().notNull(),
    trackingNumber: text().notNull(),
    shipDate: date(),
    invoiceNumber: text(),
    currency: text(),
    /** Follows the audit until the finding is disputed, and then stays as it was put to the carrier. */
    amountCents: cents().notNull(),
    /** What the latest audit supports. */
    currentCents: cents().notNull(),
    /** All that the shipment was charged, which no credit can exceed. */
    chargedCents: cents().notNull(),
    headline: text().notNull(),
    detail: text().notNull(),
    doubts: jsonb().$type<string[]>().notNull(),
    explanation: jsonb().$type<Explanation>(),
    status: text({ enum: FINDING_STATUSES }).notNull(),
    /** Dismissed by an audit, not by a person, so a later audit may open it again. */
    withdrawn: boolean().notNull(),
    /** One column holds one claim, which is why a finding sits in one active claim. */
    claimId: uuid(),
    creditedCents: cents(),
    confirmation: jsonb().$type<Confirmation>(),
    disputedAt: instant(),
    resolvedAt: instant(),
    version: integer().notNull(),
    createdAt: createdAt(),
    updatedAt: createdAt(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    foreignKey({
      name: "parcel_findings_shipment",
      columns: [table.accountId, table.shipmentId],
      foreignColumns: [shipments.accountId, shipments.id],
    }).onDelete("cascade"),
    index("parcel_findings_of_shipment").on(table.accountId, table.shipmentId),
    index("parcel_findings_list").on(table.accountId, table.seq),
    index("parcel_findings_status").on(table.accountId, table.status, table.seq),
  ],
);

export type Finding = Omit<typeof findings.$inferSelect, "seq">;
