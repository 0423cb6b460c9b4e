import type { Product } from "../../catalog/schemas.ts";
import { toDollars } from "../../platform/money.ts";
import type { Savings } from "../../tariff/duty/entry.ts";
import { isGap } from "../../tariff/duty/goods.ts";
import { dutySources, type Entry } from "./estimate.ts";
import type { DutyEstimate, ProductDuty, SavingsBreakdown } from "./schemas.ts";

function productDuty({ goods, estimate }: Entry, { id, sku }: Product): ProductDuty {
  const entered = goods.get(id);
  const duty = entered && estimate.duties.get(entered);
  if (!duty || isGap(duty)) return { product_id: id, sku, duty_usd: null, layers: [] };
  const layers = duty.layers.map(({ cents, ...layer }) => ({ ...layer, amount_usd: toDollars(cents) }));
  return { product_id: id, sku, duty_usd: toDollars(duty.cents), layers };
}

/** With every product, the highest duty first. */
export function presentEstimate(entry: Entry, products: Product[]): DutyEstimate {
  const { estimate } = entry;
  return {
    status: estimate.indicative ? "indicative" : "complete",
    entry_date: entry.date,
    entry_type: estimate.entryType,
    entry_type_reason: estimate.entryTypeReason,
    customs_value_usd: toDollars(estimate.valueCents),
    unrated_value_usd: toDollars(estimate.unratedValueCents),
    duty_usd: toDollars(estimate.dutyCents),
    fees_usd: toDollars(estimate.mpfCents),
    total_usd: toDollars(estimate.dutyCents + estimate.mpfCents),
    layers: estimate.layers.map(({ cents, ...layer }) => ({ ...layer, amount_usd: toDollars(cents) })),
    fees: [{ program: "mpf", name: "Merchandise processing fee", amount_usd: toDollars(estimate.mpfCents) }],
    products: products
      .map((product) => productDuty(entry, product))
      .sort((a, b) => (b.duty_usd ?? 0) - (a.duty_usd ?? 0)),
    warnings: estimate.notices.map(({ message }) => message),
    sources: dutySources(entry.tariff).map(({ dataset, revision, asOf, sample }) => {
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
