import { descend, isPassedOver, traitsOf } from "./descend.ts";
import { searchKeywords } from "./keywords.ts";
import type { Reading } from "./listing.ts";
import { isSameGoods } from "./mentions.ts";
import { type Fit, HEADING_DIGITS, type ScheduleIndex, SUBHEADING_DIGITS } from "./schedule-index.ts";
import { AGREES, agreement, CONTRADICTS, FACETS } from "./traits.ts";
import { type Place, vocabulary } from "./vocabulary.ts";

/** A source of evidence spreads its weight over subheadings by their odds. */
export interface Vote {
  term?: string;
  /** It is reason enough to give a code. A stray keyword, or a noun that only narrows another, is not. */
  isGrounded: boolean;
  weight: number;
  odds: Map<string, { line: number; odds: number }>;
}

/** `isFirm` for a term's first place and for one whose condition is met. */
type Prior = [prefix: string, odds: number, isFirm?: boolean];

const MAX_TERMS = 8;
/** How fast the odds fall along a term's places. */
const RANK_DECAY = 1.6;
const RARE = 0.2;
const CONDITION_MET = 8;
/** What a firmly stated use adds to the odds of the codes that suit it. */
const SUITS_USE = 1.6;
/** Words that name the same goods confirm each other, so together they count for more than their sum. */
const CONFIRMATION = 0.6;
/** Saying it yet again adds nothing. */
const MAX_TERM_WEIGHT = 3;
const OTHER_MATERIAL = 0.003;
/** A short, plain listing means what it says, while a title that is stuffed with keywords may not. */
const AGAINST_PLAIN_WORDS = -1.5;
const FEW_UNKNOWN_WORDS = 1;
const WEAK_VOTE = 0.15;
const USE_WEIGHT = 0.22;
const MATERIAL_WEIGHT = 0.06;
const KEYWORD_CANDIDATES = 10;
const KEYWORD_WEIGHT = 0.22;
const KEYWORD_SHARPNESS = 8;
/** Keywords find unrelated goods too, and the right material must not lift those far. */
const KEYWORD_TRAIT_ODDS = 2;
/** The keyword score of about two rare words. */
const FIRM_KEYWORD_SCORE = 14;

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** Odds from the traits that the listing states. Those that it does not state were settled in the vocabulary's order. */
function traitOdds(index: ScheduleIndex, reading: Reading, line: number, isFirm = false): number {
  if (FACETS.every((facet) => reading.traits[facet].length === 0)) return 1;
  const wanted = traitsOf(index, line);
  const scores = FACETS.map((facet) => {
    const [traits, stated] = [wanted[facet], reading.traits[facet]];
    if (stated.length === 0) return 0;
    // A vacuum flask's line names no material, and suits a steel flask no less for that. Nor need a line name a sex.
    return traits ? agreement(traits, stated) : isFirm || facet !== "material" ? AGREES : 0;
  });
  const isLeftOver = index.pathTo(line).some((step) => isPassedOver(index, reading, step));
  const isContradicted = isLeftOver || scores.includes(CONTRADICTS);
  const isMeant = reading.unexplained.length <= FEW_UNKNOWN_WORDS && reading.statements.some(({ weak }) => !weak);
  return Math.exp(
    sum(scores) + (isLeftOver ? CONTRADICTS - AGREES : 0) + (isContradicted && isMeant ? AGAINST_PLAIN_WORDS : 0),
  );
}

function useOdds(reading: Reading, subheading: string): number {
  let firmest = 0;
  for (const [{ prefixes }, weight] of reading.uses) {
    if (weight > firmest && prefixes.some((prefix) => subheading.startsWith(prefix))) firmest = weight;
  }
  return 1 + SUITS_USE * firmest;
}

type Finder = (index: ScheduleIndex, reading: Reading, prefix: string) => Pick<Fit, "subheading" | "line" | "score">[];

/** For a weak vote, the lines under a subheading are not worth reading. */
const skim: Finder = (index, reading, prefix) =>
  prefix.length < SUBHEADING_DIGITS
    ? descend(index, reading, prefix)
    : index
        .linesUnder(prefix)
        .slice(-1)
        .map((line) => ({ subheading: prefix, line, score: 0 }));

function spread(
  index: ScheduleIndex,
  reading: Reading,
  priors: Prior[],
  find: Finder,
  maxTraitOdds = Infinity,
): Vote["odds"] {
  const result: Vote["odds"] = new Map();
  for (const [prefix, prior, isFirm] of priors) {
    const fits = find(index, reading, prefix);
    const [best] = fits;
    if (!best) continue;
    const suits = Math.min(maxTraitOdds, traitOdds(index, reading, best.line, isFirm));
    const total = sum(fits.map(({ score }) => Math.exp(score)));
    for (const { subheading, line, score } of fits) {
      const odds = (prior * suits * useOdds(reading, subheading) * Math.exp(score)) / total;
      const earlier = result.get(subheading);
      result.set(subheading, { line: earlier?.line ?? line, odds: odds + (earlier?.odds ?? 0) });
    }
  }
  return result;
}

/** The names of the chief traits and of the uses, which a place can have as its condition. */
function conditionsOf({ traits, uses }: Reading): Set<string> {
  const chief = FACETS.flatMap((facet) => traits[facet][0]?.path.split("/") ?? []);
  return new Set([...chief, ...[...uses.keys()].map((use) => use.name)]);
}

function priorsOf(places: Place[], reading: Reading): Prior[] {
  const named = conditionsOf(reading);
  return [...Map.groupBy(places, (place) => place.when)].flatMap(([when, group]) => {
    const conditions = when?.split("+") ?? [];
    if (!conditions.every((condition) => named.has(condition))) return [];
    const odds = CONDITION_MET ** conditions.length;
    return group.map(
      ({ prefix, rare }, rank): Prior => [
        prefix,
        (odds * (rare ? RARE : 1)) / (1 + rank) ** RANK_DECAY,
        !!when || rank === 0,
      ],
    );
  });
}

/** A term's places, and if all of them are for other materials than the listing's, the places for any article of that one. */
function withPlacesByMaterial(index: ScheduleIndex, reading: Reading, priors: Prior[]): Prior[] {
  const stated = reading.traits.material;
  const isContradicted = ([prefix]: Prior): boolean =>
    index.linesUnder(prefix).every((line) => {
      const wanted = traitsOf(index, line).material;
      return wanted !== undefined && agreement(wanted, stated) < 0;
    });
  // A garment is no other article for being said to be of metal.
  const isArticle = priors.length > 0 && priors.every(([prefix]) => !/^(5|6[0-5]|71)/.test(prefix));
  if (stated.length === 0 || !isArticle || !priors.every(isContradicted)) return priors;
  const byMaterial = vocabulary().unknownGoods.places.filter(({ when }) => when);
  return [...priors, ...priorsOf(byMaterial, reading).map(([prefix, odds]): Prior => [prefix, odds * OTHER_MATERIAL])];
}

/** The subheadings for parts in the headings of `priors`. */
function partsOf(index: ScheduleIndex, priors: Prior[]): Prior[] {
  return priors.flatMap(([prefix, prior]): Prior[] => {
    const heading = prefix.slice(0, HEADING_DIGITS);
    const elsewhere = vocabulary().partsElsewhere.get(heading);
    if (elsewhere) return [[elsewhere, prior]];
    return index
      .linesUnder(heading)
      .flatMap((line) => index.childrenOf(line))
      .filter((line) => index.wordingOf(line).items[0]?.[0] === "part")
      .flatMap((line) => (index.codeOf(line) ? line : index.childrenOf(line)))
      .map((line): Prior => [index.codeOf(line).slice(0, SUBHEADING_DIGITS), prior])
      .filter(([code]) => code !== "");
  });
}

/** A vote for each kind of goods that the listing names, and one for their parts where it may be selling those. */
export function termVotes(index: ScheduleIndex, reading: Reading): Vote[] {
  const terms = [...Map.groupBy(reading.mentions, (mention) => mention.goods.places)].slice(0, MAX_TERMS);
  return terms.flatMap(([places, mentions]) => {
    const priors = priorsOf(places, reading);
    const [first] = mentions;
    const vote = (given: Prior[], weight: number, isGrounded: boolean): Vote => {
      const odds = spread(index, reading, given, weight < WEAK_VOTE ? skim : descend);
      const total = sum([...odds.values()].map((each) => each.odds)) || 1;
      const suits = sum([...odds].map(([subheading, each]) => each.odds * useOdds(reading, subheading))) / total;
      return { term: first?.phrase, isGrounded, weight: suits * weight, odds };
    };
    const alike = reading.mentions.filter(({ goods }) => isSameGoods(goods, first?.goods));
    const together = sum(alike.map((each) => each.weight)) || 1;
    const capped = Math.min(MAX_TERM_WEIGHT, together);
    const weight = (sum(mentions.map((each) => each.weight)) / together) * capped ** (1 + CONFIRMATION);
    const hostWeight = sum(mentions.map((each) => each.hostWeight));
    const isUnknown = places === vocabulary().unknownGoods.places;
    const isGrounded = isUnknown ? reading.traits.material.length > 0 : mentions.some(({ isAside }) => !isAside);
    return [
      vote(withPlacesByMaterial(index, reading, priors), weight, isGrounded),
      vote(hostWeight > 0 ? partsOf(index, priors) : [], hostWeight, true),
    ];
  });
}

/** Where goods go that the vocabulary does not know: with others of their use, or of their material. */
export function fallbackVotes(index: ScheduleIndex, reading: Reading): Vote[] {
  const vote = (places: Place[], weight: number, isGrounded: boolean): Vote => ({
    isGrounded,
    weight,
    odds: spread(index, reading, priorsOf(places, reading), skim),
  });
  const isNamed = reading.mentions.some(({ isAside, goods }) => !isAside && !goods.vague);
  const byUse = [...reading.uses].map(([{ places }, weight]) =>
    vote(places, USE_WEIGHT * weight, weight === 1 && !isNamed),
  );
  const saysAnything = reading.mentions.length + reading.uses.size + reading.traits.material.length > 0;
  return saysAnything ? [...byUse, vote(vocabulary().unknownGoods.places, MATERIAL_WEIGHT, false)] : [];
}

export function keywordVote(index: ScheduleIndex, reading: Reading): Vote {
  const hits = searchKeywords(index, reading, KEYWORD_CANDIDATES);
  const top = hits[0]?.score ?? 0;
  const priors = hits.map(({ subheading, score }): Prior => [subheading, (score / top) ** KEYWORD_SHARPNESS]);
  const weight = KEYWORD_WEIGHT * Math.min(1, top / FIRM_KEYWORD_SCORE);
  return { isGrounded: false, weight, odds: spread(index, reading, priors, skim, KEYWORD_TRAIT_ODDS) };
}
