import type { z } from "@hono/zod-openapi";
import { and, desc, eq, sql } from "drizzle-orm";
import type { Database } from "../platform/db/client.ts";
import type { storeResponse } from "./schemas.ts";
import { type Store, stores } from "./tables.ts";

type View = z.output<typeof storeResponse>;

export type StoreRow = { store: Omit<Store, "seq"> } & Pick<View, "lastJob" | "problems">;

/** One of an account's stores, or all, with what the answer tells of their last job and their problems. */
export function selectViews(db: Database, accountId: string, id?: string) {
  return db
    .select({
      store: stores,
      lastJob: sql<View["lastJob"]>`(
        select json_build_object('id', j.id, 'status', j.status, 'progress', j.progress)
        from jobs j where j.account_id = stores.account_id and j.id = stores.last_job_id)`,
      problems: sql<View["problems"]>`(
        select json_build_object(
          'errors', count(*) filter (where severity = 'error'), 'warnings', count(*) filter (where severity = 'warning'))
        from store_problems p where p.account_id = stores.account_id and p.store_id = stores.id)`,
    })
    .from(stores)
    .where(and(eq(stores.accountId, accountId), id === undefined ? undefined : eq(stores.id, id)))
    .orderBy(desc(stores.seq));
}

export function presentStore({ store, lastJob, problems }: StoreRow): View {
  const { id, platform, shop, name, status, simulated, canWriteCodes, ordersSince, error, notices } = store;
  return {
    id,
    platform,
    shop,
    name,
    status,
    simulated,
    webhooks: store.hasWebhooks,
    canWriteCodes,
    ordersSince,
    syncing: store.runner !== null,
    lastSyncAt: store.lastSyncAt?.toISOString() ?? null,
    lastJob,
    error,
    notices,
    problems,
    createdAt: store.createdAt.toISOString(),
  };
}
