import { z } from "@hono/zod-openapi";
import { chapter99Heading, exemption, layerHeading } from "../../tariff/fields.ts";
import { ADJUSTMENT_KINDS } from "./valuation.ts";

export const MAX_LISTED_PRODUCTS = 100;

const charge = z.object({ program: z.string(), name: z.string(), amount_usd: z.number() });

// Estimates are stored as they were answered, so a field that came after the first release is optional.

const productDuty = z.object({
  product_id: z.string(),
  sku: z.string(),
  duty_usd: z.number().nullable().openapi({ description: "On all of its lines. Null if it could not be computed." }),
  layers: z.array(
    charge.extend({ heading: layerHeading, chapter99_heading: chapter99Heading.optional(), rate: z.string() }),
  ),
  exemptions: z.array(exemption).optional(),
});

export const dutyEstimate = z
  .object({
    status: z.enum(["complete", "indicative"]).openapi({
      description: "Indicative if the data is a sample, is in doubt, or left some goods without a duty.",
    }),
    entry_date: z.string(),
    entry_type: z.enum(["informal", "formal"]),
    entry_type_reason: z.string(),
    customs_value_usd: z.number().openapi({ description: "The value on which duty falls." }),
    value_adjustments: z
      .array(z.object({ kind: z.enum(ADJUSTMENT_KINDS), name: z.string(), amount_usd: z.number() }))
      .optional()
      .openapi({ description: "The steps from the lines' prices to the customs value. A deduction is negative." }),
    unrated_value_usd: z
      .number()
      .openapi({ description: "The value of the goods whose duty is missing from duty_usd." }),
    duty_usd: z.number(),
    fees_usd: z.number(),
    total_usd: z.number().openapi({ description: "Duty and fees, without the goods." }),
    layers: z.array(charge),
    fees: z.array(charge),
    products: z.array(productDuty).openapi({ description: `The ${MAX_LISTED_PRODUCTS} that pay the most.` }),
    warnings: z.array(z.string()).openapi({ description: "What is missing, old or in doubt." }),
    sources: z.array(
      z.object({ dataset: z.string(), revision: z.string(), as_of: z.string().nullable(), sample: z.boolean() }),
    ),
  })
  .openapi("DutyEstimate");

export const savingsBreakdown = z
  .object({
    consolidation: z.object({
      separate_entries: z.int(),
      separate_fees_usd: z.number(),
      consolidated_fees_usd: z.number(),
      savings_usd: z.number().openapi({ description: "Negative when a few parcels become one formal entry." }),
    }),
    usmca: z.object({ duty_usd: z.number(), fees_usd: z.number(), savings_usd: z.number() }),
  })
  .openapi("SavingsBreakdown");

export type ProductDuty = z.output<typeof productDuty>;
export type DutyEstimate = z.output<typeof dutyEstimate>;
export type SavingsBreakdown = z.output<typeof savingsBreakdown>;
