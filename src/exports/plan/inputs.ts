import { and, eq, type SQL, sql } from "drizzle-orm";
import type { BatchResponse } from "drizzle-orm/batch";
import { selectProducts } from "../../catalog/queries.ts";
import type { Product } from "../../catalog/schemas.ts";
import { products } from "../../catalog/tables.ts";
import type { Order } from "../../orders/order.ts";
import { orders } from "../../orders/tables.ts";
import { selectEntry, selectProfile } from "../../parties/queries.ts";
import type { Broker, Profile, Warehouse } from "../../parties/schemas.ts";
import { brokers, warehouses } from "../../parties/tables.ts";
import type { Account } from "../../platform/auth/admit.ts";
import { failedGuard } from "../../platform/db/errors.ts";
import { guard, jsonb, textArray } from "../../platform/db/sql.ts";
import { AppError, invalidField } from "../../platform/errors.ts";
import type { Services } from "../../platform/services.ts";
import { type Tariff, tariffQueries, toTariff } from "../../tariff/reference/tariff.ts";
import { MAX_LINES_PER_EXPORT, type PlanRequest } from "../schemas.ts";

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
}

/** A plan's request as SQL, so that execute can load a stored request and its records in the same round trip. */
export interface RequestSql {
  orderIds: SQL;
  /** A jsonb object with the request's other fields. */
  fields: SQL;
}

export function givenRequest({ orderIds, ...fields }: PlanRequest): RequestSql {
  return { orderIds: textArray(orderIds), fields: jsonb(fields) };
}

export function storedRequest(accountId: string, exportId: string): RequestSql {
  const fields = sql`(select e.request from exports e where e.account_id = ${accountId} and e.id = ${exportId} and e.state = 'BATCHED')`;
  return { orderIds: sql`array(select jsonb_array_elements_text(${fields} -> 'orderIds'))`, fields };
}

const LINE_LIMIT_GUARD = "export line limit";

/** The reads behind a plan, for one batch. `toPlanInputs` takes their results. */
export function planQueries({ db }: Services, accountId: string, request: RequestSql) {
  const requested = and(eq(orders.accountId, accountId), sql`${orders.id} = any(${request.orderIds})`);
  const productIds = sql`array(select distinct line ->> 'productId' from ${orders}, jsonb_array_elements(${orders.items}) line where ${requested})`;
  const ordered = sql`${products.id} = any(${productIds})`;
  const codes = sql`array(select distinct ${products.hsCode} from ${products} where ${products.accountId} = ${accountId} and ${ordered})`;
  const {
    id,
    externalId,
    destinationCountry,
    destinationRegion,
    destinationPostalCode,
    consignee,
    trackingNumber,
    items,
    totalCents,
    exportId,
  } = orders;
  return [
    // First, so that an oversized request is refused before its lines are read.
    guard(
      db,
      LINE_LIMIT_GUARD,
      sql`(select coalesce(sum(${orders.lineCount}), 0) <= ${MAX_LINES_PER_EXPORT} from ${orders} where ${requested})`,
    ),
    selectProfile(db, accountId),
    selectEntry(db, warehouses, accountId, sql`${request.fields} ->> 'warehouseId'`),
    selectEntry(db, brokers, accountId, sql`${request.fields} ->> 'brokerId'`),
    db
      .select({
        id,
        externalId,
        destinationCountry,
        destinationRegion,
        destinationPostalCode,
        consignee,
        trackingNumber,
        items,
        totalCents,
        exportId,
      })
      .from(orders)
      .where(requested),
    selectProducts(db, accountId, ordered),
    ...tariffQueries(db, codes),
  ] as const;
}

export function isOverLineLimit(error: unknown): boolean {
  return failedGuard(error) === LINE_LIMIT_GUARD;
}

export function lineLimitError(): AppError {
  return invalidField(
    "orderIds",
    `An export is limited to ${MAX_LINES_PER_EXPORT} lines. Split these orders.`,
    "too_big",
  );
}

type PlanRows = BatchResponse<ReturnType<typeof planQueries>>;

/** Refuses a request that names a record which the account does not have. */
export function toPlanInputs(account: Account, request: PlanRequest, rows: PlanRows): PlanInputs {
  const [, [profile], [warehouse], [broker], orderRows, productRows, ...tariffRows] = rows;
  if (!warehouse || !broker) {
    throw new AppError(
      400,
      "INVALID_ACCOUNT_SCOPE",
      `The ${warehouse ? "broker" : "warehouse"} is not in this account.`,
      {
        field: warehouse ? "brokerId" : "warehouseId",
      },
    );
  }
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
  };
}
