import { rateProblem } from "../../values/currency.ts";
import { DAY_MS } from "../../values/time.ts";
import type { Sale } from "../schemas.ts";

export type Rate = Omit<Sale, "total">;

export type KnownRates = {
  account: Record<string, number> | null;
  bank: Record<string, { rate: number; date: string }> | null;
};

export const NO_RATES: KnownRates = { account: null, bank: null };

export interface RateRefusal {
  refusal: "missing" | "implausible";
  message: string;
}

export interface RateQuestion {
  currency: string;
  given?: { exchangeRate: number; rateSource: "request" | "upload" };
  stored?: { sale: Sale | null; exportId: string | null };
}

// The Bank publishes on business days, and its longest pause is over Christmas.
const STALE_AFTER_DAYS = 7;

/** The rate at which an order in a currency other than USD is converted, or why there is none. */
export function rateFor({ currency, given, stored }: RateQuestion, known: KnownRates): Rate | RateRefusal {
  if (stored?.sale?.currency === currency) {
    const { total: _, ...rate } = stored.sale;
    // A declared order is not repriced because the day's rate has moved. Only a rate sent for that very order does it.
    const isDeclared = stored.exportId !== null && given?.rateSource !== "request";
    if (isDeclared || given?.exchangeRate === rate.exchangeRate) return rate;
  }
  const [own, bank] = [known.account?.[currency], known.bank?.[currency]];
  const chosen = given ?? (own === undefined ? undefined : { exchangeRate: own, rateSource: "account" as const });
  if (chosen) {
    const problem = rateProblem(currency, chosen.exchangeRate, bank?.rate ?? own);
    if (!problem) return { currency, ...chosen };
    return { refusal: "implausible", message: given ? problem : `Correct the account's exchangeRates. ${problem}` };
  }
  if (bank) return { currency, exchangeRate: bank.rate, rateSource: "bank_of_canada", rateDate: bank.date };
  const message = `The prices are in ${currency}, and no exchange rate for it is known. Give the exchange rate (USD for one ${currency}) with the order or the file, or set one for the account.`;
  return { refusal: "missing", message };
}

/** For people: `the Bank of Canada's rate of 2026-12-18`. */
export function rateSourceText({ rateSource, rateDate }: Pick<Rate, "rateSource" | "rateDate">): string {
  if (rateSource === "bank_of_canada") return `the Bank of Canada's rate of ${rateDate}`;
  return rateSource === "account" ? "the exporter's standing rate" : "the rate that the exporter gave";
}

export function staleRateMessage(rate: Rate, now: Date): string | undefined {
  if (!rate.rateDate || now.getTime() - Date.parse(rate.rateDate) < (STALE_AFTER_DAYS + 1) * DAY_MS) return undefined;
  return `${rate.currency} was converted at ${rateSourceText(rate)}, which is more than ${STALE_AFTER_DAYS} days old. Check it, or set the account's exchangeRates.`;
}
