import type { z } from "zod";
import { derivedId } from "../platform/ids.ts";
import { type Cents, toDollars } from "../values/money.ts";
import type { orderResponse, Sale, StatusReason } from "./schemas.ts";
import type { orders } from "./tables.ts";

export type Order = Omit<typeof orders.$inferSelect, "seq" | "lineCount" | "createdAt" | "updatedAt" | "version">;

export type OrderName = Pick<Order, "externalId" | "storeId">;

/** The published examples name these orders of the local demo account by id. The API cannot open that account. */
export const EXAMPLE_ORDERS = {
  accountId: "acc_123",
  idByExternalId: new Map([
    ["example-123", "ord_123"],
    ["example-124", "ord_124"],
  ]),
};

export function orderIdOf(accountId: string, externalId: string, storeId?: string | null): string {
  if (storeId) return derivedId("ord", accountId, externalId, storeId);
  const published = accountId === EXAMPLE_ORDERS.accountId && EXAMPLE_ORDERS.idByExternalId.get(externalId);
  return published || derivedId("ord", accountId, externalId);
}

/** What an order is before anything has been said about it. */
export const NEW_ORDER = {
  orderedAt: null,
  status: "open",
  statusReason: null,
  sourceId: null,
  storeVerdict: null,
  partlyFulfilled: null,
  exportId: null,
  discrepancy: null,
  connection: null,
} as const satisfies Partial<Order>;

/** For messages: `#1001`, or `#1001 of outlet`. */
export function orderLabel({ externalId, storeId }: OrderName): string {
  return storeId ? `${externalId} of ${storeId}` : externalId;
}

const REASONS: Record<StatusReason, string> = {
  cancelled: "the store has cancelled it",
  refunded: "the store has refunded it",
  voided: "the store never completed the sale",
  emptied: "none of its lines is left to ship",
  fulfilled_elsewhere: "the marketplace ships it from its own warehouse",
  unpaid: "the store calls it unpaid",
  fulfilled: "the store has already fulfilled it",
  store_hold: "the store has put it on hold",
  duplicate: "it seems to be stored twice, with and without a store",
  deleted: "the store has deleted it",
};

/** The end of a sentence about an order: `on hold, because the store calls it unpaid`. */
export function statusText({ status, statusReason }: Pick<Order, "status" | "statusReason">): string {
  return `${status.replace("_", " ")}${statusReason ? `, because ${REASONS[statusReason]}` : ""}`;
}

export function saleOf(sale: Sale | null | undefined, totalCents: Cents): Sale {
  return sale ?? { currency: "USD", total: toDollars(totalCents), exchangeRate: 1, rateSource: null };
}

export function presentOrder(order: Order): z.output<typeof orderResponse> {
  return {
    id: order.id,
    accountId: order.accountId,
    externalId: order.externalId,
    storeId: order.storeId,
    connectedStoreId: order.connection?.storeId ?? null,
    status: order.status,
    statusReason: order.statusReason,
    orderedAt: order.orderedAt?.toISOString() ?? null,
    destinationCountry: order.destinationCountry,
    destinationRegion: order.destinationRegion,
    destinationPostalCode: order.destinationPostalCode,
    consignee: order.consignee,
    trackingNumber: order.trackingNumber,
    totalValueUsd: toDollars(order.totalCents),
    sale: saleOf(order.sale, order.totalCents),
    items: order.items,
    metadata: order.metadata,
    exportId: order.exportId,
    changedAfterExport: order.discrepancy !== null,
  };
}
