import { sha256 } from "../platform/crypto.ts";
import type { DomainEvent } from "../platform/events/event.ts";
import { displayCents } from "../values/money.ts";
import { type Order, orderLabel, statusText } from "./order.ts";
import { usdCents } from "./pricing.ts";
import type { Declaration } from "./tables.ts";

export const ORDER_CHANGED = "order.changed_after_export";

/** An order as it is to be stored, and the event to commit with it. */
export interface Revision {
  order: Order;
  event?: DomainEvent;
}

const digest = (parts: unknown[]): string => sha256(JSON.stringify(parts).toLowerCase()).slice(0, 16);

/** The order of the lines and the case of the address do not count. */
function declarationOf(order: Order): Declaration {
  const { items, consignee, destinationCountry, destinationRegion, destinationPostalCode } = order;
  const address = [consignee?.name, consignee?.street, consignee?.city, destinationRegion, destinationPostalCode];
  return {
    goods: digest(
      items.map(({ productId, quantity, requiresShipping }) => `${productId} ${quantity} ${requiresShipping}`).sort(),
    ),
    prices: digest(items.map((line) => `${line.productId} ${usdCents(line)}`).sort()),
    destination: digest([...address, destinationCountry]),
    totalCents: order.totalCents,
  };
}

function differences(declared: Declaration, order: Order): string[] {
  const now = declarationOf(order);
  const value = `it was declared at USD ${displayCents(declared.totalCents)} and is now worth USD ${displayCents(now.totalCents)}`;
  return [
    order.status !== "open" && `it is ${statusText(order)}`,
    now.goods !== declared.goods && "its goods are different",
    now.totalCents !== declared.totalCents
      ? value
      : now.goods === declared.goods && now.prices !== declared.prices && "its prices are different",
    now.destination !== declared.destination && "its address is different",
  ].filter((difference) => difference !== false);
}

/** Every change to a stored order passes through here, so that one to an exported order is never silent. */
export function revise(stored: Order | undefined, next: Order): Revision {
  if (!stored?.exportId) return { order: next };
  const declared = stored.discrepancy?.declared ?? declarationOf(stored);
  const found = differences(declared, next);
  const message =
    found.length > 0
      ? `Order ${orderLabel(next)} changed after it was exported: ${found.join("; ")}.`
      : `Order ${orderLabel(next)} is again as it was exported.`;
  const order = { ...next, discrepancy: found.length > 0 ? { declared, message } : null };
  if (stored.status === next.status && digest([declarationOf(stored)]) === digest([declarationOf(next)])) {
    return { order: { ...next, discrepancy: stored.discrepancy } };
  }
  const { id: orderId, externalId, storeId, exportId, status } = order;
  const payload = { orderId, externalId, storeId, exportId, status, changedAfterExport: found.length > 0, message };
  return { order, event: { type: ORDER_CHANGED, subjectId: orderId, payload } };
}

export function eventsOf(revisions: Revision[]): DomainEvent[] {
  return revisions.flatMap(({ event }) => event ?? []);
}
