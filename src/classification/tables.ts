import { doublePrecision, foreignKey, index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { products } from "../catalog/tables.ts";
import { accountRef } from "../platform/auth/tables.ts";
import { createdAt, instant, sequence } from "../platform/db/columns.ts";
import { type Artifact, REVIEW_STATUSES } from "./schemas.ts";

export const reviews = pgTable(
  "classification_reviews",
  {
    accountId: accountRef(),
    id: text().notNull(),
    seq: sequence(),
    status: text({ enum: REVIEW_STATUSES }).notNull(),
    revision: integer().notNull(),
    sku: text().notNull(),
    originCountry: text(),
    destinationCountry: text(),
    productDescription: text(),
    classificationArtifact: jsonb().$type<Artifact>().notNull(),
    chosenHsCode: text(),
    /** About its code, as of its last change. */
    warnings: text().array().notNull(),
    rejectionReason: text(),
    createdAt: createdAt(),
    updatedAt: createdAt(),
    decidedAt: instant(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    index("classification_reviews_list").on(table.accountId, table.seq),
    index("classification_reviews_by_status").on(table.accountId, table.status, table.seq),
    index("classification_reviews_by_sku").on(table.accountId, table.sku),
  ],
);

export type Review = Omit<typeof reviews.$inferSelect, "seq">;

/** The code last applied to a product. It counts only while the product still has that code. */
export const approvedCodes = pgTable(
  "approved_codes",
  {
    accountId: text().notNull(),
    productId: text().notNull(),
    hsCode: text().notNull(),
    /** The gists of the descriptions that it was approved for, and the keys of their kind of goods. */
    gists: text().array().notNull(),
    /** The classifier's confidence, if the code is its suggestion and was applied without review. */
    guessConfidence: doublePrecision(),
    approvedAt: createdAt(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.productId] }),
    foreignKey({
      name: "approved_codes_product",
      columns: [table.accountId, table.productId],
      foreignColumns: [products.accountId, products.id],
    }).onDelete("cascade"),
    index("approved_codes_latest").on(table.accountId, table.approvedAt),
    index("approved_codes_gists").using("gin", table.gists),
  ],
);
