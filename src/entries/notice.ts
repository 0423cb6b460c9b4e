import { eq } from "drizzle-orm";
import { MAIL_RETRY_DELAYS } from "../exports/delivery/package.ts";
import { exportEvent } from "../exports/lifecycle.ts";
import { touchExport } from "../exports/queries.ts";
import type { Entry } from "../exports/schemas.ts";
import { accounts } from "../platform/auth/tables.ts";
import type { Change, PendingTask } from "../platform/commit.ts";
import type { Config } from "../platform/config.ts";
import { textArray } from "../platform/db/sql.ts";
import type { EventType } from "../platform/events/event.ts";
import { newId } from "../platform/ids.ts";
import { type Mail, oneLine } from "../platform/mail/mail.ts";
import { sendMail } from "../platform/mail/send.ts";
import { defineTask, type Task, type TaskContext, TaskFailure } from "../platform/outbox/task.ts";
import { joinUrl } from "../platform/outside.ts";
import { MailQuotaError, secondsToRenewal, spendMails } from "../platform/quotas/spend.ts";
import { found } from "../values/errors.ts";
import { DAY_MS } from "../values/time.ts";
import { type Reported, shipperAddressOf } from "./queries.ts";
import type { LoggedReport } from "./tables.ts";

// Whoever holds the broker's link can ask, and must not be able to fill a mailbox.
const MAX_MAILS_A_DAY = 20;

const NEWS: Partial<Record<Entry["status"], { subject: string; advice: string }>> = {
  queried: { subject: "The broker has a question", advice: "The entry may be waiting for your answer." },
  held: { subject: "Held at the border", advice: "Ask the broker what is needed. One parcel can hold the truck." },
  refused: { subject: "Refused at the border", advice: "Ask the broker and the carrier what happens to the goods." },
};

/** The whole mail is in the payload, so that a retry is the same mail. */
type Notice = { exportId: string; mail: Mail; heldSince?: number };

const HELD_DAYS = 3;
// The operator may raise the quota before it renews.
const HELD_RETRY_SECONDS = 3600;

function onTimeline({ db, accountId, payload }: TaskContext<Notice>, type: EventType, reason?: string): Change {
  const { exportId, mail } = payload;
  return {
    writes: [touchExport(db, { accountId, id: exportId })],
    events: [exportEvent(type, exportId, { recipientEmail: mail.to, reason })],
  };
}

/** A broker's report is never refused for the shipper's quota, so its mail waits for room. */
function hold(context: TaskContext<Notice>): Change {
  const { heldSince = Date.now() } = context.payload;
  if (Date.now() - heldSince > HELD_DAYS * DAY_MS) {
    throw new TaskFailure(`The account's mail quota had no room for ${HELD_DAYS} days.`, { permanent: true });
  }
  const reason = "The account has used its mails for today. It is sent when the quota has room.";
  return {
    ...(context.payload.heldSince ? {} : onTimeline(context, "entry.mail_held", reason)),
    tasks: [mailShipper.with({ ...context.payload, heldSince }, Math.min(HELD_RETRY_SECONDS, secondsToRenewal()))],
  };
}

export const mailShipper: Task<Notice> = defineTask<Notice>({
  kind: "entries.mail-shipper",
  lane: "exports",
  retryDelays: MAIL_RETRY_DELAYS,
  leaseSeconds: 60,
  async run(context) {
    const { db, accountId, payload } = context;
    const owner = found(await db.select().from(accounts).where(eq(accounts.id, accountId)), "Account");
    try {
      const count = spendMails(db, accountId, textArray([payload.mail.idempotencyKey]));
      if (owner.mailsPerDay !== null) await context.checkpoint({ writes: [count] });
    } catch (error) {
      if (error instanceof MailQuotaError) return hold(context);
      throw error;
    }
    await sendMail(context, owner, payload.mail);
    return payload.heldSince ? onTimeline(context, "entry.mail_sent") : {};
  },
  onFailure: (context, reason) => onTimeline(context, "entry.mail_failed", reason),
});

/** A question is always worth a mail. A hold or a refusal is when it begins, and with each new note while it lasts. */
function isWorthAMail(earlier: LoggedReport[], report: LoggedReport, before: Entry | null, after: Entry): boolean {
  const { status, note, repeated } = report;
  if (status === "queried") return !repeated;
  if (status !== after.status) return false;
  return status !== before?.status || (note !== null && !earlier.some((each) => each.note === note));
}

export function noticeOf(
  config: Config,
  batch: Reported,
  earlier: LoggedReport[],
  report: LoggedReport,
  entry: Entry,
): PendingTask[] {
  const [to, news] = [shipperAddressOf(batch), NEWS[report.status]];
  if (!to || !news || !isWorthAMail(earlier, report, batch.entry, entry)) return [];
  const today = earlier.filter(
    ({ status, repeated, createdAt }) => status in NEWS && !repeated && createdAt.getTime() > Date.now() - DAY_MS,
  );
  if (today.length >= MAX_MAILS_A_DAY && entry.status === batch.entry?.status) return [];
  const lines = [
    `${news.subject}: export ${batch.packageNumber}${entry.entryNumber ? `, entry ${entry.entryNumber}` : ""}.`,
    "",
    report.source === "broker"
      ? `${batch.broker.name} reported this on the broker's page.`
      : "It was recorded in your account.",
    // Quoted, so that none of the note reads as our own words.
    ...(report.note ? ["", ...report.note.split(/\r?\n/).map((line) => `> ${line}`)] : []),
    "",
    `${news.advice} A reply to this mail goes to ${batch.broker.email}.`,
    `The export: ${joinUrl(config.PUBLIC_URL, `/#/exports/${batch.id}`)}`,
  ];
  const mail = {
    idempotencyKey: newId("mail"),
    to,
    replyTo: batch.broker.email,
    subject: `${news.subject}: ${batch.packageNumber}`,
    text: lines.map(oneLine).join("\n"),
  };
  return [mailShipper.with({ exportId: batch.id, mail })];
}
