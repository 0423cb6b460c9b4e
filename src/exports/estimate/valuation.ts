import type { Charge, NamedAmount } from "../../parties/terms.ts";
import type { Notice } from "../../tariff/duty/goods.ts";
import { allocate, type Cents, displayCents, displayDollars, sumCents, toCents } from "../../values/money.ts";

export const ADJUSTMENT_KINDS = ["discount", "assist", "freight", "insurance", "duty"] as const;

export interface Adjustment {
  kind: (typeof ADJUSTMENT_KINDS)[number];
  name: string;
  /** Negative if it comes off. */
  cents: Cents;
}

/** How the lines' prices become the value on which duty falls, under 19 USC 1401a(b). */
export interface Valuation {
  pricesCents: Cents;
  adjustments: Adjustment[];
  notices: Notice[];
}

interface Amounts {
  charges?: Charge[] | null;
  discounts?: NamedAmount[] | null;
  assists?: NamedAmount[] | null;
}

function doubt({ name, amountUsd }: NamedAmount, advice: string): Notice {
  const message = `"${name}" (USD ${displayDollars(amountUsd)}) is left out of the customs value's calculation. ${advice}`;
  return { code: "CUSTOMS_VALUE_UNCERTAIN", message, indicative: true };
}

function adjustment(kind: Adjustment["kind"], { name, amountUsd }: NamedAmount): Adjustment {
  return { kind, name, cents: (kind === "assist" ? 1 : -1) * toCents(amountUsd) };
}

/** A charge's name is never read for its kind, since a wrong deduction underpays duty. */
function ofCharge(charge: Charge): Adjustment | Notice | [] {
  const { kind, includedInPrices: included } = charge;
  if (kind === "freight" || kind === "insurance" || kind === "duty") {
    if (typeof included !== "boolean")
      return doubt(charge, "It comes off if the prices include it. Set includedInPrices.");
    return included ? adjustment(kind, charge) : [];
  }
  if (!kind && included) return doubt(charge, "International freight, insurance and US duty come off. Set its kind.");
  if (kind === "brokerage" && included) return doubt(charge, "Ask the broker whether it may come off.");
  if (kind === "other" && included === false) {
    return doubt(charge, "Packing and selling commissions that the buyer pays are dutiable. List those under assists.");
  }
  return [];
}

function ofDiscount(discount: NamedAmount): Adjustment | Notice | [] {
  if (discount.includedInPrices === false) return adjustment("discount", discount);
  return discount.includedInPrices
    ? []
    : doubt(discount, "It comes off unless the prices already reflect it. Set includedInPrices.");
}

export function valuationOf({ charges, discounts, assists }: Amounts, pricesCents: Cents): Valuation {
  const given = <Amount extends NamedAmount>(amounts: Amount[] | null | undefined): Amount[] =>
    (amounts ?? []).filter(({ amountUsd }) => toCents(amountUsd) > 0);
  const found = [
    ...given(discounts).flatMap(ofDiscount),
    ...given(assists).flatMap((assist) => (assist.includedInPrices ? [] : adjustment("assist", assist))),
    ...given(charges).flatMap(ofCharge),
  ];
  const adjustments = found.filter((each) => "cents" in each);
  const notices = found.filter((each) => "message" in each);
  const deducted = -sumCents(adjustments, ({ cents }) => Math.min(cents, 0));
  if (adjustments.length === 0 || deducted < pricesCents) return { pricesCents, adjustments, notices };
  const message = `The discounts and included charges (USD ${displayCents(deducted)}) leave nothing of the prices (USD ${displayCents(pricesCents)}), so the prices are taken as the customs value. Give the plan this shipment's own amounts.`;
  return {
    pricesCents,
    adjustments: [],
    notices: [...notices, { code: "CUSTOMS_VALUE_UNUSABLE", message, indicative: true }],
  };
}

/** Each line's share of a customs value, by its price. The estimate and the invoice both pass lines in the invoice's order. */
export function spreadValue(valueCents: Cents, prices: Cents[]): Cents[] {
  return valueCents === sumCents(prices, (cents) => cents) ? prices : allocate(valueCents, prices);
}

/** Only the duty and fees that are really due may come off a delivered price. */
export function excessDutyNotices({ adjustments }: Valuation, dueCents: Cents): Notice[] {
  const deducted = -sumCents(adjustments, ({ kind, cents }) => (kind === "duty" ? cents : 0));
  if (deducted <= dueCents) return [];
  const message = `USD ${displayCents(deducted)} of duty is taken off the prices, but duty and fees are estimated at USD ${displayCents(dueCents)}. Only what is really due may come off, so lower that charge.`;
  return [{ code: "DUTY_DEDUCTION_TOO_HIGH", message, indicative: true }];
}
