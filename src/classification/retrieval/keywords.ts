import type { Reading } from "./listing.ts";
import { type ScheduleIndex, SUBHEADING_DIGITS } from "./schedule-index.ts";

// Live animals, ores, chemicals, fibres and mill products: shops seldom sell them.
const RAW_CHAPTERS = /^(0[1-35]|1[0-4]|2[5-9]|3[178]|4[17]|5[0-5]|7[2589]|8[0169])/;
const RAW = 0.7;
const TYPICAL_LENGTH = 4;
/** A word under a subheading describes only a part of it. */
const BELOW_SUBHEADING = 0.8;

/** The subheadings that a line is part of or stands over. */
function subheadingsOf(index: ScheduleIndex, line: number): string[] {
  const code = index.codeOf(line) || index.codeOf(index.parents[line] ?? -1);
  if (code.length >= SUBHEADING_DIGITS) return [code.slice(0, SUBHEADING_DIGITS)];
  return index.childrenOf(line).flatMap((child) => subheadingsOf(index, child));
}

/** Scores subheadings by the rare words that they share with a listing, much as BM25 does. */
export function searchKeywords(index: ScheduleIndex, reading: Reading): Map<string, number> {
  const scores = new Map<string, number>();
  for (const [word, weight] of reading.words) {
    const strengths = new Map<string, number>();
    for (const line of index.postings.get(word) ?? []) {
      const brevity = 1 / (0.7 + 0.3 * Math.sqrt((index.lengths[line] ?? 0) / TYPICAL_LENGTH));
      const strength = brevity * (index.codeOf(line).length > SUBHEADING_DIGITS ? BELOW_SUBHEADING : 1);
      for (const subheading of subheadingsOf(index, line)) {
        strengths.set(subheading, Math.max(strength, strengths.get(subheading) ?? 0));
      }
    }
    const worth = weight * index.rarity(word);
    for (const [subheading, strength] of strengths) {
      const score = worth * strength * (RAW_CHAPTERS.test(subheading) ? RAW : 1);
      scores.set(subheading, (scores.get(subheading) ?? 0) + score);
    }
  }
  return scores;
}
