import { boolean, date, index, jsonb, pgTable, primaryKey, text, unique } from "drizzle-orm/pg-core";
import { accountRef } from "../../platform/auth/tables.ts";
import { createdAt, sequence } from "../../platform/db/columns.ts";

export interface RequiredDocument {
  documentType: string;
  /** Starts of the codes that need it. None means every code. */
  hsPrefixes: string[];
}

export const corridors = pgTable(
  "corridors",
  {
    accountId: accountRef(),
    id: text().notNull(),
    seq: sequence(),
    /** A country, or `*` for any. */
    originCountry: text().notNull(),
    destinationCountry: text().notNull(),
    enabled: boolean().notNull(),
    requiredDocuments: jsonb().$type<RequiredDocument[]>().notNull(),
    blockedHsPrefixes: text().array().notNull(),
    createdAt: createdAt(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    unique("corridors_lane").on(table.accountId, table.originCountry, table.destinationCountry),
    index("corridors_list").on(table.accountId, table.seq),
  ],
);

export type Corridor = Omit<typeof corridors.$inferSelect, "seq">;

/** That the account holds a document for a SKU; the document itself is not stored. */
export const skuDocuments = pgTable(
  "sku_documents",
  {
    accountId: accountRef(),
    id: text().notNull(),
    seq: sequence(),
    sku: text().notNull(),
    documentType: text().notNull(),
    reference: text(),
    validUntil: date(),
    recordedAt: createdAt(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    index("sku_documents_sku").on(table.accountId, table.sku),
    index("sku_documents_list").on(table.accountId, table.seq),
  ],
);

export type SkuDocument = Omit<typeof skuDocuments.$inferSelect, "seq">;
