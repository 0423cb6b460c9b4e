import { RowError } from "../../formats/table/faults.ts";
import { readCurrency } from "../../formats/table/numbers.ts";
import type { Order } from "../order.ts";
import { type KnownRates, type Rate, rateFor } from "../rates/rate.ts";
import { linesOf, type OrderRows } from "./rows.ts";

/** What is known about a file's currency besides its cells. */
export interface CurrencyRules {
  /** Named by the price column's heading. */
  heading?: string;
  /** Sent with the file, for amounts that name none. */
  stated?: string;
  /** Sent with the file: USD for one unit of this currency. */
  given?: { currency: string; exchangeRate: number };
  /** A file that has a currency column must fill it in. */
  hasColumn: boolean;
  known: KnownRates;
}

/** The currency that the price column's heading names, as in "Price (CAD)" or "Price €". */
export function headingCurrency(heading: string): string | undefined {
  return readCurrency(/usd|cad|eur|gbp|us ?\$|[^\P{Sc}$]/iu.exec(heading)?.[0] ?? "");
}

/** Undefined if nothing names one, and the prices are taken for USD. */
export function currencyOf(rows: OrderRows, rules: CurrencyRules): string | undefined {
  const marks = rows.flatMap(({ data }) => [data.order.currency, ...linesOf(data).map(({ currency }) => currency)]);
  const named = [...new Set([rules.heading, ...marks].filter(Boolean))];
  if (named.length > 1) throw new RowError("CURRENCY_NOT_USD", `The prices are marked both ${named.join(" and ")}.`);
  const currency = named[0] ?? rules.stated;
  if (!currency && rules.hasColumn) throw new RowError("MISSING_CURRENCY", "No row of the order names its currency.");
  if (!currency && rules.given)
    throw new RowError("MISSING_CURRENCY", "The order names no currency. Send currency with the file.");
  return currency;
}

/** Undefined for USD. */
export function rateOf(
  currency: string | undefined,
  { given, known }: CurrencyRules,
  stored: Order | undefined,
): Rate | undefined {
  if (!currency || currency === "USD") return undefined;
  const sent =
    given?.currency === currency ? { exchangeRate: given.exchangeRate, rateSource: "upload" as const } : undefined;
  const rate = rateFor({ currency, given: sent, stored }, known);
  if (!("refusal" in rate)) return rate;
  throw new RowError(rate.refusal === "missing" ? "CURRENCY_NOT_USD" : "IMPLAUSIBLE_EXCHANGE_RATE", rate.message);
}
