import type { Rate } from "../../orders/rates/rate.ts";
import { type Cents, sumCents, toCents } from "../../values/money.ts";
import type { Parcel } from "./parcels.ts";

/** The orders that were sold in one currency and converted at one rate. */
export interface SaleTotal extends Rate {
  orderCount: number;
  /** These two are in the sale's currency. */
  paidCents: Cents;
  discountCents: Cents;
  usdCents: Cents;
}

export function totalSales(parcels: Parcel[]): SaleTotal[] {
  const byRate = Map.groupBy(
    parcels,
    ({ sale }) => `${sale.currency} ${sale.exchangeRate} ${sale.rateSource} ${sale.rateDate}`,
  );
  return [...byRate.values()].flatMap((same) => {
    if (!same[0]) return [];
    const { total: _, ...rate } = same[0].sale;
    return {
      ...rate,
      orderCount: same.length,
      paidCents: sumCents(same, ({ sale }) => Math.round(sale.total * 100)),
      discountCents: sumCents(same, ({ lines }) => sumCents(lines, ({ sale }) => (sale ? toCents(sale.discount) : 0))),
      usdCents: sumCents(same, ({ cents }) => cents),
    };
  });
}

export const isConverted = ({ currency }: Pick<Rate, "currency">): boolean => currency !== "USD";
