import type { Module } from "../platform/module.ts";
import { APPLIED_EVENT } from "./apply.ts";
import { applyClassification } from "./apply-route.ts";
import { classifyBatch, classifyItem } from "./classify-routes.ts";
import { approveReview, rejectReview } from "./reviews/decide.ts";
import { createReview, getReview, listReviews, patchReview } from "./reviews/routes.ts";

export const classificationModule: Module = {
  routes: [
    classifyItem,
    classifyBatch,
    applyClassification,
    createReview,
    listReviews,
    getReview,
    patchReview,
    approveReview,
    rejectReview,
  ],
  eventTypes: [APPLIED_EVENT],
};
