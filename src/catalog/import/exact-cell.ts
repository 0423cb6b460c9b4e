import { guardInnerFormulas } from "../../formats/csv.ts";
import { isFormulaError } from "../../formats/table/cells.ts";

// Not "NA", which is Namibia.
export const NO_VALUE = /^(#?n\/a|null|-)$/i;

const MARK = "json:";
// The reader drops or changes these.
const INVISIBLE = /[^\P{Cc}\t\n]|[\u200B\uFEFF]/gu;
// Text that the reader would take for a guard, a rounded code or an unclosed quotation mark, or for this mark.
const MISREAD = /^(json:|'(?!\p{L})|[＝＋－＠]|\d+([.,]\d+)?e[+-]?\d+$|".*\n)/isu;
// A spreadsheet would drop zeros from these, round them, or make dates of them. The reader removes their guard.
const NUMBER_LIKE = /^(?![1-9]\d{0,10}$)([\d. -]+|0\w+)$/;

/** JSON that survives in a cell. */
export function jsonText(value: unknown): string {
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value)
    .replace(INVISIBLE, escaped)
    .replace(/;(?="*[=+@-])/g, escaped);
}

/** A cell that is read as just this text, with no repair: `json:"n/a"`. */
export function exactCell(text: string): string {
  return MARK + jsonText(text);
}

/** A cell that an upload reads back as this text. Most text is its own cell. */
export function textCell(text: string | null | undefined): string | null {
  if (!text) return null;
  if (guardInnerFormulas(text) !== text) return exactCell(text);
  if (NO_VALUE.test(text) || isFormulaError(text) || MISREAD.test(text) || text.match(INVISIBLE))
    return exactCell(text);
  return NUMBER_LIKE.test(text) ? `'${text}` : text;
}

/** The text of an exact cell, or undefined for any other cell. */
export function readExact(cell: string): string | undefined {
  if (!cell.startsWith(`${MARK}"`)) return undefined;
  try {
    const text = (JSON.parse(cell.slice(MARK.length)) as string).trim();
    return text !== "" && text.isWellFormed() && !text.includes("\0") ? text : undefined;
  } catch {
    return undefined;
  }
}
