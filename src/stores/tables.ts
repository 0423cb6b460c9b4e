import { sql } from "drizzle-orm";
import {
  type AnyPgColumn,
  boolean,
  date,
  foreignKey,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  unique,
} from "drizzle-orm/pg-core";
import type { ProductFields } from "../catalog/import/product-row.ts";
import { accountRef } from "../platform/auth/tables.ts";
import { createdAt, instant, sequence } from "../platform/db/columns.ts";
import { type Notice, RECORD_KINDS } from "./platform.ts";
import { PLATFORM_NAMES, SEVERITIES, STORE_STATUSES } from "./schemas.ts";

/** How much a pass reads: what has changed; also every variant and every unshipped order; or all orders too. */
export const DEPTHS = ["changes", "thorough", "full"] as const;

export type Depth = (typeof DEPTHS)[number];

export type Phase = "prepare" | "variants" | "orders" | "changed variants" | "unshipped";

/** One walk through a store, which outlives a runner that fails. Times are ISO strings. */
export interface Pass {
  depth: Depth;
  startedAt: string;
  ordersSince?: string;
  /** Those that are left. `cursor` is the place in the first. */
  phases: Phase[];
  cursor?: string;
  /** It counts only once the pass has ended: a list is sorted by a search index, and can show a newer time early. */
  ordersThrough?: string;
  read: number;
  expected: number;
}

/** It is committed with the records that it speaks of, so it never passes one that is not stored. */
export interface SyncState {
  /** The store's time of the last change to an order that a finished pass has read. */
  ordersThrough?: string;
  /** When the last finished pass began, and the last that was thorough. */
  passAt?: string;
  thoroughAt?: string;
  pass?: Pass;
}

export const stores = pgTable(
  "stores",
  {
    accountId: accountRef(),
    /** Also the `storeId` of its orders. */
    id: text().notNull(),
    seq: sequence(),
    platform: text({ enum: PLATFORM_NAMES }).notNull(),
    shop: text().notNull(),
    /** The platform's id of the store, which can have several addresses. Null if it is simulated, or not yet asked. */
    shopId: text(),
    name: text().notNull(),
    /** A sandbox's store, which is never called. */
    simulated: boolean().notNull(),
    status: text({ enum: STORE_STATUSES }).notNull().default("active"),
    /** Sealed, like `session`. */
    credentials: text().notNull(),
    session: text(),
    /** In the address of its webhooks, which name no account. */
    hookId: text().notNull().unique("stores_hook_id"),
    hasWebhooks: boolean().notNull().default(false),
    canWriteCodes: boolean().notNull(),
    notices: jsonb().$type<Notice[]>().notNull(),
    ordersSince: date(),
    /** The job or the poll that is syncing it. Each of its commits checks this, so one run writes at a time. */
    runner: text(),
    /** A pass that has been asked for and has not begun. */
    wanted: text({ enum: DEPTHS }),
    state: jsonb().$type<SyncState>().notNull().default({}),
    nextPollAt: createdAt(),
    lastJobId: text(),
    lastSyncAt: instant(),
    /** Why the last run failed. */
    error: text(),
    createdAt: createdAt(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    unique("stores_shop").on(table.accountId, table.shop),
    index("stores_due").on(table.nextPollAt).where(sql`status = 'active' and runner is null and not simulated`),
  ],
);

export type Store = typeof stores.$inferSelect;

const storeColumns = () => ({ accountId: text().notNull(), storeId: text().notNull() });

function ofStore(name: string, table: Record<"accountId" | "storeId", AnyPgColumn>) {
  const columns: [AnyPgColumn, AnyPgColumn] = [table.accountId, table.storeId];
  return foreignKey({ name, columns, foreignColumns: [stores.accountId, stores.id] }).onDelete("cascade");
}

/** Which product a store's variant is. A store's SKUs can be missing, repeated or changed, and its ids cannot. */
export const storeVariants = pgTable(
  "store_variants",
  {
    ...storeColumns(),
    variantId: text().notNull(),
    /** Empty if the store gives it none. */
    storeSku: text().notNull(),
    sku: text().notNull(),
    /** The product's SKU for each earlier `storeSku`, which the orders of that time still have. */
    formerSkus: jsonb().$type<Record<string, string>>().notNull(),
    /** The values that the product has from the store. One that now differs was entered here, and stays. */
    taken: jsonb().$type<ProductFields>().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.storeId, table.variantId] }),
    index("store_variants_sku").on(table.accountId, table.storeId, table.sku),
    ofStore("store_variants_store", table),
  ],
);

export type VariantLink = Omit<typeof storeVariants.$inferSelect, "accountId" | "storeId">;

export const storeHints = pgTable(
  "store_hints",
  {
    ...storeColumns(),
    kind: text({ enum: RECORD_KINDS }).notNull(),
    ref: text().notNull(),
    /** Rises when it is hinted at again, so that a reading which began before that does not settle it. */
    times: integer().notNull().default(1),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.storeId, table.kind, table.ref] }),
    ofStore("store_hints_store", table),
  ],
);

/** What was wrong with a record when it was last read. */
export const storeProblems = pgTable(
  "store_problems",
  {
    ...storeColumns(),
    seq: sequence(),
    kind: text({ enum: RECORD_KINDS }).notNull(),
    ref: text().notNull(),
    key: text().notNull(),
    severity: text({ enum: SEVERITIES }).notNull(),
    reason: text().notNull(),
    message: text().notNull(),
    seenAt: createdAt(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.storeId, table.seq] }),
    index("store_problems_record").on(table.accountId, table.storeId, table.kind, table.ref),
    ofStore("store_problems_store", table),
  ],
);
