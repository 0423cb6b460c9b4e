import type { Product } from "../catalog/schemas.ts";
import { formatHsCode, isWellFormedHsCode, readHsCode } from "../platform/hs-code.ts";
import { explain } from "./explain.ts";
import { gistOf } from "./gist.ts";
import type { Knowledge } from "./knowledge.ts";
import { descend } from "./retrieval/descend.ts";
import { type Listing, type Reading, readListing } from "./retrieval/listing.ts";
import { type Candidate, retrieve } from "./retrieval/retrieve.ts";
import { HEADING_DIGITS, type ScheduleIndex, SUBHEADING_DIGITS } from "./retrieval/schedule-index.ts";
import { doubtAbout, type Schedule } from "./schedule.ts";
import type { Alternative, Classification, Item } from "./schemas.ts";

/** Below this confidence a result asks for review. */
export const REVIEW_BELOW = 0.75;
export const SHOWN_ALTERNATIVES = 4;
// Conventions for a code that the account already has, not estimates.
const OWN_CONFIDENCE = { approved: 1, approvedAlike: 0.95, stated: 0.9, doubted: 0.5 };

/** A code that the account has already given these goods. */
interface OwnCode {
  code: string;
  source: "approved" | "catalog" | "provided";
  confidence: number;
  reason: string;
}

/** A verdict before it is put in the shape of the answer. Any doubt asks for review. */
interface Verdict {
  choice?: Pick<Alternative, "hsCode" | "confidence"> & { description?: string };
  source: Classification["source"];
  reasons: string[];
  doubts: string[];
}

export function listingOf({ name, details: { description, category, materials } }: Product): Listing {
  return { name, description, category, materials };
}

function providedCode({ hsCode }: Item): string | undefined {
  const digits = hsCode ? readHsCode(hsCode) : undefined;
  return digits && isWellFormedHsCode(digits) ? digits : undefined;
}

function ownCode(knowledge: Knowledge, item: Item, listing: Listing, product?: Product): OwnCode | undefined {
  const { approved, approvedAlike, stated } = OWN_CONFIDENCE;
  const [provided, stored] = [providedCode(item), product?.details.hsCode];
  if (provided) return { code: provided, source: "provided", confidence: stated, reason: "You gave this code." };
  if (product && stored && knowledge.approvedSkus.has(product.sku)) {
    return {
      code: stored,
      source: "approved",
      confidence: approved,
      reason: `It was approved for SKU ${product.sku}.`,
    };
  }
  if (product && stored && isWellFormedHsCode(stored)) {
    return { code: stored, source: "catalog", confidence: stated, reason: `SKU ${product.sku} has this code.` };
  }
  const alike = knowledge.approvalByGist.get(gistOf(listing));
  const reason = `It was approved for SKU ${alike?.sku}, which is described in the same words.`;
  return alike && { code: alike.hsCode, source: "approved", confidence: approvedAlike, reason };
}

function present(index: ScheduleIndex, { line, confidence }: Candidate): Alternative {
  return {
    hsCode: index.codeOf(line),
    description: index.describe(line),
    confidence: Math.round(confidence * 100) / 100,
  };
}

function byRetrieval(schedule: Schedule | undefined, reading: Reading, [best]: Candidate[]): Verdict {
  const doubts = schedule?.sample
    ? ["Only a sample of the tariff schedule is loaded; the right code may not be in it."]
    : [];
  if (!schedule || !best) {
    const reason = schedule
      ? "Nothing in the schedule matches these words. Say in English what the item is and what it is made of."
      : "No tariff schedule is loaded.";
    return { source: "retrieval", reasons: [reason], doubts };
  }
  const explanation = explain(schedule.index, reading, best);
  doubts.push(...explanation.doubts);
  return { choice: present(schedule.index, best), source: "retrieval", reasons: explanation.reasons, doubts };
}

/** Keeps the account's code. One that is short or no longer in the schedule is completed within its subheading. */
function byOwnCode(schedule: Schedule | undefined, reading: Reading, candidates: Candidate[], own: OwnCode): Verdict {
  const { code, source, confidence, reason } = own;
  const doubt = doubtAbout(schedule, code);
  const verdict: Verdict = {
    choice: { hsCode: code, confidence },
    source,
    reasons: [reason],
    doubts: doubt ? [doubt] : [],
  };
  if (!schedule) return verdict;
  const { index, sample } = schedule;
  const exact = index.lastLineFor(code);
  const prefix = sample || index.linesUnder(code).length > 0 ? code : code.slice(0, SUBHEADING_DIGITS);
  const line = exact ?? descend(index, reading, prefix)[0]?.line;
  if (line === undefined) return { ...verdict, choice: { hsCode: code, confidence: OWN_CONFIDENCE.doubted } };

  const choice = {
    hsCode: exact === undefined ? index.codeOf(line) : code,
    description: index.describe(line),
    confidence,
  };
  if (exact === undefined) verdict.reasons.push(`${formatHsCode(choice.hsCode)} is the closest line under it.`);
  const heading = code.slice(0, HEADING_DIGITS);
  const isRivalled =
    (candidates[0]?.confidence ?? 0) >= OWN_CONFIDENCE.doubted &&
    !candidates.some((each) => each.confidence > 0.01 && index.codeOf(each.line).startsWith(heading));
  if (isRivalled && source !== "approved" && !sample) {
    choice.confidence = OWN_CONFIDENCE.doubted;
    verdict.doubts.push(`The description points away from heading ${heading}; see the alternatives.`);
  }
  return { ...verdict, choice };
}

function providedCodeState(schedule: Schedule | undefined, item: Item): Classification["providedCodeState"] {
  if (!item.hsCode) return undefined;
  const code = providedCode(item);
  if (!code) return "malformed";
  if (schedule?.index.lastLineFor(code) !== undefined) return "valid";
  return schedule?.index.linesUnder(code).length ? "incomplete" : "not_in_schedule";
}

function doubtsAboutItem(item: Item): string[] {
  const doubts = [];
  if (item.hsCode && !providedCode(item)) doubts.push(`"${item.hsCode}" is not a code of 6, 8 or 10 digits.`);
  if ((item.destinationCountry ?? "US") !== "US") {
    doubts.push(`The code is from the US schedule; only its first six digits hold in ${item.destinationCountry}.`);
  }
  return doubts;
}

/** The fields that name the chosen code. */
export function codeFields(
  choice: Verdict["choice"],
): Pick<Classification, "hsCode" | "hs6Code" | "hs10Code" | "referenceDescription" | "confidence"> {
  return {
    hsCode: choice?.hsCode,
    hs6Code: choice?.hsCode.slice(0, SUBHEADING_DIGITS),
    hs10Code: choice?.hsCode.length === 10 ? choice.hsCode : undefined,
    referenceDescription: choice?.description,
    confidence: choice?.confidence ?? 0,
  };
}

/** The item's own words, or else those of its stored product. */
export function describedAs({ productBySku }: Knowledge, item: Item): Listing {
  const product = productBySku.get(item.sku ?? "");
  return product && !item.name && !item.description ? listingOf(product) : item;
}

/** The account's own code for the item if it has one, and otherwise the best that retrieval finds. */
export function classify(knowledge: Knowledge, item: Item, alternatives = SHOWN_ALTERNATIVES): Classification {
  const { schedule } = knowledge;
  const listing = describedAs(knowledge, item);
  const reading = readListing(listing);
  const candidates = schedule ? retrieve(schedule.index, reading) : [];
  const own = ownCode(knowledge, item, listing, knowledge.productBySku.get(item.sku ?? ""));
  const { choice, source, reasons, doubts } = own
    ? byOwnCode(schedule, reading, candidates, own)
    : byRetrieval(schedule, reading, candidates);
  const code = codeFields(choice);
  const warnings = [...doubts, ...doubtsAboutItem(item)];
  const offered = schedule ? candidates.slice(0, alternatives + 1).map((each) => present(schedule.index, each)) : [];
  return {
    ...code,
    description: listing.description ?? listing.name ?? undefined,
    category: listing.category ?? undefined,
    needsReview: code.confidence < REVIEW_BELOW || warnings.length > 0,
    source,
    providedCodeState: providedCodeState(schedule, item),
    reasoning: reasons.join(" "),
    reasons,
    warnings,
    alternatives: offered
      .filter(({ hsCode }) => hsCode.slice(0, SUBHEADING_DIGITS) !== code.hs6Code)
      .slice(0, alternatives),
    scheduleRevision: schedule?.revision,
  };
}
