import type { Reading } from "./listing.ts";
import { type ScheduleIndex, SUBHEADING_DIGITS } from "./schedule-index.ts";
import { agreement, FACETS, type Facet, type Trait } from "./traits.ts";
import { vocabulary } from "./vocabulary.ts";

/** The last line of a path through the schedule, and the logarithm of the odds that its path suits the listing. */
export interface Fit {
  line: number;
  score: number;
}

/** What the lines above have already been credited for. */
interface Trail {
  score: number;
  facets: ReadonlySet<Facet>;
  words: ReadonlySet<string>;
}

const NAMED = 2.5;
/** For a line that names particular goods which the listing does not, while "Other" is on offer. */
const UNNAMED = -2.2;
const EXCLUDED = -2;
const REPEATED_TRAIT = 0.15;

/** The largest share, by rarity, of any one item's words that the listing has. */
function coverage(index: ScheduleIndex, items: string[][], reading: Reading, known: ReadonlySet<string>): number {
  let best = 0;
  for (const item of items) {
    let [matched, total] = [0, 0];
    for (const word of item.filter((each) => !known.has(each))) {
      total += index.rarity(word);
      matched += index.rarity(word) * Math.sqrt(reading.words.get(word) ?? 0);
    }
    if (total > 0) best = Math.max(best, matched / total);
  }
  return best;
}

function step(index: ScheduleIndex, reading: Reading, line: number, trail: Trail, hasResidualSibling: boolean): Trail {
  const { items, exclusions, traits, residual } = index.wordingOf(line);
  let { score, facets } = trail;
  for (const facet of FACETS) {
    const wanted = traits[facet];
    if (!wanted) continue;
    const agreed = agreement(wanted, reading.traits[facet]);
    score += agreed > 0 && facets.has(facet) ? agreed * REPEATED_TRAIT : agreed;
    if (agreed > 0) facets = new Set([...facets, facet]);
  }
  const named = coverage(index, items, reading, trail.words) ** 2;
  score += NAMED * named;
  if (items.length > 0 && !residual && hasResidualSibling) score += UNNAMED * (1 - named);
  score += EXCLUDED * coverage(index, exclusions, reading, trail.words) ** 4;
  return { score, facets, words: named > 0 ? new Set([...trail.words, ...items.flat()]) : trail.words };
}

/** The best last line of each subheading at or under `lines`, which are rivals. */
export function descend(index: ScheduleIndex, reading: Reading, lines: number[]): Map<string, Fit> {
  const best = new Map<string, Fit>();
  function visit(siblings: number[], above: Trail, isTop: boolean): void {
    const hasResidual = siblings.length > 1 && siblings.some((line) => index.wordingOf(line).residual);
    for (const line of siblings) {
      const trail = isTop && siblings.length === 1 ? above : step(index, reading, line, above, hasResidual);
      const children = index.childrenOf(line);
      if (children.length > 0) visit(children, trail, false);
      else if (index.codeOf(line).length >= SUBHEADING_DIGITS) {
        const subheading = index.codeOf(line).slice(0, SUBHEADING_DIGITS);
        if (trail.score > (best.get(subheading)?.score ?? -Infinity))
          best.set(subheading, { line, score: trail.score });
      }
    }
  }
  visit(lines, { score: 0, facets: new Set(), words: new Set() }, true);
  return best;
}

/** For each facet, the narrowest statement on the way to `line`, that of its chapter included. */
export function traitsOf(index: ScheduleIndex, line: number): Partial<Record<Facet, Trait[]>> {
  const { impliedTraits } = vocabulary();
  const code = index.codeOf(line);
  const implied = [2, 4].flatMap((digits) => impliedTraits.get(code.slice(0, digits)) ?? []);
  const statements = index.pathTo(line).map((each) => index.wordingOf(each).traits);
  return Object.assign(
    Object.groupBy(implied, (trait) => trait.facet),
    ...statements,
  );
}
