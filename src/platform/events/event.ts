import type { SQL } from "drizzle-orm";

/** Every event that a commit may carry, and so every event to which a webhook can subscribe. */
export const EVENT_TYPES = [
  "products.codes_ended",
  "order.changed_after_export",
  "store.unauthorized",
  "store.sync_failed",
  "export.planned",
  "export.executed",
  "artifact.generated",
  "broker.notified",
  "warehouse.notified",
  "export.completed",
  "export.failed",
  "export.cancelled",
  "export.amended",
  "export.resent",
  "broker.undelivered",
  "warehouse.undelivered",
  "classification.applied",
  "trade_feed.applied",
  "job.completed",
  "job.failed",
  "screen.completed",
  "screen.high_risk",
  "screen.pending_review",
  "screen.failed",
  "carrier.attestation.completed",
  "load.created",
  "load.updated",
  "load.status_changed",
  "finding.disputed",
  "finding.dismissed",
  "finding.submitted",
  "finding.in_review",
  "finding.credited",
  "finding.rejected",
  "finding.reopened",
  "finding.revised",
  "claim.created",
  "claim.ready",
  "claim.submitted",
  "claim.acknowledged",
  "claim.partly_credited",
  "claim.credited",
  "claim.failed",
  "claim.closed",
  "entry.reported",
  "entry.mail_failed",
  "entry.mail_held",
  "entry.mail_sent",
] as const;

export type EventType = (typeof EVENT_TYPES)[number];

export interface DomainEvent {
  type: EventType;
  subjectId: string;
  payload: Record<string, unknown>;
}

export interface StoredEvent extends DomainEvent {
  id: string;
  accountId: string;
  createdAt: Date;
}

/**
 * Adds one statement to every commit that has events. It may insert outbox rows, and returns their `id` and `lane`
 * so that they are sent with the commit's own.
 */
export type EventListener = (accountId: string, events: StoredEvent[]) => SQL | undefined;
