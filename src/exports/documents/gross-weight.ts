import { allocate } from "../../values/money.ts";

/** Divides a weight into parts of whole grams that add up to it. */
export function shareWeight(totalKg: number, weights: number[]): number[] {
  return allocate(Math.round(totalKg * 1000), weights).map((grams) => grams / 1000);
}

/** Each part's share of the gross weight, by its net weight. Undefined unless all of those are known. */
export function shareGrossWeight(
  grossKg: number | null | undefined,
  parts: { weightKg: number | null }[],
): number[] | undefined {
  const milligrams = parts.flatMap(({ weightKg }) => (weightKg ? Math.ceil(weightKg * 1e6) : []));
  return grossKg && milligrams.length === parts.length ? shareWeight(grossKg, milligrams) : undefined;
}
