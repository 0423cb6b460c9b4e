import { and, eq, type SQL, sql } from "drizzle-orm";
import type { Database, Statement } from "../platform/db/client.ts";
import { jsonb, mustChange, textArray } from "../platform/db/sql.ts";
import { derivedId } from "../platform/ids.ts";
import type { Product } from "./schemas.ts";
import { products } from "./tables.ts";

const productColumns = { id: products.id, sku: products.sku, name: products.name, details: products.details };

export function selectProducts(db: Database, accountId: string, where: SQL | undefined) {
  return db
    .select(productColumns)
    .from(products)
    .where(and(eq(products.accountId, accountId), where));
}

export const withIds = (ids: readonly string[]): SQL => sql`${products.id} = any(${textArray(ids)})`;

export const withSkus = (skus: readonly string[]): SQL => sql`${products.sku} = any(${textArray(skus)})`;

export const productGroup = sql<string>`${products.details} ->> 'group'`;

/** Groups have no index, so an empty list must not cost a scan. */
export const inGroups = (groups: readonly string[]): SQL =>
  groups.length > 0 ? sql`${productGroup} = any(${textArray(groups)})` : sql`false`;

/** The id of a new product whose caller chose none. */
export function defaultProductId(accountId: string, sku: string): string {
  return derivedId("prod", accountId, sku);
}

/**
 * Upserts by SKU, merging `details` into what is stored. It aborts its batch if a SKU has meanwhile been stored
 * under another id. Rows are locked in SKU order, so overlapping calls cannot deadlock. The SKUs in `unnamed` keep
 * their stored names.
 */
export function upsertProducts(db: Database, accountId: string, changes: Product[], unnamed: string[] = []): Statement {
  return mustChange(
    db,
    "product id",
    sql`
      insert into products as p (account_id, id, sku, name, details)
      select ${accountId}, id, sku, name, details
      from jsonb_to_recordset(${jsonb(changes)}) as given (id text, sku text, name text, details jsonb)
      order by sku
      on conflict (account_id, sku) do update
      set name = case when p.sku = any(${textArray(unnamed)}) then p.name else excluded.name end,
        details = p.details || excluded.details, updated_at = now()
      where p.id = excluded.id`,
    changes.length,
  );
}

/**
 * Looks each SKU up in the index. While a large file is loading, the planner's statistics would have it scan instead.
 * `changedSince` says whether the product was written after `since`.
 */
export async function selectBySkus(
  db: Database,
  accountId: string,
  skus: readonly string[],
  since?: Date,
): Promise<(Product & { changedSince: boolean })[]> {
  const { rows } = await db.execute<Pick<Product, keyof Product> & { changedSince: boolean }>(sql`
    select found.* from unnest(${textArray(skus)}) as wanted (sku),
    lateral (select id, sku, name, details, updated_at > ${since ?? "infinity"}::timestamptz as "changedSince"
      from products where account_id = ${accountId} and sku = wanted.sku limit 1) as found`);
  return rows;
}
