import { and, eq, isNull, type SQL } from "drizzle-orm";
import type { AnyPgColumn, PgUpdateSetSource } from "drizzle-orm/pg-core";
import type { Database, Statement } from "../platform/db/client.ts";
import { mustChange } from "../platform/db/sql.ts";
import { type Store, stores } from "./tables.ts";

export type StoreRef = Pick<Store, "accountId" | "id">;

export type StoreUpdate = PgUpdateSetSource<typeof stores>;

export function isStore({ accountId, id }: StoreRef): SQL | undefined {
  return and(eq(stores.accountId, accountId), eq(stores.id, id));
}

export function belongsTo(table: Record<"accountId" | "storeId", AnyPgColumn>, store: StoreRef): SQL | undefined {
  return and(eq(table.accountId, store.accountId), eq(table.storeId, store.id));
}

export function selectStore(db: Database, store: StoreRef) {
  return db.select().from(stores).where(isStore(store));
}

/** Aborts its batch if the store is gone, has another runner than `store` says, or does not meet `condition`. */
export function updateStore(
  db: Database,
  store: StoreRef & Pick<Store, "runner">,
  values: StoreUpdate,
  condition?: SQL,
): Statement {
  const { runner } = store;
  const unchanged = and(isStore(store), runner ? eq(stores.runner, runner) : isNull(stores.runner), condition);
  return mustChange(
    db,
    "store changed",
    db
      .update(stores)
      .set({ runner, ...values })
      .where(unchanged),
  );
}
