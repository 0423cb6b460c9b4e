import { z } from "zod";
import { MAX_LINES_PER_ORDER } from "../../orders/schemas.ts";
import type { Found, StoreClient, StoreOrder } from "../platform.ts";
import { isAddressDenial } from "./api.ts";
import { type Fault, failedToGive, readEach, secondChances, unreadable } from "./faults.ts";
import { linePage, mapOrder, orderNode } from "./map-order.ts";
import { changedSince, type List, type Node, placeOf, type Reader } from "./reader.ts";
import { gidOf, id, time, withId } from "./values.ts";

const ORDERS: List = {
  query: "orders",
  field: "orders",
  size: 20,
  // From the earliest, since an order that has just changed can still be listed in its old place.
  after: (page) => changedSince(new Date(Math.min(...page.map(({ updatedAt = "" }) => Date.parse(updatedAt))) - 1000)),
};

const LINES_PER_PAGE = 100;
const GLANCES_PER_CALL = 250;
// Removed lines count too, so there is room for more than an order may keep.
const MAX_LINES_READ = 2 * MAX_LINES_PER_ORDER;

const moreLines = z.object({ updatedAt: time, lineItems: linePage });
const glance = z.object({ id, updatedAt: time, displayFulfillmentStatus: z.string() });

async function readOrder(reader: Reader, ref: string, { node, errors }: Node): Promise<StoreOrder | Fault> {
  const failure = errors.find((error) => !isAddressDenial(error));
  if (failure) return failedToGive(ref, node, failure);
  const parsed = orderNode.safeParse(node);
  if (!parsed.success) return unreadable(ref, node, parsed.error);
  const order = parsed.data;
  const lines = order.lineItems;
  while (lines.pageInfo.hasNextPage) {
    if (lines.nodes.length > MAX_LINES_READ) {
      return {
        ref,
        key: order.name,
        reason: "TOO_MANY_LINES",
        message: `An order is limited to ${MAX_LINES_PER_ORDER} lines.`,
      };
    }
    const variables = { id: gidOf("Order", ref), after: lines.pageInfo.endCursor };
    const answer = await reader.sized("lines", LINES_PER_PAGE, (first) =>
      reader.api.call("lines", { ...variables, first }),
    );
    if (answer.errors.length > 0 || !answer.data.order) return failedToGive(ref, node, answer.errors[0]);
    const more = moreLines.safeParse(answer.data.order);
    if (!more.success) return unreadable(ref, node, more.error);
    // Lines from before and after an edit would make an order that never was.
    if (more.data.updatedAt !== order.updatedAt || more.data.lineItems.nodes.length === 0)
      return failedToGive(ref, node, undefined);
    lines.nodes.push(...more.data.lineItems.nodes);
    lines.pageInfo = more.data.lineItems.pageInfo;
  }
  return mapOrder(order, errors.length > 0 && !(order.shippingAddress?.name && order.shippingAddress.address1));
}

function readOrders(reader: Reader, nodes: Map<string, Node>): Promise<Found<StoreOrder>> {
  return readEach(nodes, (ref, node) => readOrder(reader, ref, node));
}

export function orderReading(reader: Reader): Pick<StoreClient, "changedOrders" | "ordersById" | "glanceAtOrders"> {
  return {
    async changedOrders(since, cursor) {
      const page = await reader.page(ORDERS, placeOf(cursor, since && changedSince(since)), "orderIds");
      const nodes = new Map(page.nodes.map((each) => [withId.parse(each.node).id, each]));
      const next = page.next && JSON.stringify(page.next);
      if (page.isBare) return { records: [], hints: [...nodes.keys()].map((ref) => ({ kind: "order", ref })), next };
      const found = await readOrders(reader, nodes);
      return { ...found, hints: secondChances("order", found), next };
    },

    async ordersById(ids) {
      return readOrders(reader, await reader.byId("ordersById", ORDERS.size, "Order", ids));
    },

    async glanceAtOrders(ids) {
      const nodes = await reader.byId("glances", GLANCES_PER_CALL, "Order", ids);
      return [...nodes.values()]
        .flatMap(({ node }) => glance.safeParse(node).data ?? [])
        .map(({ displayFulfillmentStatus, ...order }) => ({
          ...order,
          isFulfilled: displayFulfillmentStatus === "FULFILLED",
        }));
    },
  };
}
