import { type Column, getTableColumns, type SQL, sql } from "drizzle-orm";
import type { BatchResponse } from "drizzle-orm/batch";
import { selectProducts, withIds } from "../../catalog/queries.ts";
import { products } from "../../catalog/tables.ts";
import { suggestionQueries } from "../../classification/suggest.ts";
import { selectLoad } from "../../loads/queries.ts";
import { withOrderIds } from "../../orders/queries.ts";
import { orders } from "../../orders/tables.ts";
import { selectEntry, selectProfile } from "../../parties/queries.ts";
import { brokers, warehouses } from "../../parties/tables.ts";
import { failedGuard } from "../../platform/db/errors.ts";
import { guard } from "../../platform/db/sql.ts";
import type { Services } from "../../platform/services.ts";
import { selectStandings } from "../../remedies/risks.ts";
import { type StoreStanding, storeStandings } from "../../stores/standing.ts";
import { type NamedPort, portNamedBy } from "../../tariff/reference/ports.ts";
import { tariffQueries } from "../../tariff/reference/tariff.ts";
import { type AppError, invalidField } from "../../values/errors.ts";
import { otherUseOf, type PapsUse } from "../crossing/paps.ts";
import { MAX_LINES_PER_EXPORT } from "../schemas.ts";
import type { PlanOptions, RequestSql } from "./request.ts";

const LINE_LIMIT_GUARD = "export line limit";

// Several reads need the orders' products, so the first finds them and keeps them for the rest of its transaction.
const PRODUCT_IDS = "clearlane.product_ids";

const {
  accountId: _,
  lineCount,
  metadata,
  createdAt,
  updatedAt,
  sourceId,
  storeVerdict,
  discrepancy,
  ...plannedColumns
} = getTableColumns(orders);

export type PlannedOrder = Pick<typeof orders.$inferSelect, keyof typeof plannedColumns>;

/** The reads behind a plan, for one batch. `toPlanInputs` takes their results. */
export function planQueries({ db }: Services, accountId: string, request: RequestSql) {
  const requested = withOrderIds(accountId, request.orderIds);
  const productIds = sql`array(
    with sold as (select distinct line ->> 'productId' as id from ${orders}, jsonb_array_elements(${orders.items}) line where ${requested})
    select id from sold union
    select jsonb_path_query(details, '$.components[*].productId') #>> '{}' from ${products}
    where ${withIds(accountId, sql`array(select id from sold)`)})`;
  const held = sql`select count(*)::int from ${orders} where account_id = ${accountId} and export_id is null and status = 'on_hold'`;
  const ordered = withIds(accountId, sql`current_setting(${PRODUCT_IDS})::text[]`);
  const ofProducts = (column: Column): SQL => sql`array(select distinct ${column} from ${products} where ${ordered})`;
  const anyLacksCode = sql`(array_position(${ofProducts(products.hsCode)}, null) is not null)`;
  const papsUse = otherUseOf(sql`options #>> '{crossing,paps}'`, { accountId, id: request.exportId });
  const port = portNamedBy(
    sql`coalesce(options ->> 'portOfEntry', (select fields ->> 'portOfEntry' from account_profiles where account_id = ${accountId}))`,
  );
  return [
    // First, so that an oversized request is refused before its lines are read.
    guard(
      db,
      LINE_LIMIT_GUARD,
      sql`(select coalesce(sum(${orders.lineCount}), 0) <= ${MAX_LINES_PER_EXPORT} from ${orders} where ${requested})`,
    ),
    db.execute<{
      options: PlanOptions | null;
      held: number;
      papsUse: PapsUse | null;
      port: NamedPort;
      stores: StoreStanding[] | null;
    }>(sql`
      select set_config(${PRODUCT_IDS}, ${productIds}::text, true) is null, options,
        (${request.allOpen ? held : sql`0`}) as held, ${papsUse} as "papsUse", ${port} as port, ${storeStandings(accountId)} as stores
      from (select ${request.options} as options offset 0) asked`),
    selectLoad(db, accountId, sql`${request.options} ->> 'loadId'`),
    selectProfile(db, accountId),
    selectEntry(db, warehouses, accountId, sql`${request.options} ->> 'warehouseId'`),
    selectEntry(db, brokers, accountId, sql`${request.options} ->> 'brokerId'`),
    db.select(plannedColumns).from(orders).where(requested),
    selectProducts(db, ordered),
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
