import Big from "big.js";
import {
  allocate,
  type Cents,
  lineCents,
  multiplyCents,
  sumCents,
  toCents,
  toDollars,
  unitPriceOf,
} from "../values/money.ts";
import type { Order } from "./order.ts";
import type { Rate } from "./rates/rate.ts";
import type { OrderLine } from "./schemas.ts";

/** A line in the currency of its sale. */
export interface SoldLine {
  quantity: number;
  unitPrice: number;
  /** Off the whole line. It is never more than the line's price. */
  discountCents: Cents;
}

export type Priced = Pick<Order, "items" | "sale" | "totalCents">;

export function paidCents({ quantity, unitPrice, discountCents }: SoldLine): Cents {
  return lineCents(quantity, unitPrice) - discountCents;
}

export function usdCents({ quantity, unitValueUsd }: OrderLine): Cents {
  return lineCents(quantity, unitValueUsd);
}

/** Spreads an order's discount, which is at most their sum, over its lines by what each is worth. */
export function spreadDiscount<Line extends SoldLine>(lines: Line[], cents: Cents): Line[] {
  if (cents === 0) return lines;
  const shares = allocate(cents, lines.map(paidCents));
  return lines.map((line, at) => ({ ...line, discountCents: line.discountCents + (shares[at] ?? 0) }));
}

/** What is left of a line when units are refunded or removed. They take their part of the discount with them. */
export function keepUnits<Line extends SoldLine>(line: Line, quantity: number): Line {
  if (quantity === line.quantity) return line;
  const discountCents = multiplyCents(line.discountCents, new Big(quantity).div(line.quantity));
  return { ...line, quantity, discountCents: Math.min(discountCents, lineCents(quantity, line.unitPrice)) };
}

/** The price paid, in USD. Without a rate, the sale was in USD. A line is rounded once in each currency. */
export function toOrderLine(productId: string, line: SoldLine, rate: Rate | undefined): OrderLine {
  const { quantity, unitPrice, discountCents } = line;
  if (!rate && discountCents === 0) return { productId, quantity, unitValueUsd: unitPrice };
  const paid = paidCents(line);
  const unitValueUsd = unitPriceOf(rate ? multiplyCents(paid, rate.exchangeRate) : paid, quantity);
  return {
    productId,
    quantity,
    unitValueUsd,
    sale: { unitPrice, discount: toDollars(discountCents), total: toDollars(paid) },
  };
}

export function priced(items: OrderLine[], rate: Rate | null | undefined): Priced {
  const paid = (): number => toDollars(sumCents(items, ({ sale }) => toCents(sale?.total ?? 0)));
  return { items, totalCents: sumCents(items, usdCents), sale: rate ? { ...rate, total: paid() } : null };
}

export interface KitPart {
  productId: string;
  /** In the whole line, not in one kit. */
  quantity: number;
  /** What one unit is worth, relative to the other parts. */
  share?: number | null;
}

const WEIGHT_STEPS = 1e9;

/** Replaces a kit's line by its parts, which share its price to the cent. Without shares, every unit gets the same. */
export function splitKit(kit: OrderLine, parts: KitPart[]): OrderLine[] {
  const byShare = parts.every(({ share }) => share);
  const worth = parts.map(({ quantity, share }) => quantity * (byShare ? (share ?? 1) : 1));
  const largest = Math.max(...worth);
  const weights = worth.map((each) => Math.round((each / largest) * WEIGHT_STEPS));
  const usd = allocate(usdCents(kit), weights);
  const [paid = [], off = []] = kit.sale
    ? [kit.sale.total, kit.sale.discount].map((sum) => allocate(toCents(sum), weights))
    : [];
  return parts.map(({ productId, quantity }, at) => {
    const line = { productId, quantity, unitValueUsd: unitPriceOf(usd[at] ?? 0, quantity) };
    if (!kit.sale) return line;
    const [total = 0, discount = 0] = [paid[at], off[at]];
    const unitPrice = unitPriceOf(total + discount, quantity);
    return { ...line, sale: { unitPrice, discount: toDollars(discount), total: toDollars(total) } };
  });
}
