import Big from "big.js";
import { type Cents, toCents } from "../../values/money.ts";
import { type Gap, type Goods, isGap, type Lot, type Notice } from "./goods.ts";
import { readUnit, type Unit } from "./units.ts";

export interface Charge {
  cents: Cents;
  notices: Notice[];
}

/** A figure and, if it rests on one, the assumption. */
interface Reading {
  amount: Big;
  assumed?: string;
}

const AD_VALOREM = /^(\d+(?:\.\d+)?)(?: (\d)\/([1-9]))? ?%(?: on the entire set)?$/;
const SPECIFIC = /^(?:\$(\d+(?:\.\d+)?)|(\d*\.?\d+) ?¢) ?(?:\/ ?)?(.+)$/;
const NET_WEIGHT = "kg on entire contents of container";
/** These weights are a part of the net weight, which therefore gives the most that the duty can be. */
const PART_OF_WEIGHT = /^(clean kg|kg on drained weight|kg on \w+ content|kg of total sugars)$/;

/** Wording that ties a rate to a detail of the goods, with what is assumed once it is dropped. */
const DETAILS: [wording: RegExp, assumed: string][] = [
  [/ on contents and container$/, "the container's weight is left out"],
  [
    / less [\d.]+¢\/kg for each degree under 100 degrees.*$/,
    "the sugar is taken as pure, which gives the most it can be",
  ],
  [/ on the value of the lead content$/, "it is charged here on the whole value, which gives the most it can be"],
  [
    / on the value of the rifle \+ [\d.]+% on the value of the telescopic sight, if any$/,
    "the rifle is taken to have no sight",
  ],
];

export function percentOf(valueCents: Cents, percent: Big.BigSource): Big {
  return new Big(valueCents).times(percent).div(10_000);
}

function convert(quantity: Big.BigSource, from: Unit, to: Unit): Big {
  return new Big(quantity).times(from.size).div(to.size);
}

/** How many of the rate's units the lot holds. */
function measure(per: Unit, perName: string, { unit }: Goods, { quantity, weightKg }: Lot): Reading | Gap {
  const given = readUnit(unit || "each");
  if (per.dimension === "mass" && weightKg) return { amount: new Big(weightKg).div(per.size) };
  if (quantity && given?.dimension === per.dimension) return { amount: convert(quantity, given, per) };
  if (per.dimension === "mass") return { reason: "weight_required", message: "needs the net weight in kg" };
  if (quantity && per.dimension === "pairs" && given?.dimension === "count") {
    return { amount: convert(quantity, given, per), assumed: "each piece is taken as a pair" };
  }
  return { reason: "quantity_required", message: `needs a quantity whose unit converts to "${perName}"` };
}

/** One term of a rate, in dollars. */
function chargeTerm(term: string, goods: Goods, lot: Lot): Reading | Gap {
  if (/^free$/i.test(term)) return { amount: new Big(0) };
  const [, whole, numerator = "0", denominator = "1"] = AD_VALOREM.exec(term) ?? [];
  if (whole) return { amount: percentOf(lot.valueCents, new Big(numerator).div(denominator).plus(whole)) };

  const [, dollars, cents = "0", basis = ""] = SPECIFIC.exec(term) ?? [];
  const partial = PART_OF_WEIGHT.test(basis);
  const per = readUnit(partial || basis === NET_WEIGHT ? "kg" : basis);
  if (!per) return { reason: "rate_not_computable", message: "depends on facts that only the broker can work out" };
  const units = measure(per, basis, goods, lot);
  if (isGap(units)) return units;
  return {
    amount: units.amount.times(dollars ?? new Big(cents).div(100)),
    assumed: partial ? "it is charged here on the whole net weight, which gives the most it can be" : units.assumed,
  };
}

/** The duty at a rate as the schedule prints it: `Free`, `16.5%`, `76¢/pr. + 32%`. */
export function chargeRate(rate: string, goods: Goods, lot: Lot): Charge | Gap {
  const [wording = "", detail] = DETAILS.find(([pattern]) => pattern.test(rate)) ?? [];
  const terms = rate
    .replace(wording, "")
    .split("+")
    .map((term) => chargeTerm(term.trim(), goods, lot));
  const gaps = terms.filter(isGap);
  // Asking for a weight is no help when another term can never be computed.
  const gap = gaps.find(({ reason }) => reason === "rate_not_computable") ?? gaps[0];
  if (gap) return { reason: gap.reason, message: `The rate "${rate}" ${gap.message}.` };
  const readings = terms.flatMap((term) => (isGap(term) ? [] : term));
  const assumed = detail ?? readings.find((reading) => reading.assumed)?.assumed;
  return {
    cents: toCents(readings.reduce((sum, { amount }) => sum.plus(amount), new Big(0))),
    notices: assumed
      ? [{ code: "ASSUMED_QUANTITY", message: `The rate is "${rate}"; ${assumed}.`, indicative: true }]
      : [],
  };
}
