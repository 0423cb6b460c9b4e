import { sql } from "drizzle-orm";
import { boolean, index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { accountRef } from "../platform/auth/tables.ts";
import { cents, createdAt, instant, sequence } from "../platform/db/columns.ts";
import { type Consignee, ORDER_STATUSES, type OrderLine, type Sale, STATUS_REASONS } from "./schemas.ts";

/** What an export says of an order, in parts that can be compared. */
export type Declaration = Record<"goods" | "prices" | "destination", string> & { totalCents: number };

/** How an exported order now differs from its declaration. */
export interface Discrepancy {
  declared: Declaration;
  message: string;
}

/** What a connected store last said of an order. A file that is stored over it leaves only the first three. */
export interface Connection {
  storeId: string;
  /** The store's address, which stays the same when it is connected again under another id. */
  shop: string;
  /** The platform's id of the store, which stays the same under each of its addresses. */
  shopId?: string;
  /** The store's own time of its last change. */
  updatedAt?: string;
  /** Digests. While the store repeats them, what a person has corrected here stays. */
  goods?: string;
  destination?: string;
}

export const orders = pgTable(
  "orders",
  {
    accountId: accountRef(),
    /** Derived from the account, `externalId` and `storeId`, so the primary key also keeps those unique. */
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
    /** When its contents were sent to us. For a file, that is the upload and not the job's run. */
    updatedAt: createdAt(),
    storeId: text(),
    orderedAt: instant(),
    /** Null for a sale in USD. */
    sale: jsonb().$type<Sale>(),
    status: text({ enum: ORDER_STATUSES }).notNull().default("open"),
    statusReason: text({ enum: STATUS_REASONS }),
    /** The store's own id, which tells apart two stores' orders of one number. */
    sourceId: text(),
    /** What the store's last file made of its status. A file that says the same again overrules nobody. */
    storeVerdict: text(),
    /** The store has fulfilled it in parts, so some of its lines may have left already. */
    partlyFulfilled: boolean(),
    discrepancy: jsonb().$type<Discrepancy>(),
    /** Rises when its goods, prices, destination or status change. */
    version: integer().notNull().default(1),
    /** An order that a file brought first keeps its id and its `storeId`, so this may name another store. */
    connection: jsonb().$type<Connection>(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    index("orders_list").on(table.accountId, table.seq),
    index("orders_by_date").on(table.accountId, sql`coalesce(ordered_at, created_at)`, table.seq),
    index("orders_unexported").on(table.accountId, table.seq).where(sql`export_id is null`),
    index("orders_export").on(table.accountId, table.exportId).where(sql`export_id is not null`),
    index("orders_tracking").on(table.accountId, table.trackingNumber).where(sql`tracking_number is not null`),
    index("orders_of_stores").on(table.accountId, table.externalId).where(sql`store_id is not null`),
    index("orders_connected").on(table.accountId, table.sourceId).where(sql`connection is not null`),
    index("orders_changed").on(table.accountId, table.exportId).where(sql`discrepancy is not null`),
  ],
);
