import { foreignKey, index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { accountRef } from "../platform/auth/tables.ts";
import { createdAt, instant, sequence } from "../platform/db/columns.ts";
import { type Attempt, DELIVERY_STATUSES, SIGNATURES } from "./schemas.ts";

export const endpoints = pgTable(
  "webhook_endpoints",
  {
    accountId: accountRef(),
    id: text().notNull(),
    seq: sequence(),
    url: text().notNull(),
    description: text(),
    events: text().array().notNull(),
    /** Decided by the contract that created the endpoint. */
    signature: text({ enum: SIGNATURES }).notNull(),
    /** Null while the endpoint is enabled. */
    disabledReason: text(),
    sealedSecret: text().notNull(),
    /** After a rotation, this signs too until it expires. */
    sealedPreviousSecret: text(),
    previousSecretExpiresAt: instant(),
    createdAt: createdAt(),
  },
  (table) => [primaryKey({ columns: [table.accountId, table.id] })],
);

export type Endpoint = Omit<typeof endpoints.$inferSelect, "seq">;

/** One event for one endpoint. */
export const deliveries = pgTable(
  "webhook_deliveries",
  {
    accountId: text().notNull(),
    id: text().notNull(),
    seq: sequence(),
    endpointId: text().notNull(),
    eventId: text().notNull(),
    eventType: text().notNull(),
    payload: jsonb().$type<Record<string, unknown>>().notNull(),
    status: text({ enum: DELIVERY_STATUSES }).notNull().default("pending"),
    /** Rises with each redelivery, which retires the task of the round before. */
    round: integer().notNull().default(1),
    attempts: jsonb().$type<Attempt[]>().notNull().default([]),
    nextAttemptAt: instant().defaultNow(),
    failureReason: text(),
    /** When the event happened. */
    createdAt: createdAt(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    foreignKey({
      name: "webhook_deliveries_endpoint",
      columns: [table.accountId, table.endpointId],
      foreignColumns: [endpoints.accountId, endpoints.id],
    }).onDelete("cascade"),
    index("webhook_deliveries_list").on(table.accountId, table.endpointId, table.seq),
    index("webhook_deliveries_age").on(table.createdAt),
  ],
);

export type Delivery = Omit<typeof deliveries.$inferSelect, "seq">;

/** Accounts whose deliveries take the slow lane. */
export const slowReceivers = pgTable("slow_receivers", {
  accountId: accountRef().primaryKey(),
  until: instant().notNull(),
});
