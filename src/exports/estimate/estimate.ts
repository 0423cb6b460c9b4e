import { usdCents } from "../../orders/pricing.ts";
import { type EntryEstimate, estimateEntry } from "../../tariff/duty/entry.ts";
import { sumCents } from "../../values/money.ts";
import type { Rating } from "../plan/rating.ts";
import type { Contents } from "../plan/snapshot.ts";
import { excessDutyNotices, spreadValue, type Valuation, valuationOf } from "./valuation.ts";

export interface OrdersEstimate extends EntryEstimate {
  valuation: Valuation;
}

/** Undefined if nothing enters the US. */
export function estimateOrders(
  { tariff, date, products, entersUnitedStates }: Rating,
  { orders, terms }: Contents,
): OrdersEstimate | undefined {
  if (!entersUnitedStates || orders.length === 0) return undefined;
  const prices = orders.flatMap(({ items }) => items.map(usdCents));
  const valuation = valuationOf(
    terms,
    sumCents(prices, (cents) => cents),
  );
  const values = spreadValue(
    valuation.pricesCents + sumCents(valuation.adjustments, ({ cents }) => cents),
    prices,
  ).values();
  const parcels = orders.map(({ items }) =>
    items.map((line) => ({
      goods: products.get(line.productId)?.standing?.goods ?? null,
      quantity: line.quantity,
      valueCents: values.next().value ?? 0,
    })),
  );
  const entry = estimateEntry(tariff, parcels, date);
  const isWhole = entry.unratedValueCents === 0;
  const doubts = [
    ...valuation.notices,
    ...(isWhole ? excessDutyNotices(valuation, entry.dutyCents + entry.mpfCents) : []),
  ];
  return {
    ...entry,
    valuation,
    notices: [...entry.notices, ...doubts],
    indicative: entry.indicative || doubts.length > 0,
  };
}
