import { z } from "@hono/zod-openapi";
import { and, eq, ilike, or, type SQL, sql } from "drizzle-orm";
import { containing } from "../platform/db/sql.ts";
import { text } from "../values/fields.ts";
import { GROUP_FIELDS } from "./groups.ts";
import { isKit } from "./kits.ts";
import { productGroup } from "./queries.ts";
import { products } from "./tables.ts";

export const productFilters = z.object({
  sku: text(100).optional(),
  q: text(100).optional().openapi({ description: "Part of a SKU or a name." }),
  group: text(300).optional(),
  missing: z.enum(GROUP_FIELDS).optional().openapi({
    description: "Products that lack this field. A kit and a product that needs no shipping lack nothing.",
  }),
});

/** Neither a kit, which is declared as its parts, nor something that needs no shipping. */
export const isDeclared: SQL = sql`(${products.details} -> 'requiresShipping' is distinct from 'false'
  and not ${isKit(products.details)})`;

function lacking(field: string): SQL {
  return sql`${products.details} ->> ${field}::text is null and ${isDeclared}`;
}

export function mentioning(words: string, { category = false } = {}): SQL | undefined {
  const pattern = containing(words);
  const inCategory = category ? sql`${products.details} ->> 'category' ilike ${pattern}` : undefined;
  return or(ilike(products.sku, pattern), ilike(products.name, pattern), inCategory);
}

export function matching(accountId: string, filters: z.output<typeof productFilters>): SQL | undefined {
  const { sku, q, group, missing } = filters;
  return and(
    eq(products.accountId, accountId),
    sku ? eq(products.sku, sku) : undefined,
    q ? mentioning(q) : undefined,
    group ? eq(productGroup, group) : undefined,
    missing && lacking(missing),
  );
}
