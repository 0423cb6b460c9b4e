import { titleCovered } from "./keywords.ts";
import type { Reading } from "./listing.ts";
import { isSameGoods } from "./mentions.ts";
import type { ScheduleIndex } from "./schedule-index.ts";
import { fallbackVotes, keywordVote, sum, termVotes, type Vote } from "./votes.ts";

/** A subheading, by one of its lines. */
export interface Candidate {
  line: number;
  /** Its share of the evidence, between 0 and 1. */
  confidence: number;
  /** The shop term that spoke most for it. */
  term?: string;
  /** Only a stray word speaks for it. It may be offered in a question, but never given as the code. */
  isWild?: boolean;
}

/** Weight kept back for the chance that the right code is not among the candidates. */
const DOUBT = 0.14;
/** A listing that never says what it sells may be matched by an ingredient or a use. */
const GOODS_UNNAMED = 0.7;
/** Every word that the vocabulary does not know may be the one that names the goods, up to this many. */
const MANY_UNKNOWN_WORDS = 4;
const ALL_WORDS_KNOWN = 0.4;
/** What is left of certainty for a title of many unknown words, however well its known ones agree. */
const NOISY_TITLE = 0.9;
/** The same for a listing that speaks of parts or accessories, which borrow the names of the goods that they are for. */
const MAYBE_A_PART = 0.9;
/** A host that the title or the narrowest category names. */
const FIRM_HOST = 0.5;
/** The same for goods that one vague word names, or in a long title, one word or only the category. */
const UNCONFIRMED = 0.88;
/** The schedule's words alone give a code only if they have more than this share of the title's, and few rivals. */
const MOST_WORDS = 0.5;
const LEAST_BY_KEYWORDS = 0.15;

function tally(votes: Vote[], doubt: number): Candidate[] {
  const cast = votes.filter((vote) => vote.odds.size > 0);
  const all = doubt + sum(cast.map((vote) => vote.weight));
  const shares = cast.flatMap(({ term, isGrounded, weight, odds }) => {
    const total = sum([...odds.values()].map((each) => each.odds));
    return [...odds].map(([subheading, each]) => {
      return { subheading, term, isGrounded, line: each.line, confidence: (weight * each.odds) / total / all };
    });
  });
  const byConfidence = (a: Candidate, b: Candidate): number => b.confidence - a.confidence;
  return [...Map.groupBy(shares.sort(byConfidence), (share) => share.subheading).values()]
    .flatMap((group) => {
      const [chief] = group;
      if (!chief) return [];
      const confidence = sum(group.map((each) => each.confidence));
      return { line: chief.line, term: chief.term, confidence, isWild: !group.some((each) => each.isGrounded) };
    })
    .sort(byConfidence);
}

/** How far the listing's words can be relied on at all. `unknown` is from 0 for a title of known words to 1. */
function trustIn({ mentions, chief }: Reading, unknown: number): number {
  const ofChief = mentions.filter(({ goods }) => isSameGoods(goods, chief?.goods));
  if (!mentions.some(({ role, isAside }) => role !== "description" && !isAside)) return GOODS_UNNAMED;
  const naming = ofChief.filter(({ isAside }) => !isAside);
  const isOnlyFiled = naming.every(({ role }) => role === "category");
  const isUnconfirmed = unknown === 1 ? isOnlyFiled || naming.length < 2 : naming.length < 2 && chief?.goods.vague;
  const isHost = ofChief.some(({ hostWeight }) => hostWeight >= FIRM_HOST);
  return (1 - (1 - NOISY_TITLE) * unknown) * (isHost ? MAYBE_A_PART : 1) * (isUnconfirmed ? UNCONFIRMED : 1);
}

/** The subheadings that may suit a listing, the likeliest first. */
export function retrieve(index: ScheduleIndex, reading: Reading): Candidate[] {
  const unknown = Math.min(1, reading.unexplained.length / MANY_UNKNOWN_WORDS);
  const noise = ALL_WORDS_KNOWN + (1 - ALL_WORDS_KNOWN) * unknown;
  const guesses = [...fallbackVotes(index, reading), keywordVote(index, reading)];
  const votes = [...termVotes(index, reading), ...guesses.map((vote) => ({ ...vote, weight: vote.weight * noise }))];
  const trust = trustIn(reading, unknown);
  const hasOnlyKeywords = reading.mentions.length + reading.uses.size + reading.traits.material.length === 0;
  return tally(votes, DOUBT * noise)
    .filter(({ line }) => !hasOnlyKeywords || titleCovered(index, reading, line) > 0)
    .map((each, rank) => ({
      ...each,
      confidence: each.confidence * trust,
      isWild:
        each.isWild &&
        !(
          rank === 0 &&
          each.confidence * trust >= LEAST_BY_KEYWORDS &&
          titleCovered(index, reading, each.line) > MOST_WORDS
        ),
    }));
}
