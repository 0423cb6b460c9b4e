import Big from "big.js";
import { type Cents, toCents } from "../../values/money.ts";
import { quoted, RowError } from "./faults.ts";

export type DecimalMark = "." | ",";

/** What is known of a file's decimal mark. Unless it is certain, the other mark is not taken to group thousands. */
export interface NumberStyle {
  decimal: DecimalMark | undefined;
  certain: boolean;
}

const EITHER_WAY = /^[1-9]\d{0,2}[.,]\d{3}$/;
const WITH_POINT = /^(\d*|[1-9]\d{0,2}(,\d{2,3})*,\d{3}|[1-9]\d{0,2}([ '’]\d{3})+)(\.\d*)?$/;
const WITH_COMMA = /^(\d*|[1-9]\d{0,2}([. '’]\d{3})+)(,\d*)?$/;
const SCIENTIFIC = /^-?\d([.,]\d+)?e[-+]\d\d?$/i;
const MAX_CHARS = 40;

/** The decimal mark that a cell proves, if it proves one. */
export function decimalMarkOf(cell: string): DecimalMark | undefined {
  const digits = cell.length > MAX_CHARS ? "" : (/[.,]?\d([\d.,' ]*\d)?/.exec(cell.replace(/\s/g, " "))?.[0] ?? "");
  if (EITHER_WAY.test(digits) || WITH_POINT.test(digits) === WITH_COMMA.test(digits)) return undefined;
  return WITH_POINT.test(digits) ? "." : ",";
}

function notANumber(text: string): RowError {
  return new RowError("INVALID_NUMBER", `${quoted(text)} is not a number.`);
}

function markOf(digits: string, text: string, { decimal, certain }: NumberStyle): DecimalMark {
  if (!EITHER_WAY.test(digits)) {
    if (WITH_POINT.test(digits)) return ".";
    if (WITH_COMMA.test(digits)) return ",";
    throw notANumber(text);
  }
  if (decimal && (certain || digits.includes(decimal))) return decimal;
  throw new RowError(
    "AMBIGUOUS_NUMBER",
    `${quoted(text)} can mean ${digits.replace(/[.,]/, "")} or ${digits.replace(",", ".")}. Send decimalSeparator with the file, or write it without a thousands separator.`,
  );
}

/**
 * A number as exact decimal text: `1.234,50`, `1 234.5` and `(12.00)` give `1234.50`, `1234.5` and `-12.00`. A fault
 * quotes `cell`, of which the number may be a part.
 */
export function readDecimal(text: string, style: NumberStyle, cell: string = text): string {
  if (text.length > MAX_CHARS) throw notANumber(cell);
  if (SCIENTIFIC.test(text)) return new Big(text.replace(",", ".")).toFixed();
  const signed = text.replace(/\s/g, " ").replace(/^\((.*)\)$|^(.*)-$/, "-$1$2");
  const digits = signed.replace(/^[-−+]/, "").trim();
  if (!/\d/.test(digits)) throw notANumber(cell);
  const [whole = "", fraction] = digits.split(markOf(digits, cell, style));
  return `${/^[-−]/.test(signed) ? "-" : ""}${whole.replace(/\D/g, "") || "0"}${fraction ? `.${fraction}` : ""}`;
}

export function readNumber(text: string, style: NumberStyle): number {
  return Number(readDecimal(text, style));
}

const CURRENCY = /(?:[A-Z]{1,3}\s?)?\p{Sc}(?:\s?[A-Z]{2,3})?|(?<![A-Z])[A-Z]{3}(?![A-Z])/giu;
const CURRENCY_SIGNS: Record<string, string> = {
  US: "USD",
  CA: "CAD",
  C: "CAD",
  CDN: "CAD",
  CAN: "CAD",
  AU: "AUD",
  A: "AUD",
  "€": "EUR",
  "£": "GBP",
  "₹": "INR",
};

/** The code for `usd`, `US$` or `€`. A bare `$` names no currency; an unknown sign is given back as it is. */
export function readCurrency(text: string): string | undefined {
  const name = text.replace(/[$.\s]/g, "").toUpperCase();
  return CURRENCY_SIGNS[name] ?? (name || undefined);
}

/** An amount as exact decimal text, and its currency if the cell names one. */
export function readMoney(text: string, style: NumberStyle): { amount: string; currency: string | undefined } {
  if (text.length > 2 * MAX_CHARS) throw notANumber(text);
  // Stores write both a sign and a code: $5.00 CAD.
  const named = new Set(text.match(CURRENCY)?.flatMap((sign) => readCurrency(sign) ?? []));
  const parts = text.split(CURRENCY);
  // Without its sign, 12€50 would be read as 1250.
  if (named.size > 1 || parts.filter((part) => /\d/.test(part)).length > 1) throw notANumber(text);
  return { amount: readDecimal(parts.join("").trim(), style, text), currency: [...named][0] };
}

/** An amount in US cents. One that names another currency is refused. */
export function readUsdCents(text: string, style: NumberStyle): Cents {
  const { amount, currency = "USD" } = readMoney(text, style);
  if (currency !== "USD") throw new RowError("CURRENCY_NOT_USD", `${quoted(text)} is in ${currency}, not USD.`);
  const cents = toCents(amount);
  if (Math.abs(cents) > 1e12) throw new RowError("INVALID_NUMBER", `${quoted(text)} is too large.`);
  return cents;
}
