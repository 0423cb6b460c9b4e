import { z } from "@hono/zod-openapi";
import { and, eq, ilike, or } from "drizzle-orm";
import { containing } from "../platform/db/sql.ts";
import { AppError, found } from "../platform/errors.ts";
import { accountId, idempotencyKey, idParams, list, text, uniqueBy } from "../platform/fields.ts";
import { fetchPage, pageOf, pageQuery } from "../platform/http/paging.ts";
import { defineRoute } from "../platform/http/route.ts";
import { defaultProductId, selectProducts, upsertProducts, withIds, withSkus } from "./queries.ts";
import { type Product, type ProductInput, presentProduct, productInput, productResponse } from "./schemas.ts";
import { products } from "./tables.ts";

const MAX_PRODUCTS_PER_SYNC = 1000;

/** Orders refer to a product by its id, so a SKU keeps its id and an id keeps its SKU. */
function checkIds(changes: Product[], stored: Product[]): void {
  const idBySku = new Map(stored.map(({ sku, id }) => [sku, id]));
  const skuById = new Map(stored.map(({ sku, id }) => [id, sku]));
  changes.forEach(({ id, sku }, index) => {
    const conflict = (message: string): AppError =>
      new AppError(409, "ID_CONFLICT", message, { field: `items.${index}.id` });
    if ((idBySku.get(sku) ?? id) !== id) throw conflict(`SKU "${sku}" already has the id "${idBySku.get(sku)}".`);
    if ((skuById.get(id) ?? sku) !== sku) throw conflict(`The id "${id}" belongs to SKU "${skuById.get(id)}".`);
    skuById.set(id, sku);
  });
}

export const syncProducts = defineRoute({
  id: "syncProducts",
  method: "post",
  path: "/api/products/sync",
  tag: "Products",
  summary: "Create or update products by SKU",
  description:
    "A field that is left out keeps its value, and null clears it. Missing customs data is accepted here and reported by the plan.",
  access: "catalog:write",
  body: z.object({
    accountId: accountId.optional(),
    items: list(productInput, 1, MAX_PRODUCTS_PER_SYNC)
      .superRefine(uniqueBy<ProductInput>("sku"))
      .superRefine(uniqueBy<ProductInput>("id")),
    idempotencyKey,
  }),
  example: {
    accountId: "acc_123",
    items: [
      {
        sku: "TEE-001",
        name: "Harbour T-shirt",
        description: "Men's knitted T-shirt, 100% cotton",
        hsCode: "6109.10.0012",
        countryOfOrigin: "VN",
        weightKg: 0.2,
        manufacturer: {
          name: "Lotus Garment Co.",
          address: { street: "12 Tan Thuan Road", city: "Ho Chi Minh City", country: "VN" },
        },
      },
    ],
  },
  response: z.object({ data: z.array(productResponse) }),
  async handle({ db, account, body }) {
    const given = body.items.map(({ id, sku }) => ({ sku, id: id ?? defaultProductId(account.id, sku) }));
    const stored = await selectProducts(
      db,
      account.id,
      or(withSkus(given.map(({ sku }) => sku)), withIds(given.map(({ id }) => id))),
    );
    const bySku = new Map(stored.map((product) => [product.sku, product]));
    const changes = body.items.map(({ id, sku, name, ...details }): Product => {
      return { id: id ?? bySku.get(sku)?.id ?? defaultProductId(account.id, sku), sku, name, details };
    });
    checkIds(changes, stored);
    const data = changes.map((change) =>
      presentProduct({ ...change, details: { ...bySku.get(change.sku)?.details, ...change.details } }),
    );
    return { body: { data }, writes: [upsertProducts(db, account.id, changes)] };
  },
});

export const listProducts = defineRoute({
  id: "listProducts",
  method: "get",
  path: "/api/products",
  tag: "Products",
  summary: "List products",
  access: "catalog:read",
  query: pageQuery.extend({
    sku: text(100).optional(),
    q: text(100).optional().openapi({ description: "Part of a SKU or a name." }),
  }),
  response: pageOf(productResponse),
  async handle({ db, account, query }) {
    const where = and(
      eq(products.accountId, account.id),
      query.sku ? eq(products.sku, query.sku) : undefined,
      query.q ? or(ilike(products.sku, containing(query.q)), ilike(products.name, containing(query.q))) : undefined,
    );
    return { body: await fetchPage(db.select().from(products).$dynamic(), products.seq, where, query, presentProduct) };
  },
});

export const getProduct = defineRoute({
  id: "getProduct",
  method: "get",
  path: "/api/products/{id}",
  tag: "Products",
  summary: "Get a product",
  access: "catalog:read",
  params: idParams,
  response: productResponse,
  async handle({ db, account, params }) {
    return { body: presentProduct(found(await selectProducts(db, account.id, withIds([params.id])), "Product")) };
  },
});
