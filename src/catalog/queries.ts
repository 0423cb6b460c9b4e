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

/** The id of a new product whose caller chose none. */
export function defaultProductId(accountId: string, sku: string): string {
  return derivedId("prod", accountId, sku);
}

/**
 * Upserts by SKU, merging `details` into what is stored. It aborts its batch if a SKU has meanwhile been stored
 * under another id. Rows are locked in SKU order, so overlapping calls cannot deadlock.
 */
export function upsertProducts(db: Database, accountId: string, changes: Product[]): Statement {
  return mustChange(
    db,
    "product id",
    sql`
      insert into products as p (account_id, id, sku, name, details)
      select ${accountId}, id, sku, name, details
      from jsonb_to_recordset(${jsonb(changes)}) as given (id text, sku text, name text, details jsonb)
      order by sku
      on conflict (account_id, sku) do update
      set name = excluded.name, details = p.details || excluded.details, updated_at = now()
      where p.id = excluded.id`,
    changes.length,
  );
}

/** Looks each SKU up in the index. While a large file is loading, the planner's statistics would have it scan instead. */
export async function selectBySkus(db: Database, accountId: string, skus: readonly string[]): Promise<Product[]> {
  const { rows } = await db.execute<Pick<Product, keyof Product>>(sql`
    select found.* from unnest(${textArray(skus)}) as wanted (sku),
    lateral (select id, sku, name, details from products
      where account_id = ${accountId} and sku = wanted.sku limit 1) as found`);
  return rows;
}
