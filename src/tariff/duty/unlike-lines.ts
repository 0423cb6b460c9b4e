import { namesCode, type Rules } from "../reference/rules.ts";
import type { ListedLine } from "../reference/tariff.ts";

const CODE_LIST = /^\d+([ -]\d+)*$/;

const listsByRules = new WeakMap<Rules, string[]>();
const unlikeByLines = new WeakMap<ListedLine[], ListedLine[]>();

/** Found by their form, so that a new field of the programmes file cannot be overlooked. */
function codeListsIn(value: unknown): string[] {
  if (typeof value === "string") return CODE_LIST.test(value) ? [value] : [];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(codeListsIn) : [];
}

/** All that a duty can depend on. Of a listing's prefix, only the length decides anything. */
function traitsOf({ code, units: _, listings, ...rates }: ListedLine, lists: string[]): string {
  const entries = listings.map((listing) => ({ ...listing, prefix: listing.prefix.length }));
  return JSON.stringify([rates, entries, code.length, lists.map((list) => namesCode(list, code))]);
}

/**
 * The first of each set of lines under `hsCode` that pay alike, whatever the goods. A short code can mean dozens that
 * differ only for statistics, and a plan would rate each for every product.
 */
export function unlikeLines(rules: Rules, hsCode: string, lines: ListedLine[]): ListedLine[] {
  if (lines.length < 2) return lines;
  const known = unlikeByLines.get(lines);
  if (known) return known;
  const all = listsByRules.get(rules) ?? [...new Set(codeListsIn(rules))];
  listsByRules.set(rules, all);
  // Any other list names all of the lines or none.
  const dividing = all.filter((list) => list.includes(hsCode));
  const sets = Map.groupBy(lines, (line) => traitsOf(line, dividing));
  const unlike = [...sets.values()].flatMap((same) => same.slice(0, 1));
  unlikeByLines.set(lines, unlike);
  return unlike;
}
