import type { Sale } from "../app/api.ts";

const DAY = new Intl.DateTimeFormat("en-CA", { dateStyle: "medium" });
const COUNT = new Intl.NumberFormat("en-US");
const MOMENT = new Intl.DateTimeFormat("en-CA", { dateStyle: "medium", timeStyle: "short", hourCycle: "h23" });

/** Without a currency, the amount is shown bare: a carrier's invoice may not name one. */
export function money(amount: number, currency: string | null = "USD"): string {
  return amount.toLocaleString("en-US", currency ? { style: "currency", currency } : { minimumFractionDigits: 2 });
}

/** With the decimals that a discount or a conversion leaves. */
export function unitPrice(amount: number, currency: string): string {
  return amount.toLocaleString("en-US", { style: "currency", currency, maximumFractionDigits: 4 });
}

export function rateSource({ rateSource, rateDate }: Pick<Sale, "rateSource" | "rateDate">): string {
  if (rateSource === "bank_of_canada") return `Bank of Canada, ${rateDate}`;
  return rateSource === "account" ? "the account's rate" : "sent with the order";
}

/** Amounts added up in cents, so that the sum is exact. */
export function sumOf(amounts: number[]): number {
  return amounts.reduce((cents, amount) => cents + Math.round(amount * 100), 0) / 100;
}

export function count(amount: number, noun: string): string {
  return `${COUNT.format(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

export function moment(time: string | number): string {
  return MOMENT.format(new Date(time));
}

export function day(time: string): string {
  return DAY.format(new Date(time));
}

export function fileSize(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

const ACRONYMS = /\b(hs|usmca|fda|usda|ttb|atf|cpsc|epa|fcc|sima|adcvd|sku|rgn|id)\b/g;

/** `MISSING_HS_CODE` as "Missing HS code". */
export function words(code: string): string {
  const plain = code
    .toLowerCase()
    .replace(/[_-]/g, " ")
    .replace(ACRONYMS, (acronym) => acronym.toUpperCase());
  return capitalised(plain);
}

/** Ten digits as an entry prints them, `6109.10.0012`. */
export function tariffCode(code: string): string {
  return code.replace(/^(\d{4})(\d{2})(\d{2}|\d{4})?$/, (_, ...parts) => joined(parts.slice(0, 3), "."));
}

const COUNTRIES = new Intl.DisplayNames("en", { type: "region" });

export function countryName(code: string): string {
  return COUNTRIES.of(code) ?? code;
}

/** Cut at a word, if there is one to cut at. */
export function clipped(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).replace(/[,;]?\s+\S*$/, "")}…` : text;
}

export function joined(parts: (string | null | undefined | false)[], separator = ", "): string {
  return parts.filter(Boolean).join(separator);
}
