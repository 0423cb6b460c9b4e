import { z } from "@hono/zod-openapi";
import { and, eq, isNotNull, isNull, sql } from "drizzle-orm";
import type { Database } from "../platform/db/client.ts";
import { textArray } from "../platform/db/sql.ts";
import { found, type Issue, validationError } from "../platform/errors.ts";
import { accountId, country, idempotencyKey, idParams, list, recordId, text, uniqueBy } from "../platform/fields.ts";
import { fetchPage, pageOf, pageQuery } from "../platform/http/paging.ts";
import { defineRoute } from "../platform/http/route.ts";
import { buildOrder, type Order, orderIdOf, presentOrder } from "./order.ts";
import { upsertOrders } from "./queries.ts";
import { type OrderInput, orderInput, orderResponse } from "./schemas.ts";
import { orders } from "./tables.ts";

const MAX_ORDERS_PER_SYNC = 1000;

type SyncContext = { known_products: string[]; export_ids: Record<string, string> | null };

/** Which of the products exist, and which of the orders an export already holds. */
async function loadSyncContext(db: Database, accountId: string, synced: Order[]): Promise<SyncContext> {
  const productIds = new Set(synced.flatMap((order) => order.items.map((line) => line.productId)));
  const { rows } = await db.execute<SyncContext>(sql`
    select
      array(select id from products where account_id = ${accountId} and id = any(${textArray([...productIds])})) as known_products,
      (select json_object_agg(id, export_id) filter (where export_id is not null) from orders
       where account_id = ${accountId} and id = any(${textArray(synced.map((order) => order.id))})) as export_ids`);
  return found(rows, "Account");
}

function checkProducts(synced: Order[], known: Set<string>): void {
  const issues: Issue[] = [];
  synced.forEach((order, i) => {
    order.items.forEach(({ productId }, j) => {
      if (known.has(productId)) return;
      const message = `There is no product "${productId}" in this account. Sync it first with POST /api/products/sync.`;
      issues.push({ path: `items.${i}.items.${j}.productId`, message, code: "unknown_product" });
    });
  });
  if (issues.length > 0) throw validationError(issues);
}

export const syncOrders = defineRoute({
  id: "syncOrders",
  method: "post",
  path: "/api/orders/sync",
  tag: "Orders",
  summary: "Create or replace orders by externalId",
  description: "Stores all of the orders or none. An order is replaced whole. Plan with the ids in the answer.",
  access: "orders:write",
  body: z.object({
    accountId,
    items: list(orderInput, 1, MAX_ORDERS_PER_SYNC).superRefine(uniqueBy<OrderInput>("externalId")),
    idempotencyKey,
  }),
  example: {
    accountId: "acc_123",
    items: [
      {
        externalId: "web-5001",
        destinationCountry: "US",
        destinationRegion: "ME",
        destinationPostalCode: "04101",
        items: [{ productId: "prod_hoodie_001", quantity: 2, unitValueUsd: 89.5 }],
      },
    ],
  },
  response: z.object({ data: z.array(orderResponse) }),
  async handle({ db, account, body }) {
    const synced = body.items.map((input) => buildOrder(account.id, input));
    const context = await loadSyncContext(db, account.id, synced);
    checkProducts(synced, new Set(context.known_products));
    const data = synced.map((order) => presentOrder({ ...order, exportId: context.export_ids?.[order.id] ?? null }));
    return { body: { data }, writes: [upsertOrders(db, account.id, synced)] };
  },
});

export const listOrders = defineRoute({
  id: "listOrders",
  method: "get",
  path: "/api/orders",
  tag: "Orders",
  summary: "List orders",
  access: "orders:read",
  query: pageQuery.extend({
    externalId: text(200).optional(),
    destinationCountry: country.optional(),
    trackingNumber: text(100).optional(),
    exportId: recordId.optional(),
    exported: z
      .enum(["true", "false"])
      .optional()
      .openapi({ description: "false lists the orders that can be planned." }),
  }),
  response: pageOf(orderResponse),
  async handle({ db, account, query }) {
    const where = and(
      eq(orders.accountId, account.id),
      query.externalId ? eq(orders.id, orderIdOf(account.id, query.externalId)) : undefined,
      query.destinationCountry ? eq(orders.destinationCountry, query.destinationCountry) : undefined,
      query.trackingNumber ? eq(orders.trackingNumber, query.trackingNumber) : undefined,
      query.exportId ? eq(orders.exportId, query.exportId) : undefined,
      query.exported && (query.exported === "true" ? isNotNull : isNull)(orders.exportId),
    );
    return { body: await fetchPage(db.select().from(orders).$dynamic(), orders.seq, where, query, presentOrder) };
  },
});

export const getOrder = defineRoute({
  id: "getOrder",
  method: "get",
  path: "/api/orders/{id}",
  tag: "Orders",
  summary: "Get an order",
  access: "orders:read",
  params: idParams,
  response: orderResponse,
  async handle({ db, account, params }) {
    const rows = await db
      .select()
      .from(orders)
      .where(and(eq(orders.accountId, account.id), eq(orders.id, params.id)));
    return { body: presentOrder(found(rows, "Order")) };
  },
});
