import type { Product } from "../../catalog/schemas.ts";
import type { Classification } from "../../classification/schemas.ts";
import { suggestCodes } from "../../classification/suggest.ts";
import { type Haul, haulOf } from "../../loads/haul.ts";
import type { Order } from "../../orders/order.ts";
import type { Broker, Profile, Warehouse } from "../../parties/schemas.ts";
import type { Account } from "../../platform/auth/admit.ts";
import { AppError } from "../../platform/errors.ts";
import type { StoredStanding } from "../../remedies/risks.ts";
import { type Tariff, toTariff } from "../../tariff/reference/tariff.ts";
import type { PlanRequest } from "../schemas.ts";
import type { PlanRows } from "./queries.ts";

export type PlannedOrder = Omit<Order, "accountId" | "metadata">;

/** Everything that a plan is decided from. */
export interface PlanInputs {
  accountName: string;
  request: PlanRequest;
  profile: Profile;
  warehouse: Warehouse;
  broker: Broker;
  /** In the order of the request. */
  orders: PlannedOrder[];
  products: Map<string, Product>;
  tariff: Tariff;
  haul: Haul | undefined;
  /** Trade screening results, by SKU. */
  standings: Map<string, StoredStanding[]>;
  /** By product id, for products without a code. */
  suggestions: Map<string, Classification>;
}

export function haulIn([, , [load]]: PlanRows): Haul | undefined {
  return load && haulOf(load, new Date());
}

export function orderCountIn([, , , , , , orders]: PlanRows): number {
  return orders.length;
}

function notInAccount(record: "warehouse" | "broker" | "load"): AppError {
  return new AppError(400, "INVALID_ACCOUNT_SCOPE", `The ${record} is not in this account.`, { field: `${record}Id` });
}

/** Refuses a request that names a record which the account does not have. */
export function toPlanInputs(account: Account, request: PlanRequest, rows: PlanRows): PlanInputs {
  const [
    ,
    ,
    ,
    [profile],
    [warehouse],
    [broker],
    orderRows,
    productRows,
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
  return {
    accountName: account.name,
    request,
    profile: profile?.fields ?? {},
    warehouse: warehouse.fields,
    broker: broker.fields,
    orders: foundOrders,
    products: new Map(productRows.map((product) => [product.id, product])),
    tariff: toTariff(tariffRows),
    haul,
    standings: Map.groupBy(standings, ({ sku }) => sku),
    suggestions: suggestCodes([schedule, approvals], productRows),
  };
}
