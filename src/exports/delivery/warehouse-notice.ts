import type { Change } from "../../platform/commit.ts";
import { MailError } from "../../platform/mail/mail.ts";
import { defineTask } from "../../platform/outbox/task.ts";
import { warehouseLetter } from "./letters.ts";
import { type CustomsPackage, type DeliveryContext, loadPackage, MAIL_RETRY_DELAYS } from "./package.ts";
import { changeMail, sendOnce } from "./send-once.ts";

async function sendNotice(context: DeliveryContext, customsPackage: CustomsPackage): Promise<Change> {
  const { broker, warehouse } = customsPackage.mails;
  if (broker && warehouse?.status === "queued") {
    await sendOnce(context, customsPackage, warehouse, warehouseLetter(customsPackage.invoice, broker.recipient));
  }
  return {};
}

function noticeFailed(context: DeliveryContext, reason: string): Change {
  return changeMail(context, "warehouse", { status: "failed", errorMessage: reason });
}

/** Retries a warehouse notice after its export has completed. */
export const notifyWarehouse = defineTask<{ exportId: string }>({
  kind: "exports.notify-warehouse",
  lane: "exports",
  retryDelays: MAIL_RETRY_DELAYS,
  leaseSeconds: 60,
  run: async (context) => sendNotice(context, await loadPackage(context)),
  onFailure: noticeFailed,
});

/** One attempt. The broker already has the package, so trouble with this mail never holds the export back. */
export async function tryWarehouseNotice(context: DeliveryContext, customsPackage: CustomsPackage): Promise<Change> {
  try {
    return await sendNotice(context, customsPackage);
  } catch (error) {
    if (!(error instanceof MailError)) throw error;
    if (error.outcome === "refused") return noticeFailed(context, error.message);
    return { tasks: [notifyWarehouse.with(context.payload, error.options.retryAfterSeconds ?? 1)] };
  }
}
