import { z } from "@hono/zod-openapi";
import { and, eq, or, type SQL, sql } from "drizzle-orm";
import { type Change, commit, mergeChanges } from "../../platform/commit.ts";
import type { Database } from "../../platform/db/client.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { type DeliveryReport, isUndelivered, readResendReport, supersedes } from "../../platform/mail/reports.ts";
import { exportEvent } from "../lifecycle.ts";
import { type Standing, standingColumns, touchExport, updateExport } from "../queries.ts";
import { type ExportRow, exportBatches, type NotificationRow, notifications, pastNotifications } from "../tables.ts";
import { deliverExport } from "./deliver.ts";
import { undeliveredText, updateMail } from "./mails.ts";

type MailTable = typeof notifications | typeof pastNotifications;

interface Reported {
  mail: NotificationRow;
  batch: Standing & Pick<ExportRow, "entry">;
}

/** By its tags too, since a report can come before the provider's answer to the send is stored. */
function isReported(
  table: MailTable,
  { providerId, tags: { account, export: exportId, mail } }: DeliveryReport,
): SQL | undefined {
  const tagged =
    account && exportId && mail
      ? and(
          eq(table.accountId, account),
          eq(table.exportId, exportId),
          sql`${table.id} || '-' || ${table.round} = ${mail}`,
        )
      : undefined;
  return or(eq(table.providerId, providerId), tagged);
}

function selectReported(db: Database, table: MailTable, report: DeliveryReport) {
  return db
    .select({ mail: table, batch: { ...standingColumns, entry: exportBatches.entry } })
    .from(table)
    .innerJoin(exportBatches, and(eq(exportBatches.accountId, table.accountId), eq(exportBatches.id, table.exportId)))
    .where(isReported(table, report))
    .limit(1);
}

function recordOnMail(db: Database, table: MailTable, { mail, batch }: Reported, report: DeliveryReport): Change {
  const { providerId, delivery, detail: deliveryDetail } = report;
  const { id: notificationId, audience, recipient: recipientEmail, revision, kind } = mail;
  const lost = isUndelivered(delivery) ? undeliveredText({ ...mail, delivery, deliveryDetail }) : null;
  const sentAt = mail.sentAt ?? new Date();
  const fields = { providerId, delivery, deliveryDetail, sentAt, unconfirmedSince: null, errorMessage: lost };
  // The task that is sending a queued mail records its acceptance, and raises that event.
  const sending = mail.status === "queued" && !lost;
  const outcome = sending
    ? { providerId, delivery, deliveryDetail }
    : ({ ...fields, status: lost ? "failed" : "sent" } as const);
  const about = { notificationId, recipientEmail, revision, kind };
  const events = lost
    ? [exportEvent(`${audience}.undelivered`, batch.id, { ...about, delivery, reason: lost })]
    : sending || mail.status === "sent"
      ? []
      : [exportEvent(`${audience}.notified`, batch.id, about)];
  return { writes: [updateExport(db, batch, {}), updateMail(db, batch, mail, outcome, table)], events };
}

/** What a report on the latest mail means for its export. One that is EXECUTING is left to its task. */
function recordOnExport(db: Database, { mail, batch }: Reported, report: DeliveryReport): Change {
  if (mail.audience !== "broker") return {};
  const { id, state, revision, entry } = batch;
  if (!isUndelivered(report.delivery)) {
    if (state !== "FAILED") return {};
    // It failed in doubt, and the doubt is over.
    return {
      writes: [touchExport(db, batch, { state: "EXECUTING", failureReason: null, refusal: null })],
      tasks: [deliverExport.with({ exportId: id })],
    };
  }
  const reason = undeliveredText({ ...mail, delivery: report.delivery, deliveryDetail: report.detail });
  if (state === "FAILED") return { writes: [touchExport(db, batch, { failureReason: reason })] };
  const cameAnotherWay = entry?.history.some((each) => each.revision === revision);
  if (state !== "COMPLETED" || cameAnotherWay) return {};
  const completedAt = sql`case when held_revision(exports) is not null then ${exportBatches.completedAt} end`;
  return {
    writes: [touchExport(db, batch, { state: "FAILED", failureReason: reason, completedAt })],
    events: [exportEvent("export.failed", id, { state: "FAILED", reason, revision })],
  };
}

export const receiveMailReport = defineRoute({
  id: "receiveMailReport",
  method: "post",
  path: "/api/mail-reports/resend",
  tag: "System",
  summary: "Receive Resend's report that a mail was delivered or bounced",
  description: "The operator gives this address to Resend as a webhook. Calls are signed with RESEND_WEBHOOK_SECRET.",
  access: "public",
  // The signature is checked before the database is asked.
  addressLimit: "none",
  headers: z.object({ "svix-id": z.string(), "svix-timestamp": z.string(), "svix-signature": z.string() }),
  response: z.object({ recorded: z.boolean().openapi({ description: "False if it is old news, or not our mail." }) }),
  errors: [400, 409, 413],
  async handle(context) {
    const { db } = context;
    // A copy, since the handler runs again after a lost race.
    const report = await readResendReport(context.config, context.request.clone() as Request);
    if (!report) return { body: { recorded: false } };
    const [[latest], [past]] = await context.load([
      selectReported(db, notifications, report),
      selectReported(db, pastNotifications, report),
    ]);
    const reported = latest ?? past;
    if (!reported || !supersedes(report.delivery, reported.mail.delivery)) return { body: { recorded: false } };
    // A caller without a key has no account, and the events need the mail's.
    await commit(
      context,
      reported.batch.accountId,
      latest
        ? mergeChanges(recordOnMail(db, notifications, latest, report), recordOnExport(db, latest, report))
        : recordOnMail(db, pastNotifications, reported, report),
    );
    return { body: { recorded: true } };
  },
});
