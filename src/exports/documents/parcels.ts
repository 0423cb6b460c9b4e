import Big from "big.js";
import { saleOf } from "../../orders/order.ts";
import type { OrderLine, Sale } from "../../orders/schemas.ts";
import { type Cents, lineCents, sumCents, toDollars } from "../../values/money.ts";
import { spreadValue } from "../estimate/valuation.ts";
import type { SnapshotOrder } from "../plan/snapshot.ts";
import type { Goods } from "./goods.ts";

export interface InvoiceLine {
  number: number;
  goods: Goods;
  quantity: number;
  unitValueUsd: number;
  cents: Cents;
  /** Its share of the value on which duty falls. */
  customsCents: Cents;
  /** Absent for a line in USD without a discount. */
  sale: OrderLine["sale"];
  /** Null when the product's weight is unknown. */
  weightKg: number | null;
}

/** One order, which is one parcel. */
export interface Parcel extends Omit<SnapshotOrder, "items" | "sale"> {
  sale: Sale;
  lines: InvoiceLine[];
  cents: Cents;
  weightKg: number | null;
}

/** What the buyer paid for a line, in the currency of its order. */
export function lineSale({ sale, unitValueUsd, cents }: InvoiceLine): NonNullable<OrderLine["sale"]> {
  return sale ?? { unitPrice: unitValueUsd, discount: 0, total: toDollars(cents) };
}

/** A total with an unknown part is unknown. */
export function sumWeights(parts: { weightKg: number | null }[]): number | null {
  let total = new Big(0);
  for (const { weightKg } of parts) {
    if (weightKg === null) return null;
    total = total.plus(weightKg);
  }
  return total.toNumber();
}

export function toParcels(orders: SnapshotOrder[], allGoods: Goods[]): Parcel[] {
  const goodsById = new Map(allGoods.map((goods) => [goods.productId, goods]));
  let lineCount = 0;
  return orders.map(({ items, ...order }) => {
    const lines = items.map(({ productId, quantity, unitValueUsd, sale }): InvoiceLine => {
      const goods = goodsById.get(productId);
      if (!goods) throw new Error(`The snapshot lacks product ${productId}.`);
      const { weightKg } = goods.details;
      const cents = lineCents(quantity, unitValueUsd);
      return {
        number: ++lineCount,
        goods,
        quantity,
        unitValueUsd,
        cents,
        customsCents: cents,
        sale,
        weightKg: weightKg ? new Big(weightKg).times(quantity).round(6).toNumber() : null,
      };
    });
    const cents = sumCents(lines, (line) => line.cents);
    return { ...order, lines, cents, sale: saleOf(order.sale, cents), weightKg: sumWeights(lines) };
  });
}

/** Gives each line its share of a customs value that differs from the prices. */
export function shareCustomsValue(parcels: Parcel[], valueCents: Cents): void {
  const lines = parcels.flatMap((parcel) => parcel.lines);
  const shares = spreadValue(
    valueCents,
    lines.map(({ cents }) => cents),
  );
  for (const [at, line] of lines.entries()) line.customsCents = shares[at] ?? 0;
}
