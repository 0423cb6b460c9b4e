import usualLines from "../vocabulary/lines.json" with { type: "json" };
import { linesOf } from "./descend.ts";
import type { Reading } from "./listing.ts";
import { PhraseBook } from "./phrase-book.ts";
import { type Fit, type ScheduleIndex, SUBHEADING_DIGITS } from "./schedule-index.ts";

/** By subheading, and then by shop words ("*" for any), the last digits of the lines that a shop's goods take. */
const USUAL: Record<string, Record<string, string>> = usualLines.entries;
const LISTED = 5;
const PER_RANK = 0.1;

const books = new Map<string, PhraseBook<number>>();

/** The first list whose words the listing has. */
function usualEndings(reading: Reading, subheading: string): string[] {
  const lists = Object.entries(USUAL[subheading] ?? {});
  if (lists.length === 0) return [];
  const book = books.get(subheading) ?? new PhraseBook<number>();
  if (!books.has(subheading)) {
    for (const [at, [phrases]] of lists.entries()) if (phrases !== "*") book.add(phrases, at);
    books.set(subheading, book);
  }
  const found = reading.leading.flatMap(({ words }) => book.find(words)).flatMap(({ meanings }) => meanings);
  return (lists[Math.min(...found)]?.[1] ?? USUAL[subheading]?.["*"])?.split(" ") ?? [];
}

/**
 * The last lines under a subheading or a longer prefix, the best first. The schedule's words for its last four digits
 * are seldom a shop's, so the lines that such goods usually take come first, whatever they are called.
 */
export function rankedLines(index: ScheduleIndex, reading: Reading, prefix: string): Fit[] {
  const endings = usualEndings(reading, prefix.slice(0, SUBHEADING_DIGITS));
  return linesOf(index, reading, prefix)
    .map((fit) => {
      const rank = endings.findIndex((ending) => index.codeOf(fit.line).startsWith(ending, SUBHEADING_DIGITS));
      return rank < 0 ? fit : { ...fit, score: fit.byTraits + LISTED - PER_RANK * rank };
    })
    .sort((a, b) => b.score - a.score);
}
