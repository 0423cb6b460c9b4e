import { type Column, type SQL, sql } from "drizzle-orm";
import { madeSku } from "../../catalog/import/stores/made-sku.ts";
import type { Statement } from "../../platform/db/client.ts";
import { byKey, within } from "../../platform/db/keys.ts";
import { jsonb } from "../../platform/db/sql.ts";
import type { StoreVariant } from "../platform.ts";
import { storeVariants, type VariantLink } from "../tables.ts";
import type { Run } from "./run.ts";

function linksWith({ store }: Run, key: Column, values: string[]): SQL {
  return sql`${byKey(storeVariants, store.accountId, key, values)} and ${within(storeVariants.storeId, store.id)}`;
}

/** At most two for each value, which is enough to tell that a SKU is shared. */
export async function loadLinks(run: Run, column: "variant_id" | "sku", values: string[]): Promise<VariantLink[]> {
  if (values.length === 0) return [];
  const key = column === "sku" ? storeVariants.sku : storeVariants.variantId;
  const { rows } = await run.db.execute<VariantLink>(sql`
    select variant_id as "variantId", store_sku as "storeSku", sku, former_skus as "formerSkus", taken
    from (select *, row_number() over (partition by ${key}) as nth from store_variants where ${linksWith(run, key, values)}) found
    where nth <= 2`);
  return rows;
}

export function saveLinks(run: Run, links: VariantLink[], gone: string[]): Statement[] {
  const { db, store } = run;
  const isGone = linksWith(run, storeVariants.variantId, gone);
  const upsert = db.execute(sql`
    insert into store_variants as v (account_id, store_id, variant_id, store_sku, sku, former_skus, taken)
    select ${store.accountId}, ${store.id}, given.* from jsonb_to_recordset(${jsonb(links)})
      as given ("variantId" text, "storeSku" text, sku text, "formerSkus" jsonb, taken jsonb)
    on conflict (account_id, store_id, variant_id) do update
    set store_sku = excluded.store_sku, sku = excluded.sku, former_skus = excluded.former_skus, taken = excluded.taken
    where v is distinct from excluded`);
  return gone.length > 0 ? [upsert, db.delete(storeVariants).where(isGone)] : [upsert];
}

// With a tilde and an id of 20 digits, it is still a SKU of 100 characters.
const MAX_SHARED_SKU = 79;

/**
 * By variant id, its product's SKU. Variants that share a SKU may be different goods, so only the first has it. `holders`
 * count only while the store says that the SKU is shared, since one may have been deleted and made again.
 */
export function assignSkus(
  variants: StoreVariant[],
  links: Map<string, VariantLink>,
  holders: VariantLink[],
): Map<string, string> {
  const keptSku = ({ id, sku = "" }: StoreVariant): string | undefined =>
    links.get(id)?.storeSku === sku ? links.get(id)?.sku : undefined;
  const skus = new Map<string, string>();
  const used = new Set<string>();
  for (const variant of [...variants.filter(keptSku), ...variants.filter((each) => !keptSku(each))]) {
    const kept = keptSku(variant);
    const own = kept ?? variant.sku ?? madeSku(variant.handle, variant.options);
    const isHeld =
      !kept && variant.isSkuShared && holders.some(({ sku, variantId }) => sku === own && variantId !== variant.id);
    const sku = isHeld || used.has(own) ? `${own.slice(0, MAX_SHARED_SKU).toWellFormed()}~${variant.id}` : own;
    used.add(sku);
    skus.set(variant.id, sku);
  }
  return skus;
}

/** The SKU of the product that an order's line means, which the store may have changed since the sale. */
export function skuOfLine({ storeSku, sku, formerSkus }: VariantLink, soldAs = ""): string {
  return (soldAs !== storeSku && Object.hasOwn(formerSkus, soldAs) && formerSkus[soldAs]) || sku;
}
