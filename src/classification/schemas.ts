import { z } from "@hono/zod-openapi";
import { clearable, country, hsCode, list, text } from "../values/fields.ts";
import { isWellFormedHsCode } from "../values/hs-code.ts";

export const TAG = "Classification";

export const REVIEW_STATUSES = ["PENDING", "APPROVED", "REJECTED"] as const;

export const itemFields = z.object({
  name: clearable(text(500)),
  description: clearable(text(5000)).openapi({ description: "What the item is, in English." }),
  category: clearable(text(500)).openapi({ example: "Apparel > Tops > Hoodies" }),
  materials: clearable(z.union([text(1000), list(text(100), 0, 20).transform((names) => names.join(", "))])),
  sku: clearable(text(100)).openapi({
    description: "A stored product lends its code, and its words if none are sent.",
  }),
  hsCode: clearable(text(100)).openapi({ description: "A code that you have, to be checked or completed." }),
  originCountry: clearable(country),
  destinationCountry: clearable(country),
});

export type Item = z.output<typeof itemFields>;

export function saysWhatItIs({ name, description, sku }: Item, context: z.RefinementCtx): void {
  if (name || description || sku) return;
  context.addIssue({ code: "custom", path: ["description"], message: "Send a description, a name or a stored sku." });
}

const confidence = z.number().min(0).max(1);

const alternative = z.object({ hsCode: z.string(), description: z.string(), confidence });

export type Alternative = z.output<typeof alternative>;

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
    source: z.enum(["approved", "catalog", "provided", "retrieval", "model"]),
    model: z.string().optional(),
    providedCodeState: z.enum(["valid", "incomplete", "not_in_schedule", "malformed"]).optional(),
    reasoning: z.string().openapi({ description: "The reasons as one text." }),
    reasons: z.array(z.string()),
    warnings: z.array(z.string()),
    alternatives: z.array(alternative).openapi({ description: "The next best subheadings, best first." }),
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
  originCountry: country,
  destinationCountry: clearable(country),
  productDescription: clearable(text(5000)),
});
