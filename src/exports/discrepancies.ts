import { z } from "@hono/zod-openapi";
import { sql } from "drizzle-orm";
import type { Product } from "../catalog/schemas.ts";
import { ORDER_CHANGED } from "../orders/declaration.ts";
import { byKey } from "../platform/db/keys.ts";
import type { EventListener } from "../platform/events/event.ts";
import { formatHsCode } from "../values/hs-code.ts";
import { type CustomsFacts, exportBatches } from "./tables.ts";

export const discrepancy = z
  .object({ orderId: z.string().optional(), productId: z.string().optional(), message: z.string() })
  .openapi("Discrepancy");

/** What the `inspect_export` SQL function finds. */
export interface Differences {
  orders: { orderId: string; message: string }[];
  products: { productId: string; sku: string; declared: CustomsFacts; now: CustomsFacts }[];
}

/** By product id, to store with an export when it is executed. */
export function customsFactsOf(products: Product[]): Record<string, CustomsFacts> {
  return Object.fromEntries(
    products.map(({ id, details }) => [
      id,
      [details.hsCode ?? null, details.countryOfOrigin ?? null, details.usmca?.criterion ?? null],
    ]),
  );
}

const FACTS: [name: string, show: (value: string) => string][] = [
  ["tariff code", formatHsCode],
  ["origin", String],
  ["USMCA claim", (criterion) => `criterion ${criterion}`],
];

export function presentDiscrepancies({ orders, products }: Differences): z.output<typeof discrepancy>[] {
  const ofProducts = products.map(({ productId, sku, declared, now }) => {
    const changes = FACTS.flatMap(([name, show], at) => {
      const [before, after] = [declared[at], now[at]].map((value) => (value ? show(value) : "none"));
      return before === after ? [] : `its ${name} was ${before} and is now ${after}`;
    });
    return { productId, message: `Product ${sku} changed after it was declared: ${changes.join("; ")}.` };
  });
  return [...orders, ...ofProducts];
}

/** An export's version is what tells a poller that inspect has something new, and orders know nothing of it. */
export const noteChangedOrders: EventListener = (accountId, events) => {
  const exportIds = events.flatMap(({ type, payload }) => (type === ORDER_CHANGED ? String(payload.exportId) : []));
  if (exportIds.length === 0) return undefined;
  return sql`update exports set version = version + 1 where ${byKey(exportBatches, accountId, exportBatches.id, [...new Set(exportIds)])}`;
};
