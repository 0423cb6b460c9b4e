import { abroad } from "../catalog/destinations.ts";
import type { Product } from "../catalog/schemas.ts";
import { explain } from "./explain.ts";
import type { Knowledge } from "./knowledge.ts";
import { byCodeAbroad, byOwnCode, ownCode, providedCode, providedCodeState } from "./own-code.ts";
import { type Listing, type Mention, type Reading, readListing } from "./retrieval/listing.ts";
import { type Candidate, retrieve } from "./retrieval/retrieve.ts";
import { HEADING_DIGITS, type ScheduleIndex, SUBHEADING_DIGITS } from "./retrieval/schedule-index.ts";
import type { Place } from "./retrieval/vocabulary.ts";
import type { Schedule } from "./schedule.ts";
import type { Alternative, Classification, Item, Verdict } from "./schemas.ts";

/** Below this confidence a result asks for review. */
const REVIEW_BELOW = 0.75;
/** A line of a sample wins without meeting most of its rivals. */
const SAMPLE_TRUST = 0.6;
const SHOWN_ALTERNATIVES = 4;

export function listingOf({ name, details }: Product): Listing {
  const { customsDescription, description, category, materials } = details;
  return { name, description: customsDescription ?? description, category, materials };
}

function present(index: ScheduleIndex, { line, confidence }: Candidate): Alternative {
  return {
    hsCode: index.codeOf(line),
    description: index.describe(line),
    confidence: Math.round(confidence * 100) / 100,
  };
}

/** The goods that a listing chiefly names, if a sample has no line for them. Whatever else matched there is an accident. */
function goodsBeyond({ sample, index }: Schedule, { mentions }: Reading): Mention | undefined {
  const [chief] = mentions.toSorted((a, b) => b.weight - a.weight);
  const hasLine = ({ prefix }: Place): boolean => index.linesUnder(prefix).length > 0;
  return sample && !chief?.goods.places.some(hasLine) ? chief : undefined;
}

function whyNoMatch(schedule: Schedule | undefined, reading: Reading): string {
  if (!schedule) return "No tariff schedule is loaded.";
  const beyond = goodsBeyond(schedule, reading);
  if (!beyond)
    return "Nothing in the schedule matches these words. Say in English what the item is and what it is made of.";
  const heading = beyond.goods.places[0]?.prefix.slice(0, HEADING_DIGITS);
  return `The listing names "${beyond.phrase}", which points to heading ${heading}, but the sample has no line for it. Load the full schedule.`;
}

function byRetrieval(schedule: Schedule | undefined, reading: Reading, [best]: Candidate[]): Verdict {
  const doubts = schedule?.sample
    ? ["Only a sample of the tariff schedule is loaded; the right code may not be in it."]
    : [];
  if (!schedule || !best) return { source: "retrieval", reasons: [whyNoMatch(schedule, reading)], doubts };
  const explanation = explain(schedule.index, reading, best);
  doubts.push(...explanation.doubts);
  return { choice: present(schedule.index, best), source: "retrieval", reasons: explanation.reasons, doubts };
}

function doubtsAboutItem({ productBySku }: Knowledge, item: Item): string[] {
  const doubts = [];
  if (!item.name && !item.description && !productBySku.has(item.sku ?? "")) {
    doubts.push(`No product has the SKU "${item.sku}". Send a description or a name.`);
  }
  if (item.hsCode && !providedCode(item)) doubts.push(`"${item.hsCode}" is not a code of 6, 8 or 10 digits.`);
  return doubts;
}

/** A choice from the US schedule, cut to the digits that hold at the item's destination. */
function cutFor<Choice extends { hsCode: string }>({ destinationCountry }: Item, choice: Choice): Choice {
  return abroad(destinationCountry) ? { ...choice, hsCode: choice.hsCode.slice(0, SUBHEADING_DIGITS) } : choice;
}

function atDestination(item: Item, verdict: Verdict): Verdict {
  if (!abroad(item.destinationCountry)) return verdict;
  const doubt = `The code is from the US schedule; only its first six digits hold in ${item.destinationCountry}.`;
  return { ...verdict, choice: verdict.choice && cutFor(item, verdict.choice), doubts: [...verdict.doubts, doubt] };
}

/** The item's own words, or else those of its stored product. */
export function describedAs({ productBySku }: Knowledge, item: Item): Listing {
  const product = productBySku.get(item.sku ?? "");
  return product && !item.name && !item.description ? listingOf(product) : item;
}

interface Choices {
  alternatives?: number;
  /** A candidate's code, to be put before retrieval's first. */
  preferred?: string;
}

function candidatesFor(schedule: Schedule, reading: Reading, preferred?: string): Candidate[] {
  if (goodsBeyond(schedule, reading)) return [];
  const { index, sample } = schedule;
  const isPreferred = ({ line }: Candidate): number => Number(!!preferred && index.codeOf(line).startsWith(preferred));
  return retrieve(index, reading)
    .map((each) => ({ ...each, confidence: each.confidence * (sample ? SAMPLE_TRUST : 1) }))
    .sort((a, b) => isPreferred(b) - isPreferred(a));
}

/** The account's own code for the item if it has one, and otherwise the best that retrieval finds. */
export function classify(knowledge: Knowledge, item: Item, choices: Choices = {}): Classification {
  const { alternatives = SHOWN_ALTERNATIVES, preferred } = choices;
  const { schedule } = knowledge;
  const listing = describedAs(knowledge, item);
  const reading = readListing(listing);
  const candidates = schedule ? candidatesFor(schedule, reading, preferred) : [];
  const product = knowledge.productBySku.get(item.sku ?? "");
  const own = ownCode(knowledge, item, listing, product);
  const { choice, source, reasons, doubts } =
    byCodeAbroad(schedule, item, product) ??
    atDestination(
      item,
      own ? byOwnCode(schedule, reading, candidates, own) : byRetrieval(schedule, reading, candidates),
    );
  const { hsCode, description, confidence = 0 } = choice ?? {};
  const hs6Code = hsCode?.slice(0, SUBHEADING_DIGITS);
  const warnings = [...doubts, ...doubtsAboutItem(knowledge, item)];
  const offered = schedule
    ? candidates.slice(0, alternatives + 1).map((each) => cutFor(item, present(schedule.index, each)))
    : [];
  return {
    hsCode,
    hs6Code,
    hs10Code: hsCode?.length === 10 ? hsCode : undefined,
    description: listing.description ?? listing.name ?? undefined,
    referenceDescription: description,
    category: listing.category ?? undefined,
    confidence,
    needsReview: confidence < REVIEW_BELOW || warnings.length > 0,
    source,
    providedCodeState: providedCodeState(schedule, item),
    reasoning: reasons.join(" "),
    reasons,
    warnings,
    alternatives: offered.filter((each) => each.hsCode.slice(0, SUBHEADING_DIGITS) !== hs6Code).slice(0, alternatives),
    scheduleRevision: schedule?.revision,
  };
}
