import { z } from "@hono/zod-openapi";
import { clearable, text, timestamp } from "../../values/fields.ts";

export const FINDING_TYPES = [
  "AMOUNT_VARIANCE",
  "WRONG_BILLED_WEIGHT",
  "DUPLICATE_BILLING",
  "WAIVED_SURCHARGE",
  "LATE_DELIVERY",
] as const;

export const FINDING_STATUSES = [
  "OPEN",
  "DISPUTED",
  "SUBMITTED",
  "CARRIER_REVIEW",
  "CREDITED",
  "REJECTED",
  "DISMISSED",
] as const;

export const FINDING_ACTIONS = [
  "dispute",
  "dismiss",
  "submit",
  "carrier-review",
  "credit",
  "reject",
  "reopen",
] as const;

export const COMPONENTS = ["transportation", "fuel", "accessorials"] as const;

export type FindingType = (typeof FINDING_TYPES)[number];
export type FindingStatus = (typeof FINDING_STATUSES)[number];
export type FindingAction = (typeof FINDING_ACTIONS)[number];

export const MAX_FINDINGS_PER_REQUEST = 1000;

export const actionability = z.enum(["DISPUTE_READY", "REVIEW_REQUIRED", "BLOCKED"]);

export type Actionability = z.output<typeof actionability>;

const exactness = z.enum(["EXACT_COMPONENT", "TOTAL_ONLY", "ASSUMPTION_BEARING"]);

const explanation = z
  .object({
    exactness,
    components: z.array(
      z.object({
        component: z.enum(COMPONENTS),
        billedAmount: z.number(),
        expectedAmount: z.number(),
        delta: z.number(),
      }),
    ),
    primaryDriver: z.enum(COMPONENTS).nullable(),
    billedBreakdown: z.object({
      transportation: z.number(),
      fuel: z.number(),
      accessorials: z.number(),
      other: z.number(),
    }),
    expectedMetadata: z.object({
      zone: z.string().nullable(),
      billableWeight: z.number(),
      method: z.string(),
      fuelPercent: z.string().nullable(),
      fuelEstimated: z.boolean(),
      contractVersionId: z.uuid().nullable(),
    }),
    caveats: z.array(z.string()),
  })
  .openapi("DiscrepancyExplanation");

export type Explanation = z.output<typeof explanation>;

export const creditAmount = z.number().min(-1e9).max(1e9).openapi({ description: "It is rounded to the cent." });

export const confirmation = z
  .object({
    source: text(200),
    referenceId: text(200),
    confirmedAt: z.iso.datetime({ offset: true }).max(40),
    notes: clearable(text(2000)),
    artifactUrl: clearable(text(2000)),
  })
  .openapi("CreditConfirmation");

export type Confirmation = z.output<typeof confirmation>;

export const EXAMPLE_CONFIRMATION: Confirmation = {
  source: "carrier portal",
  referenceId: "CM-20418",
  confirmedAt: "2026-12-18T16:10:00.000Z",
};

const claimBlocker = z.enum([
  "must_dispute_first",
  "workflow_resolved",
  "carrier_blocked",
  "already_in_active_submission",
]);

export const findingItem = z
  .object({
    id: z.uuid(),
    shipmentId: z.uuid(),
    carrier: z.string(),
    trackingNumber: z.string(),
    invoiceNumber: z.string().nullable(),
    findingType: z.enum(FINDING_TYPES),
    workflowStatus: z.enum(FINDING_STATUSES),
    amount: z.number().openapi({ description: "What is claimed. It no longer changes once the finding is disputed." }),
    currentAmount: z.number().openapi({ description: "What the latest audit supports, after the carrier's credits." }),
    currency: z.string().nullable(),
    headline: z.string(),
    detail: z.string(),
    warnings: z.array(z.string()),
    actionability,
    allowedActions: z.array(z.enum(FINDING_ACTIONS)),
    claimEligibility: z.enum(["ELIGIBLE", "INELIGIBLE"]),
    claimBlockerReason: claimBlocker.nullable(),
    submissionId: z.uuid().nullable(),
    creditedAmount: z.number().nullable(),
    creditConfirmation: confirmation.nullable(),
    disputedAt: timestamp.nullable(),
    resolvedAt: timestamp.nullable(),
    createdAt: timestamp,
    updatedAt: timestamp,
    explanationExactness: exactness.optional(),
    discrepancyExplanation: explanation.optional(),
  })
  .openapi("ShipFinding");

export type FindingItem = z.output<typeof findingItem>;
