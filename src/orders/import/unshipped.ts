import { and, eq, gt, isNotNull, isNull, lt, ne, type SQL, sql } from "drizzle-orm";
import type { Effects } from "../../jobs/run.ts";
import type { Database } from "../../platform/db/client.ts";
import { byKey } from "../../platform/db/keys.ts";
import { eventsOf, revise } from "../declaration.ts";
import type { Order } from "../order.ts";
import { updateStatuses } from "../queries.ts";
import { orders } from "../tables.ts";
import type { Importing } from "./batch.ts";
import { standingAfter } from "./verdict.ts";

/** The orders of a connected store that it still shows. An older one that it does not show may well exist. */
export interface Visible {
  storeId: string;
  /** Another shop may have been connected under the same id before. */
  shop: string;
  placedAfter: Date;
}

/** Whether the store keeps this order up to date. An exported one is left to it for good, as its record of what shipped. */
export function isKeptBy({ storeId, shop, placedAfter }: Visible, { connection, orderedAt, exportId }: Order): boolean {
  if (connection?.storeId !== storeId || connection.shop !== shop) return false;
  return Boolean(exportId) || !orderedAt || orderedAt > placedAfter;
}

function isVisible({ storeId, shop, placedAfter }: Visible): SQL | undefined {
  return and(
    isNotNull(orders.connection),
    sql`${orders.connection} ->> 'storeId' = ${storeId}`,
    sql`${orders.connection} ->> 'shop' = ${shop}`,
    gt(orders.orderedAt, placedAfter),
    ne(orders.status, "cancelled"),
  );
}

/** A page of those that may yet ship and have not been stored since `before`. */
export function selectUnshipped(
  db: Database,
  accountId: string,
  visible: Visible,
  { before, afterSeq, limit }: { before: Date; afterSeq: number; limit: number },
) {
  const mayShip = and(isNull(orders.exportId), sql`${orders.statusReason} is distinct from 'fulfilled'`);
  return db
    .select({
      seq: orders.seq,
      sourceId: sql<string>`${orders.sourceId}`,
      connection: orders.connection,
      storeVerdict: orders.storeVerdict,
    })
    .from(orders)
    .where(
      and(
        eq(orders.accountId, accountId),
        isVisible(visible),
        mayShip,
        lt(orders.updatedAt, before),
        gt(orders.seq, afterSeq),
      ),
    )
    .orderBy(orders.seq)
    .limit(limit);
}

/** Cancels the orders that their store no longer has. */
export async function cancelDeleted(
  { db, accountId }: Importing,
  visible: Visible,
  sourceIds: string[],
): Promise<Effects> {
  if (sourceIds.length === 0) return {};
  const stored = await db
    .select()
    .from(orders)
    .where(and(byKey(orders, accountId, orders.sourceId, sourceIds), isVisible(visible)));
  const revisions = stored.map((order) =>
    revise(order, { ...order, ...standingAfter(order, { status: "cancelled", statusReason: "deleted" }) }),
  );
  const changed = revisions.map(({ order }) => order);
  return {
    writes: [updateStatuses(db, accountId, changed, stored)],
    events: eventsOf(revisions),
    counts: { ordersCancelled: changed.filter(({ status }) => status === "cancelled").length },
  };
}
