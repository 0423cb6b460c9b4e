import type { EventType } from "../../src/platform/events/event.ts";

/** When each event is sent, in the order of the manual. */
export const EVENT_MEANINGS: Record<EventType, string> = {
  "export.planned": "An export was planned, or planned again.",
  "export.executed": "An export was executed, or a failed one was resumed.",
  "artifact.generated": "One of its documents was stored.",
  "broker.notified": "The mail provider accepted a mail to the broker.",
  "warehouse.notified": "The mail provider accepted a notice to the warehouse.",
  "export.completed":
    "Every document is stored, and the broker's mail was accepted. It comes again for each revision or repeated mail.",
  "export.failed": "The documents or the broker's mail could not be delivered. `reason` says why.",
  "export.cancelled": "An export was cancelled, or voided if `voided` is true.",
  "export.amended": "An amendment made a new revision.",
  "export.resent": "Someone asked for the broker's mail to be sent again.",
  "broker.undelivered": "A mail did not reach the broker, for instance because it bounced.",
  "warehouse.undelivered": "A notice did not reach the warehouse.",

  "entry.reported": "An entry's status or the broker's question was recorded.",
  "entry.mail_held": "Your mail about a question, hold or refusal is waiting for the [mail quota](quotas.md#mail).",
  "entry.mail_sent": "A mail that was waiting for the quota has been sent.",
  "entry.mail_failed": "Your mail about a question, hold or refusal could not be sent.",

  "order.changed_after_export": "An order changed after it was declared, or changed back.",
  "products.codes_ended": "A new tariff schedule has ended codes that your products have.",
  "classification.applied": "A tariff code was applied, approved or accepted for a product.",
  "trade_feed.applied": "A trade feed was merged into the catalog.",
  "store.unauthorized": "A connected store no longer accepts its credentials.",
  "store.sync_failed": "A store's regular sync has started to fail.",

  "job.completed": "A job, such as an upload, has finished. It may have skipped some rows.",
  "job.failed": "A job has failed. `error` says why.",

  "load.created": "A load was created.",
  "load.updated": "One of a load's fields changed, other than its status.",
  "load.status_changed": "A load moved to another status.",
  "screen.completed": "A carrier screen found a low risk, and was approved at once.",
  "screen.pending_review": "A screen awaits someone's review.",
  "screen.high_risk": "A screen found a high risk, or disqualified the carrier.",
  "screen.failed": "The carrier's record could not be looked up.",
  "carrier.attestation.completed": "A carrier signed its attestation form.",

  "finding.disputed": "A finding was disputed.",
  "finding.dismissed": "A finding was dismissed, by you or by a later audit.",
  "finding.submitted": "A finding was put to the carrier.",
  "finding.in_review": "The carrier is reviewing a finding.",
  "finding.credited": "The carrier's credit for a finding was recorded.",
  "finding.rejected": "The carrier rejected a finding.",
  "finding.reopened": "A finding was reopened, by you or by a later audit.",
  "finding.revised": "A later audit changed a finding's amount.",
  "claim.created": "A claim was drafted.",
  "claim.ready": "A claim's packet was written.",
  "claim.submitted": "A claim was recorded as sent to the carrier.",
  "claim.acknowledged": "The carrier has received a claim.",
  "claim.partly_credited": "Some of a claim's findings were credited.",
  "claim.credited": "All of a claim's findings are credited.",
  "claim.failed": "A credit was confirmed, and none of the claim's findings got any.",
  "claim.closed": "A claim was closed.",
};
