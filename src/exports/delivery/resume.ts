import { and, eq } from "drizzle-orm";
import type { Broker } from "../../parties/schemas.ts";
import { brokers } from "../../parties/tables.ts";
import type { Database } from "../../platform/db/client.ts";
import { exportEvent, invalidState } from "../lifecycle.ts";
import { type ExportKey, isExport, type Standing, updateExport, updateNotification } from "../queries.ts";
import { exportBatches, type NotificationRow, notifications } from "../tables.ts";
import type { PackageView } from "../view.ts";
import { deliverExport } from "./deliver.ts";
import { isPastDeduplication, UNCONFIRMED_TOO_LONG } from "./send-once.ts";
import type { Execution } from "./start.ts";

interface MailToResume extends Pick<NotificationRow, "recipient" | "round" | "unconfirmedSince"> {
  broker: Broker;
}

export function selectMailToResume(db: Database, key: ExportKey) {
  const { recipient, round, unconfirmedSince } = notifications;
  return db
    .select({ recipient, round, unconfirmedSince, broker: brokers.fields })
    .from(exportBatches)
    .innerJoin(
      notifications,
      and(eq(notifications.accountId, exportBatches.accountId), eq(notifications.exportId, exportBatches.id)),
    )
    .innerJoin(brokers, and(eq(brokers.accountId, exportBatches.accountId), eq(brokers.id, exportBatches.brokerId)))
    .where(and(isExport(key), eq(notifications.audience, "broker")));
}

/**
 * Queues a FAILED export again. If no mail can have gone out, it is a new mail to the broker's current address,
 * which the user may just have corrected. Otherwise it is the same mail under the same key, which goes out once.
 */
export function resume(
  db: Database,
  batch: Standing,
  view: PackageView,
  mail: MailToResume,
  resend: boolean,
): Execution {
  if (!resend && isPastDeduplication(mail.unconfirmedSince)) {
    throw invalidState(batch.state, UNCONFIRMED_TOO_LONG, { reason: "BROKER_MAIL_UNCONFIRMED" });
  }
  const { recipient, round, unconfirmedSince } =
    resend || !mail.unconfirmedSince
      ? { recipient: mail.broker.email, round: mail.round + 1, unconfirmedSince: null }
      : mail;
  return {
    change: {
      writes: [
        updateExport(db, batch, { state: "EXECUTING", failureReason: null, refusal: null }),
        updateNotification(db, batch, "broker", {
          status: "queued",
          errorMessage: null,
          recipient,
          round,
          unconfirmedSince,
        }),
      ],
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
        notice.audience === "broker"
          ? { ...notice, status: "queued", error_message: null, recipient_email: recipient }
          : notice,
      ),
    },
  };
}
