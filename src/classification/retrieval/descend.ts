import type { Reading } from "./listing.ts";
import {
  FIRST_CHAPTER_OF_ARTICLES,
  type Fit,
  HEADING_DIGITS,
  type ScheduleIndex,
  SUBHEADING_DIGITS,
} from "./schedule-index.ts";
import { agreement, CONTRADICTS, FACETS, type Facet, isKindOf, isTextile, type Trait } from "./traits.ts";
import { vocabulary } from "./vocabulary.ts";

/** What the lines above have already been credited for. */
interface Trail {
  score: number;
  byTraits: number;
  facets: ReadonlySet<Facet>;
  words: ReadonlySet<string>;
  /** What the lines under the subheading have cost for naming goods that the listing does not. */
  missed: number;
}

const NAMED = 2.5;
/** For a line that names particular goods which the listing does not, while "Other" is on offer. */
const UNNAMED = -2.2;
/** The share of that which is taken back when a lower line names the goods, as "Backpacks" does under "Travel bags". */
const FORGIVEN = 0.8;
const EXCLUDED = -2;
const RARE = -4;
const REPEATED_TRAIT = 0.15;

const TEXTILE_CHAPTERS = /^(5|6[0-3])/;

/** The listing's traits that bear on a line. A textile is divided by its fibre, not by its buttons or its print. */
export function statedFor(index: ScheduleIndex, reading: Reading, line: number, facet: Facet): Trait[] {
  const stated = reading.traits[facet];
  if (facet !== "material" || !TEXTILE_CHAPTERS.test(index.subheadingOf(line))) return stated;
  return stated.filter(isTextile);
}

/** Whether `line` is an "Other" beside a line for the listing's very material or sex, as "Of wool" is for a wool sweater. */
export function isPassedOver(index: ScheduleIndex, reading: Reading, line: number): boolean {
  const parent = index.parents[line] ?? -1;
  if (parent < 0 || !index.wordingOf(line).residual) return false;
  return (["material", "gender"] as const).some((facet) => {
    const [stated] = statedFor(index, reading, line, facet);
    if (!stated) return false;
    const isFor = (each: number): boolean =>
      !!index.wordingOf(each).traits[facet]?.some((wanted) => isKindOf(stated, wanted));
    return (
      !isFor(line) &&
      index.childrenOf(parent).some((sibling) => isFor(sibling) && index.wordingOf(sibling).items.length === 0)
    );
  });
}

/** The largest share, by rarity, of any one item's words that the listing has. */
function coverage(index: ScheduleIndex, items: string[][], reading: Reading, known: ReadonlySet<string>): number {
  let best = 0;
  for (const item of items) {
    if (!item.some((word) => reading.words.has(word))) continue;
    let [matched, total] = [0, 0];
    for (const word of item.filter((each) => !known.has(each))) {
      total += index.rarity(word);
      matched += index.rarity(word) * Math.sqrt(reading.words.get(word) ?? 0);
    }
    if (total > 0) best = Math.max(best, matched / total);
  }
  return best;
}

function isWithinSubheading(index: ScheduleIndex, line: number): boolean {
  const parent = index.parents[line] ?? -1;
  return parent >= 0 && (index.codeOf(parent).length >= SUBHEADING_DIGITS || isWithinSubheading(index, parent));
}

/** `catchAll` is the last "Other" among the line and its siblings. */
function step(index: ScheduleIndex, reading: Reading, line: number, trail: Trail, catchAll?: number): Trail {
  const { items, exclusions, traits, residual, rare } = index.wordingOf(line);
  const isDetail = isWithinSubheading(index, line);
  // "Other salad dressings" names particular goods when a plain "Other" follows it.
  const takesTheRest = catchAll === undefined || line === catchAll || (residual && !isDetail);
  const named = coverage(index, items, reading, trail.words) ** 2;
  const unnamed = items.length > 0 && !takesTheRest ? 1 - named : 0;
  let { score, byTraits, facets } = trail;
  const forgiven = FORGIVEN * named * trail.missed;
  const missed = isDetail ? trail.missed + UNNAMED * unnamed - forgiven : 0;
  score += NAMED * named + UNNAMED * unnamed - forgiven;
  if (rare && isDetail) score += RARE;
  if (isPassedOver(index, reading, line)) [score, byTraits] = [score + CONTRADICTS, byTraits + CONTRADICTS];
  for (const facet of FACETS) {
    const wanted = traits[facet];
    if (!wanted) continue;
    const agreed = agreement(wanted, statedFor(index, reading, line, facet));
    // Being of wood is only half of being "of tropical wood", and being of cotton makes nothing a cotton label.
    const share = (1 - unnamed * (isDetail ? 0.9 : 0.5)) * (1 - Math.min(1, trail.missed / UNNAMED));
    score += agreed > 0 ? agreed * (facets.has(facet) ? REPEATED_TRAIT : share) : agreed;
    // A line for anyone suits a man as well as one for men does.
    byTraits += agreed > 0 && (facets.has(facet) || facet === "gender") ? 0 : agreed;
    if (agreed > 0) facets = new Set([...facets, facet]);
  }
  score += EXCLUDED * coverage(index, exclusions, reading, trail.words) ** 4;
  return {
    score,
    byTraits,
    facets,
    missed,
    words: named > 0 ? new Set([...trail.words, ...items.flat()]) : trail.words,
  };
}

/** Every last line whose code starts with `prefix`, the best first. */
export function linesOf(index: ScheduleIndex, reading: Reading, prefix: string): Fit[] {
  const known = reading.scored.get(prefix);
  if (known) return known;
  const fits: Fit[] = [];
  reading.scored.set(prefix, fits);
  function enter(line: number, trail: Trail): void {
    const subheading = index.codeOf(line).slice(0, SUBHEADING_DIGITS);
    const children = index.childrenOf(line);
    if (children.length > 0) choose(children, trail);
    else if (subheading.length === SUBHEADING_DIGITS)
      fits.push({ subheading, line, score: trail.score, byTraits: trail.byTraits });
  }
  function choose(siblings: number[], above: Trail): void {
    const catchAll = siblings.findLast((line) => index.wordingOf(line).residual);
    for (const line of siblings) enter(line, step(index, reading, line, above, catchAll));
  }
  const lines = index.linesUnder(prefix);
  const start: Trail = { score: 0, byTraits: 0, missed: 0, facets: new Set(), words: new Set() };
  // A lone line has no rival to be scored against.
  if (lines.length > 1) choose(lines, start);
  else for (const line of lines) enter(line, start);
  return fits.sort((a, b) => b.score - a.score);
}

/** The best last line of each subheading whose code starts with `prefix`, the best first. */
export function descend(index: ScheduleIndex, reading: Reading, prefix: string): Fit[] {
  const seen = new Set<string>();
  return linesOf(index, reading, prefix).filter(({ subheading }) => !seen.has(subheading) && seen.add(subheading));
}

/**
 * What `line` is for, in each facet: the narrowest statement down to its subheading, that of its chapter included.
 * The lines below only fill in the facets that those leave open.
 */
export function traitsOf(index: ScheduleIndex, line: number): Partial<Record<Facet, Trait[]>> {
  const code = index.subheadingOf(line);
  // The heading for soap names paper and felt, but only for its wipes.
  if (code < FIRST_CHAPTER_OF_ARTICLES) return {};
  const implied = [2, HEADING_DIGITS].flatMap((digits) => vocabulary().impliedTraits.get(code.slice(0, digits)) ?? []);
  const path = index.pathTo(line);
  const statements = path.map((each) => index.wordingOf(each).traits);
  const below = path.findIndex((each) => index.codeOf(each).length >= SUBHEADING_DIGITS) + 1;
  const byChapter = Object.groupBy(implied, (trait) => trait.facet);
  return Object.assign({}, ...statements.slice(below), byChapter, ...statements.slice(0, below));
}
