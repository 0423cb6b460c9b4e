import { z } from "@hono/zod-openapi";
import { and, eq, type SQL } from "drizzle-orm";
import type { Database, Statement } from "../../platform/db/client.ts";
import { mustChange } from "../../platform/db/sql.ts";
import { type AppError, actionNotAllowed } from "../../values/errors.ts";
import { timestamp } from "../../values/fields.ts";
import { codeIn } from "../apply.ts";
import { doubtAbout, type Schedule } from "../schedule.ts";
import { REVIEW_STATUSES } from "../schemas.ts";
import { type Review, reviews } from "../tables.ts";

export const REVIEWS_PATH = "/api/trade/classify/reviews";

export const revision = z
  .union(
    [
      z.number().int().min(0).max(1e9),
      z
        .string()
        .trim()
        .regex(/^\d{1,9}$/)
        .transform(Number),
    ],
    {
      error: "Send the revision of the review as you last read it.",
    },
  )
  .openapi({ description: "The revision that you last read, as a number or as text." });

export const reviewSchema = z
  .object({
    id: z.string(),
    status: z.enum(REVIEW_STATUSES),
    revision: z.number().int(),
    sku: z.string(),
    originCountry: z.string().openapi({ description: "Empty if the review was asked for without one." }),
    destinationCountry: z.string().nullable(),
    productDescription: z.string().nullable(),
    classificationArtifact: z.record(z.string(), z.unknown()),
    chosenHsCode: z.string().nullable(),
    hsCode: z
      .string()
      .nullable()
      .openapi({ description: "What approval applies: the chosen code, or the artifact's." }),
    warnings: z.array(z.string()).openapi({ description: "Why that code is doubtful." }),
    rejectionReason: z.string().nullable(),
    createdAt: timestamp,
    updatedAt: timestamp,
    decidedAt: timestamp.nullable(),
  })
  .openapi("ClassificationReview");

export const reviewResponse = z.object({ review: reviewSchema });

export const NO_CODE = "There is no code to approve yet. Patch chosenHsCode.";

type Choice = Pick<Review, "chosenHsCode" | "classificationArtifact">;

export function codeOf({ chosenHsCode, classificationArtifact }: Choice): string | undefined {
  return chosenHsCode ?? codeIn(classificationArtifact);
}

export function warningsAbout(choice: Choice, schedule: Schedule | undefined, destination?: string | null): string[] {
  const hsCode = codeOf(choice);
  const doubt = hsCode ? doubtAbout(schedule, hsCode, destination) : NO_CODE;
  return doubt ? [doubt] : [];
}

export function presentReview(review: Review): z.output<typeof reviewSchema> {
  return {
    id: review.id,
    status: review.status,
    revision: review.revision,
    sku: review.sku,
    originCountry: review.originCountry ?? "",
    destinationCountry: review.destinationCountry,
    productDescription: review.productDescription,
    classificationArtifact: review.classificationArtifact,
    chosenHsCode: review.chosenHsCode,
    hsCode: codeOf(review) ?? null,
    warnings: review.warnings,
    rejectionReason: review.rejectionReason,
    createdAt: review.createdAt.toISOString(),
    updatedAt: review.updatedAt.toISOString(),
    decidedAt: review.decidedAt?.toISOString() ?? null,
  };
}

export function isReview(accountId: string, id: string): SQL | undefined {
  return and(eq(reviews.accountId, accountId), eq(reviews.id, id));
}

export function selectReview(db: Database, accountId: string, id: string) {
  return db.select().from(reviews).where(isReview(accountId, id));
}

/** The next revision of a pending review, and the write that stores it unless another change came first. */
export function revise(
  db: Database,
  review: Review,
  expectedRevision: number | undefined,
  changes: Partial<Review>,
): { revised: Review; write: Statement } {
  const refuse = (reason: string, message: string): AppError =>
    actionNotAllowed(message, { reason, currentStatus: review.status, currentRevision: review.revision });
  if (review.status !== "PENDING") throw refuse("REVIEW_CLOSED", `The review is already ${review.status}.`);
  if ((expectedRevision ?? review.revision) !== review.revision) {
    throw refuse("STALE_REVISION", `The review is now at revision ${review.revision}. Read it again first.`);
  }
  const set = { ...changes, revision: review.revision + 1, updatedAt: new Date() };
  const unchanged = and(isReview(review.accountId, review.id), eq(reviews.revision, review.revision));
  return {
    revised: { ...review, ...set },
    write: mustChange(db, "review revision", db.update(reviews).set(set).where(unchanged)),
  };
}
