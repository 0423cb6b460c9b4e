import { quoted, RowError } from "./faults.ts";

export const DATE_ORDERS = ["MDY", "DMY"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
// Whatever follows the date must be a time.
const TIME = String.raw`(?:(?:T|,? +)\d{1,2}:\d\d.*)?$`;
const YEAR_FIRST = new RegExp(String.raw`^(\d{4})(?:[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d))${TIME}`);
const YEAR_LAST = new RegExp(String.raw`^(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)${TIME}`);
const MONTH_NAMED = new RegExp(
  String.raw`^(?:(\d\d?)[- ]?([a-z]{3,9})\.?|([a-z]{3,9})\.?[- ](\d\d?)(?:st|nd|rd|th)?),?[- ]?(\d{4}|\d\d)${TIME}`,
  "i",
);

/** The order that these cells prove, as 31/01/2026 does, if they prove just one. */
export function dateOrderOf(cells: string[]): DateOrder | undefined {
  const orders = new Set<DateOrder>();
  for (const cell of cells) {
    const [, first, second] = YEAR_LAST.exec(cell) ?? [];
    if (Number(first) > 12) orders.add("DMY");
    if (Number(second) > 12) orders.add("MDY");
  }
  return orders.size === 1 ? [...orders][0] : undefined;
}

function yearMonthDay(text: string, order: DateOrder | undefined): number[] {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return [iso[1], iso[2] ?? iso[4], iso[3] ?? iso[5]].map(Number);
  const named = MONTH_NAMED.exec(text);
  if (named) {
    const month = MONTHS.indexOf((named[2] ?? named[3] ?? "").slice(0, 3).toLowerCase()) + 1;
    return [Number(named[5]), month, Number(named[1] ?? named[4])];
  }
  const [, first = 0, second = 0, year = 0] = YEAR_LAST.exec(text)?.map(Number) ?? [];
  if (!order && first !== second && Math.max(first, second) <= 12) {
    throw new RowError("AMBIGUOUS_DATE", `${quoted(text)} can be read day first or month first. Write it YYYY-MM-DD.`);
  }
  return (order ? order === "DMY" : first > 12) ? [year, second, first] : [year, first, second];
}

/** A date as YYYY-MM-DD; a time after it is dropped. Without `order`, 01/02/2026 is refused. */
export function readDate(text: string, order?: DateOrder): string {
  const [year = 0, month = 0, day = 0] = yearMonthDay(text, order);
  const date = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day || date.getUTCFullYear() < 1900) {
    throw new RowError("INVALID_DATE", `${quoted(text)} is not a date. Write it YYYY-MM-DD.`);
  }
  return date.toISOString().slice(0, 10);
}

const CLOCK = /[T ](\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?([ap]m)? ?(?:([+-]\d\d):?(\d\d))?/i;

/** A moment in ISO form. A time without an offset is taken as UTC, and a day without a time at noon. */
export function readInstant(text: string, order?: DateOrder): string {
  const day = readDate(text, order);
  const [, hour = "12", minute = "00", second = "00", half, offsetHours = "+00", offsetMinutes = "00"] =
    CLOCK.exec(text) ?? [];
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const time = Date.parse(
    `${day}T${String(hours).padStart(2, "0")}:${minute}:${second}${offsetHours}:${offsetMinutes}`,
  );
  if (!(time >= 0) || day >= "3000")
    throw new RowError("INVALID_DATE", `${quoted(text)} is not a time. Write it YYYY-MM-DD HH:MM.`);
  return new Date(time).toISOString();
}
