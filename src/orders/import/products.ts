import { selectBySkus, selectProducts, withIds } from "../../catalog/queries.ts";
import type { Database } from "../../platform/db/client.ts";

export type ProductFinder = (reference: string) => { id: string; sku: string; repaired: boolean } | undefined;

const LONGEST_NUMBER = 15;

/** What a spreadsheet may have turned into this number. */
function withZeros(reference: string): string[] {
  if (!/^[1-9]\d*$/.test(reference)) return [];
  return Array.from(
    { length: Math.max(0, LONGEST_NUMBER - reference.length) },
    (_, n) => "0".repeat(n + 1) + reference,
  );
}

/** Finds a line's product by its SKU, else by its id, else as the only SKU that it is without its leading zeros. */
export async function loadProductFinder(db: Database, accountId: string, references: string[]): Promise<ProductFinder> {
  const exact = await selectBySkus(db, accountId, references);
  const bySku = new Map(exact.map((product) => [product.sku, product]));
  const unknown = references.filter((reference) => !bySku.has(reference));
  const [withThatId, padded] =
    unknown.length === 0
      ? [[], []]
      : await Promise.all([
          selectProducts(db, accountId, withIds(unknown)),
          selectBySkus(db, accountId, unknown.flatMap(withZeros)),
        ]);
  const byId = new Map(withThatId.map((product) => [product.id, product]));
  const byNumber = Map.groupBy(padded, ({ sku }) => sku.replace(/^0+/, ""));
  return (reference) => {
    const product = bySku.get(reference) ?? byId.get(reference);
    if (product) return { ...product, repaired: false };
    const [only, other] = byNumber.get(reference) ?? [];
    return only && !other ? { ...only, repaired: true } : undefined;
  };
}
