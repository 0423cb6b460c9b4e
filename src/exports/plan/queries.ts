import { and, type Column, eq, getTableColumns, type SQL, sql } from "drizzle-orm";
import type { BatchResponse } from "drizzle-orm/batch";
import { selectProducts } from "../../catalog/queries.ts";
import { products } from "../../catalog/tables.ts";
import { suggestionQueries } from "../../classification/suggest.ts";
import { selectLoad } from "../../loads/queries.ts";
import { orderIdArray } from "../../orders/queries.ts";
import { orders } from "../../orders/tables.ts";
import { selectEntry, selectProfile } from "../../parties/queries.ts";
import { brokers, warehouses } from "../../parties/tables.ts";
import { failedGuard } from "../../platform/db/errors.ts";
import { guard, jsonb } from "../../platform/db/sql.ts";
import { type AppError, invalidField } from "../../platform/errors.ts";
import type { Services } from "../../platform/services.ts";
import { selectStandings } from "../../remedies/risks.ts";
import { tariffQueries } from "../../tariff/reference/tariff.ts";
import { MAX_LINES_PER_EXPORT, type PlanRequest } from "../schemas.ts";

/** A plan's request as SQL, so that execute can load a stored request and its records in the same round trip. */
export interface RequestSql {
  orderIds: SQL;
  /** A jsonb object with the request's other fields. */
  fields: SQL;
}

export function givenRequest({ orderIds, ...fields }: PlanRequest): RequestSql {
  return { orderIds: orderIdArray(orderIds), fields: jsonb(fields) };
}

export function storedRequest(accountId: string, exportId: string): RequestSql {
  const fields = sql`(select e.request from exports e where e.account_id = ${accountId} and e.id = ${exportId})`;
  // A FAILED export resumes from its snapshot, so its orders are not read.
  const orderIds = sql`array(select jsonb_array_elements_text(e.request -> 'orderIds') from exports e where e.account_id = ${accountId} and e.id = ${exportId} and e.state = 'BATCHED')`;
  return { orderIds, fields };
}

const LINE_LIMIT_GUARD = "export line limit";

// Several reads need the orders' products, so the first finds them and keeps them for the rest of its transaction.
const PRODUCT_IDS = "clearlane.product_ids";

/** The reads behind a plan, for one batch. `toPlanInputs` takes their results. */
export function planQueries({ db }: Services, accountId: string, request: RequestSql) {
  const requested = and(eq(orders.accountId, accountId), sql`${orders.id} = any(${request.orderIds})`);
  const productIds = sql`array(select distinct line ->> 'productId' from ${orders}, jsonb_array_elements(${orders.items}) line where ${requested})`;
  const ordered = sql`${products.id} = any((select current_setting(${PRODUCT_IDS})::text[])::text[])`;
  const ofProducts = (column: Column): SQL =>
    sql`array(select distinct ${column} from ${products} where ${products.accountId} = ${accountId} and ${ordered})`;
  const anyLacksCode = sql`(array_position(${ofProducts(products.hsCode)}, null) is not null)`;
  const { accountId: _, seq, lineCount, metadata, createdAt, updatedAt, ...plannedColumns } = getTableColumns(orders);
  return [
    // First, so that an oversized request is refused before its lines are read.
    guard(
      db,
      LINE_LIMIT_GUARD,
      sql`(select coalesce(sum(${orders.lineCount}), 0) <= ${MAX_LINES_PER_EXPORT} from ${orders} where ${requested})`,
    ),
    db.execute(sql`select set_config(${PRODUCT_IDS}, ${productIds}::text, true) is null`),
    selectLoad(db, accountId, sql`${request.fields} ->> 'loadId'`),
    selectProfile(db, accountId),
    selectEntry(db, warehouses, accountId, sql`${request.fields} ->> 'warehouseId'`),
    selectEntry(db, brokers, accountId, sql`${request.fields} ->> 'brokerId'`),
    db.select(plannedColumns).from(orders).where(requested),
    selectProducts(db, accountId, ordered),
    selectStandings(db, accountId, ofProducts(products.sku)),
    ...suggestionQueries(db, accountId, anyLacksCode),
    ...tariffQueries(db, ofProducts(products.hsCode)),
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

export type PlanRows = BatchResponse<ReturnType<typeof planQueries>>;
