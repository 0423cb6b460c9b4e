import { z } from "@hono/zod-openapi";
import { PROFILES } from "../catalog/import/columns.ts";
import { classificationSchema } from "../classification/schemas.ts";
import { jobStatus } from "../jobs/schemas.ts";
import { JURISDICTIONS } from "../tariff/reference/names.ts";
import { recordId, timestamp } from "../values/fields.ts";

export const TAG = "Trade Feeds";

/** A session and its job are created in one commit, so none is ever seen as UPLOADED. */
export const FEED_STATUSES = ["UPLOADED", "NORMALIZING", "READY", "PREVIEW_BLOCKED", "FAILED", "APPLIED"] as const;

export const feedStatus = z.enum(FEED_STATUSES);

export const sessionParams = z.object({ sessionId: recordId });

export const previewParams = z.object({ jobId: recordId });

const defaults = z.object({
  originCountry: z.string(),
  defaultDestinationCountry: z.string(),
  screeningAuthority: z.enum(JURISDICTIONS).optional(),
});

export type FeedDefaults = z.output<typeof defaults>;

const embeddedJob = z
  .object({
    id: z.uuid(),
    type: z.string(),
    status: jobStatus,
    progress: z.int(),
    error: z.string().nullable(),
    createdAt: timestamp,
    updatedAt: timestamp,
  })
  .nullable();

export const sessionResponse = z
  .object({
    id: z.uuid(),
    status: feedStatus,
    version: z.int().openapi({ description: "Rises with every change of the session." }),
    sourceFileName: z.string(),
    sourceContentType: z.string(),
    profile: z.enum(PROFILES).nullable(),
    defaults,
    summary: z.object({ rowsSkipped: z.int(), rowsMerged: z.int(), file: z.unknown() }).nullable(),
    totalRows: z.int(),
    normalizedSkuCount: z.int().nullable(),
    issueCount: z.int(),
    blockingIssueCount: z.int(),
    unacknowledgedIssueCount: z.int().openapi({ description: "Of those that do not block." }),
    previewable: z.boolean(),
    applyable: z.boolean(),
    reviewStale: z.boolean().openapi({ description: "Apply is refused until a new preview has been reviewed." }),
    latestNormalizeJobId: z.uuid(),
    latestPreviewJobId: z.uuid().nullable(),
    screeningJobId: z.uuid().nullable().openapi({ description: "Started by apply, if an authority was named." }),
    latestNormalizeJob: embeddedJob,
    latestPreviewJob: embeddedJob,
    normalizeRetryCount: z.int(),
    maxNormalizeRetries: z.int(),
    createdAt: timestamp,
    updatedAt: timestamp,
  })
  .openapi("FeedSession");

export const previewRow = z
  .object({
    skuKey: z.string(),
    sku: z.string(),
    productName: z.string().nullable(),
    providedHs: z.string().nullable(),
    hsCode: z.string().nullable().openapi({ description: "The suggested code. Send the row to review to accept it." }),
    confidence: z.number(),
    needsReview: z.boolean(),
    // Previews that an earlier release stored have no questions.
    classification: classificationSchema.partial({ questions: true }),
  })
  .openapi("FeedPreviewRow");

export type PreviewRow = z.output<typeof previewRow>;

export function itemsOf<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ items: z.ZodArray<Item> } & Record<"total" | "limit" | "offset", z.ZodInt>> {
  return z.object({ items: z.array(item), total: z.int(), limit: z.int(), offset: z.int() });
}
