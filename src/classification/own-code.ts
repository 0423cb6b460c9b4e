import { abroad, ownCodeFor } from "../catalog/destinations.ts";
import type { Product } from "../catalog/schemas.ts";
import { formatHsCode, isWellFormedHsCode, readHsCode } from "../values/hs-code.ts";
import type { Approval } from "./approvals.ts";
import { gistOf } from "./gist.ts";
import type { Knowledge } from "./knowledge.ts";
import { askDetail, openLines } from "./questions/detail.ts";
import type { Listing } from "./retrieval/listing.ts";
import { HEADING_DIGITS, SUBHEADING_DIGITS } from "./retrieval/schedule-index.ts";
import { doubtAbout, type Schedule } from "./schedule.ts";
import type { Classification, Item, Verdict } from "./schemas.ts";
import { bySearch, type Inquiry, REVIEW_BELOW } from "./search.ts";

// Conventions for a code that the account already has, not estimates.
const OWN_CONFIDENCE = { approved: 1, approvedAlike: 0.95, stated: 0.8, doubted: 0.5 };

/** A code that the account has already given these goods. */
interface OwnCode {
  code: string;
  source: "approved" | "catalog" | "provided";
  confidence: number;
  reason: string;
}

export function providedCode({ hsCode }: Item): string | undefined {
  const digits = hsCode ? readHsCode(hsCode) : undefined;
  return digits && isWellFormedHsCode(digits) ? digits : undefined;
}

export function ownCode(knowledge: Knowledge, item: Item, listing: Listing, product?: Product): OwnCode | undefined {
  const { approved, approvedAlike, stated } = OWN_CONFIDENCE;
  const [provided, stored] = [providedCode(item), product?.details.hsCode];
  if (provided) return { code: provided, source: "provided", confidence: stated, reason: "You gave this code." };
  const approval = knowledge.approvalBySku.get(product?.sku ?? "");
  if (approval) return approvedCode(approval, approved, "");
  if (product && stored && isWellFormedHsCode(stored)) {
    return { code: stored, source: "catalog", confidence: stated, reason: `SKU ${product.sku} has this code.` };
  }
  const [alike] = knowledge.approvalsByKey.get(gistOf(listing)) ?? [];
  return alike && approvedCode(alike, approvedAlike, ", which is described in the same words");
}

/** A suggestion that was applied unreviewed stays as sure as it was. */
function approvedCode({ sku, hsCode: code, guessConfidence }: Approval, confidence: number, which: string): OwnCode {
  const how = guessConfidence === null ? "approved for" : "applied without review to";
  return {
    code,
    source: "approved",
    confidence: guessConfidence ?? confidence,
    reason: `It was ${how} SKU ${sku}${which}.`,
  };
}

/** The account's code for another country than the US, which stands as it is: that country's schedule is not loaded. */
export function byCodeAbroad(schedule: Schedule | undefined, item: Item, product?: Product): Verdict | undefined {
  const [destination, provided] = [abroad(item.destinationCountry), providedCode(item)];
  const hsCode = destination && (provided ?? ownCodeFor(product?.details, destination));
  if (!hsCode || !isWellFormedHsCode(hsCode)) return undefined;
  const doubt = doubtAbout(schedule, hsCode, destination);
  const whose = provided ? "You gave this code" : `SKU ${product?.sku} has this code`;
  return {
    choice: { hsCode, confidence: doubt ? OWN_CONFIDENCE.doubted : OWN_CONFIDENCE.stated },
    source: provided ? "provided" : "catalog",
    reasons: [`${whose} for ${destination}. Digits past the sixth are not checked.`],
    doubts: doubt ? [doubt] : [],
  };
}

/** Keeps the account's code. One that is short or no longer in the schedule is completed within its subheading. */
export function byOwnCode(inquiry: Inquiry, own: OwnCode): Verdict {
  const { knowledge, reading, candidates, answers } = inquiry;
  const { schedule } = knowledge;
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
  const fits = exact === undefined ? openLines(index, reading, prefix, answers) : [];
  const line = exact ?? fits[0]?.line;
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
  const guess = source === "catalog" && !sample ? bySearch(inquiry).choice : undefined;
  // A suggestion that was saved on the product is still the same guess.
  if (guess?.hsCode === code && guess.confidence < REVIEW_BELOW) {
    choice.confidence = guess.confidence;
    verdict.reasons.push("It is also the classifier's own unsure suggestion, and nobody has approved it.");
  }
  return { ...verdict, choice, questions: askDetail(index, reading, fits) };
}

export function providedCodeState(schedule: Schedule | undefined, item: Item): Classification["providedCodeState"] {
  if (!item.hsCode) return undefined;
  const code = providedCode(item);
  if (!code) return "malformed";
  if (abroad(item.destinationCountry))
    return doubtAbout(schedule, code, item.destinationCountry) ? "not_in_schedule" : undefined;
  if (schedule?.index.lastLineFor(code) !== undefined) return "valid";
  return schedule?.index.linesUnder(code).length ? "incomplete" : "not_in_schedule";
}
