import { z } from "@hono/zod-openapi";
import { and, eq, ilike, or, type SQL, sql } from "drizzle-orm";
import { containing } from "../platform/db/sql.ts";
import { text } from "../values/fields.ts";
import { GROUP_FIELDS } from "./groups.ts";
import { isKit } from "./kits.ts";
import { inGroups } from "./queries.ts";
import { products } from "./tables.ts";

export const productFilters = z.object({
  sku: text(100).optional(),
  q: text(100).optional().openapi({ description: "Part of a SKU or a name." }),
  group: text(300).optional(),
  missing: z.enum(GROUP_FIELDS).optional().openapi({
    description: "Products that lack this field. A kit and a product that needs no shipping lack nothing.",
  }),
});

function lacking(field: string): SQL {
  const { details } = products;
  return sql`${details} ->> ${field}::text is null
    and ${details} -> 'requiresShipping' is distinct from 'false' and not ${isKit(details)}`;
}

export function matching(accountId: string, filters: z.output<typeof productFilters>): SQL | undefined {
  const { sku, q, group, missing } = filters;
  return and(
    eq(products.accountId, accountId),
    sku ? eq(products.sku, sku) : undefined,
    q ? or(ilike(products.sku, containing(q)), ilike(products.name, containing(q))) : undefined,
    group ? inGroups([group]) : undefined,
    missing && lacking(missing),
  );
}
