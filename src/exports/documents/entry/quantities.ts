import Big from "big.js";
import { readUnit, type Unit } from "../../../tariff/duty/units.ts";

/** What a line holds of the products that are sold in one unit. */
export interface Sold {
  quantity: number;
  unit: string;
  weightKg: number | null;
}

export interface ScheduleQuantity {
  /** As the schedule prints it. */
  unit: string;
  /** Null unless it follows from what was sold. */
  quantity: number | null;
}

// The estimate counts a set as one, but a declaration cannot: nobody has said how many articles are in it.
const SET = /^sets?\.?$/i;

function amountIn(wanted: Unit | undefined, name: string, { quantity, unit, weightKg }: Sold): Big | undefined {
  if (unit.toLowerCase() === name.toLowerCase()) return new Big(quantity);
  if (!wanted) return undefined;
  if (wanted.dimension === "mass" && weightKg !== null) return new Big(weightKg).div(wanted.size);
  const given = SET.test(unit) ? undefined : readUnit(unit);
  return given?.dimension === wanted.dimension ? new Big(quantity).times(given.size).div(wanted.size) : undefined;
}

/** Two decimals, as an entry takes them, unless that would leave nothing. */
function rounded(amount: Big): number {
  return (amount.round(2).eq(0) ? amount.prec(1) : amount.round(2)).toNumber();
}

/** Pieces never count as pairs, and nothing is taken for a length, an area or a metal's content. */
export function inScheduleUnits(units: string[], sold: Sold[]): ScheduleQuantity[] {
  const names = units.flatMap((unit) => unit.split(" and ")).map((unit) => unit.trim());
  return names.filter(Boolean).map((unit) => {
    const wanted = readUnit(unit);
    const amounts = sold.flatMap((each) => amountIn(wanted, unit, each) ?? []);
    const total = amounts.reduce((sum, amount) => sum.plus(amount), new Big(0));
    return { unit, quantity: amounts.length === sold.length ? rounded(total) : null };
  });
}
