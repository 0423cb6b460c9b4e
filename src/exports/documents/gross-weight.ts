import { allocate } from "../../values/money.ts";

/** Whole grams that add up to the gross weight, in proportion to the parts' weights. Undefined unless all are known. */
export function shareGrossWeight(
  grossKg: number | null | undefined,
  parts: { weightKg: number | null }[],
): number[] | undefined {
  const milligrams = parts.flatMap(({ weightKg }) => (weightKg ? Math.max(1, Math.round(weightKg * 1e6)) : []));
  if (!grossKg || milligrams.length < parts.length) return undefined;
  return allocate(Math.round(grossKg * 1000), milligrams).map((grams) => grams / 1000);
}
