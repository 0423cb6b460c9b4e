import { descend, isPassedOver, traitsOf } from "./descend.ts";
import { searchKeywords } from "./keywords.ts";
import type { Reading } from "./listing.ts";
import { HEADING_DIGITS, type ScheduleIndex, SUBHEADING_DIGITS } from "./schedule-index.ts";
import { agreement, CONTRADICTS, FACETS } from "./traits.ts";
import type { Place } from "./vocabulary.ts";

/** A source of evidence spreads its weight over subheadings by their odds. */
export interface Vote {
  term?: string;
  weight: number;
  odds: Map<string, { line: number; odds: number }>;
}

type Prior = [prefix: string, odds: number];

const MAX_TERMS = 8;
/** How fast the odds fall along a term's places. */
const RANK_DECAY = 1.6;
const CONDITION_MET = 8;
const SUITS_USE = 2;
const KEYWORD_CANDIDATES = 15;
const KEYWORD_WEIGHT = 0.25;
const KEYWORD_SHARPNESS = 8;
/** Keywords find unrelated goods too, and the right material must not lift those far. */
const KEYWORD_TRAIT_ODDS = 2;
/** The keyword score of about two rare words. */
const FIRM_KEYWORD_SCORE = 14;

export function sum(values: Iterable<number>): number {
  return [...values].reduce((total, value) => total + value, 0);
}

/** Odds from the traits that the listing states. Those that it does not state were settled in the vocabulary's order. */
function traitOdds(index: ScheduleIndex, reading: Reading, line: number): number {
  const wanted = traitsOf(index, line);
  const scores = FACETS.map((facet) => {
    const [traits, stated] = [wanted[facet], reading.traits[facet]];
    return traits && stated.length > 0 ? agreement(traits, stated) : 0;
  });
  const isLeftOver = index.pathTo(line).some((step) => isPassedOver(index, reading, step));
  return Math.exp(sum(scores) + (isLeftOver ? CONTRADICTS : 0));
}

function useOdds(reading: Reading, subheading: string): number {
  return reading.uses.some((use) => use.prefixes.some((prefix) => subheading.startsWith(prefix))) ? SUITS_USE : 1;
}

function spread(index: ScheduleIndex, reading: Reading, priors: Prior[], maxTraitOdds = Infinity): Vote["odds"] {
  const result: Vote["odds"] = new Map();
  for (const [prefix, prior] of priors) {
    const fits = descend(index, reading, prefix);
    const [best] = fits;
    if (!best) continue;
    const suits = Math.min(maxTraitOdds, traitOdds(index, reading, best.line));
    const total = sum(fits.map(({ score }) => Math.exp(score)));
    for (const { subheading, line, score } of fits) {
      const odds = (prior * suits * useOdds(reading, subheading) * Math.exp(score)) / total;
      const earlier = result.get(subheading);
      result.set(subheading, { line: earlier?.line ?? line, odds: odds + (earlier?.odds ?? 0) });
    }
  }
  return result;
}

function priorsOf(places: Place[], reading: Reading): Prior[] {
  const chief = FACETS.flatMap((facet) => reading.traits[facet][0]?.path.split("/") ?? []);
  const named = new Set([...chief, ...reading.uses.map((use) => use.name)]);
  return [...Map.groupBy(places, (place) => place.when)].flatMap(([when, group]) => {
    if (when && !named.has(when)) return [];
    return group.map(({ prefix }, rank): Prior => [prefix, (when ? CONDITION_MET : 1) / (1 + rank) ** RANK_DECAY]);
  });
}

/** The subheadings for parts in the headings of `priors`. */
function partsOf(index: ScheduleIndex, priors: Prior[]): Prior[] {
  return priors.flatMap(([prefix, prior]) =>
    index
      .linesUnder(prefix.slice(0, HEADING_DIGITS))
      .flatMap((heading) => index.childrenOf(heading))
      .filter((line) => index.wordingOf(line).items[0]?.[0] === "part")
      .flatMap((line) => (index.codeOf(line) ? line : index.childrenOf(line)))
      .map((line): Prior => [index.codeOf(line).slice(0, SUBHEADING_DIGITS), prior])
      .filter(([code]) => code !== ""),
  );
}

/** A vote for each kind of goods that the listing names, and one for their parts where it may be selling those. */
export function termVotes(index: ScheduleIndex, reading: Reading): Vote[] {
  const strongestFirst = reading.mentions.toSorted((a, b) => b.weight - a.weight);
  const terms = [...Map.groupBy(strongestFirst, (mention) => mention.goods.places)].slice(0, MAX_TERMS);
  return terms.flatMap(([places, mentions]) => {
    const priors = priorsOf(places, reading);
    const term = mentions[0]?.phrase;
    const vote = (given: Prior[], weights: number[]): Vote => {
      const odds = spread(index, reading, given);
      const total = sum([...odds.values()].map((each) => each.odds)) || 1;
      const suits = sum([...odds].map(([subheading, each]) => each.odds * useOdds(reading, subheading))) / total;
      return { term, weight: suits * sum(weights), odds };
    };
    const [weights, hostWeights] = [mentions.map((each) => each.weight), mentions.map((each) => each.hostWeight)];
    return [vote(priors, weights), vote(sum(hostWeights) > 0 ? partsOf(index, priors) : [], hostWeights)];
  });
}

export function keywordVote(index: ScheduleIndex, reading: Reading): Vote {
  const hits = searchKeywords(index, reading, KEYWORD_CANDIDATES);
  const top = hits[0]?.score ?? 0;
  const priors = hits.map(({ subheading, score }): Prior => [subheading, (score / top) ** KEYWORD_SHARPNESS]);
  const weight = KEYWORD_WEIGHT * Math.min(1, top / FIRM_KEYWORD_SCORE);
  return { weight, odds: spread(index, reading, priors, KEYWORD_TRAIT_ODDS) };
}
