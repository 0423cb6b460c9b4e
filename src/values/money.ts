import Big from "big.js";

/** An amount as a whole number of cents. Sums of these are exact. */
export type Cents = number;

export function toCents(amount: Big.BigSource): Cents {
  return new Big(amount).times(100).round(0, Big.roundHalfUp).toNumber();
}

/** The one place where a line is rounded. */
export function lineCents(quantity: number, unitValue: number): Cents {
  return toCents(new Big(quantity).times(unitValue));
}

export function sumCents<Item>(items: Iterable<Item>, centsOf: (item: Item) => Cents): Cents {
  let total = 0;
  for (const item of items) total += centsOf(item);
  return total;
}

/** For JSON: the nearest double, which prints as the exact amount. */
export function toDollars(cents: Cents): number {
  return cents / 100;
}

/** `1234.50`, for files that programs read. */
export function formatCents(cents: Cents): string {
  const digits = String(Math.abs(cents)).padStart(3, "0");
  return `${cents < 0 ? "-" : ""}${digits.slice(0, -2)}.${digits.slice(-2)}`;
}

/** `1,234.50`, for people. */
export function displayCents(cents: Cents): string {
  return formatCents(cents).replace(/\B(?=(\d{3})+\.)/g, ",");
}

/** The same for an amount that is kept in dollars. */
export function displayDollars(amount: Big.BigSource): string {
  return displayCents(toCents(amount));
}

/** A unit price with at least two decimals and none dropped. */
export function formatUnitPrice(unitValue: number): string {
  const [whole, decimals = ""] = new Big(unitValue).toFixed().split(".");
  return `${whole}.${decimals.padEnd(2, "0")}`;
}

/** Divides an amount by whole-number weights so that the parts add up: the spare cents go to the largest remainders. */
export function allocate(total: Cents, weights: number[]): Cents[] {
  const sum = weights.reduce((all, weight) => all + BigInt(weight), 0n);
  if (sum === 0n) return weights.map(() => 0);
  const parts = weights.map((weight) => {
    const exact = BigInt(total) * BigInt(weight);
    return { cents: Number(exact / sum), remainder: exact % sum };
  });
  const spare = total - sumCents(parts, ({ cents }) => cents);
  for (const part of parts.toSorted((a, b) => Number(b.remainder - a.remainder)).slice(0, spare)) part.cents++;
  return parts.map(({ cents }) => cents);
}

/** The unit price that gives a line these cents again, with four decimals unless it needs more. */
export function unitPriceOf(cents: Cents, quantity: number): number {
  const exact = new Big(cents).div(100).div(quantity);
  for (let decimals = 4; decimals < 16; decimals++) {
    const price = exact.round(decimals).toNumber();
    if (lineCents(quantity, price) === cents) return price;
  }
  return exact.toNumber();
}

export function multiplyCents(cents: Cents, factor: Big.BigSource): Cents {
  return new Big(cents).times(factor).round(0, Big.roundHalfUp).toNumber();
}
