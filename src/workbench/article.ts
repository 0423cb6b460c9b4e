import { presentProduct } from "../catalog/schemas.ts";
import { classify } from "../classification/classify.ts";
import { type Knowledge, toKnowledge } from "../classification/knowledge.ts";
import { allowsCode, readAnswers } from "../classification/questions/answers.ts";
import { doubtAbout, readSchedule, type Schedule } from "../classification/schedule.ts";
import type { SuggestionRows } from "../classification/suggest.ts";
import { formatHsCode, isWellFormedHsCode } from "../values/hs-code.ts";
import type { ArticleRow } from "./queries.ts";
import { type Article, NEEDS, type Suggestion } from "./schemas.ts";
import { articleName, descriptionFor, listingFor } from "./wording.ts";

export function knowledgeIn([schedule, approvals]: SuggestionRows): Knowledge {
  return toKnowledge(readSchedule(schedule), approvals, []);
}

function wordsFor(schedule: Schedule | undefined, hsCode: string | null): string | null {
  const line = hsCode ? schedule?.index.lastLineFor(hsCode) : undefined;
  return schedule && line !== undefined ? schedule.index.describe(line) : null;
}

const RULED_OUT = {
  hsCode: undefined,
  referenceDescription: undefined,
  confidence: 0,
  needsReview: true,
  source: "retrieval",
  reasoning: "The answers rule out every code that was found.",
} as const;

/** A code that the variants agree on is kept, and completed if it is short or has ended. */
function suggestCode(knowledge: Knowledge, name: string, { first }: ArticleRow, agreed: string | null): Suggestion {
  const { answers } = first;
  const hsCode = agreed && isWellFormedHsCode(agreed) && agreed < "98" ? agreed : undefined;
  const classifyAs = (code?: string): ReturnType<typeof classify> =>
    classify(knowledge, { ...listingFor(name, first), hsCode: code, answers }, { alternatives: 0 });
  const kept = classifyAs(hsCode);
  const isDeadEnd = hsCode && !kept.referenceDescription && !knowledge.schedule?.sample;
  const found = isDeadEnd ? classifyAs() : kept;
  const isRuledOut = found.hsCode && !allowsCode(readAnswers(answers), found.hsCode);
  const result = isRuledOut ? { ...found, ...RULED_OUT } : found;
  return {
    hsCode: result.hsCode ? formatHsCode(result.hsCode) : null,
    hsDescription: result.referenceDescription ?? null,
    customsDescription: result.hsCode ? descriptionFor(name, first, result.hsCode, answers) : null,
    confidence: result.confidence,
    needsReview: result.needsReview,
    source: result.source,
    reason: result.source === "provided" ? "It follows from the code that the article has." : result.reasoning,
    question: result.questions.find(({ id }) => !Object.hasOwn(answers, id)) ?? null,
  };
}

function suggestDescription({ schedule }: Knowledge, name: string, { first }: ArticleRow, hsCode: string): Suggestion {
  return {
    hsCode: formatHsCode(hsCode),
    hsDescription: wordsFor(schedule, hsCode),
    customsDescription: descriptionFor(name, first, hsCode, first.answers),
    confidence: 1,
    needsReview: false,
    source: "catalog",
    reason: "The article keeps its code, and gets a customs description.",
    question: null,
  };
}

/** Variants with different codes get no suggestion, since one code for all would undo somebody's choice. */
function suggestionFor(knowledge: Knowledge, name: string, row: ArticleRow): Suggestion | null {
  const [hsCode, highest] = row.ranges.hsCode;
  if (hsCode !== highest) return null;
  if (!hsCode || row.lacks.hsCode) return suggestCode(knowledge, name, row, hsCode);
  return row.lacks.customsDescription ? suggestDescription(knowledge, name, row, hsCode) : null;
}

/** Without `knowledge` it has no suggestion and none of the schedule's words. */
export function presentArticle(knowledge: Knowledge | undefined, row: ArticleRow): Article {
  const { first, variantCount, lacks, ranges } = row;
  const { id, group, sku, description, category, materials, weightKg } = presentProduct(first);
  const mixed = [...NEEDS, "usmca" as const].filter((field) => ranges[field][0] !== ranges[field][1]);
  const agreed = (field: keyof typeof ranges): string | null =>
    (ranges[field][0] === ranges[field][1] && ranges[field][0]) || null;
  const [hsCode, maker, criterion] = [agreed("hsCode"), agreed("manufacturer"), agreed("usmca")];
  const name = articleName(
    first.name,
    ranges.name.filter((each) => each !== null),
  );
  return {
    id,
    group,
    sku,
    name,
    description,
    category,
    materials,
    variantCount,
    hsCode: hsCode && formatHsCode(hsCode),
    hsDescription: wordsFor(knowledge?.schedule, hsCode),
    hsCodeDoubt: (knowledge && hsCode && doubtAbout(knowledge.schedule, hsCode)) || null,
    customsDescription: agreed("customsDescription"),
    countryOfOrigin: agreed("countryOfOrigin"),
    manufacturer: maker && JSON.parse(maker),
    usmca: criterion ? ({ criterion } as Article["usmca"]) : null,
    weightKg,
    missing: NEEDS.filter((need) => lacks[need]),
    mixed,
    answerCount: Object.keys(first.answers).length,
    suggestion: knowledge ? suggestionFor(knowledge, name, row) : null,
  };
}
