import Big from "big.js";
import { type Agreement, termFor } from "../agreements/agreement.ts";
import { type NamedCharge, pricedAs } from "../agreements/charges.ts";
import { widerNames } from "../charge-names.ts";
import type { Parcel, Size, Weight, WeightUnit } from "../invoices/row.ts";

const KG_PER_LB = "0.45359237";
const CM_PER_INCH = "2.54";

const UNITS = {
  lb: { step: 1, length: "in", standardDivisor: 139 },
  kg: { step: 0.5, length: "cm", standardDivisor: 5000 },
} as const;

/** Rules that the carriers publish for all customers. Source: their 2025 service guide updates. */
const SIDES_ROUND_UP = { carriers: ["UPS", "FEDEX"], from: "2025-08-18" };
const FEDEX_HANDLING_MINIMUM = { code: "additional dimensions handling", pounds: 40, from: "2025-01-13" };

export interface BillableWeight {
  /** In the agreement's unit. */
  value: number;
  method: "actual" | "dimensional" | "minimum" | "billed";
}

export function weightIn(unit: WeightUnit, weight: Weight): Big {
  const value = new Big(weight.value);
  if (weight.unit === unit) return value;
  return unit === "kg" ? value.times(KG_PER_LB) : value.div(KG_PER_LB);
}

function roundUp(weight: Big, unit: WeightUnit): number {
  const { step } = UNITS[unit];
  return weight.div(step).round(0, Big.roundUp).times(step).toNumber();
}

/** A weight as the carrier's tables list it: in the agreement's unit, up to the next pound or half kilogram. */
export function tableWeight({ weightUnit }: Agreement, weight: Weight): number {
  return roundUp(weightIn(weightUnit, weight), weightUnit);
}

function dimensionalWeight(agreement: Agreement, parcel: Parcel, size: Size): number {
  const { length, standardDivisor } = UNITS[agreement.weightUnit];
  const toNearest =
    SIDES_ROUND_UP.carriers.includes(agreement.carrier) && (parcel.shipDate ?? "") < SIDES_ROUND_UP.from;
  const volume = size.sides.reduce((product, side) => {
    let converted = new Big(side);
    if (size.unit !== length) converted = length === "cm" ? converted.times(CM_PER_INCH) : converted.div(CM_PER_INCH);
    return product.times(converted.round(0, toNearest ? Big.roundHalfUp : Big.roundUp));
  }, new Big(1));
  const term = termFor(agreement, "divisor", parcel);
  const divisor = term && volume.lte(term.maxVolume ?? volume) ? term.value : standardDivisor;
  return roundUp(volume.div(divisor), agreement.weightUnit);
}

function minimumWeight(agreement: Agreement, parcel: Parcel, charge: NamedCharge): number {
  const agreed = termFor(agreement, "accessorial", parcel, { name: pricedAs(agreement, parcel, charge) })?.minWeight;
  if (agreed !== undefined) return agreed;
  const rule = FEDEX_HANDLING_MINIMUM;
  const applies =
    agreement.carrier === "FEDEX" &&
    widerNames(charge.code).includes(rule.code) &&
    (parcel.shipDate ?? "") >= rule.from;
  return applies ? tableWeight(agreement, { value: rule.pounds, unit: "lb" }) : 0;
}

/** The weight that the parcel should be billed at. Without an actual weight, the carrier's own is taken. */
export function billableWeight(
  agreement: Agreement,
  parcel: Parcel,
  charges: NamedCharge[],
): BillableWeight | undefined {
  const { actualWeight, billedWeight, size } = parcel;
  if (!actualWeight) return billedWeight && { value: tableWeight(agreement, billedWeight), method: "billed" };
  const candidates: BillableWeight[] = [
    { value: tableWeight(agreement, actualWeight), method: "actual" },
    { value: size ? dimensionalWeight(agreement, parcel, size) : 0, method: "dimensional" },
    ...charges
      .filter((charge) => charge.kind === "accessorial")
      .map((charge): BillableWeight => ({ value: minimumWeight(agreement, parcel, charge), method: "minimum" })),
  ];
  return candidates.reduce((heaviest, next) => (next.value > heaviest.value ? next : heaviest));
}
