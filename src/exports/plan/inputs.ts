import { abroad, codeFor } from "../../catalog/destinations.ts";
import type { Product } from "../../catalog/schemas.ts";
import type { Classification } from "../../classification/schemas.ts";
import { suggestCodes } from "../../classification/suggest.ts";
import { type Haul, haulOf } from "../../loads/haul.ts";
import type { Broker, Profile, Warehouse } from "../../parties/schemas.ts";
import type { Account } from "../../platform/auth/admit.ts";
import type { StoredStanding } from "../../remedies/risks.ts";
import type { StoreStanding } from "../../stores/standing.ts";
import type { NamedPort } from "../../tariff/reference/ports.ts";
import { type Tariff, toTariff } from "../../tariff/reference/tariff.ts";
import { AppError, invalidField } from "../../values/errors.ts";
import { shareFields, sharer } from "../../values/sharing.ts";
import type { PapsUse } from "../crossing/paps.ts";
import { MAX_ORDERS_PER_EXPORT, type PlanRequest } from "../schemas.ts";
import type { PlannedOrder, PlanRows } from "./queries.ts";
import type { PlanOptions } from "./request.ts";

export type { PlannedOrder };

/** Everything that a plan is decided from. */
export interface PlanInputs {
  /** The size of its orders and products, as the limit counts it. */
  bytes: number;
  accountName: string;
  request: PlanRequest;
  profile: Profile;
  warehouse: Warehouse;
  broker: Broker;
  /** In the order of the request. */
  orders: PlannedOrder[];
  /** For a plan of all open orders: how many more are on hold. */
  heldCount: number;
  products: Map<string, Product>;
  /** How often the account's catalog had been corrected when they were read. */
  corrections: number;
  tariff: Tariff;
  haul: Haul | undefined;
  papsUse?: PapsUse | null;
  port?: NamedPort;
  stores?: StoreStanding[] | null;
  /** Trade screening results, by SKU. */
  standings: Map<string, StoredStanding[]>;
  /** By product id, for products without a code. */
  suggestions: Map<string, Classification>;
}

export function haulIn([, [load]]: PlanRows): Haul | undefined {
  return load && haulOf(load, new Date());
}

export function orderCountIn([, , , , , orders]: PlanRows): number {
  return orders.length;
}

/** The whole request, with what the load found in place of what the caller left out. */
export function requestIn(
  [{ rows }, , , , , orders]: PlanRows,
  options?: PlanOptions,
  orderIds?: string[],
): PlanRequest {
  if (orders.length > MAX_ORDERS_PER_EXPORT) {
    const message = `An export is limited to ${MAX_ORDERS_PER_EXPORT} orders, and more are open. Send orderIds.`;
    throw invalidField("allOpenOrders", message, "too_big");
  }
  const loaded = options ?? rows[0]?.options;
  if (!loaded) throw new Error("A plan has no options.");
  return {
    ...loaded,
    crossing: loaded.crossing ?? null,
    orderIds: orderIds ?? orders.toSorted((a, b) => a.seq - b.seq).map(({ id }) => id),
  };
}

function notInAccount(record: "warehouse" | "broker" | "load"): AppError {
  return new AppError(400, "INVALID_ACCOUNT_SCOPE", `The ${record} is not in this account.`, { field: `${record}Id` });
}

/** The products with the destination's codes as their `hsCode`. */
function boundFor(destination: string, products: Product[]): Product[] {
  if (!abroad(destination)) return products;
  return products.map((product) =>
    product.details.hsCodesByDestination
      ? { ...product, details: { ...product.details, hsCode: codeFor(product.details, destination) } }
      : product,
  );
}

/** The rows become the products, so that all of the texts and all of the objects are never held at once. */
function parseInPlace(rows: (Omit<Product, "details"> & { details: string })[]): Product[] {
  const share = sharer(rows.length);
  return rows.map((row) => Object.assign(row, { details: shareFields(JSON.parse(row.details), share) }));
}

/** It uses `rows` up, and refuses a request that names a record which the account does not have. */
export function toPlanInputs(account: Account, request: PlanRequest, rows: PlanRows): PlanInputs {
  const [
    {
      rows: [summary],
    },
    ,
    [profile],
    [warehouse],
    [broker],
    orderRows,
    productTexts,
    standings,
    schedule,
    approvals,
    ...tariffRows
  ] = rows;
  const haul = haulIn(rows);
  if (!warehouse) throw notInAccount("warehouse");
  if (!broker) throw notInAccount("broker");
  if (request.loadId && !haul) throw notInAccount("load");
  const byId = new Map(orderRows.map((order) => [order.id, order]));
  const requestedOrderIds = [...new Set(request.orderIds)];
  const foundOrders = requestedOrderIds.flatMap((id) => byId.get(id) ?? []);
  if (foundOrders.length < requestedOrderIds.length) {
    throw new AppError(
      400,
      "INVALID_ORDER_REFERENCE",
      "One or more orders could not be resolved. Use the ids that order sync returned.",
      {
        field: "orderIds",
        details: { requestedOrderIds, foundOrderIds: foundOrders.map(({ id }) => id) },
      },
    );
  }
  const productRows = parseInPlace(productTexts);
  return {
    bytes: summary?.bytes ?? 0,
    accountName: account.name,
    request,
    profile: profile?.fields ?? {},
    warehouse: warehouse.fields,
    broker: broker.fields,
    orders: foundOrders,
    heldCount: summary?.held ?? 0,
    products: new Map(boundFor(request.destinationCountry, productRows).map((product) => [product.id, product])),
    corrections: summary?.corrections ?? 0,
    tariff: toTariff(tariffRows),
    haul,
    papsUse: summary?.papsUse,
    port: summary?.port,
    stores: summary?.stores,
    standings: Map.groupBy(standings, ({ sku }) => sku),
    suggestions: suggestCodes([schedule, approvals], productRows),
  };
}
