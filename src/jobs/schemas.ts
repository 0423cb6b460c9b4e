import { z } from "@hono/zod-openapi";
import { timestamp } from "../values/fields.ts";

export const JOB_STATUSES = ["PENDING", "PROCESSING", "COMPLETED", "FAILED"] as const;
export type JobStatus = (typeof JOB_STATUSES)[number];

/** The two kinds of notification are filter values of the published contract; no job has them. */
export const JOB_TYPES = [
  "catalog_upload",
  "order_upload",
  "ship_upload",
  "carrier_agreement_upload",
  "sima_validation",
  "trade_feed_normalize",
  "trade_classify_preview",
  "store_sync",
  "store_write_codes",
  "notification_digest",
  "notification_event",
] as const;
export type JobType = (typeof JOB_TYPES)[number];

export const jobStatus = z.enum(JOB_STATUSES);

export const rowNote = z
  .object({
    row: z.int().nullable().openapi({ description: "As a spreadsheet numbers it. Null for the whole job." }),
    reason: z.string().openapi({ example: "MISSING_SKU" }),
    message: z.string(),
    key: z.string().nullish().openapi({ description: "The SKU, order or shipment that the row is about." }),
  })
  .openapi("JobRowNote");

/** Why a row was skipped, or what to know about one that was not. */
export type RowNote = z.output<typeof rowNote>;

export type Counts = Record<string, number>;

const counts = z.record(z.string(), z.int());

export const jobResponse = z
  .object({
    id: z.uuid(),
    type: z.string(),
    status: jobStatus,
    progress: z.int().openapi({ description: "From 0 to 100." }),
    fileName: z.string().optional(),
    result: z.record(z.string(), z.unknown()),
    reconciliation: z.object({
      rowsUploaded: z.int().nullable(),
      rowsSkipped: z.int().nullable(),
      rowsDeduplicated: z.int().nullable(),
      skusFound: z.int(),
      skusScreened: z.int(),
      skusNotApplicable: z.int(),
    }),
    skippedRows: z.object({ counts, sample: z.array(rowNote) }),
    warnings: counts,
    outcomes: z.object({ atRisk: z.int(), cleared: z.int(), needsReview: z.int(), falsePositive: z.int() }),
    error: z.string().nullable(),
    createdAt: timestamp,
    updatedAt: timestamp,
  })
  .openapi("Job");

/** The answer of a route that starts a job; extend it with the route's own fields. */
export const jobAccepted = z.object({
  jobId: z.uuid(),
  status: jobStatus,
  message: z.string(),
  replayed: z.boolean().openapi({ description: "True when the answer names a job that an earlier request started." }),
});

export type JobAccepted = z.output<typeof jobAccepted>;

/** Paging as the RGL8R contract has it. */
export function offsetQuery(maxLimit: number): z.ZodObject<Record<"limit" | "offset", z.ZodType<number>>> {
  return z.object({
    limit: z.coerce.number().int().min(1).max(maxLimit).default(50),
    offset: z.coerce.number().int().min(0).max(1_000_000_000).default(0),
  });
}
