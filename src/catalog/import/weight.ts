import Big from "big.js";
import { quoted, RowError } from "../../formats/table/faults.ts";
import { type NumberStyle, readDecimal } from "../../formats/table/numbers.ts";

const KILOGRAMS_PER_UNIT: [unit: RegExp, kilograms: string][] = [
  [/^(kgs?|kilo(gram)?s?)$/i, "1"],
  [/^(g|gr|grams?)$/i, "0.001"],
  [/^(lbs?|pounds?)$/i, "0.45359237"],
  [/^(oz|ounces?)$/i, "0.028349523125"],
];

const MAX_KILOGRAMS = 1_000_000;

/** In kilograms, or undefined if neither the cell nor its column names a unit. */
export function readWeight(text: string, columnUnit: string, style: NumberStyle): number | undefined {
  const [, number = text, ownUnit] = /^(.{0,40}\d)\s?([a-z]+)\.?$/i.exec(text) ?? [];
  const amount = new Big(readDecimal(number, style, text));
  const unit = ownUnit ?? columnUnit;
  if (amount.eq(0)) return 0;
  if (unit === "") return undefined;
  const factor = KILOGRAMS_PER_UNIT.find(([pattern]) => pattern.test(unit))?.[1];
  if (!factor) throw new RowError("INVALID_WEIGHT", `${quoted(unit)} is not kg, g, lb or oz.`);
  const kilograms = amount.times(factor).round(6);
  if (kilograms.lt(0) || kilograms.gt(MAX_KILOGRAMS)) {
    throw new RowError("INVALID_WEIGHT", `${quoted(text)} is not between 0 and 1,000,000 kg.`);
  }
  return kilograms.toNumber();
}

/** Kilograms as a download wrote them: not rounded, and 0 is 0. */
export function readExactWeight(text: string): number {
  const kilograms = Number(text);
  if (kilograms >= 0 && kilograms <= MAX_KILOGRAMS) return kilograms;
  throw new RowError("INVALID_WEIGHT", `${quoted(text)} is not between 0 and 1,000,000 kg.`);
}
