import { sql } from "drizzle-orm";
import { callFunction, textArray } from "../../platform/db/sql.ts";
import { type Loader, loadWhole } from "../../platform/memory/rows.ts";
import { readStoredOrder, type StoredOrder } from "../queries.ts";
import { type KnownRates, NO_RATES } from "../rates/rate.ts";
import type { OrderInput } from "../schemas.ts";
import { isPricedInUsd } from "./build.ts";

/** What a sync is decided from. */
interface SyncContext {
  products: Set<string>;
  stored: Map<string, StoredOrder>;
  rates: KnownRates;
}

/** What the `sync_context` SQL function returns. */
type Loaded = { products: string[]; stored: object[]; rates: KnownRates | null };

// So few orders are light, whatever they hold.
const UNWEIGHED_ORDERS = 4;

export async function loadSyncContext(
  loader: Loader,
  accountId: string,
  inputs: OrderInput[],
  ids: string[],
): Promise<SyncContext> {
  const { db } = loader;
  const productIds = [...new Set(inputs.flatMap(({ items }) => items.map((line) => line.productId)))];
  const [mayEcho, needsRates] = [inputs.some(isPricedInUsd), !inputs.every(isPricedInUsd)];

  async function loadWeighed(): Promise<Loaded | undefined> {
    const [weighed, { rows }] = await loadWhole(loader, [
      sql<{ stored: object }>`select stored from stored_orders(${accountId}, ${textArray(ids)}, ${mayEcho}) stored`,
      db.execute<{ rest: Loaded }>(
        sql`select sync_context(${accountId}, ${textArray(productIds)}, '{}', false, ${needsRates}) as rest`,
      ),
    ]);
    return rows[0] && { ...rows[0].rest, stored: weighed.map(({ stored }) => stored) };
  }

  const loaded = await (inputs.length <= UNWEIGHED_ORDERS
    ? callFunction<Loaded>(db, "sync_context", [accountId, productIds, ids, mayEcho, needsRates])
    : loadWeighed());
  if (!loaded) throw new Error("A sync has no context.");
  return {
    products: new Set(loaded.products),
    stored: new Map(loaded.stored.map(readStoredOrder).map((order) => [order.id, order])),
    rates: loaded.rates ?? NO_RATES,
  };
}
