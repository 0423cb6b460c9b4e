import { DAY_MS, DAY_SECONDS } from "../../../values/time.ts";
import { visit } from "./xml.ts";
import { damagedWorkbook } from "./zip.ts";

/** Writes a numeric cell as text. */
export type CellFormat = (value: number) => string;

const isBuiltInDate = (id: number): boolean => (id >= 14 && id <= 17) || id === 22;
const isBuiltInTime = (id: number): boolean => id >= 18 && id <= 21;

/** A spreadsheet keeps 15 digits; the rest of a double is noise (0.30000000000000004). */
export const plainNumber: CellFormat = (value) =>
  Math.abs(value) >= 1e15 ? value.toExponential().toUpperCase() : String(Number(value.toPrecision(15)));

function dateFormat(epoch: number): CellFormat {
  return (days) => {
    const date = new Date(epoch + Math.round((days * DAY_MS) / 1000) * 1000);
    if (Number.isNaN(date.getTime())) return plainNumber(days);
    return date.toISOString().slice(0, 19).replace("T00:00:00", "");
  };
}

/** The time of day, which a cell holds as a fraction of a day. */
const timeFormat: CellFormat = (days) =>
  days >= 0 && days < 1
    ? new Date(Math.round(days * DAY_SECONDS) * 1000).toISOString().slice(11, 19)
    : plainNumber(days);

// The locale after a dollar sign says whose dollar it is: [$$-1009] is that of English Canada.
const DOLLARS: [locale: RegExp, currency: string | undefined][] = [
  [/^(0*409|0*540A|\w\w-US|)$/i, undefined],
  [/^(0*1009|0*C0C|\w\w-CA)$/i, "CAD"],
  [/^(0*C09|\w\w-AU)$/i, "AUD"],
  [/^(0*80A|\w\w-MX)$/i, "MXN"],
];
// ISO 4217's code for an unknown currency.
const OTHER_CURRENCY = "XXX";

/** The currency that a format shows, unless it is the US dollar or a bare `$`. */
function currencyOf(code: string): string | undefined {
  const [, sign, locale = ""] = /\[\$([^\]-]+)(?:-([^\]]*))?\]/.exec(code) ?? [];
  if (sign === "$") return (DOLLARS.find(([pattern]) => pattern.test(locale)) ?? [locale, OTHER_CURRENCY])[1];
  if (sign) return /^([A-Z]{3}|[A-Z]{0,3}\p{Sc})$/u.test(sign) ? sign : OTHER_CURRENCY;
  return /[^\P{Sc}$]|\b(?:CAD|EUR|GBP|AUD|MXN|INR|CNY|JPY|CHF)\b|\b(?:CA?|AU?|MX|NZ|HK|R)\$/u.exec(code)?.[0];
}

/** Only what changes a cell's meaning is kept: a date, a time, leading zeros, a percent sign or a currency. */
function formatOf(id: number, code: string, epoch: number): CellFormat {
  const symbols = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|s\.0+/g, "");
  const showsDigits = /[0#]/.test(symbols);
  if (isBuiltInDate(id) || (!showsDigits && /[dy]/i.test(symbols))) return dateFormat(epoch);
  if (isBuiltInTime(id) || (!showsDigits && /h:m/i.test(symbols))) return timeFormat;
  if (id === 9 || id === 10 || symbols.includes("%")) return (value) => `${plainNumber(value * 100)}%`;
  if (/^0{2,20}$/.test(code)) return (value) => plainNumber(value).padStart(code.length, "0");
  const currency = currencyOf(code);
  return currency ? (value) => `${plainNumber(value)} ${currency}` : plainNumber;
}

// Excel keeps at most 65,490.
const MAX_STYLES = 200_000;

/** The format of each cell style, by its index. */
export async function readFormats(styles: AsyncIterable<Uint8Array>, from1904: boolean): Promise<CellFormat[]> {
  const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const codes = new Map<number, string>();
  const formats: CellFormat[] = [];
  let inCellStyles = false;
  await visit(styles, {
    open(name, { numFmtId, formatCode = "" }) {
      const id = Number(numFmtId);
      // A copy, since a slice would keep all of the text around it in memory.
      if (name === "numFmt") codes.set(id, [...formatCode.slice(0, 255)].join(""));
      if (name === "cellXfs") inCellStyles = true;
      if (name === "xf" && inCellStyles) formats.push(formatOf(id, codes.get(id) ?? "", epoch));
      if (codes.size + formats.length > MAX_STYLES) throw damagedWorkbook();
    },
    close(name) {
      if (name === "cellXfs") inCellStyles = false;
    },
  });
  return formats;
}
