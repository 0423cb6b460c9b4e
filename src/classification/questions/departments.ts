import type { Reading } from "../retrieval/listing.ts";
import type { Candidate } from "../retrieval/retrieve.ts";
import type { ScheduleIndex } from "../retrieval/schedule-index.ts";
import { sum } from "../retrieval/votes.ts";
import departments from "../vocabulary/departments.json" with { type: "json" };
import { type Answer, allowsSubheading } from "./answers.ts";
import type { Choice } from "./question.ts";

// A title such as "The Lighthouse Keeper" names no goods. Its owner is led to a code from the departments of a shop.

const DEPARTMENTS = Object.entries(departments.entries).map(([label, { codes, usual }]) => ({
  label,
  prefixes: codes.split(" "),
  /** The subheadings that shops ship most, in that order. */
  usual: usual.split(" "),
}));

const UNKNOWN_WORDS_OF_A_NAME = 2;

/** The departments that have not been turned down, and that are not those of the prefixes on offer. */
export function departmentChoices(index: ScheduleIndex, answers: Answer[], offered: string[]): Choice[] {
  if (answers.some(({ isNone }) => !isNone)) return [];
  const isOpen = (subheading: string): boolean =>
    allowsSubheading(answers, subheading) && index.linesUnder(subheading).length > 0;
  return DEPARTMENTS.filter(
    ({ prefixes, usual }) =>
      usual.some(isOpen) && !offered.some((each) => prefixes.some((prefix) => each.startsWith(prefix))),
  );
}

/** Whether the one word that names goods may be part of a name, as in "The Cat in the Hat". */
export function mayBeAName({ mentions, chief, unexplained, uses }: Reading): boolean {
  const isNamedOnce = mentions.filter(({ goods }) => goods.places === chief?.goods.places).length < 2;
  const isOnlyInTitle = mentions.every(({ role }) => role === "title");
  return isNamedOnce && isOnlyInTitle && uses.size === 0 && unexplained.length >= UNKNOWN_WORDS_OF_A_NAME;
}

/** If a chosen option is a department, its usual subheadings, with shares that add up to 1. */
export function usualIn(index: ScheduleIndex, { prefixes }: Answer): Candidate[] | undefined {
  const department = DEPARTMENTS.find(
    (each) => each.prefixes.length === prefixes.length && each.prefixes.every((prefix) => prefixes.includes(prefix)),
  );
  const lines = department?.usual.flatMap((subheading) => index.linesUnder(subheading).slice(-1));
  const total = sum(lines?.map((_, rank) => 1 / (1 + rank)) ?? []);
  return lines?.map((line, rank) => ({ line, confidence: 1 / (1 + rank) / total }));
}
