import { descend } from "../retrieval/descend.ts";
import type { Reading } from "../retrieval/listing.ts";
import type { Candidate } from "../retrieval/retrieve.ts";
import { HEADING_DIGITS, type ScheduleIndex, SUBHEADING_DIGITS } from "../retrieval/schedule-index.ts";
import { sum } from "../retrieval/votes.ts";
import { type Answer, allowsSubheading } from "./answers.ts";
import { usualIn } from "./departments.ts";

/**
 * The search may have missed the right subheading of a chosen option. `unseen` is the weight of all of them beside those that
 * it found, and `trust` the confidence that they have together.
 */
const HEADINGS = { unseen: 0.1, trust: 0.97 };
const DEPARTMENT = { unseen: 2, trust: 0.7 };
/** No option of ours has more. */
const MAX_PREFIXES = 30;

const weightOf = (candidates: Candidate[]): number => sum(candidates.map((each) => each.confidence));

/** The subheadings under a chosen option, by their wording alone, with shares that add up to 1. */
function underOption(index: ScheduleIndex, reading: Reading, option: Answer): Candidate[] {
  const prefixes = [...new Set(option.prefixes.map((prefix) => prefix.slice(0, SUBHEADING_DIGITS)))];
  const fits = prefixes
    .filter((prefix) => prefix.length >= HEADING_DIGITS)
    .slice(0, MAX_PREFIXES)
    .flatMap((prefix) => descend(index, reading, prefix));
  const total = sum(fits.map(({ score }) => Math.exp(score)));
  return fits.map(({ line, score }) => ({ line, confidence: Math.exp(score) / total }));
}

/** The candidates that the answers leave open. They share what the others had. */
export function narrow(index: ScheduleIndex, reading: Reading, found: Candidate[], answers: Answer[]): Candidate[] {
  if (answers.length === 0) return found;
  const isOpen = ({ line }: Candidate): boolean => allowsSubheading(answers, index.subheadingOf(line));
  const open = found.filter(isOpen);
  const shortest = ({ prefixes }: Answer): number => Math.min(...prefixes.map((prefix) => prefix.length));
  const [narrowest, ...wider] = answers
    .filter(({ isNone }) => !isNone)
    .sort((a, b) => shortest(b) - shortest(a) || a.prefixes.length - b.prefixes.length);
  if (!narrowest) {
    const left = 1 - weightOf(found) + weightOf(open);
    return open.map((each) => ({ ...each, confidence: each.confidence / left }));
  }
  const weighted = (candidates: Candidate[], share: number): Candidate[] =>
    candidates.filter(isOpen).map((each) => ({ ...each, confidence: each.confidence * share * (weightOf(open) || 1) }));
  const usual = [narrowest, ...wider].flatMap((option) => usualIn(index, option) ?? []);
  const isDepartment = usualIn(index, narrowest) !== undefined;
  const unseen = isDepartment ? [] : underOption(index, reading, narrowest);
  const all = [...open, ...weighted(usual, DEPARTMENT.unseen), ...weighted(unseen, HEADINGS.unseen)];
  const scale = (isDepartment ? DEPARTMENT : HEADINGS).trust / weightOf(all);
  return [...Map.groupBy(all, ({ line }) => index.subheadingOf(line)).values()]
    .flatMap((group) => (group[0] ? { ...group[0], isWild: false, confidence: weightOf(group) * scale } : []))
    .sort((a, b) => b.confidence - a.confidence);
}
