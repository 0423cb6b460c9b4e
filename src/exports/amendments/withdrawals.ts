import { type SQL, sql } from "drizzle-orm";
import { releaseOrders } from "../../orders/queries.ts";
import type { Database, Statement } from "../../platform/db/client.ts";
import { byKey } from "../../platform/db/keys.ts";
import { textArray } from "../../platform/db/sql.ts";
import type { ExportKey } from "../queries.ts";
import { withdrawnOrders } from "../tables.ts";

/** Another package that once held some of an export's orders. */
export type Withdrawal = { package_number: string; order_count: number };

/** Frees orders, all of them or `only` these, and remembers that a broker may have them in this export's package. */
export function withdrawOrders(db: Database, { accountId, id }: ExportKey, only?: string[]): Statement[] {
  const orderIds: SQL = only
    ? sql`unnest(${textArray(only)})`
    : sql`unnest(array(select id from orders where account_id = ${accountId} and export_id = ${id}))`;
  return [
    db.execute(sql`
      insert into withdrawn_orders (account_id, export_id, order_id)
      select ${accountId}, ${id}, ${orderIds} on conflict do nothing`),
    releaseOrders(db, accountId, id, only),
  ];
}

export function selectWithdrawals(db: Database, { accountId, id }: ExportKey) {
  const orderIds = sql`array(select id from orders where account_id = ${accountId} and export_id = ${id})`;
  return db.execute<Withdrawal>(sql`
    select (select package_number from exports where account_id = ${accountId} and id = withdrawn_orders.export_id),
      count(*)::int as order_count
    from withdrawn_orders
    where ${byKey(withdrawnOrders, accountId, withdrawnOrders.orderId, orderIds)} and export_id <> ${id}
    group by export_id order by 1`);
}
