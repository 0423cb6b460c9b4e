import type { Product } from "../../catalog/schemas.ts";
import type { Duty } from "../../tariff/duty/duty.ts";
import type { EntryEstimate, Savings } from "../../tariff/duty/entry.ts";
import { isGap } from "../../tariff/duty/goods.ts";
import { mapLazily } from "../../values/lazy.ts";
import { toDollars } from "../../values/money.ts";
import type { Rating } from "../plan/rating.ts";
import type { OrdersEstimate } from "./estimate.ts";
import { type DutyEstimate, MAX_LISTED_PRODUCTS, type ProductDuty, type SavingsBreakdown } from "./schemas.ts";
import { dutySources } from "./sources.ts";

function dutyOf({ products }: Rating, { duties }: EntryEstimate, productId: string): Duty | undefined {
  const entered = products.get(productId)?.standing?.goods;
  const duty = entered && duties.get(entered);
  return duty && !isGap(duty) ? duty : undefined;
}

function productDuty(rating: Rating, estimate: EntryEstimate, { id, sku }: Product): ProductDuty {
  const duty = dutyOf(rating, estimate, id);
  if (!duty) return { product_id: id, sku, duty_usd: null, layers: [], exemptions: [] };
  const layers = duty.layers.map(({ cents, chapter99Heading, ...layer }) => {
    return { ...layer, chapter99_heading: chapter99Heading, amount_usd: toDollars(cents) };
  });
  return { product_id: id, sku, duty_usd: toDollars(duty.cents), layers, exemptions: duty.exemptions };
}

/** The documents carry the estimate without the plan's messages, and must still say that it has doubts. */
function doubtWarnings({ duties }: EntryEstimate): string[] {
  const count = [...duties.values()].filter(
    (duty) => !isGap(duty) && duty.notices.some(({ indicative }) => indicative),
  ).length;
  return count > 0
    ? [`The duty on ${count} of the products rests on an assumption, which the plan's messages name.`]
    : [];
}

/** Each product's duty, the highest first. */
export function productDuties(rating: Rating, estimate: EntryEstimate, products: Product[]): Iterable<ProductDuty> {
  const centsOf = ({ id }: Product): number => dutyOf(rating, estimate, id)?.cents ?? 0;
  const highestFirst = products.toSorted((a, b) => centsOf(b) - centsOf(a));
  return mapLazily(highestFirst, (product) => productDuty(rating, estimate, product));
}

export function presentEstimate(rating: Rating, estimate: OrdersEstimate, duties: Iterable<ProductDuty>): DutyEstimate {
  const listed: ProductDuty[] = [];
  for (const duty of duties) if (listed.push(duty) === MAX_LISTED_PRODUCTS) break;
  return {
    status: estimate.indicative ? "indicative" : "complete",
    entry_date: rating.date,
    entry_type: estimate.entryType,
    entry_type_reason: estimate.entryTypeReason,
    customs_value_usd: toDollars(estimate.valueCents),
    value_adjustments: estimate.valuation.adjustments.map(({ cents, ...step }) => ({
      ...step,
      amount_usd: toDollars(cents),
    })),
    unrated_value_usd: toDollars(estimate.unratedValueCents),
    duty_usd: toDollars(estimate.dutyCents),
    fees_usd: toDollars(estimate.mpfCents),
    total_usd: toDollars(estimate.dutyCents + estimate.mpfCents),
    layers: estimate.layers.map(({ cents, ...layer }) => ({ ...layer, amount_usd: toDollars(cents) })),
    fees: [{ program: "mpf", name: "Merchandise processing fee", amount_usd: toDollars(estimate.mpfCents) }],
    products: listed,
    warnings: [...estimate.notices.map(({ message }) => message), ...doubtWarnings(estimate)],
    sources: dutySources(rating.tariff).map(({ dataset, revision, asOf, sample }) => {
      return { dataset, revision, as_of: asOf, sample };
    }),
  };
}

export function presentSavings({ consolidation, usmca }: Savings): SavingsBreakdown {
  return {
    consolidation: {
      separate_entries: consolidation.separateEntries,
      separate_fees_usd: toDollars(consolidation.separateMpfCents),
      consolidated_fees_usd: toDollars(consolidation.consolidatedMpfCents),
      savings_usd: toDollars(consolidation.cents),
    },
    usmca: {
      duty_usd: toDollars(usmca.dutyCents),
      fees_usd: toDollars(usmca.mpfCents),
      savings_usd: toDollars(usmca.cents),
    },
  };
}
