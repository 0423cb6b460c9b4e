import { and, eq, isNull, type SQL, sql } from "drizzle-orm";
import type { Visible } from "../orders/import/unshipped.ts";
import type { Database } from "../platform/db/client.ts";
import { DAY_MS } from "../values/time.ts";
import { PLATFORMS } from "./access.ts";
import { type Store, stores } from "./tables.ts";

// How far a store's orders can be trusted to be up to date.

export function visibleIn({ id, shop, platform }: Pick<Store, "id" | "shop" | "platform">): Visible {
  return { storeId: id, shop, placedAfter: new Date(Date.now() - PLATFORMS[platform].visibleDays * DAY_MS) };
}

/** The stores whose sync is working. */
export async function syncedStores(db: Database, accountId: string): Promise<Visible[]> {
  const { id, shop, platform } = stores;
  const isWorking = and(eq(stores.accountId, accountId), eq(stores.status, "active"), isNull(stores.error));
  return (await db.select({ id, shop, platform }).from(stores).where(isWorking)).map(visibleIn);
}

export interface StoreStanding {
  id: string;
  /** Why it may have changes that are not stored. */
  lag: "paused" | "unauthorized" | "failing" | "starting" | "late" | null;
  /** How many of its orders could not be stored as they now are. */
  unread: number;
}

/** For each of the account's stores, as a JSON list. Null if it has none. */
export function storeStandings(accountId: string): SQL {
  return sql`(
    select json_agg(json_build_object(
      'id', s.id,
      'lag', case
        when s.status <> 'active' then s.status
        when s.error is not null then 'failing'
        when s.last_sync_at is null then 'starting'
        when not s.simulated and s.last_sync_at < now() - interval '30 minutes' then 'late' end,
      'unread', (
        select count(distinct p.ref) from store_problems p
        where p.account_id = s.account_id and p.store_id = s.id and p.kind = 'order' and p.severity = 'error')
    ) order by s.seq)
    from stores s where s.account_id = ${accountId})`;
}
