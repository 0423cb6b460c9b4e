import { z } from "@hono/zod-openapi";
import { productResponse } from "../catalog/schemas.ts";
import { classificationSchema } from "../classification/schemas.ts";
import { recordId } from "../values/fields.ts";

export const TAG = "Workbench";

export const MAX_ARTICLES = 100;

/** What an article can lack. `any` stands for the first three, which every entry needs. */
export const NEEDS = ["hsCode", "countryOfOrigin", "manufacturer", "customsDescription", "weightKg"] as const;

export type Need = (typeof NEEDS)[number];

export const articleId = recordId.openapi({ description: "The id of an article, as the list gives it." });

const { confidence, needsReview, source, questions } = classificationSchema.shape;

const suggestion = z
  .object({
    hsCode: z.string().nullable().openapi({ description: "Null if nothing matched." }),
    hsDescription: z.string().nullable(),
    customsDescription: z.string().nullable().openapi({ description: "What the invoice says once it is accepted." }),
    confidence,
    needsReview,
    source,
    reason: z.string(),
    question: z.union([questions.element, z.null()]).openapi({ description: "The one to answer next." }),
  })
  .openapi("ArticleSuggestion");

export const article = z
  .object({
    id: z.string().openapi({ description: "The id of its first variant." }),
    ...productResponse.pick({ group: true, sku: true, name: true, description: true, category: true, materials: true })
      .shape,
    variantCount: z.int(),
    ...productResponse.pick({ hsCode: true, customsDescription: true, countryOfOrigin: true }).shape,
    ...productResponse.pick({ manufacturer: true, usmca: true, weightKg: true }).shape,
    hsDescription: z.string().nullable().openapi({ description: "The schedule's words for its code." }),
    hsCodeDoubt: z.string().nullable(),
    missing: z.array(z.enum(NEEDS)).openapi({ description: "What at least one variant lacks." }),
    mixed: z
      .array(z.enum([...NEEDS, "usmca"]))
      .openapi({ description: "The fields in which its variants differ. Such a field is null, but for the weight." }),
    answerCount: z.int(),
    suggestion: z.union([suggestion, z.null()]).openapi({ description: "Null if there is nothing to accept." }),
  })
  .openapi("Article");

export type Article = z.output<typeof article>;
export type Suggestion = z.output<typeof suggestion>;
