import { formatHsCode } from "../values/hs-code.ts";
import { CODES_PER_KEY } from "./approvals.ts";
import { conflictsOf } from "./explain.ts";
import { kindKeysOf } from "./gist.ts";
import type { Knowledge } from "./knowledge.ts";
import { type Answer, allowsCode, allowsSubheading } from "./questions/answers.ts";
import { openLines } from "./questions/detail.ts";
import type { Reading } from "./retrieval/listing.ts";
import type { Candidate } from "./retrieval/retrieve.ts";
import type { ScheduleIndex } from "./retrieval/schedule-index.ts";

/** How much worse than the best line of its subheading the like product's line may suit, and still be kept. */
const TOLERANCE = 2.5;

interface Likeness {
  line: number;
  reason: string;
  /** The like product's own line was kept, and not only its subheading. */
  isWhole: boolean;
}

/** The line of a reviewed product of the same kind, unless the listing or an answer contradicts it. */
export function likeProduct(
  { approvalsByKey }: Knowledge,
  index: ScheduleIndex,
  reading: Reading,
  candidates: Candidate[],
  answers: Answer[],
): Likeness | undefined {
  const support = (line: number): number =>
    candidates.find((each) => index.subheadingOf(each.line) === index.subheadingOf(line))?.confidence ?? 0;
  const likes = kindKeysOf(reading)
    .flatMap((key) => approvalsByKey.get(key)?.slice(0, CODES_PER_KEY) ?? [])
    .flatMap(({ sku, hsCode, guessConfidence }) => {
      const line = guessConfidence === null ? index.lastLineFor(hsCode) : undefined;
      if (line === undefined || !allowsSubheading(answers, index.subheadingOf(line))) return [];
      const fits = openLines(index, reading, index.subheadingOf(line), answers);
      const [best, own] = [fits[0], fits.find((fit) => fit.line === line)];
      if (!best || conflictsOf(index, reading, best.line).length > 0) return [];
      const isWhole = own !== undefined && best.score - own.score <= TOLERANCE && allowsCode(answers, hsCode);
      const reason = `${formatHsCode(hsCode)} was approved for SKU ${sku}, which is the same kind of goods.`;
      return { line: isWhole ? line : best.line, reason, isWhole, score: isWhole ? own.score : -Infinity };
    });
  return likes.sort((a, b) => support(b.line) - support(a.line) || b.score - a.score || 0)[0];
}
