import { type SQL, sql } from "drizzle-orm";
import type { Database, Statement } from "../platform/db/client.ts";
import { jsonb, mustChange, textArray } from "../platform/db/sql.ts";
import type { Order } from "./order.ts";

// Every statement here locks its rows in id order, so none can deadlock with another.

/** Stores orders whole. Which export holds an order is left as it is. `asOf` is when a file brought them. */
export function upsertOrders(db: Database, accountId: string, orders: Order[], asOf?: Date): Statement {
  return db.execute(sql`
    insert into orders (account_id, updated_at, id, external_id, destination_country, destination_region,
      destination_postal_code, consignee, tracking_number, items, total_cents, metadata)
    select ${accountId}, coalesce(${asOf?.toISOString() ?? null}::timestamptz, now()), given.*
    from jsonb_to_recordset(${jsonb(orders)}) as given (id text, "externalId" text, "destinationCountry" text,
      "destinationRegion" text, "destinationPostalCode" text, consignee jsonb, "trackingNumber" text, items jsonb,
      "totalCents" bigint, metadata jsonb)
    order by id
    on conflict (account_id, id) do update set
      destination_country = excluded.destination_country, destination_region = excluded.destination_region,
      destination_postal_code = excluded.destination_postal_code, consignee = excluded.consignee,
      tracking_number = excluded.tracking_number, items = excluded.items, total_cents = excluded.total_cents,
      metadata = excluded.metadata, updated_at = greatest(orders.updated_at, excluded.updated_at)`);
}

/**
 * Order ids for `id = any(...)`, hidden from the planner. When it sees a long list and the table's statistics are
 * missing, it reads all of the account's orders instead of using the primary key.
 */
export function orderIdArray(orderIds: string[]): SQL {
  return sql`array(select unnest(${textArray(orderIds)}))`;
}

/**
 * Gives orders to an export, and aborts its batch if another export holds any of them. `export_id` is tested apart
 * from both scans, which could otherwise walk the index of unexported orders and compare each with every id.
 */
export function claimOrders(db: Database, accountId: string, orderIds: string[], exportId: string): Statement {
  return mustChange(
    db,
    "order already exported",
    sql`
      update orders set export_id = ${exportId}
      where account_id = ${accountId} and id = any(array(
        with locked as materialized (
          select id, export_id from orders where account_id = ${accountId} and id = any(${orderIdArray(orderIds)})
          order by id for no key update)
        select id from locked where export_id is null))`,
    orderIds.length,
  );
}

export function releaseOrders(db: Database, accountId: string, exportId: string): Statement {
  return db.execute(sql`
    update orders set export_id = null
    where account_id = ${accountId} and id = any(array(
      select id from orders where account_id = ${accountId} and export_id = ${exportId}
      order by id for no key update))`);
}
