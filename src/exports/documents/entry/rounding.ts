import { type Cents, sumCents } from "../../../values/money.ts";

export interface RatedValue {
  cents: Cents;
  /** Values with the same rate are rounded as one. */
  rate: string;
  /** Orders the rates: duty over value, or Infinity where that is not known. */
  height: number;
}

/** Whole dollars that add up to `total`. Each is rounded by itself, and then as few as possible are moved. */
function roundTo(total: number, values: Omit<RatedValue, "rate">[]): number[] {
  const parts = values.map(({ cents, height }) => ({
    dollars: Math.round(cents / 100),
    fraction: cents % 100,
    height,
  }));
  const excess = parts.reduce((sum, { dollars }) => sum + dollars, -total);
  const step = Math.sign(excess);
  const movable = parts.filter(({ fraction }) => (excess > 0 ? fraction >= 50 : fraction > 0 && fraction < 50));
  movable.sort((a, b) => step * (a.fraction - b.fraction) || a.height - b.height || 0);
  for (const part of movable.slice(0, Math.abs(excess))) part.dollars -= step;
  return parts.map(({ dollars }) => dollars);
}

/**
 * Entered values by 19 CFR 159.3. Fifty cents go up, and the goods at one rate count as a unit. To make the units add up
 * to the rounded total, the smallest fractions are dropped or the largest raised, and in a tie the lower rate moves.
 */
export function wholeDollars(values: RatedValue[]): number[] {
  const total = (some: { cents: Cents }[]): Cents => sumCents(some, ({ cents }) => cents);
  const lines = values.map((value) => ({ ...value, dollars: 0 }));
  const units = [...Map.groupBy(lines, ({ rate }) => rate).values()];
  const unitDollars = roundTo(
    Math.round(total(lines) / 100),
    units.map((unit) => ({ cents: total(unit), height: unit[0]?.height ?? 0 })),
  );
  for (const [at, unit] of units.entries()) {
    const shares = roundTo(unitDollars[at] ?? 0, unit);
    for (const [index, line] of unit.entries()) line.dollars = shares[index] ?? 0;
  }
  return lines.map(({ dollars }) => dollars);
}
