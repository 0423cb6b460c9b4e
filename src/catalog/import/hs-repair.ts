import { readCode } from "../../formats/table/cells.ts";
import { quoted, RowError } from "../../formats/table/faults.ts";
import { readHsCode } from "../../values/hs-code.ts";

// The last heading of chapters 01 to 09, the only ones whose codes start with a zero.
const LAST_HEADINGS = [106, 210, 309, 410, 511, 604, 714, 814, 910];

function lostLeadingZero(digits: string): boolean {
  const heading = Number(digits.slice(0, 3));
  return heading % 100 > 0 && heading <= (LAST_HEADINGS[Math.floor(heading / 100) - 1] ?? 0);
}

/** Taken for a number, 0901.21 becomes 901.21, 6109.10 becomes 6109.1 and 0901210020 becomes 901210020. */
function restoreZeros(text: string): string {
  const [, heading, rest] = /^(\d{3,4})\.(\d{1,6})$/.exec(text) ?? [];
  const padded = heading && rest?.length && rest.length % 2 === 1 ? `${text}0` : text;
  const lacksDigit = /^(\d{3}\.|\d{5}(\d\d){0,2}$)/.test(padded);
  return lacksDigit && lostLeadingZero(padded) ? `0${padded}` : padded;
}

/** A tariff code's digits, with the zeros that a spreadsheet took from it where only one code can have been meant. */
export function readHsCell(cell: string): { digits: string; repaired: boolean } {
  // A decimal comma, or the ".0" of a program that kept whole numbers as floats.
  const text = readCode(cell, 100)
    .replace(/^(\d{3,4}),(\d+)$/, "$1.$2")
    .replace(/^(\d{5,})[.,]0$/, "$1");
  const restored = restoreZeros(text);
  const digits = readHsCode(restored);
  if (digits) return { digits, repaired: restored !== text };
  throw new RowError("INVALID_HS_CODE", `${quoted(cell)} is not a tariff code; use digits, such as 6109.10.0012.`);
}
