import { z } from "@hono/zod-openapi";
import { and, eq } from "drizzle-orm";
import { fetchHeavyPage, pageOf, pageQuery } from "../../platform/http/paging.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { newId } from "../../platform/ids.ts";
import { found, invalidField } from "../../values/errors.ts";
import { accountId, clearable, idempotencyKey, idParams, text } from "../../values/fields.ts";
import { readSchedule, selectSchedule } from "../schedule.ts";
import { artifact, identityFields, REVIEW_STATUSES, TAG, wellFormedHsCode } from "../schemas.ts";
import { type Review, reviews } from "../tables.ts";
import {
  presentReview,
  REVIEWS_PATH,
  reviewResponse,
  reviewSchema,
  revise,
  revision,
  selectReview,
  warningsAbout,
} from "./review.ts";

const chosenHsCode = clearable(wellFormedHsCode).openapi({
  description: "Any code of 6, 8 or 10 digits. A doubtful one is flagged in the review's warnings.",
});

export const createReview = defineRoute({
  id: "createClassificationReview",
  method: "post",
  path: REVIEWS_PATH,
  tag: TAG,
  summary: "Put a classification up for review",
  description: "The product does not change until someone approves the review.",
  access: "trade:write",
  body: identityFields.extend({
    classificationArtifact: artifact,
    chosenHsCode,
    forceReview: z.boolean().nullish().openapi({ description: "Needed unless the artifact has needsReview: true." }),
  }),
  example: {
    sku: "TEE-003",
    originCountry: "CN",
    destinationCountry: "US",
    productDescription: "Cotton knit shirt for adults",
    classificationArtifact: { hsCode: "6105100010", confidence: 0.4, needsReview: true },
  },
  statuses: [201],
  response: reviewResponse,
  async handle({ db, account, body }) {
    const { sku, classificationArtifact } = body;
    if (classificationArtifact.needsReview !== true && !body.forceReview) {
      throw invalidField("forceReview", "This classification does not ask for review. Send forceReview: true.");
    }
    const choice = { chosenHsCode: body.chosenHsCode ?? null, classificationArtifact };
    const schedule = readSchedule(await selectSchedule(db));
    const now = new Date();
    const review: Review = {
      accountId: account.id,
      id: newId("rev"),
      status: "PENDING",
      revision: 1,
      sku,
      originCountry: body.originCountry ?? null,
      destinationCountry: body.destinationCountry ?? null,
      productDescription: body.productDescription ?? null,
      ...choice,
      warnings: warningsAbout(choice, schedule, body.destinationCountry),
      rejectionReason: null,
      createdAt: now,
      updatedAt: now,
      decidedAt: null,
    };
    return { body: { review: presentReview(review) }, writes: [db.insert(reviews).values(review)] };
  },
});

export const listReviews = defineRoute({
  id: "listClassificationReviews",
  method: "get",
  path: REVIEWS_PATH,
  tag: TAG,
  summary: "List classification reviews",
  access: "trade:read",
  query: pageQuery.extend({
    status: z
      .string()
      .toUpperCase()
      .pipe(z.enum(REVIEW_STATUSES))
      .optional()
      .openapi({ enum: [...REVIEW_STATUSES] }),
    sku: text(100).optional(),
  }),
  response: pageOf(reviewSchema),
  async handle(context) {
    const { db, account, query } = context;
    const where = and(
      eq(reviews.accountId, account.id),
      query.status && eq(reviews.status, query.status),
      query.sku ? eq(reviews.sku, query.sku) : undefined,
    );
    return {
      body: await fetchHeavyPage(
        context,
        db.select().from(reviews).$dynamic(),
        reviews.seq,
        where,
        query,
        presentReview,
      ),
    };
  },
});

export const getReview = defineRoute({
  id: "getClassificationReview",
  method: "get",
  path: `${REVIEWS_PATH}/{id}`,
  tag: TAG,
  summary: "Get a classification review",
  access: "trade:read",
  params: idParams,
  response: reviewResponse,
  async handle({ db, account, params }) {
    return { body: { review: presentReview(found(await selectReview(db, account.id, params.id), "Review")) } };
  },
});

export const patchReview = defineRoute({
  id: "patchClassificationReview",
  method: "patch",
  path: `${REVIEWS_PATH}/{id}`,
  tag: TAG,
  summary: "Change a pending review's code or classification",
  description: "Only chosenHsCode and classificationArtifact can be changed. A null chosenHsCode clears it.",
  access: "trade:write",
  params: idParams,
  body: z
    .strictObject({
      chosenHsCode,
      classificationArtifact: artifact.optional(),
      revision: revision.optional(),
      accountId: accountId.optional(),
      idempotencyKey,
    })
    .refine(
      (body) => body.chosenHsCode !== undefined || body.classificationArtifact,
      "Send chosenHsCode or classificationArtifact.",
    ),
  example: { chosenHsCode: "6106.10.0010" },
  response: reviewResponse,
  errors: [409],
  async handle({ db, load, account, params, body }) {
    const [schedule, rows] = await load([selectSchedule(db), selectReview(db, account.id, params.id)]);
    const review = found(rows, "Review");
    const { chosenHsCode = review.chosenHsCode, classificationArtifact = review.classificationArtifact } = body;
    const choice = { chosenHsCode, classificationArtifact };
    const warnings = warningsAbout(choice, readSchedule(schedule), review.destinationCountry);
    const { revised, write } = revise(db, review, body.revision, { ...choice, warnings });
    return { body: { review: presentReview(revised) }, writes: [write] };
  },
});
