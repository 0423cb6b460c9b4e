import { z } from "@hono/zod-openapi";
import type { Change } from "../platform/commit.ts";
import type { Database } from "../platform/db/client.ts";
import { defineRoute } from "../platform/http/route.ts";
import { type Loader, loadWhole } from "../platform/memory/rows.ts";
import { AppError, found } from "../values/errors.ts";
import { accountId, idempotencyKey, idParams, list, recordId } from "../values/fields.ts";
import { eventsOf, revise } from "./declaration.ts";
import { type Order, orderLabel, presentOrder } from "./order.ts";
import { deleteOrders, type StoredOrder, selectOrders, selectStandings, updateStatuses } from "./queries.ts";
import { type OrderStatus, orderResponse, orderStatus } from "./schemas.ts";

const MAX_ORDERS_AT_ONCE = 1000;

const write = z.object({ accountId: accountId.optional(), idempotencyKey });
const selection = write.extend({ orderIds: list(recordId, 1, MAX_ORDERS_AT_ONCE) });

/** A status that a person has set has no reason, which is how a later file knows to leave it alone. */
function setStatus(
  db: Database,
  accountId: string,
  stored: StoredOrder[],
  status: OrderStatus,
): Change & { orders: Order[] } {
  const revisions = stored.map((order) => revise(order, { ...order, status, statusReason: null }));
  const orders = revisions.map(({ order }) => order);
  return { orders, writes: [updateStatuses(db, accountId, orders, stored)], events: eventsOf(revisions) };
}

function remove(db: Database, accountId: string, stored: StoredOrder[]): Change {
  const exported = stored.filter(({ exportId }) => exportId);
  const [first] = exported;
  if (first) {
    const message = `Order ${orderLabel(first)} was exported in ${first.exportId}, so it stays on record. Cancel it instead.`;
    throw new AppError(409, "ORDER_ALREADY_EXPORTED", message, { details: { orderIds: exported.map(({ id }) => id) } });
  }
  return {
    writes: [
      deleteOrders(
        db,
        accountId,
        stored.map(({ id }) => id),
      ),
    ],
  };
}

async function loadSelection(loader: Loader, accountId: string, orderIds: string[]): Promise<StoredOrder[]> {
  const [stored] = await loadWhole(loader, [selectStandings(loader.db, accountId, orderIds)]);
  const known = new Set(stored.map(({ id }) => id));
  const unknown = orderIds.filter((id) => !known.has(id));
  if (unknown.length === 0) return stored;
  throw new AppError(
    400,
    "INVALID_ORDER_REFERENCE",
    `There is no order ${unknown[0]} in this account. Nothing was changed.`,
    {
      field: "orderIds",
      details: { unknownOrderIds: unknown },
    },
  );
}

export const updateOrder = defineRoute({
  id: "updateOrder",
  method: "patch",
  path: "/api/orders/{id}",
  tag: "Orders",
  summary: "Hold, cancel or reopen an order",
  description:
    "Plans take open orders only. If the order was already exported, its export lists the change under discrepancies, and the broker is not told until you amend the export.",
  access: "orders:write",
  params: idParams,
  body: write.extend({ status: orderStatus }),
  example: { status: "on_hold" },
  response: orderResponse,
  async handle({ db, account, params, body }) {
    const stored = found(await selectOrders(db, account.id, [params.id]), "Order");
    const { orders, ...change } = setStatus(db, account.id, [stored], body.status);
    return { body: presentOrder(found(orders, "Order")), ...change };
  },
});

export const deleteOrder = defineRoute({
  id: "deleteOrder",
  method: "delete",
  path: "/api/orders/{id}",
  tag: "Orders",
  summary: "Delete an order that has not been exported",
  access: "orders:write",
  params: idParams,
  statuses: [204],
  async handle({ db, account, params }) {
    const stored = found(await selectOrders(db, account.id, [params.id]), "Order");
    return { body: undefined, ...remove(db, account.id, [stored]) };
  },
});

export const bulkUpdateOrders = defineRoute({
  id: "bulkUpdateOrders",
  method: "post",
  path: "/api/orders/bulk-update",
  tag: "Orders",
  summary: "Hold, cancel or reopen several orders",
  description: "Changes all of them or none.",
  access: "orders:write",
  body: selection.extend({ set: z.object({ status: orderStatus }) }),
  example: { orderIds: ["ord_123"], set: { status: "on_hold" } },
  response: z.object({ updated: z.int() }),
  async handle(context) {
    const { db, account, body } = context;
    const stored = await loadSelection(context, account.id, body.orderIds);
    const { orders, ...change } = setStatus(db, account.id, stored, body.set.status);
    return { body: { updated: orders.length }, ...change };
  },
});

export const bulkDeleteOrders = defineRoute({
  id: "bulkDeleteOrders",
  method: "post",
  path: "/api/orders/bulk-delete",
  tag: "Orders",
  summary: "Delete several orders that have not been exported",
  description: "Deletes all of them or none.",
  access: "orders:write",
  body: selection,
  example: { orderIds: ["ord_123"] },
  response: z.object({ deleted: z.int() }),
  async handle(context) {
    const { db, account, body } = context;
    const stored = await loadSelection(context, account.id, body.orderIds);
    return { body: { deleted: stored.length }, ...remove(db, account.id, stored) };
  },
});
