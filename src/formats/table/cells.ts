import { readCountry, readMetalCountry } from "../../values/countries.ts";
import { quoted, RowError } from "./faults.ts";

/** Text that fits its field. */
export function readText(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  throw new RowError("VALUE_TOO_LONG", `${quoted(text)} is longer than ${maxLength} characters.`);
}

export function isFormulaError(text: string): boolean {
  return /^#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|SPILL!)$/.test(text);
}

/** A SKU, an order number or a tracking number. */
export function readCode(text: string, maxLength: number): string {
  if (/^\d([.,]\d+)?E\+\d\d$/i.test(text)) {
    const message = `A spreadsheet has rounded this code to ${quoted(text)}. Format the column as text and enter it again.`;
    throw new RowError("DAMAGED_CODE", message);
  }
  if (isFormulaError(text)) throw new RowError("DAMAGED_CODE", `${quoted(text)} is the error of a formula.`);
  return readText(text, maxLength);
}

export const readMetalCountryCell = (text: string): string => readMetalCountry(text) ?? readCountryCell(text);

export function readCountryCell(text: string): string {
  const code = readCountry(text);
  if (code) return code;
  throw new RowError("INVALID_COUNTRY", `${quoted(text)} is not a country; use its two-letter ISO code.`);
}
