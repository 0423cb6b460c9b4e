import { z } from "@hono/zod-openapi";

import { JURISDICTIONS } from "../tariff/reference/names.ts";
export const OUTCOMES = ["AT_RISK", "NEEDS_REVIEW", "CLEARED"] as const;
export const WORKFLOW_STATUSES = ["OPEN", "OVERRIDDEN", "ACCEPTED", "DISMISSED"] as const;

export type Outcome = (typeof OUTCOMES)[number];
export type WorkflowStatus = (typeof WORKFLOW_STATUSES)[number];

export const outcome = z.enum(OUTCOMES);
export const workflowStatus = z.enum(WORKFLOW_STATUSES);

export const screeningAuthority = z
  .preprocess(
    (value) => (typeof value === "string" ? value.trim().toUpperCase() || undefined : (value ?? undefined)),
    z.enum(JURISDICTIONS).optional(),
  )
  .optional()
  .openapi({ description: "CA for SIMA measures, US for AD/CVD orders." });

export const skuParams = z.object({ sku: z.string().min(1).max(100) });

const matchedMeasure = z.object({
  caseNumber: z.string(),
  type: z.string(),
  product: z.string(),
  country: z.string(),
  matchedCode: z.string(),
  renumbered: z.boolean().openapi({ description: "The measure names a former code, not the product's own." }),
  ratePercent: z.number().nullable(),
  source: z.string().nullable(),
});

const rate = z.number().nullable().openapi({ description: "In percent. Null when it is unknown." });

export const screeningSchema = z
  .object({
    outcome,
    reasonCode: z.string(),
    explanation: z.string(),
    confidence: z.number().openapi({ description: "A fixed level for each reason, not a probability." }),
    hsInScope: z.boolean().openapi({ description: "A measure names the code, for some origin." }),
    measures: z.array(matchedMeasure).openapi({ description: "Those that name both the code and the origin." }),
    otherOrigins: z.array(z.string()).openapi({ description: "Other origins for which a measure names the code." }),
    adRate: rate,
    cvdRate: rate,
    combinedRate: rate,
    missingAttributes: z.array(z.string()),
    list: z.object({ revision: z.string().nullable(), asOf: z.string().nullable(), incomplete: z.boolean() }),
  })
  .openapi("Screening");

export type Screening = z.output<typeof screeningSchema>;

export const historyEntry = z.object({
  analysisDate: z.string(),
  outcome,
  reasonCode: z.string(),
  hsCode: z.string().nullable(),
  countryOfOrigin: z.string().nullable(),
  simaConfigVersion: z.string(),
  jobId: z.string(),
});

export const auditEntry = z.object({
  at: z.string(),
  action: z.string(),
  from: workflowStatus,
  to: workflowStatus,
  note: z.string().nullable(),
  keyId: z.string().nullable().openapi({ description: "Null when a new screening reopened the result." }),
  outcome: outcome.optional(),
});

export type HistoryEntry = z.output<typeof historyEntry>;
export type AuditEntry = z.output<typeof auditEntry>;
