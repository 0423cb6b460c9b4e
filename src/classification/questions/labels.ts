import { capitalize } from "../../values/text.ts";
import { HEADING_DIGITS, type ScheduleIndex } from "../retrieval/schedule-index.ts";
import type { Trait } from "../retrieval/traits.ts";
import labels from "../vocabulary/labels.json";

const LABELS: Record<string, string> = labels.entries;
const MAX_LENGTH = 70;
const LEGAL_ASIDES =
  /<[^<>]*>|\s*\([^()]*\)|,? (?:whether or not|with or without|not elsewhere|of (?:sub)?headings? \d|described in|provided for in)[^;]*/gi;

export const SOMETHING_ELSE = "Something else";

function shorten(text: string): string {
  if (text.length <= MAX_LENGTH) return text;
  return `${text.slice(0, text.lastIndexOf(" ", MAX_LENGTH - 1)).replace(/(?:,| and| or| of| for)+$/, "")}…`;
}

/** A line's first clause, without what only a lawyer needs. */
function plainWording(index: ScheduleIndex, line: number): string {
  const [clause = ""] = index.descriptionOf(line).replace(LEGAL_ASIDES, "").split(";");
  return clause.replace(/\s+/g, " ").replace(/[\s:,]+$/, "");
}

/** A shop's name for the goods under exactly this prefix. */
export function plainName(prefix: string): string | undefined {
  return LABELS[prefix];
}

export function headingLabel(index: ScheduleIndex, line: number): string {
  const [heading = line] = index.pathTo(line);
  return plainName(index.subheadingOf(line).slice(0, HEADING_DIGITS)) ?? shorten(plainWording(index, heading));
}

/** The words of some lines that follow each other downwards. "Other" says nothing, and is left out. */
export function stepsLabel(index: ScheduleIndex, steps: number[]): string {
  const parts = steps.map((step) => plainWording(index, step)).filter((part) => !/^(other)?$/i.test(part));
  const lowered = parts.map((part, at) => (at > 0 ? part.charAt(0).toLowerCase() + part.slice(1) : part));
  return shorten(lowered.join(", "));
}

export function traitsLabel(traits: Trait[]): string {
  return capitalize([...new Set(traits.map((trait) => trait.label))].join(" or "));
}
