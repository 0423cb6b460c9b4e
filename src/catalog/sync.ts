import { z } from "@hono/zod-openapi";
import { sql } from "drizzle-orm";
import { defineRoute } from "../platform/http/route.ts";
import { loadWhole } from "../platform/memory/rows.ts";
import { AppError, invalidField, validationError } from "../values/errors.ts";
import { accountId, idempotencyKey, list, uniqueBy } from "../values/fields.ts";
import { releasedCustomsDescription } from "./descriptions.ts";
import { agreedByGroup, openGroup, selectAgreements } from "./groups.ts";
import { type Holder, keepingKitsFlat, kitIssues, selectHolders } from "./kits.ts";
import {
  anyOf,
  defaultProductId,
  detailsWithout,
  kitMark,
  replacedByAll,
  selectProducts,
  upsertProducts,
  withIds,
  withoutSkus,
  withSkus,
} from "./queries.ts";
import {
  type Product,
  type ProductDetails,
  type ProductInput,
  presentProduct,
  productInput,
  productResponse,
} from "./schemas.ts";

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

function toChange(accountId: string, item: ProductInput, index: number, stored: Product | undefined): Product {
  const { sku, id = stored?.id ?? defaultProductId(accountId, sku), name = stored?.name, ...details } = item;
  if (name === undefined)
    throw invalidField(`items.${index}.name`, `SKU "${sku}" is new, so it needs a name.`, "invalid_type");
  return { id, sku, name, details: { ...releasedCustomsDescription(stored?.details, details), ...details } };
}

/** Kits are judged as they will be, so one request can make a kit with its parts, or take one apart. */
function checkKits(changes: Product[], known: Product[], holders: Holder[]): void {
  const byId = new Map(known.map((product) => [product.id, product]));
  const replaced = new Set(changes.filter(({ details }) => details.components !== undefined).map(({ sku }) => sku));
  const remaining = holders.filter(({ kitSku }) => !replaced.has(kitSku));
  const issues = changes.flatMap(({ sku, details }, index) =>
    kitIssues(`items.${index}.components`, new Set([sku]), details.components, byId, remaining),
  );
  if (issues.length > 0) throw validationError(issues);
}

export const syncProducts = defineRoute({
  id: "syncProducts",
  method: "post",
  path: "/api/products/sync",
  tag: "Products",
  summary: "Create or update products by SKU",
  description:
    "A field that is left out keeps its value, and null clears it. A new variant takes the code, origin and manufacturer that the rest of its group shares. Missing customs data is accepted here and reported by the plan.",
  access: "catalog:write",
  loadsFirst: true,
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
  async handle(context) {
    const {
      db,
      account,
      body: { items },
    } = context;
    const skus = items.map(({ sku }) => sku);
    const ids = items.map(({ id, sku }) => id ?? defaultProductId(account.id, sku));
    const partIds = items.flatMap(({ components }) => components?.map(({ productId }) => productId) ?? []);
    const kitSkus = items.filter(({ components }) => components).map(({ sku }) => sku);
    const groups = items.flatMap((item) => openGroup(item) ?? []);
    // The answer shows a synced product whole. Of the others, it only matters which are kits.
    const details = sql<ProductDetails>`case when ${withoutSkus(skus)} then ${kitMark} else ${detailsWithout(replacedByAll(items))} end`;
    const [stored, holders, agreements] = await loadWhole(context, [
      selectProducts(
        db,
        anyOf(account.id, withSkus(account.id, skus), withIds(account.id, [...ids, ...partIds])),
        details,
      ),
      selectHolders(db, account.id, kitSkus.length > 0 ? withSkus(account.id, kitSkus) : undefined),
      selectAgreements(db, account.id, groups, withoutSkus(skus)),
    ]);
    const bySku = new Map(stored.map((product) => [product.sku, product]));
    const changes = items.map((item, index) => toChange(account.id, item, index, bySku.get(item.sku)));
    checkIds(changes, stored);

    const merged = (change: Product): Product => ({
      ...change,
      details: { ...bySku.get(change.sku)?.details, ...change.details },
    });
    const members = changes.map((change) => ({ details: merged(change).details, isNew: !bySku.has(change.sku) }));
    const agreed = agreedByGroup(agreements.rows, members);
    for (const change of changes) {
      if (!bySku.has(change.sku)) change.details = { ...agreed.get(change.details.group), ...change.details };
    }
    const after = changes.map(merged);
    checkKits(changes, [...stored, ...after], holders.rows);

    const unnamed = items.filter(({ name }) => name === undefined).map(({ sku }) => sku);
    const upsert = upsertProducts(db, account.id, changes, unnamed);
    return { body: { data: after.map(presentProduct) }, writes: keepingKitsFlat(db, account.id, kitSkus, upsert) };
  },
});
