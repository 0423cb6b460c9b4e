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

/** A unit price with at least two decimals and none dropped. */
export function formatUnitPrice(unitValue: number): string {
  const [whole, decimals = ""] = new Big(unitValue).toFixed().split(".");
  return `${whole}.${decimals.padEnd(2, "0")}`;
}
