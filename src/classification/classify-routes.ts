import { z } from "@hono/zod-openapi";
import type { Caller } from "../platform/auth/admit.ts";
import { defineRoute } from "../platform/http/route.ts";
import { spendModelCalls } from "../platform/quotas/spend.ts";
import type { Services } from "../platform/services.ts";
import { list } from "../values/fields.ts";
import { loadKnowledge } from "./knowledge.ts";
import { classifyWithModel } from "./model-calls.ts";
import { type Classification, classificationSchema, type Item, itemFields, saysWhatItIs, TAG } from "./schemas.ts";

const MAX_BATCH_ITEMS = 500;
const MAX_MODEL_CALLS = 20;

const item = itemFields
  .extend({
    productDescription: itemFields.shape.description.openapi({ description: "Another name for description." }),
    material: itemFields.shape.materials.openapi({ description: "Another name for materials." }),
  })
  .transform(
    ({ productDescription, material, ...given }): Item => ({
      ...given,
      description: given.description ?? productDescription,
      materials: given.materials ?? material,
    }),
  )
  .superRefine(saysWhatItIs);

async function classifyItems(context: Services & Caller, items: Item[]): Promise<Classification[]> {
  const { db, config, account, quotas } = context;
  const { results } = await classifyWithModel(config, await loadKnowledge(context, account.id, items), items, {
    calls: MAX_MODEL_CALLS,
    cause: `it re-ranks at most ${MAX_MODEL_CALLS} items of a batch`,
    spend: (wanted) => (quotas.modelCallsPerDay === null ? wanted : spendModelCalls(db, account.id, wanted)),
  });
  return results;
}

export const classifyItem = defineRoute({
  id: "classifyItem",
  method: "post",
  path: "/api/trade/classify",
  tag: TAG,
  summary: "Suggest a tariff code for an item",
  description: "Nothing is stored. A product gets the code only when you apply it or approve a review.",
  access: "trade:read",
  readOnly: true,
  body: item,
  example: { description: "Men's knitted cotton T-shirt", originCountry: "CN", destinationCountry: "US" },
  response: z.object({ classification: classificationSchema }),
  async handle(context) {
    const start = Date.now();
    const [result] = (await classifyItems(context, [context.body])) as [Classification];
    return { body: { classification: { ...result, latencyMs: Date.now() - start } } };
  },
});

export const classifyBatch = defineRoute({
  id: "classifyBatch",
  method: "post",
  path: "/api/trade/classify/batch",
  tag: TAG,
  summary: "Suggest tariff codes for many items",
  description: "The results are in the order of the items. Nothing is stored.",
  access: "trade:read",
  readOnly: true,
  body: z.object({ items: list(item, 1, MAX_BATCH_ITEMS) }),
  example: {
    items: [
      { sku: "TEE-001", description: "Men's knitted cotton T-shirt" },
      { name: "Stoneware mug", category: "Home > Kitchen > Drinkware" },
    ],
  },
  response: z.object({
    results: z.array(z.object({ index: z.number(), sku: z.string().nullable(), classification: classificationSchema })),
    summary: z.object({ total: z.number(), needsReview: z.number() }),
  }),
  async handle(context) {
    const { items } = context.body;
    const classified = await classifyItems(context, items);
    const results = classified.map((classification, index) => ({
      index,
      sku: items[index]?.sku ?? null,
      classification,
    }));
    const needsReview = classified.filter((each) => each.needsReview).length;
    return { body: { results, summary: { total: items.length, needsReview } } };
  },
});
