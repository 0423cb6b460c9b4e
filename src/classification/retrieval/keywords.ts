import type { Reading } from "./listing.ts";
import type { ScheduleIndex } from "./schedule-index.ts";
import { vocabulary } from "./vocabulary.ts";

// Live animals, ores, chemicals, fibres and mill products: shops seldom sell them.
const RAW_CHAPTERS = /^(0[15]|1[0-4]|2[5-9]|3[178]|4[17]|5[0-5]|7[2589]|8[0169])/;
const RAW = 0.6;
const TYPICAL_LENGTH = 4;
/** A word under a subheading describes only a part of it. */
const BELOW_SUBHEADING = 0.7;
/** A word over several subheadings may be about another of them. */
const ABOVE_SUBHEADING = 0.9;
/** A score below this share of the best is not worth sorting. */
const HOPELESS = 0.7;
/** A material or a sex narrows a search, and finds little by itself. */
const TRAIT_WORD = 0.4;

export interface KeywordHit {
  subheading: string;
  score: number;
}

function strengthOf(index: ScheduleIndex, line: number): number {
  const brevity = 1 / (0.7 + 0.3 * Math.sqrt((index.lengths[line] ?? 0) / TYPICAL_LENGTH));
  const [first, last] = index.subheadingRange(line);
  if (first < last) return brevity * ABOVE_SUBHEADING;
  const parent = index.parents[line] ?? -1;
  const [parentFirst, parentLast] = index.subheadingRange(parent);
  return brevity * (parent >= 0 && parentFirst === parentLast ? BELOW_SUBHEADING : 1);
}

/** The subheadings that share the most rare words with a listing, scored much as BM25 does. */
export function searchKeywords(index: ScheduleIndex, reading: Reading, limit: number): KeywordHit[] {
  const scores = new Float32Array(index.subheadings.length);
  const strengths = new Float32Array(scores.length);
  const scored: number[] = [];
  for (const [word, weight] of reading.words) {
    const lines = index.linesWith(word);
    const { shopTraits, descriptors } = vocabulary();
    // A colour or a size finds only what happens to share it, such as pink salmon.
    if (lines.length === 0 || descriptors.has(word)) continue;
    const worth = weight * index.rarity(word) * (shopTraits.has(word) ? TRAIT_WORD : 1);
    strengths.fill(0);
    for (const line of lines) {
      const strength = worth * strengthOf(index, line);
      const [first, last] = index.subheadingRange(line);
      for (let at = first; at <= last; at++) {
        // A word counts once for a subheading, where it is strongest.
        const gain = strength - (strengths[at] ?? 0);
        if (gain <= 0) continue;
        strengths[at] = strength;
        if (scores[at] === 0) scored.push(at);
        scores[at] = (scores[at] ?? 0) + gain;
      }
    }
  }
  const floor = scored.reduce((top, at) => Math.max(top, scores[at] ?? 0), 0) * RAW * HOPELESS;
  const hits = scored
    .filter((at) => (scores[at] ?? 0) > floor)
    .sort((a, b) => a - b)
    .map((at): KeywordHit => {
      const subheading = index.subheadings[at] ?? "";
      return { subheading, score: (scores[at] ?? 0) * (RAW_CHAPTERS.test(subheading) ? RAW : 1) };
    });
  return hits.sort((a, b) => b.score - a.score).slice(0, limit);
}

/** The share of the title's unknown words that the lines down to `line` have. The last is its noun, and without it none count. */
export function titleCovered(index: ScheduleIndex, { unexplained }: Reading, line: number): number {
  const path = index.pathTo(line);
  const isCovered = (word: string | undefined): boolean =>
    path.some((step) => index.linesWith(word ?? "").includes(step));
  return isCovered(unexplained.at(-1)) ? unexplained.filter(isCovered).length / unexplained.length : 0;
}
