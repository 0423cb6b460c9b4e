import { descend, type Fit, traitsOf } from "./descend.ts";
import { searchKeywords } from "./keywords.ts";
import type { Reading } from "./listing.ts";
import type { ScheduleIndex } from "./schedule-index.ts";
import { agreement, FACETS } from "./traits.ts";
import type { Goods, Place } from "./vocabulary.ts";

/** A subheading, by its best line. */
export interface Candidate {
  line: number;
  /** Its share of the evidence, between 0 and 1. */
  confidence: number;
  /** The shop term that spoke most for it. Without one, it was found by keywords alone. */
  term?: string;
}

/** A source of evidence spreads its weight over subheadings by their odds. */
interface Vote {
  term?: string;
  weight: number;
  odds: Map<string, { line: number; odds: number }>;
}

const CONDITION_MET = 8;
const SUITS_USE = 2;
const KEYWORD_CANDIDATES = 15;
const KEYWORD_WEIGHT = 0.3;
/** The keyword score of about two rare words. */
const FIRM_KEYWORD_SCORE = 14;
/** Weight kept back for the chance that the right code is not among the candidates. */
const DOUBT = 0.15;

function sum(values: Iterable<number>): number {
  return [...values].reduce((total, value) => total + value, 0);
}

/** Odds from the traits that the listing states. Those that it does not state were settled in the vocabulary's order. */
function traitOdds(index: ScheduleIndex, reading: Reading, line: number): number {
  const wanted = traitsOf(index, line);
  const scores = FACETS.map((facet) => {
    const [traits, stated] = [wanted[facet], reading.traits[facet]];
    return traits && stated.length > 0 ? agreement(traits, stated) : 0;
  });
  return Math.exp(sum(scores));
}

function useOdds(reading: Reading, subheading: string): number {
  return reading.uses.some((use) => use.prefixes.some((prefix) => subheading.startsWith(prefix))) ? SUITS_USE : 1;
}

function spread(index: ScheduleIndex, reading: Reading, priors: [prefix: string, prior: number][]): Vote["odds"] {
  const result: Vote["odds"] = new Map();
  for (const [prefix, prior] of priors) {
    const lines = index.linesUnder(prefix);
    const fits: Map<string, Fit> = descend(index, reading, lines);
    const total = sum([...fits.values()].map(({ score }) => Math.exp(score)));
    const suits = Math.max(...lines.map((line) => traitOdds(index, reading, line)));
    for (const [subheading, { line, score }] of fits) {
      const odds = (prior * suits * useOdds(reading, subheading) * Math.exp(score)) / total;
      const earlier = result.get(subheading);
      result.set(subheading, { line: earlier?.line ?? line, odds: odds + (earlier?.odds ?? 0) });
    }
  }
  return result;
}

function priorsOf(places: Place[], reading: Reading): [string, number][] {
  const chief = FACETS.flatMap((facet) => reading.traits[facet][0]?.path.split("/") ?? []);
  const named = new Set([...chief, ...reading.uses.map((use) => use.name)]);
  return [...Map.groupBy(places, (place) => place.when)].flatMap(([when, group]) => {
    if (when && !named.has(when)) return [];
    return group.map(({ prefix }, rank): [string, number] => [prefix, (when ? CONDITION_MET : 1) / (1 + rank) ** 1.6]);
  });
}

function termVotes(index: ScheduleIndex, reading: Reading): Vote[] {
  const byGoods = Map.groupBy(reading.mentions, (mention): Goods["places"] => mention.goods.places);
  return [...byGoods].map(([places, mentions]) => {
    const odds = spread(index, reading, priorsOf(places, reading));
    const total = sum([...odds.values()].map((each) => each.odds));
    const suits = sum([...odds].map(([subheading, each]) => each.odds * useOdds(reading, subheading))) / (total || 1);
    return { term: mentions[0]?.phrase, weight: suits * sum(mentions.map((mention) => mention.weight)), odds };
  });
}

function keywordVote(index: ScheduleIndex, reading: Reading): Vote {
  const ranked = [...searchKeywords(index, reading)].sort((a, b) => b[1] - a[1]).slice(0, KEYWORD_CANDIDATES);
  const top = ranked[0]?.[1] ?? 0;
  const priors = ranked.map(([subheading, score]): [string, number] => [subheading, (score / top) ** 8]);
  return { weight: KEYWORD_WEIGHT * Math.min(1, top / FIRM_KEYWORD_SCORE), odds: spread(index, reading, priors) };
}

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

/** The subheadings that may suit a listing, the likeliest first. */
export function retrieve(index: ScheduleIndex, reading: Reading): Candidate[] {
  return tally([...termVotes(index, reading), keywordVote(index, reading)]);
}

/** The line that suits a listing best among those whose codes start with `prefix`. */
export function retrieveWithin(index: ScheduleIndex, reading: Reading, prefix: string): number | undefined {
  const fits = [...descend(index, reading, index.linesUnder(prefix)).values()];
  return fits.sort((a, b) => b.score - a.score)[0]?.line;
}
