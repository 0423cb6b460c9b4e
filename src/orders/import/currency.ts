import Big from "big.js";
import { RowError } from "../../platform/table/faults.ts";
import type { FileLine } from "./order-file.ts";

/** What is known about a file's currency besides its cells. */
export interface CurrencyRules {
  /** Named by the price column's heading. */
  heading?: string;
  /** Sent with the file, for amounts that name none. */
  stated?: string;
  /** USD for one unit of the stated currency. */
  exchangeRate?: number;
  /** A file that has a currency column must fill it in. */
  hasColumn: boolean;
}

const UNIT_PRICE_DECIMALS = 6;

/** A line's price in USD. Another currency is converted only at a rate that the user gave for it. */
export function priceInUsd(
  line: FileLine,
  ofOrder: string | undefined,
  rules: CurrencyRules,
): { usd: number; converted: boolean } {
  const named = [...new Set([line.currency, rules.heading, ofOrder].filter(Boolean))];
  if (named.length > 1) throw new RowError("CURRENCY_NOT_USD", `The price is marked both ${named.join(" and ")}.`);
  const currency = named[0] ?? rules.stated ?? (rules.hasColumn ? undefined : "USD");
  if (!currency) throw new RowError("MISSING_CURRENCY", "No row of the order names its currency.");
  if (currency === "USD") return { usd: Number(line.price), converted: false };
  if (currency !== rules.stated || !rules.exchangeRate) {
    const message = `The price is in ${currency}, not USD. To convert it, send currency and exchangeRate with the file.`;
    throw new RowError("CURRENCY_NOT_USD", message);
  }
  return { usd: new Big(line.price).times(rules.exchangeRate).round(UNIT_PRICE_DECIMALS).toNumber(), converted: true };
}
