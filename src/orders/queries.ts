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

/** For a change of status, which needs no metadata, and the lines only to compare an exported order's. */
export function selectStandings(db: Database, accountId: string, orderIds: string[]) {
  const items = sql<Order["items"]>`case when ${orders.exportId} is not null then ${orders.items} else '[]' end`;
  return db
    .select({ ...getTableColumns(orders), metadata: sql<null>`null`, items })
    .from(orders)
    .where(withOrderIds(accountId, orderIds));
}

const COLUMNS = Object.entries(getTableColumns(orders)).map(([field, column]) => ({
  field,
  column,
  name: toSnakeCase(field),
}));

/** A row of the `stored_orders` SQL function. */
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

/** For the `stands_as_loaded` SQL function, which tells whether a decision about these orders is still right. */
function stampsOf(loaded: StoredOrder[]): SQL {
  const stamps = loaded.flatMap(({ id, status, statusReason, exportId, version }) => {
    const stamp = [status, statusReason, exportId, exportId && version].filter(Boolean).join(" ");
    return stamp === "open" ? [] : [[id, stamp]];
  });
  return jsonb(Object.fromEntries(stamps));
}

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
  const given = jsonb(changed.map(withoutNulls));
  return db.execute(
    sql`select upsert_orders(${accountId}, ${given}, ${stampsOf(loaded)}, ${asOf?.toISOString() ?? null})`,
  );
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
    where ${withOrderIds(accountId, lockedIds(accountId, Object.keys(given)))} and stands_as_loaded(orders, ${stampsOf(loaded)})`;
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
