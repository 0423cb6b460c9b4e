import type { Declaration } from "../../exports/documents/declaration.ts";
import type { InvoiceLine } from "../../exports/documents/parcels.ts";
import type { ProductDuty } from "../../exports/estimate/schemas.ts";
import { compareText } from "../../exports/plan/snapshot.ts";
import { type Cents, sumCents, toCents } from "../../values/money.ts";
import type { DutyLine, Share } from "./split.ts";

export interface WorksheetLine extends DutyLine {
  hsCode: string | null;
  countryOfOrigin: string | null;
  description: string;
  valueCents: Cents;
}

interface OrderedLine {
  orderId: string;
  line: InvoiceLine;
}

// Weights are whole numbers, so a share of a cent is counted in millionths.
const WEIGHT_PER_CENT = 1e6;

/** The part of a product's duty that goes by quantity or weight, as in `20¢/kg + 7%`, and the rest. */
function partsOf({ layers }: ProductDuty, valueCents: Cents): { specific: Cents; adValorem: Cents } {
  const specific = sumCents(layers, ({ rate, amount_usd }) => {
    if (!/[¢$]/.test(rate)) return 0;
    const percent = Number(/([\d.]+)%/.exec(rate)?.[1] ?? 0);
    return Math.max(0, toCents(amount_usd) - (valueCents * percent) / 100);
  });
  return { specific, adValorem: sumCents(layers, ({ amount_usd }) => toCents(amount_usd)) - specific };
}

/** By value, unless a rate goes by quantity or weight: then by the duty that each order's goods cause. */
function sharesOf(products: { duty?: ProductDuty; ordered: OrderedLine[] }[]): Share[] {
  const weighed = products.flatMap(({ duty, ordered }) => {
    const value = sumCents(ordered, ({ line }) => line.customsCents);
    const quantity = ordered.reduce((sum, { line }) => sum + line.quantity, 0);
    const { specific, adValorem } = duty ? partsOf(duty, value) : { specific: 0, adValorem: 0 };
    return ordered.map(({ orderId, line }) => ({
      orderId,
      specific,
      valueCents: line.customsCents,
      caused: (specific * line.quantity) / quantity + (adValorem * line.customsCents) / (value || 1),
    }));
  });
  const byValue = weighed.every(({ specific }) => specific === 0);
  return [...Map.groupBy(weighed, ({ orderId }) => orderId)]
    .map(([orderId, parts]) => {
      const valueCents = sumCents(parts, (part) => part.valueCents);
      const caused = sumCents(parts, (part) => Math.round(part.caused * WEIGHT_PER_CENT));
      return { orderId, valueCents, weight: byValue ? valueCents : caused };
    })
    .sort((a, b) => compareText(a.orderId, b.orderId));
}

/** The worksheet's lines, each with the orders that make it up. */
export function worksheetLines({ estimate, parcels, summary }: Declaration): WorksheetLine[] {
  const duties = new Map(estimate?.products.map((duty) => [duty.product_id, duty]));
  const ordered = Map.groupBy(
    parcels.flatMap(({ id, lines }) => lines.map((line): OrderedLine => ({ orderId: id, line }))),
    ({ line }) => line.goods.productId,
  );
  return summary.map(({ number, goods, customsCents, duty }) => {
    const [{ hsCode, countryOfOrigin, description, usmcaCriterion }] = goods;
    const products = goods.map(({ productId }) => ({
      duty: duties.get(productId),
      ordered: ordered.get(productId) ?? [],
    }));
    return {
      line: number,
      hsCode,
      countryOfOrigin,
      description,
      valueCents: customsCents,
      estimatedCents: sumCents(products, (product) => toCents(product.duty?.duty_usd ?? 0)),
      unrated: duty === null,
      paysFee: usmcaCriterion === null,
      shares: sharesOf(products),
    };
  });
}
