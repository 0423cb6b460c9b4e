import { z } from "@hono/zod-openapi";
import { sql } from "drizzle-orm";
import { selectProducts, withSkus } from "../../catalog/queries.ts";
import { mergeChanges } from "../../platform/commit.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { actionNotAllowed, found } from "../../values/errors.ts";
import { clearable, idParams, text } from "../../values/fields.ts";
import { appliedFields, applyCode } from "../apply.ts";
import { readSchedule, selectSchedule } from "../schedule.ts";
import { TAG } from "../schemas.ts";
import { reviews } from "../tables.ts";
import {
  codeOf,
  isReview,
  NO_CODE,
  presentReview,
  REVIEWS_PATH,
  reviewResponse,
  revise,
  revision,
  selectReview,
} from "./review.ts";

export const approveReview = defineRoute({
  id: "approveClassificationReview",
  method: "post",
  path: `${REVIEWS_PATH}/{id}/approve`,
  tag: TAG,
  summary: "Approve a review, and apply its code to the product",
  access: "trade:write",
  params: idParams,
  body: z.object({ revision }),
  example: { revision: 1 },
  response: reviewResponse.extend(appliedFields),
  errors: [409],
  async handle({ db, load, account, params, body }) {
    const reviewedSku = db.select({ sku: reviews.sku }).from(reviews).where(isReview(account.id, params.id));
    const [schedule, rows, [stored]] = await load([
      selectSchedule(db),
      selectReview(db, account.id, params.id),
      selectProducts(db, withSkus(account.id, sql`array(${reviewedSku.getSQL()})`)),
    ]);
    const review = found(rows, "Review");
    const { revised, write } = revise(db, review, body.revision, { status: "APPROVED", decidedAt: new Date() });
    const hsCode = codeOf(review);
    if (!hsCode) throw actionNotAllowed(NO_CODE, { reason: "NO_CODE" });
    const productDescription = review.productDescription ?? review.classificationArtifact.description;
    const application = { ...review, hsCode, productDescription };
    const applied = applyCode(db, account.id, application, { stored, schedule: readSchedule(schedule) });
    return { ...mergeChanges({ writes: [write] }, applied), body: { review: presentReview(revised), ...applied.body } };
  },
});

export const rejectReview = defineRoute({
  id: "rejectClassificationReview",
  method: "post",
  path: `${REVIEWS_PATH}/{id}/reject`,
  tag: TAG,
  summary: "Reject a review, and leave the product as it is",
  access: "trade:write",
  params: idParams,
  body: z.object({ revision: revision.optional(), reason: clearable(text(2000)) }),
  example: { reason: "The shirt is woven, not knitted." },
  response: reviewResponse,
  errors: [409],
  async handle({ db, account, params, body }) {
    const review = found(await selectReview(db, account.id, params.id), "Review");
    const { revised, write } = revise(db, review, body.revision, {
      status: "REJECTED",
      rejectionReason: body.reason ?? null,
      decidedAt: new Date(),
    });
    return { body: { review: presentReview(revised) }, writes: [write] };
  },
});
