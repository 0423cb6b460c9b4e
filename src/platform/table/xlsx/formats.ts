import { visit } from "./xml.ts";

/** Writes a numeric cell as text. */
export type CellFormat = (value: number) => string;

const DAY_MS = 86_400_000;
const isBuiltInDate = (id: number): boolean => (id >= 14 && id <= 17) || id === 22;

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

/** Only what changes a cell's meaning is kept of its format: a date, leading zeros, a percent sign or a currency. */
function formatOf(id: number, code: string, epoch: number): CellFormat {
  const symbols = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "");
  if (isBuiltInDate(id) || /[dy]/i.test(symbols)) return dateFormat(epoch);
  if (id === 9 || id === 10 || symbols.includes("%")) return (value) => `${plainNumber(value * 100)}%`;
  if (/^0{2,20}$/.test(code)) return (value) => plainNumber(value).padStart(code.length, "0");
  // [$$-1009] is the dollar sign of English Canada, and [$$-C0C] that of French Canada.
  const currency = /\[\$\$-(1009|0?C0C|\w\w-CA)\]/i.test(code)
    ? "CAD"
    : /[€£¥₹]|\b(?:CAD|EUR|GBP|AUD|MXN|INR|CNY|JPY|CHF)\b|\b(?:CA?|AU?)\$/.exec(code)?.[0];
  return currency ? (value) => `${plainNumber(value)} ${currency}` : plainNumber;
}

/** The format of each cell style, by its index. */
export async function readFormats(styles: AsyncIterable<Uint8Array>, from1904: boolean): Promise<CellFormat[]> {
  const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const codes = new Map<number, string>();
  const formats: CellFormat[] = [];
  let inCellStyles = false;
  await visit(styles, {
    open(name, { numFmtId, formatCode = "" }) {
      const id = Number(numFmtId);
      if (name === "numFmt") codes.set(id, formatCode.slice(0, 255));
      if (name === "cellXfs") inCellStyles = true;
      if (name === "xf" && inCellStyles) formats.push(formatOf(id, codes.get(id) ?? "", epoch));
    },
    close(name) {
      if (name === "cellXfs") inCellStyles = false;
    },
  });
  return formats;
}
