import { isKit, needsShipping } from "../../catalog/shipping.ts";
import { RowError } from "../../formats/table/faults.ts";
import { splitKit, toOrderLine } from "../pricing.ts";
import type { Rate } from "../rates/rate.ts";
import { LINE_TOO_LARGE, MAX_LINE_VALUE, MAX_LINES_PER_ORDER, type OrderLine } from "../schemas.ts";
import { partsOf } from "./kits.ts";
import { tooManyLines } from "./read-line.ts";
import { NOT_SHIPPED, type Notes, type Remark } from "./rows.ts";
import { isDiscountLine, type SaleLine } from "./sale.ts";

/** The file knows best, since a store may sell a product both ways. A kit ships if its parts do. */
function ships({ product, requiresShipping }: SaleLine): boolean {
  return (product && isKit(product)) || (requiresShipping ?? (!product || needsShipping(product)));
}

/** Each kit that the catalog does not describe, with the lines that are its parts. */
function kitsIn(lines: SaleLine[]): Map<SaleLine, SaleLine[]> {
  const kits = new Map<SaleLine, SaleLine[]>();
  for (let at = 0; at < lines.length; at++) {
    const kit = lines[at];
    const parts = kit && !(kit.product && isKit(kit.product)) ? partsOf(kit, lines.slice(at + 1)) : [];
    if (kit && parts.some(ships)) kits.set(kit, parts);
    at += parts.length;
  }
  return kits;
}

/** By row: why a line that ships cannot be declared. */
export function lineFaults(lines: SaleLine[]): Map<number, Remark> {
  if (lines.length > MAX_LINES_PER_ORDER) throw tooManyLines();
  const left = lines.filter((line) => line.kept > 0 && !isDiscountLine(line));
  const kits = kitsIn(left);
  const faults = new Map<number, Remark>();
  for (const line of left) {
    if (line.unitPrice < 0) faults.set(line.row, { reason: "INVALID_PRICE", message: "The price is below zero." });
    else if (!line.product && ships(line) && !kits.has(line)) faults.set(line.row, line.remark);
  }
  return faults;
}

/** What goes in the parcel, in USD. */
export function goodsOf(lines: SaleLine[], rate: Rate | undefined, notes: Notes): OrderLine[] {
  const shared = new Map<SaleLine, OrderLine | undefined>();
  const kits = kitsIn(lines);
  for (const [kit, parts] of kits) {
    const packed = parts.filter(ships);
    const shares = splitKit(
      toOrderLine("", kit, rate),
      packed.map(({ product, quantity }) => ({ productId: product?.id ?? "", quantity })),
    );
    if (kit.unitPrice > 0) for (const [at, part] of packed.entries()) shared.set(part, shares[at]);
    const skus = packed.map(({ product }) => product?.sku).join(", ");
    const message = `${kit.product?.sku ?? kit.name} was taken for a kit of the lines below it (${skus}), which are declared in its place${kit.unitPrice > 0 ? " and share its price" : ""}. To be sure of that, give the product its components.`;
    notes.skip(kit.row, { reason: "KIT_LINE", message: "The line is a kit, whose parts were stored." });
    notes.warn("KIT_ASSUMED", message, kit.row);
  }
  return lines.flatMap((line) => {
    const { product, remark, row } = line;
    if (kits.has(line)) return [];
    if (!product || !ships(line)) {
      notes.skip(row, NOT_SHIPPED);
      return [];
    }
    if (remark) notes.warn(remark.reason, remark.message, row);
    const item = shared.get(line) ?? toOrderLine(product.id, line, rate);
    if (Math.max(1, item.quantity) * item.unitValueUsd > MAX_LINE_VALUE)
      throw new RowError("INVALID_PRICE", LINE_TOO_LARGE);
    return line.requiresShipping && !needsShipping(product) ? { ...item, requiresShipping: true } : item;
  });
}
