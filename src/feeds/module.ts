import type { Module } from "../platform/module.ts";
import { acknowledgeIssues } from "./acknowledge.ts";
import { applyFeed, FEED_APPLIED } from "./apply.ts";
import { correctFeed } from "./correct.ts";
import { getFeed, listFeedIssues, listFeedSkus } from "./inspect.ts";
import { normalizeJob } from "./normalize-job.ts";
import { previewJob } from "./preview/job.ts";
import { reviewPreview } from "./preview/review.ts";
import { listPreviewRows, startPreview } from "./preview/routes.ts";
import { retryFeed, uploadFeed } from "./upload.ts";

export const feedsModule: Module = {
  routes: [
    uploadFeed,
    getFeed,
    listFeedSkus,
    listFeedIssues,
    acknowledgeIssues,
    correctFeed,
    retryFeed,
    startPreview,
    listPreviewRows,
    reviewPreview,
    applyFeed,
  ],
  tasks: [normalizeJob.task, previewJob.task],
  eventTypes: [FEED_APPLIED],
};
