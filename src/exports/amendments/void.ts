import { z } from "@hono/zod-openapi";
import { sql } from "drizzle-orm";
import { mergeChanges } from "../../platform/commit.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { defineTask } from "../../platform/outbox/task.ts";
import { found } from "../../values/errors.ts";
import { accountId, idempotencyKey, idParams } from "../../values/fields.ts";
import { voidLetter } from "../delivery/letters.ts";
import { brokerStanding, mailKey, mailRows, type NewMail, replaceMails } from "../delivery/mails.ts";
import { type Delivery, type DeliveryContext, loadMail, loadPackage, MAIL_RETRY_DELAYS } from "../delivery/package.ts";
import { withMailsCounted } from "../delivery/quota.ts";
import { changeMail, sendOnce } from "../delivery/send-once.ts";
import { notifyWarehouse } from "../delivery/warehouse-notice.ts";
import { wasFiled } from "../entry.ts";
import { exportEvent, invalidState, requireState } from "../lifecycle.ts";
import { exportKeyOf, isExport, standingColumns, updateExport } from "../queries.ts";
import { exportBatches, type NotificationRow } from "../tables.ts";
import { reason } from "./schemas.ts";
import { withdrawOrders } from "./withdrawals.ts";

const CANCELLED = "CANCELLED" as const;

function isAwaited({ payload }: DeliveryContext, mail: NotificationRow | undefined): mail is NotificationRow {
  return mail?.status === "queued" && mailKey(mail) === payload.mail;
}

export const sendVoidNotice = defineTask<Delivery>({
  kind: "exports.void-notice",
  lane: "exports",
  // No truck waits for it and the export cannot show FAILED, so it tries for about three hours more.
  retryDelays: [...MAIL_RETRY_DELAYS, 600, 1800, 3600, 3600],
  leaseSeconds: 60,
  async run(context) {
    const customsPackage = await loadPackage(context);
    const { broker } = customsPackage.mails;
    if (isAwaited(context, broker)) await sendOnce(context, customsPackage, broker, () => voidLetter(customsPackage));
    return {};
  },
  async onFailure(context, cause) {
    const mail = await loadMail(context, "broker");
    if (!isAwaited(context, mail)) return {};
    const { id: notificationId, recipient: recipientEmail, revision, kind, exportId } = mail;
    const about = { notificationId, recipientEmail, revision, kind, delivery: null, reason: cause };
    return mergeChanges(changeMail(context, mail, { status: "failed", errorMessage: cause }), {
      events: [exportEvent("broker.undelivered", exportId, about)],
    });
  },
});

const warehouseAddress = sql<string | null>`(
  select w.fields ->> 'email' from warehouses w where w.account_id = exports.account_id and w.id = exports.warehouse_id)`;

export const voidExport = defineRoute({
  id: "voidExport",
  method: "post",
  path: "/api/exports/{id}/void",
  tag: "Exports",
  summary: "Withdraw an export that the broker has",
  description: "Mails the broker and the warehouse, frees the orders, and leaves the export CANCELLED.",
  access: "exports:write",
  params: idParams,
  body: z.object({ accountId: accountId.optional(), reason, idempotencyKey }),
  example: { reason: "The truck was cancelled." },
  response: z.object({
    exportId: z.string(),
    batch_id: z.string(),
    state: z.literal(CANCELLED),
    status: z.literal(CANCELLED),
    recipientEmail: z.string(),
    entryWasFiled: z.boolean().openapi({ description: "If so, the broker must also cancel or correct the entry." }),
  }),
  async handle(context) {
    const { db, params, body } = context;
    const rows = await db
      .select({ ...standingColumns, entry: exportBatches.entry, broker: brokerStanding, warehouseAddress })
      .from(exportBatches)
      .where(isExport(exportKeyOf(context, params.id)));
    const batch = found(rows, "Export batch");
    const { id: exportId, broker, packageNumber, revision } = batch;
    requireState(batch.state, "voided");
    if (batch.entry?.status === "released" || batch.entry?.status === "liquidated") {
      const message =
        "The goods are reported as released, and a void would let their orders be declared again. Amend the export, or first report the entry's true status.";
      throw invalidState(batch.state, message, { reason: "ENTRY_RELEASED" });
    }
    const mayHaveLatest = broker?.mail.status === "sent" || Boolean(broker?.mail.unconfirmedSince);
    if (!broker || (broker.heldRevision === null && !mayHaveLatest)) {
      const message = "No mail of this export has reached the broker, so there is no one to tell. Cancel it.";
      throw invalidState(batch.state, message, { reason: "BROKER_HAS_NO_PACKAGE" });
    }

    const recipientEmail = mayHaveLatest ? broker.mail.recipient : broker.currentAddress;
    const mails: NewMail[] = [
      { audience: "broker", recipient: recipientEmail, subject: `Void: customs package ${packageNumber}` },
    ];
    if (batch.warehouseAddress)
      mails.push({
        audience: "warehouse",
        recipient: batch.warehouseAddress,
        subject: `Export ${packageNumber} is void`,
      });
    const notices = mailRows(batch, mails, { revision, kind: "void" });
    const voided = { reason: body.reason, voidedAt: new Date().toISOString() };
    const change = {
      writes: [
        ...withdrawOrders(db, batch),
        updateExport(db, batch, { state: CANCELLED, voided, failureReason: null, refusal: null }),
        ...replaceMails(db, batch, notices),
      ],
      events: [exportEvent("export.cancelled", exportId, { voided: true, reason: body.reason })],
      tasks: notices.map((mail) =>
        (mail.audience === "broker" ? sendVoidNotice : notifyWarehouse).with({ exportId, mail: mailKey(mail) }),
      ),
    };
    return {
      body: {
        exportId,
        batch_id: exportId,
        state: CANCELLED,
        status: CANCELLED,
        recipientEmail,
        entryWasFiled: wasFiled(batch.entry),
      },
      // No quota may leave a broker to file what was withdrawn, and an export is voided only once.
      ...withMailsCounted(context, exportId, change, { mayExceed: true }),
    };
  },
});
