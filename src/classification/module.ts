import type { Module } from "../platform/module.ts";

export const classificationModule: Module = {
  routes: [
    () => import("./classify-routes.ts").then((m) => [m.classifyItem, m.classifyBatch]),
    () => import("./apply-route.ts").then((m) => m.applyClassification),
    () => import("./reviews/routes.ts").then((m) => [m.createReview, m.listReviews, m.getReview, m.patchReview]),
    () => import("./reviews/decide.ts").then((m) => [m.approveReview, m.rejectReview]),
  ],
};
