import type { Group } from "../../jobs/import.ts";
import type { Effects } from "../../jobs/run.ts";
import { hashJson } from "../../platform/crypto.ts";
import type { Order } from "../order.ts";
import type { StoredOrder } from "../queries.ts";
import type { Connection } from "../tables.ts";
import { type Assembled, assembleOrder } from "./assemble.ts";
import { type Batch, type Importing, identityOf, loadBatch, storeBatch } from "./batch.ts";
import type { Destination } from "./destination.ts";
import type { OrderRow } from "./rows.ts";
import { doubtOfDuplicate, isOtherSale, isSameSale } from "./same-sale.ts";

/** An order that a store's connection has read, as the rows that its file would have. The key is its number. */
export interface ConnectedOrder extends Group<OrderRow> {
  sourceId: string;
  updatedAt: string;
  /** It is only of interest if it is stored already. */
  isOld: boolean;
}

export interface ConnectionRules extends Pick<Connection, "storeId" | "shop" | "shopId"> {
  /** Converts orders at today's rate, also where the store says nothing new. */
  reprices: boolean;
}

const digest = (value: unknown): string => hashJson(value).slice(0, 16);

/** In the currency of the sale, so that a new day's rate is no change. */
function goodsDigest({ items, sale }: Order): string {
  const lines = items.map(({ productId, quantity, unitValueUsd, sale }) => [productId, quantity, sale ?? unitValueUsd]);
  return digest([sale?.currency ?? "USD", lines]);
}

function addressOf(order: Order): Omit<Destination, "trackingNumber"> {
  const { destinationCountry, destinationRegion, destinationPostalCode, consignee } = order;
  return { destinationCountry, destinationRegion, destinationPostalCode, consignee };
}

/**
 * A store touches an order for many reasons, such as a label or a note. That must neither undo a value or an address that
 * was corrected here, nor make a plan stale by converting the order at a newer rate.
 */
function keepingCorrections(given: ConnectedOrder, stored: Order | undefined, rules: ConnectionRules) {
  return (order: Order): Order => {
    const destination = digest({ ...given.rows[0]?.data.order, trackingNumber: null });
    const { storeId, shop, shopId } = rules;
    const connection = { storeId, shop, shopId, updatedAt: given.updatedAt, goods: goodsDigest(order), destination };
    if (!stored?.connection) return { ...order, connection };
    const { items, sale, totalCents, connection: last } = stored;
    const keepsGoods = last.goods === connection.goods && !(rules.reprices && goodsDigest(stored) === last.goods);
    return {
      ...order,
      ...(keepsGoods && { items, sale, totalCents }),
      ...(last.destination === destination && addressOf(stored)),
      connection,
    };
  };
}

/** Where a file has stored the sale twice, the copy that has shipped or will ship is the one to follow. */
function storedFor(
  { rows }: ConnectedOrder,
  numbered: StoredOrder[],
  { storeId, shop, shopId }: ConnectionRules,
): StoredOrder | undefined {
  const mayBeOfShop = ({ connection: last }: StoredOrder): boolean =>
    !last || last.shop === shop || (shopId !== undefined && last.shopId === shopId);
  const same = numbered.filter(
    (order) => mayBeOfShop(order) && (order.storeId === storeId ? !isOtherSale(rows, order) : isSameSale(rows, order)),
  );
  return (
    same.find(({ connection }) => connection) ??
    same.find(({ exportId }) => exportId) ??
    same.find(({ status }) => status === "open") ??
    same[0]
  );
}

/** The number of an order whose own is taken by another of its store. Imports into a store can repeat one. */
const secondNumber = ({ key, sourceId }: ConnectedOrder): string => `${key} (${sourceId})`;

function place(
  given: ConnectedOrder,
  { byNumber }: Batch,
  rules: ConnectionRules,
  taken: Set<string>,
): [string, StoredOrder?] {
  const numbered = byNumber.get(given.key) ?? [];
  const stored = storedFor(given, [...(byNumber.get(secondNumber(given)) ?? []), ...numbered], rules);
  if (stored && !taken.has(stored.externalId)) return [stored.externalId, stored];
  const isTaken = taken.has(given.key) || numbered.some((order) => order.storeId === rules.storeId);
  return [isTaken ? secondNumber(given) : given.key];
}

/** Decides what becomes of these orders, by the rules of a file. `outcomes` are in the order of `given`. */
export async function storeConnectedOrders(
  run: Importing,
  given: ConnectedOrder[],
  rules: ConnectionRules,
): Promise<Effects & { outcomes: Assembled[] }> {
  const { storeId } = rules;
  const asOf = new Date();
  const batch = await loadBatch(run, given, [...given.map(({ key }) => key), ...given.map(secondNumber)]);
  const { policy, findProduct, rates } = batch;
  const common = {
    asOf,
    policy,
    findProduct,
    currency: { hasColumn: true, known: rates },
    arithmetic: {},
    namesakes: [],
  };
  const taken = new Set<string>();
  const outcomes = given.map((order): Assembled => {
    const [number, stored] = place(order, batch, rules, taken);
    const isStale = Date.parse(order.updatedAt) < Date.parse(stored?.connection?.updatedAt ?? "");
    if (stored ? isStale : order.isOld) return { skipped: [], warnings: [] };
    taken.add(number);
    const identity = identityOf(run.accountId, number, storeId, stored);
    const outcome = assembleOrder(order, {
      ...common,
      identity,
      stored,
      finish: keepingCorrections(order, stored, rules),
    });
    const storeless = (batch.byNumber.get(number) ?? []).filter((other) => !other.storeId && other !== stored);
    return { ...outcome, warnings: [...outcome.warnings, ...doubtOfDuplicate(order, storeless)] };
  });
  return { ...storeBatch(run, batch, outcomes, asOf), outcomes };
}
