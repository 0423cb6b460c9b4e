import { explain } from "./explain.ts";
import type { Knowledge } from "./knowledge.ts";
import { type Answer, type Answers, readAnswers } from "./questions/answers.ts";
import { askDetail, openLines } from "./questions/detail.ts";
import { narrow } from "./questions/narrow.ts";
import { askSubheading } from "./questions/subheading.ts";
import { type Listing, type Reading, readListing } from "./retrieval/listing.ts";
import type { Mention } from "./retrieval/mentions.ts";
import { type Candidate, retrieve } from "./retrieval/retrieve.ts";
import { HEADING_DIGITS, type ScheduleIndex } from "./retrieval/schedule-index.ts";
import type { Place } from "./retrieval/vocabulary.ts";
import type { Schedule } from "./schedule.ts";
import type { Alternative, Verdict } from "./schemas.ts";
import { likeProduct } from "./similar.ts";

/** Below this confidence a result asks for review. */
export const REVIEW_BELOW = 0.8;
/** No search is surer than this, since nobody has reviewed its result. */
export const SUREST_GUESS = 0.85;
/** A line of a sample wins without meeting most of its rivals. */
const SAMPLE_TRUST = 0.6;
/** For a like product's code, by whether the listing's own words lead to its subheading too. */
const LIKE_PRODUCT = { agreed: 0.8, disputed: 0.6 };

/** What is known about one item. */
export interface Inquiry {
  knowledge: Knowledge;
  reading: Reading;
  answers: Answer[];
  /** Those that the answers leave open, the likeliest first. */
  candidates: Candidate[];
}

export function present(index: ScheduleIndex, { line, confidence }: Candidate): Alternative {
  return {
    hsCode: index.codeOf(line),
    description: index.describe(line),
    confidence: Math.round(Math.min(confidence, SUREST_GUESS) * 100) / 100,
  };
}

/** A candidate by the best of its last lines. */
export function presentBest(index: ScheduleIndex, { reading, answers }: Inquiry, candidate: Candidate): Alternative {
  const [best] = openLines(index, reading, index.subheadingOf(candidate.line), answers);
  return present(index, { ...candidate, line: best?.line ?? candidate.line });
}

/** The goods that a listing chiefly names, if a sample has no line for them. Whatever else matched there is an accident. */
function goodsBeyond({ sample, index }: Schedule, { chief }: Reading): Mention | undefined {
  const hasLine = ({ prefix }: Place): boolean => index.linesUnder(prefix).length > 0;
  return sample && !chief?.goods.places.some(hasLine) ? chief : undefined;
}

export function inquire(knowledge: Knowledge, listing: Listing, given?: Answers | null): Inquiry {
  const { schedule } = knowledge;
  const answers = readAnswers(given);
  const reading = readListing(
    listing,
    answers.flatMap(({ trait }) => trait ?? []),
  );
  if (!schedule || goodsBeyond(schedule, reading)) return { knowledge, reading, answers, candidates: [] };
  const found = narrow(schedule.index, reading, retrieve(schedule.index, reading), answers);
  const trust = schedule.sample ? SAMPLE_TRUST : 1;
  const candidates = found.map((each) => ({ ...each, confidence: each.confidence * trust }));
  return { knowledge, reading, answers, candidates };
}

function whyNoMatch({ knowledge: { schedule }, reading, answers }: Inquiry): string {
  if (!schedule) return "No tariff schedule is loaded.";
  const beyond = goodsBeyond(schedule, reading);
  if (beyond) {
    const heading = beyond.goods.places[0]?.prefix.slice(0, HEADING_DIGITS);
    return `The listing names "${beyond.phrase}", which points to heading ${heading}, but the sample has no line for it. Load the full schedule.`;
  }
  const cause = answers.length > 0 ? "The answers rule out the goods that matched" : "These words name no known goods";
  return `${cause}. Say in English what the item is and what it is made of.`;
}

export function doubtsAboutSchedule(schedule: Schedule | undefined): string[] {
  return schedule?.sample ? ["Only a sample of the tariff schedule is loaded; the right code may not be in it."] : [];
}

function byLikeProduct(index: ScheduleIndex, inquiry: Inquiry): Verdict | undefined {
  const { knowledge, reading, candidates, answers } = inquiry;
  const like = likeProduct(knowledge, index, reading, candidates, answers);
  if (!like) return undefined;
  const subheading = index.subheadingOf(like.line);
  const { doubts } = explain(index, reading, { line: like.line, confidence: 0 }, answers);
  const [best] = candidates;
  // A plain "mug" is like an approved stoneware one only if it is of stoneware too.
  const isAgreed = best && best.confidence >= LIKE_PRODUCT.disputed && index.subheadingOf(best.line) === subheading;
  const isOpen = !isAgreed && (best?.confidence ?? 1) < REVIEW_BELOW && !best?.isWild;
  const isSettled = like.isWhole && doubts.length === 0;
  const open = isOpen ? askSubheading(index, reading, candidates, answers) : [];
  const details = isSettled ? [] : askDetail(index, reading, openLines(index, reading, subheading, answers));
  const confidence = isAgreed ? Math.max(LIKE_PRODUCT.agreed, best.confidence) : LIKE_PRODUCT.disputed;
  return {
    choice: present(index, { line: like.line, confidence }),
    source: "similar",
    reasons: [like.reason],
    doubts,
    questions: open.length > 0 ? open : details,
  };
}

function byRetrieval(index: ScheduleIndex, inquiry: Inquiry): Verdict {
  const { reading, candidates, answers } = inquiry;
  const [best] = candidates;
  if (!best || best.isWild) {
    // A sample lacks most of what a question would offer.
    const canAsk = reading.leading.length > 0 && !inquiry.knowledge.schedule?.sample;
    const questions = canAsk ? askSubheading(index, reading, candidates, answers) : [];
    return { source: "retrieval", reasons: [whyNoMatch(inquiry)], doubts: [], questions };
  }
  const fits = openLines(index, reading, index.subheadingOf(best.line), answers);
  const chosen = { ...best, line: fits[0]?.line ?? best.line };
  const choice = present(index, chosen);
  const open = choice.confidence < REVIEW_BELOW ? askSubheading(index, reading, candidates, answers) : [];
  return {
    choice,
    source: "retrieval",
    ...explain(index, reading, chosen, answers),
    questions: open.length > 0 ? open : askDetail(index, reading, fits),
  };
}

/** The code of a like product that the account approved, or else the best that the schedule has for these words. */
export function bySearch(inquiry: Inquiry): Verdict {
  const { schedule } = inquiry.knowledge;
  if (!schedule) return { source: "retrieval", reasons: [whyNoMatch(inquiry)], doubts: [] };
  const verdict = byLikeProduct(schedule.index, inquiry) ?? byRetrieval(schedule.index, inquiry);
  return { ...verdict, doubts: [...doubtsAboutSchedule(schedule), ...verdict.doubts] };
}
