import type { Module } from "../platform/module.ts";

export const feedsModule: Module = {
  routes: [
    () => import("./upload.ts").then((m) => m.uploadFeed),
    () => import("./inspect.ts").then((m) => [m.getFeed, m.listFeedSkus, m.listFeedIssues]),
    () => import("./acknowledge.ts").then((m) => m.acknowledgeIssues),
    () => import("./correct.ts").then((m) => m.correctFeed),
    () => import("./upload.ts").then((m) => m.retryFeed),
    () => import("./preview/routes.ts").then((m) => [m.startPreview, m.listPreviewRows]),
    () => import("./preview/review.ts").then((m) => m.reviewPreview),
    () => import("./apply.ts").then((m) => m.applyFeed),
  ],
  tasks: [
    () => import("./normalize-job.ts").then((m) => m.normalizeJob.task),
    () => import("./preview/job.ts").then((m) => m.previewJob.task),
  ],
};
