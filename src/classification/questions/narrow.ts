import { descend } from "../retrieval/descend.ts";
import type { Reading } from "../retrieval/listing.ts";
import type { Candidate } from "../retrieval/retrieve.ts";
import { type ScheduleIndex, SUBHEADING_DIGITS } from "../retrieval/schedule-index.ts";
import { sum } from "../retrieval/votes.ts";
import { type Answer, allowsSubheading } from "./answers.ts";

/** The share of a chosen option that goes to its subheadings by their wording alone, since the search may have missed one. */
const UNSEEN = 0.1;
/** The confidence that a chosen option's subheadings have together. */
const CHOSEN = 0.97;

/** The subheadings under the narrowest chosen option, with shares that add up to 1. */
function underChoice(index: ScheduleIndex, reading: Reading, chosen: Answer[]): Candidate[] {
  const shortest = ({ prefixes }: Answer): number => Math.min(...prefixes.map((prefix) => prefix.length));
  const [narrowest] = chosen.toSorted((a, b) => shortest(b) - shortest(a));
  const prefixes = new Set(narrowest?.prefixes.map((prefix) => prefix.slice(0, SUBHEADING_DIGITS)));
  const fits = [...prefixes].flatMap((prefix) => descend(index, reading, prefix));
  const total = sum(fits.map(({ score }) => Math.exp(score)));
  return fits.map(({ line, score }) => ({ line, confidence: Math.exp(score) / total }));
}

/** The candidates that the answers leave open. They share what the others had. */
export function narrow(index: ScheduleIndex, reading: Reading, found: Candidate[], answers: Answer[]): Candidate[] {
  if (answers.length === 0) return found;
  const isOpen = ({ line }: Candidate): boolean => allowsSubheading(answers, index.subheadingOf(line));
  const weightOf = (candidates: Candidate[]): number => sum(candidates.map((each) => each.confidence));
  const open = found.filter(isOpen);
  const chosen = answers.filter(({ isNone }) => !isNone);
  if (chosen.length === 0) {
    const left = 1 - weightOf(found) + weightOf(open);
    return open.map((each) => ({ ...each, confidence: each.confidence / left }));
  }
  const unseen = underChoice(index, reading, chosen)
    .filter(isOpen)
    .map((each) => ({ ...each, confidence: each.confidence * UNSEEN * (weightOf(open) || 1) }));
  const all = [...open, ...unseen];
  return [...Map.groupBy(all, ({ line }) => index.subheadingOf(line)).values()]
    .flatMap((group) =>
      group[0] ? { ...group[0], isWild: false, confidence: (CHOSEN * weightOf(group)) / weightOf(all) } : [],
    )
    .sort((a, b) => b.confidence - a.confidence);
}
