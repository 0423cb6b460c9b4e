import { z } from "@hono/zod-openapi";
import { timestamp } from "../../values/fields.ts";

export const CLAIM_STATUSES = [
  "DRAFT",
  "READY",
  "SUBMITTED",
  "ACKNOWLEDGED",
  "CREDIT_CONFIRMED",
  "CLOSED",
  "FAILED",
] as const;

export type ClaimStatus = (typeof CLAIM_STATUSES)[number];

export const submission = z
  .object({
    id: z.uuid(),
    status: z.enum(CLAIM_STATUSES),
    carrier: z.string(),
    currency: z.string().nullable(),
    amount: z.number(),
    findingIds: z.array(z.uuid()),
    notes: z.string().nullable(),
    packetUrl: z.string().nullable().openapi({ description: "The PDF. Fetch it with your key." }),
    packetCsvUrl: z.string().nullable(),
    externalReference: z.string().nullable(),
    submittedAt: timestamp.nullable(),
    acknowledgedAt: timestamp.nullable(),
    creditConfirmedAt: timestamp.nullable(),
    failedAt: timestamp.nullable(),
    failureReason: z.string().nullable(),
    createdAt: timestamp,
    updatedAt: timestamp,
  })
  .openapi("ShipClaimSubmission");

export type Submission = z.output<typeof submission>;

export const creditResult = z.object({
  findingId: z.uuid(),
  status: z.enum(["credited", "already_credited", "failed"]),
  amount: z.number().optional(),
  message: z.string().optional(),
});

export type CreditResult = z.output<typeof creditResult>;
