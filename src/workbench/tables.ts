import { foreignKey, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { products } from "../catalog/tables.ts";
import type { Answers } from "../classification/schemas.ts";

/** What the workbench remembers about a product. */
export const workbenchNotes = pgTable(
  "workbench_notes",
  {
    accountId: text().notNull(),
    productId: text().notNull(),
    /** To the classifier's questions about an article. They are kept with its first variant. */
    answers: jsonb().$type<Answers>().notNull().default({}),
    /** The customs description that was written for it. While the product has just this one, no person has edited it. */
    writtenDescription: text(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.productId] }),
    foreignKey({
      name: "workbench_notes_product",
      columns: [table.accountId, table.productId],
      foreignColumns: [products.accountId, products.id],
    }).onDelete("cascade"),
  ],
);
