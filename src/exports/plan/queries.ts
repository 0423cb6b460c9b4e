import { getTableColumns, type SQL, sql } from "drizzle-orm";
import type { BatchResponse } from "drizzle-orm/batch";
import { withIds } from "../../catalog/queries.ts";
import { products } from "../../catalog/tables.ts";
import { suggestionQueries } from "../../classification/suggest.ts";
import { selectLoad } from "../../loads/queries.ts";
import { withOrderIds } from "../../orders/queries.ts";
import { orders } from "../../orders/tables.ts";
import { selectEntry, selectProfile } from "../../parties/queries.ts";
import { brokers, warehouses } from "../../parties/tables.ts";
import type { Database, Statement } from "../../platform/db/client.ts";
import type { Services } from "../../platform/services.ts";
import { selectStandings } from "../../remedies/risks.ts";
import { type StoreStanding, storeStandings } from "../../stores/standing.ts";
import { type NamedPort, portNamedBy } from "../../tariff/reference/ports.ts";
import { tariffQueries } from "../../tariff/reference/tariff.ts";
import { otherUseOf, type PapsUse } from "../crossing/paps.ts";
import {
  limitErrorOf,
  MEMORY_PER_BYTE,
  measureProducts,
  sizeOfOrders,
  sizeOfScreenings,
  withinSizeLimit,
} from "./limits.ts";
import type { PlanOptions, RequestSql } from "./request.ts";

// Several reads need the orders' products, so the first finds them and keeps them for the rest of its transaction.
const PRODUCT_IDS = "clearlane.product_ids";
const CODES = "clearlane.codes";
const SIZE = "clearlane.size";

// Fewer products have too few screening results to be worth counting.
const MANY_PRODUCTS = 2000;

// The classifier's index of the schedule would not fit beside a larger plan.
const MAX_BYTES_WITH_SUGGESTIONS = 15_000_000;

const kept = (name: string): SQL => sql`current_setting(${name})`;

const ordered = (accountId: string): SQL => withIds(accountId, sql`${kept(PRODUCT_IDS)}::text[]`);

const skusOf = (chosen: SQL): SQL => sql`array(select ${products.sku} from ${products} where ${chosen})`;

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

/** The memory that a plan needs. It raises for one past a limit, so that none of its rows is sent. */
function measure(db: Database, accountId: string, request: RequestSql): SQL {
  const chosen = withIds(accountId, sql`(select ids from found)`);
  const screenings = sql`(select count(*) from (${selectStandings(db, accountId, skusOf(chosen)).getSQL()}) standings)`;
  return sql`(
    with asked as materialized (select items, line_count, consignee from ${orders} where ${withOrderIds(accountId, request.orderIds)}),
    of_orders as materialized (select ${sizeOfOrders} as size from asked),
    sold as (
      select distinct line ->> 'productId' as id from asked, jsonb_array_elements(items) line
      where (select size from of_orders) >= 0),
    found as (select set_config(${PRODUCT_IDS}, array(
      select id from sold union
      select jsonb_path_query(details, '$.components[*].productId') #>> '{}' from ${products}
      where ${withIds(accountId, sql`array(select id from sold)`)})::text, true)::text[] as ids),
    total as materialized (
      select set_config(${CODES}, codes::text, true),
        set_config(${SIZE}, (of_orders.size + of_products.size + coalesce(${request.alsoLoads ?? sql`0`}, 0)
          + case when count > ${MANY_PRODUCTS} then ${sizeOfScreenings(screenings)} else 0 end)::text, true)::bigint as size
      from of_orders, found, (${measureProducts(chosen)}) of_products)
    select ${withinSizeLimit(sql`size`)} * ${MEMORY_PER_BYTE} from total)`;
}

interface Overview extends Record<string, unknown> {
  options: PlanOptions | null;
  held: number;
  papsUse: PapsUse | null;
  port: NamedPort;
  stores: StoreStanding[] | null;
  bytes: number;
  corrections: number | null;
}

function planQueries(db: Database, accountId: string, request: RequestSql) {
  const held = sql`select count(*)::int from ${orders} where account_id = ${accountId} and export_id is null and status = 'on_hold'`;
  const codes = sql`(select ${kept(CODES)}::text[])`;
  const anyLacksCode = sql`(array_position(${codes}, null) is not null)`;
  const papsUse = otherUseOf(sql`options #>> '{crossing,paps}'`, { accountId, id: request.exportId });
  const port = portNamedBy(
    sql`coalesce(options ->> 'portOfEntry', (select fields ->> 'portOfEntry' from account_profiles where account_id = ${accountId}))`,
  );
  const { id, sku, name, details } = products;
  return [
    db.execute<Overview>(sql`
      select options, (${request.allOpen ? held : sql`0`}) as held, ${papsUse} as "papsUse", ${port} as port,
        ${storeStandings(accountId)} as stores, ${kept(SIZE)}::int as bytes,
        (select count from catalog_corrections where account_id = ${accountId}) as corrections
      from (select ${request.options} as options offset 0) asked`),
    selectLoad(db, accountId, sql`${request.options} ->> 'loadId'`),
    selectProfile(db, accountId),
    selectEntry(db, warehouses, accountId, sql`${request.options} ->> 'warehouseId'`),
    selectEntry(db, brokers, accountId, sql`${request.options} ->> 'brokerId'`),
    db.select(plannedColumns).from(orders).where(withOrderIds(accountId, request.orderIds)),
    // As text, so that each can be let go as soon as it is parsed.
    db
      .select({ id, sku, name, details: sql<string>`${details}::text` })
      .from(products)
      .where(ordered(accountId)),
    selectStandings(db, accountId, skusOf(ordered(accountId))),
    ...suggestionQueries(db, accountId, sql`(${anyLacksCode} and ${kept(SIZE)}::int <= ${MAX_BYTES_WITH_SUGGESTIONS})`),
    ...tariffQueries(db, codes),
  ] as const;
}

export type PlanRows = BatchResponse<ReturnType<typeof planQueries>>;

/** Loads `own` and all that is behind a plan, in one round trip. It throws the error of a limit that the plan passes. */
export async function loadPlan<Own extends Statement>(
  { db, loadHeavy, memory }: Services,
  accountId: string,
  request: RequestSql,
  own: Own,
): Promise<[BatchResponse<[Own]>[0], PlanRows]> {
  const queries = [own, ...planQueries(db, accountId, request)] as const;
  const [result, ...rows] = await loadHeavy(memory, measure(db, accountId, request), queries).catch(
    (error: unknown) => {
      throw limitErrorOf(error, request.alsoLoads !== undefined) ?? error;
    },
  );
  return [result, rows];
}
