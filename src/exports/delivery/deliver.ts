import { and, eq, sql } from "drizzle-orm";
import { type Change, mergeChanges } from "../../platform/commit.ts";
import { accountPrefix, storeFile } from "../../platform/files.ts";
import { defineTask } from "../../platform/outbox/task.ts";
import { found } from "../../values/errors.ts";
import { documentNamed } from "../documents/catalogue.ts";
import { exportEvent } from "../lifecycle.ts";
import { ofExport, touchExport } from "../queries.ts";
import { type ArtifactRow, artifacts, notifications } from "../tables.ts";
import { enclose, type StoredDocument } from "./enclosures.ts";
import { brokerLetter } from "./letters.ts";
import { type CustomsPackage, type DeliveryContext, exportKeyOf, loadPackage, MAIL_RETRY_DELAYS } from "./package.ts";
import { changeMail, sendOnce } from "./send-once.ts";
import { notifyWarehouse, tryWarehouseNotice } from "./warehouse-notice.ts";

async function storeDocument(
  context: DeliveryContext,
  { key, invoice }: CustomsPackage,
  file: ArtifactRow,
): Promise<StoredDocument> {
  const { filename, contentType } = file;
  if (file.key !== null && file.sizeBytes !== null)
    return {
      filename,
      contentType,
      key: file.key,
      sizeBytes: file.sizeBytes,
      missingCharacters: file.missingCharacters,
    };
  const { db } = context;
  const folder = `${accountPrefix(key.accountId)}exports/${key.id}`;
  const { content, missingCharacters = [] } = await documentNamed(filename).render(invoice);
  const stored = await storeFile(context, folder, content);
  await context.checkpoint({
    writes: [
      touchExport(db, key),
      db
        .update(artifacts)
        .set({ ...stored, missingCharacters, generatedAt: sql`now()` })
        .where(and(ofExport(artifacts, key), eq(artifacts.filename, filename))),
    ],
    events: [exportEvent("artifact.generated", key.id, { artifactType: file.type, filename, sha256: stored.sha256 })],
  });
  return { filename, contentType, key: stored.key, sizeBytes: stored.sizeBytes, missingCharacters };
}

function complete(context: DeliveryContext): Change {
  const key = exportKeyOf(context);
  return {
    writes: [touchExport(context.db, key, { state: "COMPLETED", completedAt: sql`now()` })],
    events: [exportEvent("export.completed", key.id, { state: "COMPLETED" })],
  };
}

/** Stores the documents, mails the broker and tells the warehouse. Each run skips the steps already recorded. */
export const deliverExport = defineTask<{ exportId: string }>({
  kind: "exports.deliver",
  lane: "exports",
  retryDelays: MAIL_RETRY_DELAYS,
  leaseSeconds: 60,

  async run(context) {
    const customsPackage = await loadPackage(context);
    const documents: StoredDocument[] = [];
    for (const file of customsPackage.files) documents.push(await storeDocument(context, customsPackage, file));
    const { broker } = customsPackage.mails;
    if (!broker) throw new Error(`Export ${context.payload.exportId} has no broker mail.`);
    if (broker.status !== "sent") {
      const letter = brokerLetter(customsPackage.invoice, await enclose(context, broker, documents));
      await sendOnce(context, customsPackage, broker, letter);
    }
    return mergeChanges(await tryWarehouseNotice(context, customsPackage), complete(context));
  },

  async onFailure(context, cause) {
    const { db } = context;
    const key = exportKeyOf(context);
    const rows = await db
      .select()
      .from(notifications)
      .where(and(ofExport(notifications, key), eq(notifications.audience, "broker")));
    const mail = found(rows, "Broker mail");
    // The broker has the package, so the export must not look as if it could be cancelled.
    if (mail.status === "sent")
      return mergeChanges(complete(context), { tasks: [notifyWarehouse.with(context.payload)] });
    const reason = mail.unconfirmedSince
      ? `${cause} The mail may have reached the broker: execute again rather than cancel.`
      : cause;
    return mergeChanges(changeMail(context, "broker", { status: "failed", errorMessage: reason }), {
      writes: [touchExport(db, key, { state: "FAILED", failureReason: reason })],
      events: [exportEvent("export.failed", key.id, { state: "FAILED", reason })],
    });
  },
});
