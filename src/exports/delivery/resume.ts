import { type SQL, sql } from "drizzle-orm";
import type { Database } from "../../platform/db/client.ts";
import { withOwnOrdersFree } from "../amendments/held-orders.ts";
import { exportEvent, invalidState } from "../lifecycle.ts";
import type { PlanInputs } from "../plan/inputs.ts";
import { type Standing, updateExport } from "../queries.ts";
import type { Objection } from "../refusal.ts";
import type { Entry } from "../schemas.ts";
import type { PackageView } from "../view.ts";
import { deliverExport } from "./deliver.ts";
import { type BrokerStanding, nextRound, repeatMail } from "./mails.ts";
import { isPastDeduplication, UNCONFIRMED_TOO_LONG } from "./send-once.ts";
import type { Execution } from "./start.ts";

/** As the `failed_export` SQL function gives it. */
export interface Failed {
  view: PackageView;
  broker: BrokerStanding;
  entry: Entry | null;
  /** The broker's address in the snapshot. */
  plannedAddress: string;
}

/** For a query on `exports`. Null unless the export is FAILED. */
export const failedExport: SQL<Failed | null> = sql`failed_export(exports)`;

/** The same mail under the same key, which goes out once. It cannot take up any change. */
function repeatsMail({ mail }: BrokerStanding, resend: boolean): boolean {
  return mail.unconfirmedSince !== null && !resend;
}

/** No mail of this revision can have gone out, so the broker must not be sent values that have since changed. */
export function isUnsent({ revision }: Standing, { broker }: Failed, resend: boolean): boolean {
  return !repeatsMail(broker, resend) && broker.heldRevision !== revision;
}

/** Today's data, but for the broker's address, which is the one thing that may have changed. */
export function inputsOfFailed(inputs: PlanInputs, exportId: string, { entry, plannedAddress }: Failed): PlanInputs {
  return { ...withOwnOrdersFree(inputs, exportId, entry), broker: { ...inputs.broker, email: plannedAddress } };
}

/** A FAILED export cannot be planned again, so the way on depends on what the broker has. */
export function whenFailed(objection: Objection, { broker }: Failed): Objection {
  const brokerHasPackage = broker.heldRevision !== null;
  if (objection.reason !== "PLAN_STALE") return { ...objection, brokerHasPackage };
  const way = brokerHasPackage ? "Amend it, which sends today's data." : "Cancel it, and plan its orders again.";
  return { ...objection, brokerHasPackage, message: `The export's data changed after its mail failed. ${way}` };
}

/**
 * Queues a FAILED export again. If no mail can have gone out, it is a new mail to the broker's current address,
 * which the user may just have corrected.
 */
export function resume(db: Database, batch: Standing, { view, broker }: Failed, resend: boolean): Execution {
  const { mail } = broker;
  const repeats = repeatsMail(broker, resend);
  if (repeats && isPastDeduplication(mail.unconfirmedSince)) {
    throw invalidState(batch.state, UNCONFIRMED_TOO_LONG, { reason: "BROKER_MAIL_UNCONFIRMED" });
  }
  const recipient = repeats ? mail.recipient : broker.currentAddress;
  const requeue = repeats
    ? [repeatMail(db, batch, mail)]
    : nextRound(db, batch, mail, recipient, { neverArrived: true });
  const queued = {
    status: "queued",
    recipient_email: recipient,
    error_message: null,
    sent_at: null,
    unconfirmed: repeats,
    provider_id: null,
    delivery: null,
  } as const;
  return {
    change: {
      writes: [updateExport(db, batch, { state: "EXECUTING", failureReason: null, refusal: null }), ...requeue],
      events: [
        exportEvent("export.executed", batch.id, {
          customsPackageId: batch.packageId,
          planHash: batch.planHash,
          resumed: true,
        }),
      ],
      tasks: [deliverExport.with({ exportId: batch.id })],
    },
    view: {
      ...view,
      state: "EXECUTING",
      failure_reason: null,
      notifications: view.notifications.map((notice) =>
        notice.audience === "broker" ? { ...notice, ...queued } : notice,
      ),
    },
  };
}
