import type { z } from "zod";
import { derivedId } from "../platform/ids.ts";
import { type Cents, lineCents, sumCents, toDollars } from "../platform/money.ts";
import type { OrderInput, OrderLine, orderResponse } from "./schemas.ts";
import type { orders } from "./tables.ts";

export type Order = Omit<typeof orders.$inferSelect, "seq" | "lineCount" | "createdAt" | "updatedAt">;

export function orderIdOf(accountId: string, externalId: string): string {
  return derivedId("ord", accountId, externalId);
}

function orderCents(items: OrderLine[]): Cents {
  return sumCents(items, (line) => lineCents(line.quantity, line.unitValueUsd));
}

export function buildOrder(accountId: string, input: OrderInput): Order {
  return {
    id: orderIdOf(accountId, input.externalId),
    accountId,
    externalId: input.externalId,
    destinationCountry: input.destinationCountry,
    destinationRegion: input.destinationRegion ?? null,
    destinationPostalCode: input.destinationPostalCode ?? null,
    consignee: input.consignee ?? null,
    trackingNumber: input.trackingNumber ?? null,
    items: input.items,
    totalCents: orderCents(input.items),
    metadata: input.metadata ?? null,
    exportId: null,
  };
}

export function presentOrder(order: Order): z.output<typeof orderResponse> {
  return {
    id: order.id,
    accountId: order.accountId,
    externalId: order.externalId,
    destinationCountry: order.destinationCountry,
    destinationRegion: order.destinationRegion,
    destinationPostalCode: order.destinationPostalCode,
    consignee: order.consignee,
    trackingNumber: order.trackingNumber,
    totalValueUsd: toDollars(order.totalCents),
    items: order.items,
    metadata: order.metadata,
    exportId: order.exportId,
  };
}
