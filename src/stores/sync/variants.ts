import { type FollowUp, storeProducts } from "../../catalog/import/importer.ts";
import type { ProductFields } from "../../catalog/import/product-row.ts";
import { defaultProductId, loadBySkus } from "../../catalog/queries.ts";
import type { Product } from "../../catalog/schemas.ts";
import { products } from "../../catalog/tables.ts";
import type { Effects } from "../../jobs/run.ts";
import type { Remark } from "../../orders/import/rows.ts";
import { insertRows } from "../../platform/db/sql.ts";
import type { Found, StoreVariant } from "../platform.ts";
import type { VariantLink } from "../tables.ts";
import { assignSkus, loadLinks, saveLinks } from "./links.ts";
import { mergeVariant } from "./merge.ts";
import { mergeEffects, type Problem, report } from "./report.ts";
import type { Run, Storing } from "./run.ts";

/** Hands products to the catalog as the rows of a file that was uploaded at `asOf`. */
export async function storeAsFile(
  run: Run,
  rows: { sku: string; fields: ProductFields }[],
  asOf: Date,
  followUp?: FollowUp,
): Promise<Effects> {
  if (rows.length === 0) return {};
  const groups = rows.map(({ sku, fields }) => ({ key: sku, rows: [{ row: 1, data: fields }] }));
  const { counts, ...effects } = await storeProducts({ ...run, createdAt: asOf }, groups, false, followUp);
  return { ...effects, counts: { productsCreated: counts?.productsCreated ?? 0 } };
}

interface Placed {
  variant: StoreVariant;
  sku: string;
  link: VariantLink | undefined;
}

/** A product's SKU never changes, so a variant with a new one gets a copy of its product, with all that was entered. */
function copiesFor({ accountId }: Run, placed: Placed[], bySku: Map<string, Product>): Product[] {
  return placed.flatMap(({ sku, link }) => {
    const former = link && !bySku.has(sku) && bySku.get(link.sku);
    return former ? { id: defaultProductId(accountId, sku), sku, name: former.name, details: former.details } : [];
  });
}

function sharedSku({ variant, sku }: Placed): Remark[] {
  if (!variant.sku || variant.sku === sku || !variant.isSkuShared) return [];
  const message = `Another variant also has the SKU "${variant.sku}", so this one is a product of its own. Give it its own SKU in the store.`;
  return [{ reason: "DUPLICATE_SKU", message }];
}

/**
 * `passAt` dates the new products. Those of one pass are like those of one file: they take no codes from each other, so
 * it does not matter where a page ends.
 */
export async function* storeVariants(run: Run, found: Found<StoreVariant>, passAt = new Date()): Storing {
  const { db, accountId } = run;
  const { records, missing = [] } = found;
  const readAt = new Date();
  const [known, holders] = await Promise.all([
    loadLinks(
      run,
      "variant_id",
      records.map(({ id }) => id),
    ),
    loadLinks(
      run,
      "sku",
      records.flatMap(({ sku, isSkuShared }) => (isSkuShared && sku) || []),
    ),
  ]);
  const links = new Map(known.map((link) => [link.variantId, link]));
  const skus = assignSkus(records, links, holders);
  const placed = records.map(
    (variant): Placed => ({ variant, sku: skus.get(variant.id) ?? "", link: links.get(variant.id) }),
  );
  const wanted = [...new Set([...skus.values(), ...known.map(({ sku }) => sku)])];
  const stored = wanted.length > 0 ? await loadBySkus(run, accountId, wanted) : [];
  const bySku = new Map<string, Product>(stored.map((product) => [product.sku, product]));

  const copies = copiesFor(run, placed, bySku);
  if (copies.length > 0) {
    const rows = copies.map((copy) => ({ ...copy, accountId, createdAt: readAt, updatedAt: readAt }));
    yield { writes: [insertRows(db, products, rows)], counts: { productsCreated: copies.length } };
    for (const copy of copies) bySku.set(copy.sku, copy);
  }

  const merged = placed.map((each) => {
    const { variant, sku, link } = each;
    const before = link?.sku === sku || copies.some((copy) => copy.sku === sku) ? link?.taken : undefined;
    return { ...each, ...mergeVariant(variant.fields, bySku.get(sku), before) };
  });
  const fresh = merged.filter(({ sku }) => !bySku.has(sku));
  // What a new variant takes from its group was not entered for it, so the store's own value may replace it later.
  const noteInherited: FollowUp = async (outcomes) => {
    for (const { sku, hsCode, countryOfOrigin } of outcomes) {
      const taken = fresh.find((each) => each.sku === sku)?.taken;
      if (taken) Object.assign(taken, { hsCode, countryOfOrigin });
    }
    return {};
  };
  const [created, updated] = await Promise.all([
    storeAsFile(run, fresh, passAt, noteInherited),
    storeAsFile(
      run,
      merged.filter(({ sku }) => bySku.has(sku)),
      readAt,
    ),
  ]);

  const ofCatalog = Map.groupBy([...(created.warnings ?? []), ...(updated.warnings ?? [])], ({ key }) => key);
  const problems = merged.flatMap((each) =>
    [...each.variant.warnings, ...sharedSku(each), ...each.warnings, ...(ofCatalog.get(each.sku) ?? [])].map(
      ({ reason, message }): Problem => ({ ref: each.variant.id, key: each.sku, severity: "warning", reason, message }),
    ),
  );
  const relinked = merged.map(({ variant, sku, link, taken }): VariantLink => {
    const formerSkus = { ...link?.formerSkus, ...(link && link.sku !== sku && { [link.storeSku]: link.sku }) };
    return { variantId: variant.id, storeSku: variant.sku ?? "", sku, formerSkus, taken };
  });
  const writes = [...(created.writes ?? []), ...(updated.writes ?? []), ...saveLinks(run, relinked, missing)];
  return mergeEffects({ writes, counts: created.counts }, report(run, "variant", found, problems));
}
