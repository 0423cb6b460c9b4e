import { getTableColumns, type SQL, sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { Database, Statement } from "../platform/db/client.ts";
import { byKey, type Keys } from "../platform/db/keys.ts";
import { jsonb, mustChange } from "../platform/db/sql.ts";
import type { Order } from "./order.ts";
import { orders } from "./tables.ts";

// Every statement here locks its rows in id order, so none can deadlock with another.

export type StoredOrder = Order & { version: number; updatedAt: Date };

export const withOrderIds = (accountId: string, ids: Keys): SQL => byKey(orders, accountId, orders.id, ids);

export function selectOrders(db: Database, accountId: string, orderIds: string[]) {
  return db.select().from(orders).where(withOrderIds(accountId, orderIds));
}

/** Holds for the orders of this store: by their name for it, or by its connection. */
export function isOfStore(storeId: string): SQL {
  return sql`(${orders.storeId} = ${storeId} or ${orders.connection} ->> 'storeId' = ${storeId})`;
}

/** An order's lines if `areNeeded` holds or it is exported, when a change is compared with them. Else there are none. */
const linesIf = (areNeeded: SQL): SQL<Order["items"]> =>
  sql`case when ${orders.exportId} is not null or ${areNeeded} then ${orders.items} else '[]' end`;

/** For a change of status, which needs no metadata and seldom the lines. */
export function selectStandings(db: Database, accountId: string, orderIds: string[]) {
  return db
    .select({ ...getTableColumns(orders), metadata: sql<null>`null`, items: linesIf(sql`false`) })
    .from(orders)
    .where(withOrderIds(accountId, orderIds));
}

/**
 * These orders as JSON, without what a sync replaces and can be large. The lines are kept where prices in USD, which
 * `mayEcho` says that the sync has, could repeat what was converted or discounted.
 */
export function storedOrders(accountId: string, orderIds: string[], mayEcho: boolean): SQL<{ stored: object }> {
  const lines = linesIf(mayEcho ? sql`${orders.sale} is not null or ${orders.items} @? '$[*].sale'` : sql`false`);
  const fields = sql.raw(COLUMNS.flatMap(({ name }) => (name === "metadata" || name === "items" ? [] : name)).join());
  return sql`select to_json(kept) as stored from (
    select ${fields}, ${lines} as items from orders where ${withOrderIds(accountId, orderIds)}) as kept`;
}

const COLUMNS = Object.entries(getTableColumns(orders)).map(([field, column]) => ({
  field,
  column,
  name: toSnakeCase(field),
}));

/** One of `storedOrders`. */
export function readStoredOrder(row: object): StoredOrder {
  const fields = COLUMNS.map(({ field, column, name }) => {
    const value: unknown = Reflect.get(row, name) ?? null;
    return [field, column.dataType === "date" && value !== null ? new Date(String(value)) : value];
  });
  return Object.fromEntries(fields);
}

/** The ids of these orders that meet `condition` once they are locked. */
function lockedIds(accountId: string, orderIds: string[], condition: SQL = sql`true`): SQL {
  // Tested apart from the scan, which could otherwise walk a partial index and compare each of its rows with every id.
  return sql`array(
    with locked as materialized (
      select id, seq, version, export_id, updated_at from orders where ${withOrderIds(accountId, orderIds)}
      order by id for no key update)
    select id from locked where ${condition})`;
}

/**
 * Holds for a row of `orders` that still stands as it did when `loaded` were read, so that the decision about it is
 * still right. The contents of an order that is not exported may have changed: the later write replaces them anyway.
 */
function standsAsLoaded(loaded: StoredOrder[]): SQL {
  const stamps = loaded.flatMap(({ id, status, statusReason, exportId, version }) => {
    const stamp = [status, statusReason, exportId, exportId && version].filter(Boolean).join(" ");
    return stamp === "open" ? [] : [[id, stamp]];
  });
  return sql`coalesce(${jsonb(Object.fromEntries(stamps))} ->> orders.id, 'open') = concat_ws(' ', orders.status,
    orders.status_reason, orders.export_id, case when orders.export_id is not null then orders.version end)`;
}

const declaredColumns = (table: string): SQL =>
  sql.raw(
    ["items", "status", "destination_country", "destination_region", "destination_postal_code", "consignee"]
      .map((column) => `${table}.${column}`)
      .join(),
  );

/** Nulls are left out of the JSON, which for most orders is most of their fields. */
function withoutNulls(order: Order): Partial<Order> {
  const { accountId: _, ...row } = order;
  for (const key in row) if (Reflect.get(row, key) === null) Reflect.set(row, key, undefined);
  return row;
}

/**
 * Stores orders whole, and aborts its batch if one of them was exported, held or cancelled since `loaded` were read.
 * `asOf` is when a file brought them, and then it also aborts if one has been stored since that time.
 */
export function upsertOrders(
  db: Database,
  accountId: string,
  changed: Order[],
  loaded: StoredOrder[],
  asOf?: Date,
): Statement {
  const upsert = sql`
    insert into orders (account_id, updated_at, id, external_id, store_id, ordered_at, destination_country,
      destination_region, destination_postal_code, consignee, tracking_number, items, total_cents, sale, metadata,
      status, status_reason, source_id, store_verdict, discrepancy, connection, partly_fulfilled)
    select ${accountId}, coalesce(${asOf?.toISOString() ?? null}::timestamptz, now()), given.*
    from jsonb_to_recordset(${jsonb(changed.map(withoutNulls))}) as given (id text, "externalId" text, "storeId" text,
      "orderedAt" timestamptz, "destinationCountry" text, "destinationRegion" text, "destinationPostalCode" text,
      consignee jsonb, "trackingNumber" text, items jsonb, "totalCents" bigint, sale jsonb, metadata jsonb,
      status text, "statusReason" text, "sourceId" text, "storeVerdict" text, discrepancy jsonb, connection jsonb,
      "partlyFulfilled" boolean)
    order by id
    on conflict (account_id, id) do update set
      ordered_at = excluded.ordered_at, destination_country = excluded.destination_country,
      destination_region = excluded.destination_region, destination_postal_code = excluded.destination_postal_code,
      consignee = excluded.consignee, tracking_number = excluded.tracking_number, items = excluded.items,
      total_cents = excluded.total_cents, sale = excluded.sale, metadata = excluded.metadata, status = excluded.status,
      status_reason = excluded.status_reason, source_id = excluded.source_id, store_verdict = excluded.store_verdict,
      discrepancy = excluded.discrepancy, connection = excluded.connection, partly_fulfilled = excluded.partly_fulfilled,
      updated_at = greatest(orders.updated_at, excluded.updated_at),
      version = orders.version + ((${declaredColumns("orders")}) is distinct from (${declaredColumns("excluded")}))::int
    where ${standsAsLoaded(loaded)} ${asOf ? sql`and orders.updated_at <= excluded.updated_at` : sql``}`;
  return mustChange(db, "order changed", upsert, changed.length);
}

/** Stores only the status of these orders, under the same condition as `upsertOrders`. */
export function updateStatuses(db: Database, accountId: string, changed: Order[], loaded: StoredOrder[]): Statement {
  const given = Object.fromEntries(
    changed.map(({ id, status, statusReason, storeVerdict, discrepancy }) => [
      id,
      { status, statusReason, storeVerdict, discrepancy },
    ]),
  );
  const update = sql`
    update orders set version = version + 1, (status, status_reason, store_verdict, discrepancy) = (
      select * from jsonb_to_record(${jsonb(given)} -> orders.id)
        as given (status text, "statusReason" text, "storeVerdict" text, discrepancy jsonb))
    where ${withOrderIds(accountId, lockedIds(accountId, Object.keys(given)))} and ${standsAsLoaded(loaded)}`;
  return mustChange(db, "order changed", update, changed.length);
}

/** Aborts its batch if one of them has been exported, is gone, or does not meet `condition`. */
export function deleteOrders(
  db: Database,
  accountId: string,
  orderIds: string[],
  condition: SQL = sql`true`,
): Statement {
  const ids = lockedIds(accountId, orderIds, sql`export_id is null and ${condition}`);
  const remove = sql`delete from orders where ${withOrderIds(accountId, ids)}`;
  return mustChange(db, "order changed", remove, orderIds.length);
}

/**
 * Gives orders to an export. It aborts its batch if another export holds any of them, or if one has changed since it
 * was loaded. `version` only rises, and so does `seq` when an order is deleted and made again, so their sums tell.
 * With `again`, the export may hold some of them already, and declares those as they now are.
 */
export function claimOrders(
  db: Database,
  accountId: string,
  loaded: { id: string; seq: number; version: number }[],
  exportId: string,
  { again = false } = {},
): Statement {
  const sum = (column: "seq" | "version"): string =>
    String(loaded.reduce((all, order) => all + BigInt(order[column]), 0n));
  const unchanged = sql`(select sum(seq) = ${sum("seq")} and sum(version) = ${sum("version")} from locked)`;
  const ids = lockedIds(
    accountId,
    loaded.map(({ id }) => id),
    sql`${again ? sql`coalesce(export_id, ${exportId}) = ${exportId}` : sql`export_id is null`} and ${unchanged}`,
  );
  // A sync that loaded the old discrepancy must not store it again, so the version moves.
  const declared = again ? sql`, discrepancy = null, version = version + (discrepancy is not null)::int` : sql``;
  const claim = sql`update orders set export_id = ${exportId} ${declared} where ${withOrderIds(accountId, ids)}`;
  return mustChange(db, "order changed", claim, loaded.length);
}

/** Frees an export's orders: all of them, or `only` these. */
export function releaseOrders(db: Database, accountId: string, exportId: string, only?: string[]): Statement {
  const ids = only
    ? lockedIds(accountId, only, sql`export_id = ${exportId}`)
    : sql`array(select id from orders where account_id = ${accountId} and export_id = ${exportId} order by id for no key update)`;
  return db.execute(sql`update orders set export_id = null, discrepancy = null where ${withOrderIds(accountId, ids)}`);
}
