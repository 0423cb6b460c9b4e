import type { Product } from "../../catalog/schemas.ts";
import type { EntryEstimate, Savings } from "../../tariff/duty/entry.ts";
import { isGap } from "../../tariff/duty/goods.ts";
import { toDollars } from "../../values/money.ts";
import type { Rating } from "../plan/rating.ts";
import type { OrdersEstimate } from "./estimate.ts";
import type { DutyEstimate, ProductDuty, SavingsBreakdown } from "./schemas.ts";
import { dutySources } from "./sources.ts";

function productDuty({ products }: Rating, estimate: EntryEstimate, { id, sku }: Product): ProductDuty {
  const entered = products.get(id)?.standing?.goods;
  const duty = entered && estimate.duties.get(entered);
  if (!duty || isGap(duty)) return { product_id: id, sku, duty_usd: null, layers: [], exemptions: [] };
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

/** With every product, the highest duty first. */
export function presentEstimate(rating: Rating, estimate: OrdersEstimate, products: Product[]): DutyEstimate {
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
    products: products
      .map((product) => productDuty(rating, estimate, product))
      .sort((a, b) => (b.duty_usd ?? 0) - (a.duty_usd ?? 0)),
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
