import { abroad } from "../catalog/destinations.ts";
import type { Knowledge } from "./knowledge.ts";
import { byCodeAbroad, byOwnCode, ownCode, providedCode, providedCodeState } from "./own-code.ts";
import { allowsCode } from "./questions/answers.ts";
import { type Listing, listingOf } from "./retrieval/listing.ts";
import { SUBHEADING_DIGITS } from "./retrieval/schedule-index.ts";
import {
  type Alternative,
  type Answers,
  type Classification,
  GUESSED,
  type Item,
  MAX_ANSWERS,
  type Question,
  type Verdict,
} from "./schemas.ts";
import { bySearch, type Inquiry, inquire, presentBest, REVIEW_BELOW } from "./search.ts";

const SHOWN_ALTERNATIVES = 4;
const MAX_NONES = 4;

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
  const questions = verdict.questions?.filter(({ options }) =>
    options.every(({ hsPrefixes }) => hsPrefixes.every((prefix) => prefix.length <= SUBHEADING_DIGITS)),
  );
  const choice = verdict.choice && cutFor(item, verdict.choice);
  return { ...verdict, choice, questions, doubts: [...verdict.doubts, doubt] };
}

/** The item's own words, or else those of its stored product. */
export function describedAs({ productBySku }: Knowledge, item: Item): Listing {
  const product = productBySku.get(item.sku ?? "");
  return product && !item.name && !item.description ? listingOf(product) : item;
}

/** No question comes twice, and after several that were of no use, no more come. */
function stillToAsk(questions: Question[], answers: Answers): Question[] {
  const given = Object.values(answers);
  if (given.filter((option) => option === null).length >= MAX_NONES) return [];
  return questions.filter(({ id }) => answers[id] === undefined).slice(0, MAX_ANSWERS - given.length);
}

interface Choices {
  alternatives?: number;
  /** Decides in place of the search, for an item that has no code of the account's. */
  decide?: (inquiry: Inquiry) => Verdict;
  /** What `inquireAbout` gave for this item, if it has been asked already. */
  inquiry?: Inquiry;
}

/** Reads the item and searches the schedule, which is the costly part of a classification. */
export function inquireAbout(knowledge: Knowledge, item: Item): Inquiry {
  return inquire(knowledge, describedAs(knowledge, item), item.answers);
}

/** The likeliest subheadings beside the chosen one. */
export function alternativesTo(inquiry: Inquiry, item: Item, chosen: string | undefined, count: number): Alternative[] {
  const index = inquiry.knowledge.schedule?.index;
  if (!index) return [];
  return inquiry.candidates
    .filter(({ line }) => index.subheadingOf(line) !== chosen)
    .slice(0, count)
    .map((each) => cutFor(item, presentBest(index, inquiry, each)));
}

/** The account's own code for the item if it has one, and otherwise the best that a search finds. */
export function classify(knowledge: Knowledge, item: Item, choices: Choices = {}): Classification {
  const { alternatives = SHOWN_ALTERNATIVES, decide = bySearch, inquiry = inquireAbout(knowledge, item) } = choices;
  const { schedule } = knowledge;
  const listing = describedAs(knowledge, item);
  const product = knowledge.productBySku.get(item.sku ?? "");
  const own = ownCode(knowledge, item, listing, product);
  const verdict =
    byCodeAbroad(schedule, item, product) ?? atDestination(item, own ? byOwnCode(inquiry, own) : decide(inquiry));
  const { choice, source, reasons, doubts, questions = [] } = verdict;
  const { hsCode, description, confidence = 0 } = choice ?? {};
  const hs6Code = hsCode?.slice(0, SUBHEADING_DIGITS);
  const warnings = [...doubts, ...doubtsAboutItem(knowledge, item)];
  if (hsCode && GUESSED.includes(source) && !abroad(item.destinationCountry) && !allowsCode(inquiry.answers, hsCode)) {
    warnings.push("Your answers rule out every line of this subheading. Describe the item more fully.");
  }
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
    alternatives: alternativesTo(inquiry, item, hs6Code, alternatives),
    questions: stillToAsk(questions, item.answers ?? {}),
    scheduleRevision: schedule?.revision,
  };
}
