import { z } from "@hono/zod-openapi";
import { count, sql } from "drizzle-orm";
import { jsonb, mustChange } from "../platform/db/sql.ts";
import { defineRoute } from "../platform/http/route.ts";
import { validationError } from "../values/errors.ts";
import { accountId, idempotencyKey, list, recordId, text } from "../values/fields.ts";
import { keepingKitsFlat, kitIssues, selectHolders } from "./kits.ts";
import { anyOf, inGroups, kitMark, lockedBySku, selectProducts, withIds } from "./queries.ts";
import { productInput } from "./schemas.ts";
import { products } from "./tables.ts";

const MAX_LISTED = 1000;

// Strict, because a misspelt field would be answered with a count of products that did not change.
const fieldsToSet = z
  .strictObject(productInput.omit({ id: true, sku: true }).shape)
  .refine((set) => Object.keys(set).length > 0, "Name at least one field to set.");

export const bulkUpdateProducts = defineRoute({
  id: "bulkUpdateProducts",
  method: "post",
  path: "/api/products/bulk-update",
  tag: "Products",
  summary: "Set the same fields on many products",
  description:
    "Changes the listed products and every product in the listed groups, all or nothing. Null clears a field.",
  access: "catalog:write",
  body: z
    .object({
      accountId: accountId.optional(),
      productIds: list(recordId, 0, MAX_LISTED).optional(),
      groups: list(text(300), 0, MAX_LISTED).optional(),
      set: fieldsToSet,
      idempotencyKey,
    })
    .refine(({ productIds, groups }) => productIds?.length || groups?.length, {
      path: ["productIds"],
      message: "Send productIds or groups.",
    }),
  example: { groups: ["harbour-tee"], set: { hsCode: "6109.10.0012", countryOfOrigin: "VN" } },
  response: z.object({ updated: z.int().openapi({ description: "How many products matched." }) }),
  async handle({ db, load, account, body: { productIds = [], groups = [], set } }) {
    const { name, ...details } = set;
    const chosen = anyOf(account.id, withIds(account.id, productIds), inGroups(account.id, groups));
    const newKits = details.components ? chosen : undefined;
    const partIds = details.components?.map(({ productId }) => productId) ?? [];
    const [[matched], named, kits, holders] = await load([
      db.select({ count: count() }).from(products).where(chosen),
      selectProducts(db, withIds(account.id, [...productIds, ...partIds]), kitMark),
      db
        .select({ sku: products.sku })
        .from(products)
        .where(newKits ?? sql`false`),
      selectHolders(db, account.id, newKits),
    ]);
    const byId = new Map(named.map((product) => [product.id, product]));
    const kitSkus = new Set(kits.map(({ sku }) => sku));
    const remaining = holders.rows.filter(({ kitSku }) => !kitSkus.has(kitSku));
    const issues = [
      ...productIds.flatMap((id, index) =>
        byId.has(id) ? [] : { path: `productIds.${index}`, message: `No product has the id "${id}".`, code: "custom" },
      ),
      ...kitIssues("set.components", kitSkus, details.components, byId, remaining),
    ];
    if (issues.length > 0) throw validationError(issues);

    const updated = matched?.count ?? 0;
    const update = sql`
      update products set name = coalesce(${name ?? null}, name), details = details || ${jsonb(details)}, updated_at = now()
      where ${lockedBySku(account.id, chosen)}`;
    const write = mustChange(db, "products chosen", update, updated);
    return { body: { updated }, writes: keepingKitsFlat(db, account.id, [...kitSkus], write) };
  },
});
