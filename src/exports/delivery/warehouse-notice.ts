import type { Change } from "../../platform/commit.ts";
import { type Attachment, MailError } from "../../platform/mail/mail.ts";
import { defineTask, type TaskSpec } from "../../platform/outbox/task.ts";
import type { NotificationRow } from "../tables.ts";
import { releasedWarehouseLetter, warehouseLetter } from "./letters.ts";
import { mailKey } from "./mails.ts";
import {
  type CustomsPackage,
  type Delivery,
  type DeliveryContext,
  loadMail,
  loadPackage,
  MAIL_RETRY_DELAYS,
} from "./package.ts";
import { changeMail, type Draft, sendOnce } from "./send-once.ts";

async function sendNotice(
  context: DeliveryContext,
  customsPackage: CustomsPackage,
  notice: NotificationRow,
  documents: Attachment[],
): Promise<void> {
  const brokerEmail = customsPackage.mails.broker?.recipient ?? customsPackage.invoice.broker.email;
  const letter = (): Draft =>
    notice.unconfirmedSince
      ? releasedWarehouseLetter(customsPackage.invoice, brokerEmail)
      : warehouseLetter(customsPackage, brokerEmail);
  await sendOnce(context, customsPackage, notice, letter, documents);
}

function noticeFailed(context: DeliveryContext, notice: NotificationRow, reason: string): Change {
  return changeMail(context, notice, { status: "failed", errorMessage: reason });
}

/** An amendment or a void may have put another notice in the place of the task's own. */
function isAwaited({ payload }: DeliveryContext, notice: NotificationRow | undefined): notice is NotificationRow {
  if (notice?.status !== "queued") return false;
  return payload.mail ? payload.mail === mailKey(notice) : notice.revision === 1 && notice.kind === "package";
}

const notification: Omit<TaskSpec<Delivery>, "kind"> = {
  lane: "exports",
  retryDelays: MAIL_RETRY_DELAYS,
  leaseSeconds: 60,
  async run(context) {
    const customsPackage = await loadPackage(context);
    const { warehouse } = customsPackage.mails;
    const stored = customsPackage.files.flatMap(({ key, sizeBytes, filename, contentType }) =>
      key === null || sizeBytes === null ? [] : { key, sizeBytes, filename, contentType },
    );
    if (isAwaited(context, warehouse)) await sendNotice(context, customsPackage, warehouse, stored);
    return {};
  },
  async onFailure(context, reason) {
    const notice = await loadMail(context, "warehouse");
    return isAwaited(context, notice) ? noticeFailed(context, notice, reason) : {};
  },
};

/** Sends a warehouse notice apart from the delivery: a retry, or the notice of a void. */
export const notifyWarehouse = defineTask<Delivery>({ ...notification, kind: "exports.warehouse-notice" });

/** What earlier releases queue. */
export const notifyReleasedWarehouse = defineTask<Delivery>({ ...notification, kind: "exports.notify-warehouse" });

/** One attempt. The broker already has the package, so trouble with this mail never holds the export back. */
export async function tryWarehouseNotice(
  context: DeliveryContext,
  customsPackage: CustomsPackage,
  documents: Attachment[],
): Promise<Change> {
  const notice = customsPackage.mails.warehouse;
  if (notice?.status !== "queued") return {};
  try {
    await sendNotice(context, customsPackage, notice, documents);
    return {};
  } catch (error) {
    if (!(error instanceof MailError)) throw error;
    if (error.outcome === "refused") return noticeFailed(context, notice, error.message);
    const retry = { exportId: customsPackage.key.id, mail: mailKey(notice) };
    return { tasks: [notifyWarehouse.with(retry, error.options.retryAfterSeconds ?? 1)] };
  }
}
