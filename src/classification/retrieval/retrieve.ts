import type { Reading } from "./listing.ts";
import type { ScheduleIndex } from "./schedule-index.ts";
import { keywordVote, sum, termVotes, type Vote } from "./votes.ts";

/** A subheading, by its best line. */
export interface Candidate {
  line: number;
  /** Its share of the evidence, between 0 and 1. */
  confidence: number;
  /** The shop term that spoke most for it. Without one, it was found by keywords alone. */
  term?: string;
}

/** Weight kept back for the chance that the right code is not among the candidates. */
const DOUBT = 0.15;
/** A listing that never says what it sells may be matched by an ingredient or a use. */
const GOODS_UNNAMED = 0.7;
const LONG_LISTING_WORDS = 12;
const MAX_SHARPNESS = 1.8;

function tally(votes: Vote[]): Candidate[] {
  const cast = votes.filter((vote) => vote.odds.size > 0);
  const all = DOUBT + sum(cast.map((vote) => vote.weight));
  const shares = cast.flatMap(({ term, weight, odds }) => {
    const total = sum([...odds.values()].map((each) => each.odds));
    return [...odds].map(([subheading, each]) => {
      return { subheading, term, line: each.line, confidence: (weight * each.odds) / total / all };
    });
  });
  const byConfidence = (a: Candidate, b: Candidate): number => b.confidence - a.confidence;
  return [...Map.groupBy(shares.sort(byConfidence), (share) => share.subheading).values()]
    .flatMap((group) => {
      const [chief] = group;
      return chief ? { line: chief.line, term: chief.term, confidence: sum(group.map((each) => each.confidence)) } : [];
    })
    .sort(byConfidence);
}

/** A short listing has few stray words to mislead, so its leader deserves more of the evidence than a long one's. */
function sharpen(candidates: Candidate[], { words, namesGoods }: Reading): Candidate[] {
  const power = Math.min(MAX_SHARPNESS, Math.max(1, LONG_LISTING_WORDS / words.size));
  const shares = candidates.map((each) => each.confidence);
  const scale = ((namesGoods ? 1 : GOODS_UNNAMED) * sum(shares)) / sum(shares.map((share) => share ** power));
  return candidates.map((each) => ({ ...each, confidence: each.confidence ** power * scale }));
}

/** The subheadings that may suit a listing, the likeliest first. */
export function retrieve(index: ScheduleIndex, reading: Reading): Candidate[] {
  return sharpen(tally([...termVotes(index, reading), keywordVote(index, reading)]), reading);
}
