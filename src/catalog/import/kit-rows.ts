import { RowError } from "../../formats/table/faults.ts";
import { findStaged } from "../../jobs/margin.ts";
import type { JobContext } from "../../jobs/run.ts";
import { kitIssues, selectHolders } from "../kits.ts";
import { defaultProductId, kitMark, selectProducts, withSkus } from "../queries.ts";
import type { Component, Product } from "../schemas.ts";
import type { Part } from "./json-cell.ts";
import type { ProductFields } from "./product-row.ts";

type Job = Pick<JobContext<unknown>, "db" | "accountId" | "id">;

/** The products with these SKUs once the file is stored, as far as a kit cares. They may come later in the file. */
async function loadParts(job: Job, skus: string[], isStorable: (fields: ProductFields) => boolean): Promise<Product[]> {
  const found = await selectProducts(job.db, withSkus(job.accountId, skus), kitMark);
  const stored = new Map(found.map((product) => [product.sku, product]));
  const staged = await findStaged<ProductFields>(job, "rows", skus);
  return skus.flatMap((sku) => {
    const [product, fields] = [stored.get(sku), staged.get(sku)];
    if (!product && !(fields && isStorable(fields))) return [];
    const components = fields?.components ? [] : product?.details.components;
    return { id: product?.id ?? defaultProductId(job.accountId, sku), sku, name: sku, details: { components } };
  });
}

/** By SKU, each kit's parts with their ids, or why it cannot be stored. */
export async function resolveKits(
  job: Job,
  cells: { sku: string; components: string }[],
  isStorable: (fields: ProductFields) => boolean,
): Promise<Map<string, Component[] | RowError>> {
  if (cells.length === 0) return new Map();
  const kits = cells.map(({ sku, components }) => ({ sku, parts: JSON.parse(components) as Part[] }));
  const known = await loadParts(
    job,
    [...new Set(kits.flatMap(({ parts }) => parts.map(({ sku }) => sku)))],
    isStorable,
  );
  const byId = new Map(known.map((product) => [product.id, product]));
  const idBySku = new Map(known.map(({ id, sku }) => [sku, id]));
  const holders = await selectHolders(
    job.db,
    job.accountId,
    withSkus(
      job.accountId,
      kits.map(({ sku }) => sku),
    ),
  );

  function resolve(sku: string, parts: Part[]): Component[] | RowError {
    const unknown = parts.find((part) => !idBySku.has(part.sku));
    if (unknown)
      return new RowError("INVALID_KIT", `The part "${unknown.sku}" is neither in the catalog nor in the file.`);
    const components = parts.map(({ sku: partSku, ...part }) => ({ productId: idBySku.get(partSku) ?? "", ...part }));
    const [issue] = kitIssues("components", new Set([sku]), components, byId, holders.rows);
    return issue ? new RowError("INVALID_KIT", issue.message) : components;
  }
  return new Map(kits.map(({ sku, parts }) => [sku, resolve(sku, parts)]));
}
