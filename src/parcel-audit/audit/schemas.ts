import { z } from "@hono/zod-openapi";
import { timestamp } from "../../values/fields.ts";
import { actionability } from "../findings/schemas.ts";

export const outcome = z.enum(["AT_RISK", "CLEAR", "NEEDS_REVIEW"]);

export type Outcome = z.output<typeof outcome>;

const shipmentFacts = z.object({
  serviceLevel: z.string().nullable(),
  zone: z.string().nullable(),
  invoiceNumber: z.string().nullable(),
  invoiceDate: timestamp.nullable(),
  actualWeight: z.number().nullable(),
  billedWeight: z.number().nullable(),
  billableWeight: z.number().nullable(),
  weightUnit: z.enum(["lb", "kg"]),
  dimensions: z.string().nullable(),
  deliveredAt: z.string().nullable(),
  contractVersionId: z.uuid().nullable(),
  charges: z.array(
    z.object({
      invoiceNumber: z.string().nullable(),
      description: z.string(),
      kind: z.enum(["transportation", "fuel", "accessorial", "other", "total"]),
      amount: z.number(),
      currency: z.string().nullable(),
      adjustment: z.boolean(),
    }),
  ),
  notes: z.array(z.string()).openapi({ description: "What the audit assumed or could not check." }),
});

export type ShipmentFacts = z.output<typeof shipmentFacts>;

export const auditRow = z
  .object({
    id: z.uuid(),
    trackingNumber: z.string(),
    carrier: z.string(),
    isReturn: z.boolean(),
    shipDate: timestamp.optional(),
    orderId: z.string().nullable().openapi({ description: "The order that has this tracking number." }),
    currency: z.string().nullable(),
    billedAmount: z.number().nullable(),
    expectedAmount: z.number().nullable(),
    totalVariance: z.number().nullable().openapi({ description: "Billed less expected." }),
    rollupOutcome: outcome,
    hasActiveFindings: z.boolean(),
    primaryFindingId: z.uuid().nullable(),
    primaryActionability: actionability.nullable(),
    primaryHeadline: z.string().nullable(),
    pricingBlockerSummary: z.string().nullable(),
    pricingBlockers: z.array(z.object({ code: z.string(), headline: z.string(), detail: z.string() })),
    actionabilityCounts: z.object({ disputeReady: z.int(), reviewRequired: z.int(), blocked: z.int() }),
  })
  .openapi("ShipAuditRow");

export type AuditRow = z.output<typeof auditRow>;

export const shipmentDetail = z.object({ ...auditRow.shape, ...shipmentFacts.shape }).openapi("ShipShipmentDetail");
