import Big from "big.js";
import { coversOrigin, type MeasureMatch, matchCode, PUBLISHED_MEASURES } from "../tariff/reference/measures.ts";
import { DATASET_TITLES } from "../tariff/reference/names.ts";
import { formatHsCode, isWellFormedHsCode } from "../values/hs-code.ts";
import type { Lists } from "./lists.ts";
import type { Outcome, Screening } from "./schemas.ts";

export interface Subject {
  /** Digits only. */
  hsCode?: string | null;
  countryOfOrigin?: string | null;
}

/** Each reason's outcome and confidence. None is certain: a measure's product definition decides, not its codes. */
const REASONS = {
  CODE_AND_ORIGIN_MATCH: ["AT_RISK", 0.9],
  SUBHEADING_AND_ORIGIN_MATCH: ["AT_RISK", 0.7],
  RENUMBERED_CODE: ["NEEDS_REVIEW", 0.5],
  LIST_INCOMPLETE: ["NEEDS_REVIEW", 0.3],
  MISSING_ORIGIN: ["NEEDS_REVIEW", 0.3],
  MISSING_HS_CODE: ["NEEDS_REVIEW", 0],
  INVALID_HS_CODE: ["NEEDS_REVIEW", 0],
  ORIGIN_NOT_COVERED: ["CLEARED", 0.9],
  NO_MEASURE_MATCH: ["CLEARED", 0.9],
} satisfies Record<string, [Outcome, number]>;

type Verdict = [reason: keyof typeof REASONS, explanation: string];

export function nameCases(matches: MeasureMatch[]): string {
  return [...new Set(matches.map(({ measure }) => `${measure.caseNumber} (${measure.product})`))].join("; ");
}

function judge(
  lists: Lists,
  { hsCode, countryOfOrigin }: Subject,
  named: MeasureMatch[],
  hits: MeasureMatch[],
): Verdict {
  if (!hsCode) return ["MISSING_HS_CODE", "The product has no tariff code."];
  if (!isWellFormedHsCode(hsCode)) return ["INVALID_HS_CODE", `${hsCode} is not a code of 6, 8 or 10 digits.`];
  const listed = hits.filter(({ renumbered }) => !renumbered);
  if (listed.length > 0) {
    const whole = lists.authority === "US" && listed.some(({ matchedCode }) => hsCode.startsWith(matchedCode));
    const explanation = `The ${whole ? "code" : "subheading"} and origin are named by ${nameCases(listed)}. The measure's product definition decides whether it applies.`;
    return [whole ? "CODE_AND_ORIGIN_MATCH" : "SUBHEADING_AND_ORIGIN_MATCH", explanation];
  }
  if (hits.length > 0)
    return ["RENUMBERED_CODE", `This code may have replaced one that is named by ${nameCases(hits)}.`];
  if (named.length > 0 && !countryOfOrigin) {
    return ["MISSING_ORIGIN", `The code is named by ${nameCases(named)}, and the product has no country of origin.`];
  }
  if (lists.subheadings?.has(hsCode.slice(0, 6)) === false) {
    return ["INVALID_HS_CODE", `Subheading ${formatHsCode(hsCode.slice(0, 6))} does not exist.`];
  }
  if (lists.version?.incomplete ?? true) {
    const state = lists.version?.sample ? "only a sample" : "incomplete";
    const title = DATASET_TITLES[PUBLISHED_MEASURES[lists.authority]];
    return ["LIST_INCOMPLETE", `Nothing matched, but the list of ${title} is ${state}, so that proves nothing.`];
  }
  return named.length > 0
    ? ["ORIGIN_NOT_COVERED", "Measures name the code, but only for other origins."]
    : ["NO_MEASURE_MATCH", "No measure names the code."];
}

/** Several cases of one kind cover different products, so the highest counts. One unknown rate makes it unknown. */
function highestRate(hits: MeasureMatch[], kind: string): number | null {
  const rates = hits.filter(({ measure }) => measure.kind === kind).map(({ measure }) => measure.ratePercent);
  return rates.length === 0 || rates.includes(null) ? null : Math.max(...rates.map(Number));
}

/** Screens one product, or one row of a feed. */
export function screen(lists: Lists, subject: Subject): Screening {
  const { hsCode, countryOfOrigin } = subject;
  const named = hsCode && isWellFormedHsCode(hsCode) ? matchCode(lists.measures, lists.authority, hsCode) : [];
  const hits = named.filter((match) => countryOfOrigin && coversOrigin(match, countryOfOrigin));
  const [reasonCode, explanation] = judge(lists, subject, named, hits);
  const [outcome, confidence] = REASONS[reasonCode];
  const [adRate, cvdRate] = [highestRate(hits, "dumping"), highestRate(hits, "subsidy")];
  const rated = (adRate ?? cvdRate) !== null && hits.every(({ measure }) => measure.ratePercent !== null);
  return {
    outcome,
    reasonCode,
    explanation,
    confidence,
    hsInScope: named.length > 0,
    measures: hits.map(({ measure, matchedCode, renumbered }) => ({
      caseNumber: measure.caseNumber,
      type: measure.kind,
      product: measure.product,
      country: measure.origin,
      matchedCode: formatHsCode(matchedCode),
      renumbered,
      ratePercent: measure.ratePercent === null ? null : Number(measure.ratePercent),
      source: measure.source,
    })),
    otherOrigins: [
      ...new Set(named.filter((match) => !hits.includes(match)).map(({ measure }) => measure.origin)),
    ].sort(),
    adRate,
    cvdRate,
    combinedRate: rated ? new Big(adRate ?? 0).plus(cvdRate ?? 0).toNumber() : null,
    missingAttributes: (["hsCode", "countryOfOrigin"] as const).filter((field) => !subject[field]),
    list: {
      revision: lists.version?.revision ?? null,
      asOf: lists.version?.asOf ?? null,
      incomplete: lists.version?.incomplete ?? true,
    },
  };
}
