import { z } from "@hono/zod-openapi";
import { clearable, country, hsCode, list, text } from "../values/fields.ts";
import { isWellFormedHsCode } from "../values/hs-code.ts";
import { readAnswer } from "./questions/answers.ts";

export type { Answers } from "./questions/answers.ts";

export const TAG = "Classification";

export const REVIEW_STATUSES = ["PENDING", "APPROVED", "REJECTED"] as const;

/** The sources of a code that the account did not give. */
export const GUESSED = ["similar", "retrieval", "model"];

export const MAX_ANSWERS = 20;
const answerId = z.string().max(2000);

export const answersField = z
  .record(answerId, answerId.nullable())
  .superRefine((answers, context) => {
    const entries = Object.entries(answers);
    if (entries.length > MAX_ANSWERS) {
      return context.addIssue({ code: "custom", message: `An item takes at most ${MAX_ANSWERS} answers.` });
    }
    for (const [question, option] of entries.filter((entry) => !readAnswer(...entry))) {
      const message = readAnswer(question, null)
        ? `"${option}" is not an option of this question. Send an option's id, or null for none of them.`
        : "This is not the id of a question. Send the id that the classification gave.";
      context.addIssue({ code: "custom", path: [question], message });
    }
  })
  .openapi({ description: "By question id, the id of the chosen option, or null for none of them. Send all so far." });

export const itemFields = z.object({
  name: clearable(text(500)),
  description: clearable(text(5000)).openapi({ description: "What the item is, in English or French." }),
  category: clearable(text(500)).openapi({ example: "Apparel > Tops > Hoodies" }),
  materials: clearable(z.union([text(1000), list(text(100), 0, 20).transform((names) => names.join(", "))])),
  sku: clearable(text(100)).openapi({
    description: "A stored product lends its code, and its words if none are sent.",
  }),
  hsCode: clearable(text(100)).openapi({ description: "A code that you have, to be checked or completed." }),
  originCountry: clearable(country),
  destinationCountry: clearable(country),
  answers: answersField.nullish(),
});

export type Item = z.output<typeof itemFields>;

export function saysWhatItIs({ name, description, sku }: Item, context: z.RefinementCtx): void {
  if (name || description || sku) return;
  context.addIssue({ code: "custom", path: ["description"], message: "Send a description, a name or a stored sku." });
}

const confidence = z.number().min(0).max(1);

const alternative = z.object({ hsCode: z.string(), description: z.string(), confidence });

export type Alternative = z.output<typeof alternative>;

const question = z
  .object({
    id: z.string(),
    text: z.string(),
    options: z.array(
      z.object({
        id: z.string(),
        label: z.string(),
        hsPrefixes: z
          .array(z.string())
          .openapi({ description: "With this answer, the code starts with one of these." }),
      }),
    ),
  })
  .openapi("ClassificationQuestion");

export type Question = z.output<typeof question>;

export const classificationSchema = z
  .object({
    hsCode: z.string().optional().openapi({ description: "Digits only. Absent when nothing matched." }),
    hs6Code: z.string().optional(),
    hs10Code: z.string().optional(),
    description: z.string().optional().openapi({ description: "The item, as it was described." }),
    referenceDescription: z.string().optional().openapi({ description: "The schedule's words for the code." }),
    category: z.string().optional(),
    confidence: confidence.openapi({ description: "About the first six digits." }),
    needsReview: z.boolean(),
    source: z.enum(["approved", "catalog", "provided", "similar", "retrieval", "model"]),
    model: z.string().optional(),
    providedCodeState: z.enum(["valid", "incomplete", "not_in_schedule", "malformed"]).optional(),
    reasoning: z.string().openapi({ description: "The reasons as one text." }),
    reasons: z.array(z.string()),
    warnings: z.array(z.string()),
    alternatives: z.array(alternative).openapi({ description: "The next best subheadings, best first." }),
    questions: z.array(question).openapi({ description: "What would settle the code, the most useful first." }),
    scheduleRevision: z.string().optional(),
    latencyMs: z.number().optional(),
  })
  .openapi("Classification");

export type Classification = z.output<typeof classificationSchema>;

/** A classification before it is put in the shape of the answer. Any doubt asks for review. */
export interface Verdict {
  choice?: { hsCode: string; confidence: number; description?: string };
  source: Classification["source"];
  reasons: string[];
  doubts: string[];
  questions?: Question[];
}

export const wellFormedHsCode = hsCode.refine(isWellFormedHsCode, "A tariff code has 6, 8 or 10 digits.");

const MAX_ARTIFACT_CHARACTERS = 64_000;

const ARTIFACT_TEXTS = [
  "hsCode",
  "hs6Code",
  "hs10Code",
  "description",
  "referenceDescription",
  "category",
  "reasoning",
  "source",
  "model",
  "providedCodeState",
] as const;

type ArtifactText = (typeof ARTIFACT_TEXTS)[number];

/** A classification as a caller hands it back. It may come from elsewhere, so every field is optional. */
export type Artifact = Partial<Record<ArtifactText, string>> & Record<string, unknown>;

function withoutBlanks(fields: Record<string, unknown>): Artifact {
  const isBlank = (name: string, value: unknown): boolean =>
    value === null || value === undefined || (value === "" && ARTIFACT_TEXTS.some((known) => known === name));
  return Object.fromEntries(Object.entries(fields).filter(([name, value]) => !isBlank(name, value)));
}

export const artifact = z
  .looseObject({
    ...Object.fromEntries(ARTIFACT_TEXTS.map((name) => [name, z.string().trim().max(10_000).nullish()])),
    confidence: z.number().nullish(),
    needsReview: z.boolean().nullish(),
  })
  .refine(
    (value) => JSON.stringify(value).length <= MAX_ARTIFACT_CHARACTERS,
    `A classification is limited to ${MAX_ARTIFACT_CHARACTERS} characters.`,
  )
  .transform(withoutBlanks)
  .openapi({ description: "The `classification` of a classify answer, as it came." });

/** The product that a code is for. */
export const identityFields = z.object({
  sku: text(100),
  originCountry: clearable(country),
  destinationCountry: clearable(country),
  productDescription: clearable(text(5000)),
});
