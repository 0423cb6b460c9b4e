import { type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { Database, Statement } from "../platform/db/client.ts";
import { byKey, type Keys } from "../platform/db/keys.ts";
import { jsonb, mustChange, textArray } from "../platform/db/sql.ts";
import { derivedId } from "../platform/ids.ts";
import { type Loader, loadWhole } from "../platform/memory/rows.ts";
import type { Product, ProductDetails } from "./schemas.ts";
import { products } from "./tables.ts";

export const FREE_FORM_FIELDS = ["agencyData", "section_232"] as const;

/** A product's details without these fields. */
export const detailsWithout = (fields: readonly string[]): SQL<ProductDetails> =>
  sql`${products.details} - ${textArray(fields)}`;

/** The details without the fields that can be large and that only a customs document needs. */
export const listedDetails = detailsWithout(FREE_FORM_FIELDS);

/** Of the details, only whether the product is a kit: `components` is empty if so. */
export const kitMark = sql<ProductDetails>`case when jsonb_typeof(${products.details} -> 'components') = 'array'
  then '{"components": []}'::jsonb else '{}' end`;

/** The free-form fields that each of these changes replaces, so that what is stored there need not be loaded. */
export const replacedByAll = (changes: ProductDetails[]): string[] =>
  FREE_FORM_FIELDS.filter((field) => changes.every((change) => change[field] !== undefined));

/** `chosen` is one of the conditions below, each of which names its account. Load no more `details` than you read. */
export function selectProducts(db: Database, chosen: SQL, details: SQL<ProductDetails> = sql`${products.details}`) {
  return db.select({ id: products.id, sku: products.sku, name: products.name, details }).from(products).where(chosen);
}

export const withIds = (accountId: string, ids: Keys): SQL => byKey(products, accountId, products.id, ids);

export const withSkus = (accountId: string, skus: Keys): SQL => byKey(products, accountId, products.sku, skus);

export const productGroup = sql<string>`${products.details} ->> 'group'`;

export const inGroups = (accountId: string, groups: Keys): SQL => byKey(products, accountId, productGroup, groups);

/** The products that meet any of these conditions. Under `or`, none of them could use its index. */
export function anyOf(accountId: string, ...chosen: SQL[]): SQL {
  const each = chosen.map((condition) => sql`select ${products.id} from ${products} where ${condition}`);
  return withIds(accountId, sql`array(${sql.join(each, sql` union `)})`);
}

/** The `chosen` products, for an update. Every writer locks them in SKU order, so none can deadlock with another. */
export function lockedBySku(accountId: string, chosen: SQL): SQL {
  return withIds(accountId, sql`array(select id from ${products} where ${chosen} order by sku for no key update)`);
}

/** The parts of those of the `chosen` products that are kits. */
export function partsOf(accountId: string, chosen: SQL): SQL {
  const partId = sql`jsonb_path_query(${products.details}, '$.components[*].productId') #>> '{}'`;
  return withIds(accountId, sql`array(select distinct ${partId} from ${products} where ${chosen})`);
}

/** For a lateral join, under the table's own name: the one product that has this id or SKU. */
export function productWith(accountId: string, key: "id" | "sku", value: SQLWrapper): SQL {
  return sql`(select * from ${products} where ${byKey(products, accountId, products[key], sql`array[${value}]`)} offset 0) products`;
}

export const withoutSkus = (skus: readonly string[]): SQL => sql`${products.sku} <> all(${textArray(skus)})`;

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

/** `changedSince` says whether the product was written after `since`. It throws a TooHeavyError. */
export async function loadBySkus(
  loader: Loader,
  accountId: string,
  skus: readonly string[],
  since?: Date,
): Promise<(Product & { changedSince: boolean })[]> {
  const [rows] = await loadWhole(loader, [
    sql<Product & { changedSince: boolean }>`
    select id, sku, name, details, updated_at > ${since ?? "infinity"}::timestamptz as "changedSince"
    from products where ${withSkus(accountId, skus)}`,
  ]);
  return rows;
}
