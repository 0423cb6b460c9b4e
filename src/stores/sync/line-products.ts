import { madeSku } from "../../catalog/import/stores/made-sku.ts";
import { loadProductFinder } from "../../orders/import/products.ts";
import type { StoreLine, StoreOrder } from "../platform.ts";
import { loadLinks, skuOfLine } from "./links.ts";
import type { Run, SyncStep } from "./run.ts";
import { storeAsFile, storeVariants } from "./variants.ts";

const VARIANTS_PER_STEP = 50;

/** Gives each line whose variant is known its product's SKU. Returns the others. */
async function applyLinks(run: Run, lines: StoreLine[]): Promise<StoreLine[]> {
  const found = await loadLinks(
    run,
    "variant_id",
    lines.flatMap(({ variantId }) => variantId ?? []),
  );
  const links = new Map(found.map((link) => [link.variantId, link]));
  return lines.filter((line) => {
    const link = links.get(line.variantId ?? "");
    if (link) line.sku = skuOfLine(link, line.sku);
    return !link;
  });
}

/**
 * Sees to it that each line of these orders names a product. An order can come before its variant, which is then read
 * first. A deleted variant or a custom item becomes a product with only a name, for which a plan then asks the rest.
 */
export async function* provideProducts(
  run: Run,
  orders: StoreOrder[],
  mayShip: (order: StoreOrder) => boolean,
): AsyncGenerator<SyncStep> {
  let unlinked = await applyLinks(
    run,
    orders.flatMap(({ lines }) => lines),
  );
  const unread = [...new Set(unlinked.flatMap(({ variantId }) => variantId ?? []))];
  for (let at = 0; at < unread.length; at += VARIANTS_PER_STEP) {
    yield yield* storeVariants(run, await run.client.variantsById(unread.slice(at, at + VARIANTS_PER_STEP)));
  }
  if (unread.length > 0) unlinked = await applyLinks(run, unlinked);

  const wanted = new Set(orders.filter(mayShip).flatMap(({ lines }) => lines));
  const shipped = unlinked.filter((line) => wanted.has(line) && line.requiresShipping !== false);
  if (shipped.length === 0) return;
  const findProduct = await loadProductFinder(run.db, run.accountId, shipped);
  const names = new Map<string, string | undefined>();
  for (const line of shipped.filter((each) => !findProduct(each).product)) {
    line.sku ??= line.name && madeSku(line.name, []);
    if (line.sku) names.set(line.sku, line.name);
  }
  if (names.size === 0) return;
  const rows = [...names].map(([sku, name = sku]) => ({ sku, fields: { name, keepsName: true } }));
  yield await storeAsFile(run, rows, new Date());
}
