import { sql } from "drizzle-orm";
import { index, integer, jsonb, pgTable, primaryKey, text, unique } from "drizzle-orm/pg-core";
import { accountRef } from "../platform/auth/tables.ts";
import { createdAt, sequence } from "../platform/db/columns.ts";
import type { ProductDetails } from "./schemas.ts";

export const products = pgTable(
  "products",
  {
    accountId: accountRef(),
    id: text().notNull(),
    seq: sequence(),
    sku: text().notNull(),
    name: text().notNull(),
    /** One document, so that an upsert can merge the fields that it was given and keep the rest. */
    details: jsonb().$type<ProductDetails>().notNull(),
    hsCode: text().generatedAlwaysAs(sql`details ->> 'hsCode'`),
    countryOfOrigin: text().generatedAlwaysAs(sql`details ->> 'countryOfOrigin'`),
    createdAt: createdAt(),
    updatedAt: createdAt(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    unique("products_sku").on(table.accountId, table.sku),
    index("products_list").on(table.accountId, table.seq),
    index("products_group").on(table.accountId, sql`(details ->> 'group')`).where(sql`details ->> 'group' is not null`),
  ],
);

/** A trigger counts the changes to an account's codes, origins and claims, so that a reader can tell that there were none. */
export const catalogCorrections = pgTable("catalog_corrections", {
  accountId: accountRef().primaryKey(),
  count: integer().notNull(),
});
