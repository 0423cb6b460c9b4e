import { type SQL, sql } from "drizzle-orm";
import { releaseOrders } from "../../orders/queries.ts";
import type { Database, Statement } from "../../platform/db/client.ts";
import { textArray } from "../../platform/db/sql.ts";
import type { ExportKey } from "../queries.ts";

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
  return db.execute<Withdrawal>(sql`
    select (select package_number from exports where account_id = ${accountId} and id = w.export_id),
      count(*)::int as order_count
    from withdrawn_orders w
    where w.account_id = ${accountId} and w.export_id <> ${id}
      and w.order_id = any(array(select id from orders where account_id = ${accountId} and export_id = ${id}))
    group by w.export_id order by 1`);
}
