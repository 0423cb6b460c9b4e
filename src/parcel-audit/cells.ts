import Big from "big.js";
import { quoted, RowError } from "../formats/table/faults.ts";
import { type NumberStyle, readCurrency, readMoney, readNumber } from "../formats/table/numbers.ts";
import type { WeightUnit } from "./invoices/row.ts";

// Cells that both invoices and agreements have.

const MAX_VALUE = 10_000_000;

export function required<Value>(value: Value | undefined, heading: string): Value {
  if (value === undefined) throw new RowError("MISSING_VALUE", `${heading} is empty.`);
  return value;
}

export function readCurrencyCode(text: string): string | undefined {
  const code = readCurrency(text);
  if (code === undefined || /^[A-Z]{3}$/.test(code)) return code;
  throw new RowError("INVALID_CURRENCY", `${quoted(text)} is not a currency; use its three-letter code.`);
}

/** An exact decimal. One that names a currency must name the one that is expected. */
export function readAmount(text: string, style: NumberStyle, expected: string | undefined): string {
  const { amount, currency } = readMoney(text, style);
  if (currency && currency !== expected) {
    throw new RowError(
      "WRONG_CURRENCY",
      `${quoted(text)} is in ${currency}, but the currency is ${expected ?? "not given"}.`,
    );
  }
  if (new Big(amount).abs().gt(MAX_VALUE)) throw new RowError("INVALID_NUMBER", `${quoted(text)} is too large.`);
  return amount;
}

/** A weight, a length or a count. Carriers write 0 where they have none. */
export function readMeasure(text: string, style: NumberStyle): number | undefined {
  const value = readNumber(text, style);
  if (value < 0 || value > MAX_VALUE) throw new RowError("INVALID_NUMBER", `${quoted(text)} is out of range.`);
  return value || undefined;
}

export function readWeightUnit(text: string): WeightUnit {
  if (/^(l|lbs?|p|pounds?)\.?$/i.test(text)) return "lb";
  if (/^(k|kgs?|kilo(gram)?s?)\.?$/i.test(text)) return "kg";
  throw new RowError("INVALID_UNIT", `${quoted(text)} is not a unit of weight; use lb or kg.`);
}

/** `HH:MM` from `9:05`, `0905`, `09:05:00` or `9:05 PM`. */
export function readTime(text: string): string {
  const [, hours, minutes, half] = /^(\d\d?):?([0-5]\d)(?::?\d\d(?:\.\d+)?)?\s*(?:([ap])\.?m\.?)?$/i.exec(text) ?? [];
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  if (!minutes || hour > 23) throw new RowError("INVALID_TIME", `${quoted(text)} is not a time. Write it HH:MM.`);
  return `${String(hour).padStart(2, "0")}:${minutes}`;
}
