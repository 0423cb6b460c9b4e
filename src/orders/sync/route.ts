import { z } from "@hono/zod-openapi";
import { defineRoute } from "../../platform/http/route.ts";
import { unreadFields } from "../../platform/http/unread.ts";
import { accountId, idempotencyKey, list, uniqueBy } from "../../values/fields.ts";
import { eventsOf, type Revision, revise } from "../declaration.ts";
import { orderIdOf, presentOrder } from "../order.ts";
import { upsertOrders } from "../queries.ts";
import { type OrderInput, orderInput, orderResponse, syncWarning } from "../schemas.ts";
import { buildOrder } from "./build.ts";
import { loadSyncContext } from "./context.ts";
import { Findings } from "./findings.ts";

const MAX_ORDERS_PER_SYNC = 1000;

export const syncOrders = defineRoute({
  id: "syncOrders",
  method: "post",
  path: "/api/orders/sync",
  tag: "Orders",
  summary: "Create or replace orders by externalId",
  description:
    "Stores all of the orders or none. An order is replaced whole, but keeps its status and date unless you send them. Read the warnings, and plan with the ids in the answer.",
  access: "orders:write",
  loadsFirst: true,
  body: z.object({
    accountId,
    items: list(orderInput, 1, MAX_ORDERS_PER_SYNC).superRefine(uniqueBy<OrderInput>("externalId", "storeId")),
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
  response: z.object({ data: z.array(orderResponse), warnings: z.array(syncWarning) }),
  async handle(context) {
    const { db, account, body, sent } = context;
    const inputs = body.items.map((input) => {
      const storeless = orderIdOf(account.id, input.externalId);
      return {
        input,
        storeless,
        id: input.storeId ? orderIdOf(account.id, input.externalId, input.storeId) : storeless,
      };
    });
    const ids = [...new Set(inputs.flatMap(({ id, storeless }) => [id, storeless]))];
    const { products, stored, rates } = await loadSyncContext(context, account.id, body.items, ids);

    const findings = new Findings();
    unreadFields(sent, body, (field) => findings.unread(field, body.items));
    const revisions = inputs.map(({ input, id, storeless }, index): Revision => {
      const remarks = findings.about(index);
      input.items.forEach(({ productId }, at) => {
        if (products.has(productId)) return;
        const message = `There is no product "${productId}" in this account. Sync it first with POST /api/products/sync.`;
        remarks.refuse(`items.${at}.productId`, "unknown_product", message);
      });
      if (!stored.has(id) && stored.has(storeless)) {
        const message = `Order ${input.externalId} is also stored without a store, as ${storeless}. If they are one order, delete or cancel one of them.`;
        remarks.warn("storeId", "POSSIBLE_DUPLICATE", message);
      }
      const before = stored.get(id);
      const revision = revise(before, buildOrder(input, { accountId: account.id, id, stored: before, rates, remarks }));
      const { discrepancy } = revision.order;
      if (revision.event && discrepancy) remarks.warn("externalId", "CHANGED_AFTER_EXPORT", discrepancy.message);
      return revision;
    });
    const warnings = findings.conclude();

    const synced = revisions.map(({ order }) => order);
    return {
      body: { data: synced.map(presentOrder), warnings },
      writes: [upsertOrders(db, account.id, synced, [...stored.values()])],
      events: eventsOf(revisions),
    };
  },
});
