import Big from "big.js";
import type { Product } from "../../catalog/schemas.ts";
import { isKit, needsShipping } from "../../catalog/shipping.ts";
import { type KitPart, priced, splitKit } from "../../orders/pricing.ts";
import type { OrderLine } from "../../orders/schemas.ts";
import type { PlannedOrder } from "./inputs.ts";

type Products = Map<string, Product>;

/** Not merely discounted or rounded to nothing. */
const isUnpriced = ({ sale, unitValueUsd }: OrderLine): boolean => (sale?.unitPrice ?? unitValueUsd) === 0;

function partsOf(kit: OrderLine, products: Products): KitPart[] {
  return (products.get(kit.productId)?.details.components ?? []).map(({ productId, quantity, share }) => {
    return { productId, share, quantity: new Big(quantity).times(kit.quantity).toNumber() };
  });
}

/** Some stores list a kit's parts beside it, at no price. Those units are the kit's, and must not be declared twice. */
function withoutListedParts(lines: OrderLine[], parts: KitPart[]): OrderLine[] {
  const owed = new Map<string, number>();
  for (const { productId, quantity } of parts) owed.set(productId, (owed.get(productId) ?? 0) + quantity);
  return lines.flatMap((line) => {
    const inKit = isUnpriced(line) ? Math.min(line.quantity, owed.get(line.productId) ?? 0) : 0;
    if (inKit === 0) return line;
    owed.set(line.productId, (owed.get(line.productId) ?? 0) - inKit);
    return inKit < line.quantity ? { ...line, quantity: new Big(line.quantity).minus(inKit).toNumber() } : [];
  });
}

/** Gives an order as its parcel holds it: a kit's parts in its place, and no line that needs no shipping. */
export function packer(products: Products): (order: PlannedOrder) => PlannedOrder {
  const idsOf = (test: (product: Product) => boolean): Set<string> =>
    new Set([...products.values()].filter(test).map(({ id }) => id));
  const isWholeKit = (product: Product): boolean =>
    isKit(product) && (product.details.components ?? []).every(({ productId }) => products.has(productId));
  const [kits, unshipped] = [idsOf(isWholeKit), idsOf((product) => !isKit(product) && !needsShipping(product))];
  const ships = (line: Pick<OrderLine, "productId" | "requiresShipping">): boolean =>
    line.requiresShipping ?? !unshipped.has(line.productId);
  // A part that is not shipped keeps its part of the price only if its share says what that is.
  const split = (kit: OrderLine, parts: KitPart[]): OrderLine[] =>
    splitKit(kit, parts.every(({ share }) => share) ? parts : parts.filter(ships)).filter(ships);

  return (order) => {
    if (order.items.every((line) => ships(line) && !kits.has(line.productId))) return order;
    const sold = order.items.filter(ships);
    const partsByKit = new Map(
      sold.filter(({ productId }) => kits.has(productId)).map((kit) => [kit, partsOf(kit, products)]),
    );
    for (const [kit, parts] of partsByKit) {
      // Others put the price on the parts, and none on the kit.
      const isListed = ({ productId }: KitPart): boolean =>
        sold.some((line) => line.productId === productId && !isUnpriced(line));
      if (isUnpriced(kit) && parts.filter(ships).every(isListed)) partsByKit.set(kit, []);
    }
    const items = withoutListedParts(sold, [...partsByKit.values()].flat()).flatMap((line) => {
      const parts = partsByKit.get(line);
      return parts ? split(line, parts) : line;
    });
    return { ...order, ...priced(items, order.sale) };
  };
}
