import type { z } from "zod";
import type { PROFILES } from "../catalog/import/columns.ts";
import { presentJob } from "../jobs/report.ts";
import type { JobRecord } from "../jobs/tables.ts";
import { type AppError, actionNotAllowed } from "../values/errors.ts";
import type { Feed } from "./queries.ts";
import type { sessionResponse } from "./schemas.ts";
import type { Session } from "./tables.ts";

type SessionResponse = z.output<typeof sessionResponse>;

export const MAX_RETRIES = 3;

type Tallies = Pick<Session, "skuCount" | "issueCount" | "blockingCount" | "unacknowledgedCount">;

export function withStatus(tallies: Tallies): Tallies & Pick<Session, "status"> {
  return { ...tallies, status: tallies.blockingCount + tallies.unacknowledgedCount > 0 ? "PREVIEW_BLOCKED" : "READY" };
}

export function tallyWithout(session: Session, gone: Partial<Tallies>): Tallies & Pick<Session, "status"> {
  const left = (name: keyof Tallies): number => session[name] - (gone[name] ?? 0);
  return withStatus({
    skuCount: left("skuCount"),
    issueCount: left("issueCount"),
    blockingCount: left("blockingCount"),
    unacknowledgedCount: left("unacknowledgedCount"),
  });
}

export function notAllowed({ status }: Session, message: string, reason: string): AppError {
  return actionNotAllowed(message, { status, reason });
}

/** Why a feed's SKUs can be neither changed nor used, if that is so. */
export function closedFault(session: Session): AppError | undefined {
  if (session.status === "READY" || session.status === "PREVIEW_BLOCKED") return undefined;
  return notAllowed(session, `The feed is ${session.status}; this needs READY or PREVIEW_BLOCKED.`, "WRONG_STATUS");
}

function contentFault(session: Session): AppError | undefined {
  if (session.blockingCount > 0) {
    return notAllowed(session, "The feed has blocking issues. Correct or exclude their SKUs.", "BLOCKING_ISSUES");
  }
  return session.skuCount === 0 ? notAllowed(session, "The feed has no SKUs.", "NO_SKUS") : undefined;
}

export function previewFault(session: Session): AppError | undefined {
  const fault = closedFault(session) ?? contentFault(session);
  if (fault || session.status === "READY") return fault;
  return notAllowed(session, "Acknowledge the feed's issues before a preview.", "UNACKNOWLEDGED_ISSUES");
}

/** What has happened since the reviewed preview was made, if anything has. */
export function staleness({
  session,
  reviewedRevision,
  catalogChanged,
}: Omit<Feed, "normalizeJob" | "previewJob">): string | undefined {
  if (session.reviewedJobId === null || session.status === "APPLIED") return undefined;
  if (reviewedRevision !== session.revision) return "the feed was corrected";
  if (session.reviewedJobId !== session.previewJobId) return "a newer preview was started";
  return catalogChanged ? "a reviewed product's code was changed in the catalog" : undefined;
}

/** Issues that do not block stop a preview until they are acknowledged, but not a direct apply. */
export function applyFault(feed: Feed): AppError | undefined {
  const { session } = feed;
  const fault = closedFault(session) ?? contentFault(session);
  const stale = staleness(feed);
  if (fault || !stale) return fault;
  return notAllowed(session, `The review is stale: ${stale} after its preview. Review a new preview.`, "STALE_REVIEW");
}

export function refuse(fault: AppError | undefined): void {
  if (fault) throw fault;
}

function embed(job: JobRecord): SessionResponse["latestNormalizeJob"] {
  const { id, type, status, progress, error, createdAt, updatedAt } = presentJob(job);
  return { id, type, status, progress, error, createdAt, updatedAt };
}

export function presentFeed(feed: Feed): SessionResponse {
  const { session, normalizeJob, previewJob } = feed;
  const { result, reconciliation } = presentJob(normalizeJob);
  const file = result.file as { profile: (typeof PROFILES)[number] } | undefined;
  const normalized = normalizeJob.status === "COMPLETED";
  const { rowsUploaded, rowsSkipped, rowsDeduplicated } = reconciliation;
  return {
    id: session.id,
    status: session.status,
    version: session.version,
    sourceFileName: session.fileName,
    sourceContentType: session.contentType,
    profile: file?.profile ?? null,
    defaults: session.defaults,
    summary: normalized ? { rowsSkipped: rowsSkipped ?? 0, rowsMerged: rowsDeduplicated ?? 0, file } : null,
    totalRows: rowsUploaded ?? 0,
    normalizedSkuCount: normalized ? session.skuCount : null,
    issueCount: session.issueCount,
    blockingIssueCount: session.blockingCount,
    unacknowledgedIssueCount: session.unacknowledgedCount,
    previewable: !previewFault(session),
    applyable: !applyFault(feed),
    reviewStale: staleness(feed) !== undefined,
    latestNormalizeJobId: session.normalizeJobId,
    latestPreviewJobId: session.previewJobId,
    screeningJobId: session.screeningJobId,
    latestNormalizeJob: embed(normalizeJob),
    latestPreviewJob: previewJob && embed(previewJob),
    normalizeRetryCount: session.retryCount,
    maxNormalizeRetries: MAX_RETRIES,
    createdAt: session.createdAt.toISOString(),
    updatedAt: session.updatedAt.toISOString(),
  };
}
