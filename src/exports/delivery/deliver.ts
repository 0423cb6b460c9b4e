import { and, eq, inArray, notExists, sql } from "drizzle-orm";
import { type Change, mergeChanges } from "../../platform/commit.ts";
import { guard } from "../../platform/db/sql.ts";
import { isUndelivered, UNDELIVERED } from "../../platform/mail/reports.ts";
import { defineTask, TaskFailure, type TaskSpec } from "../../platform/outbox/task.ts";
import { exportEvent } from "../lifecycle.ts";
import { ofExport, touchExport } from "../queries.ts";
import { type NotificationRow, notifications } from "../tables.ts";
import { brokerLink } from "./broker-link.ts";
import { enclose, memoryToMail, type StoredDocument } from "./enclosures.ts";
import { brokerLetter, releasedBrokerLetter } from "./letters.ts";
import { mailKey, undeliveredText } from "./mails.ts";
import {
  type CustomsPackage,
  type Delivery,
  type DeliveryContext,
  exportKeyOf,
  loadMail,
  MAIL_RETRY_DELAYS,
} from "./package.ts";
import { accepted, changeMail, type Draft, sendOnce } from "./send-once.ts";
import { storeDocuments } from "./store-documents.ts";
import { notifyWarehouse, tryWarehouseNotice } from "./warehouse-notice.ts";

async function compose(
  context: DeliveryContext,
  customsPackage: CustomsPackage,
  mail: NotificationRow,
  documents: StoredDocument[],
): Promise<Draft> {
  const { key, invoice, revision } = customsPackage;
  // In doubt, yet with no letter: an earlier release began this mail.
  if (mail.unconfirmedSince)
    return releasedBrokerLetter(invoice, await enclose(context, revision, documents, mail.linksExpireAt ?? undefined));
  const link = await brokerLink(context.config, key, mail);
  return brokerLetter(customsPackage, await enclose(context, revision, documents), link);
}

/** It aborts if a bounce was reported meanwhile. The next attempt then finds the bounce, and fails the export. */
function complete(context: DeliveryContext, revision: number): Change {
  const { db } = context;
  const key = exportKeyOf(context);
  const bounced = and(
    ofExport(notifications, key),
    eq(notifications.audience, "broker"),
    inArray(notifications.delivery, [...UNDELIVERED]),
  );
  return {
    writes: [
      touchExport(db, key, { state: "COMPLETED", completedAt: sql`now()` }),
      guard(db, "mail bounced", notExists(db.select({ id: notifications.id }).from(notifications).where(bounced))),
    ],
    events: [exportEvent("export.completed", key.id, { state: "COMPLETED", revision })],
  };
}

/** Stores the documents, mails the broker and tells the warehouse. Each run skips the steps already recorded. */
const delivery: Omit<TaskSpec<Delivery>, "kind"> = {
  lane: "exports",
  retryDelays: MAIL_RETRY_DELAYS,
  leaseSeconds: 60,

  async run(context) {
    const [customsPackage, documents] = await storeDocuments(context);
    await context.memory.reserve(memoryToMail(customsPackage, documents));
    const { broker } = customsPackage.mails;
    if (!broker) throw new Error(`Export ${context.payload.exportId} has no broker mail.`);
    if (isUndelivered(broker.delivery)) throw new TaskFailure(undeliveredText(broker), { permanent: true });
    if (broker.status !== "sent") {
      const letter = (): Promise<Draft> => compose(context, customsPackage, broker, documents);
      await sendOnce(context, customsPackage, broker, letter, documents);
    }
    const notice = await tryWarehouseNotice(context, customsPackage, documents);
    return mergeChanges(notice, complete(context, customsPackage.revision));
  },

  async onFailure(context, cause) {
    const key = exportKeyOf(context);
    const mail = await loadMail(context, "broker");
    if (!mail) throw new Error(`Export ${key.id} has no broker mail.`);
    const bounced = isUndelivered(mail.delivery);
    // The broker has the package, so the export must not look as if it could be cancelled.
    if (!bounced && (mail.status === "sent" || mail.delivery)) {
      const notice = await loadMail(context, "warehouse");
      const tasks = notice ? [notifyWarehouse.with({ exportId: key.id, mail: mailKey(notice) })] : [];
      const unrecorded = mail.status === "sent" ? {} : accepted(context, mail, null);
      return mergeChanges(unrecorded, complete(context, mail.revision), { tasks });
    }
    const inDoubt = mail.unconfirmedSince && " The mail may have reached the broker: execute again rather than cancel.";
    const reason = bounced ? undeliveredText(mail) : `${cause}${inDoubt ?? ""}`;
    const fields = { status: "failed", errorMessage: reason, ...(bounced && { unconfirmedSince: null }) } as const;
    return mergeChanges(changeMail(context, mail, fields), {
      writes: [touchExport(context.db, key, { state: "FAILED", failureReason: reason })],
      events: [exportEvent("export.failed", key.id, { state: "FAILED", reason, revision: mail.revision })],
    });
  },
};

// A kind of its own, so that an earlier release's Worker, which would write another mail, leaves it alone.
export const deliverExport = defineTask<Delivery>({ ...delivery, kind: "exports.deliver-revision" });

/** What earlier releases queue. */
export const deliverReleasedExport = defineTask<Delivery>({ ...delivery, kind: "exports.deliver" });
