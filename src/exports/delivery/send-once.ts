import { inArray, sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import type { Change } from "../../platform/commit.ts";
import { type Attachment, MailError } from "../../platform/mail/mail.ts";
import { UNDELIVERED } from "../../platform/mail/reports.ts";
import { sendMail } from "../../platform/mail/send.ts";
import { TaskFailure } from "../../platform/outbox/task.ts";
import { exportEvent } from "../lifecycle.ts";
import { touchExport } from "../queries.ts";
import { type Letter, type NotificationRow, notifications } from "../tables.ts";
import { type MailRef, mailKey, updateMail } from "./mails.ts";
import { type CustomsPackage, type DeliveryContext, exportKeyOf } from "./package.ts";

// The provider remembers a key for 24 hours; an hour is kept in hand.
const DEDUPLICATION_MS = 23 * 3600 * 1000;

export const UNCONFIRMED_TOO_LONG =
  "The mail may have gone out too long ago for the provider to recognise a repeat. Ask the broker, and if nothing arrived, execute with resendBrokerMail: true.";

export function isPastDeduplication(unconfirmedSince: Date | string | null): boolean {
  return unconfirmedSince !== null && Date.now() - new Date(unconfirmedSince).getTime() > DEDUPLICATION_MS;
}

export function changeMail(
  context: DeliveryContext,
  mail: MailRef,
  fields: PgUpdateSetSource<typeof notifications>,
): Change {
  const key = exportKeyOf(context);
  return { writes: [touchExport(context.db, key), updateMail(context.db, key, mail, fields)] };
}

export type Draft = Omit<Letter, "round">;

/** Records that the provider took a mail. A bounce can be reported first, and must outlast this. */
export function accepted(context: DeliveryContext, notice: NotificationRow, providerId: string | null): Change {
  const { id: notificationId, exportId, audience, recipient: recipientEmail, revision, kind } = notice;
  const undelivered = inArray(notifications.delivery, [...UNDELIVERED]);
  const fields = {
    status: sql`case when ${undelivered} then 'failed' else 'sent' end`,
    errorMessage: sql`case when ${undelivered} then ${notifications.errorMessage} end`,
    sentAt: sql`now()`,
    unconfirmedSince: null,
    providerId: providerId ?? undefined,
  };
  return {
    ...changeMail(context, notice, fields),
    events: [exportEvent(`${audience}.notified`, exportId, { notificationId, recipientEmail, revision, kind })],
  };
}

/**
 * Sends a notification's mail at most once, however often it is called, and records the outcome. The provider takes
 * a repeat only if it is the same to the letter, so the first attempt stores what `compose` wrote.
 */
export async function sendOnce(
  context: DeliveryContext,
  { key, account }: CustomsPackage,
  notice: NotificationRow,
  compose: () => Draft | Promise<Draft>,
  documents: Attachment[] = [],
): Promise<void> {
  const { round, recipient, subject, unconfirmedSince } = notice;
  // The provider has reported on it, so an earlier attempt got through.
  if (notice.delivery) return context.checkpoint(accepted(context, notice, null));
  if (isPastDeduplication(unconfirmedSince)) throw new TaskFailure(UNCONFIRMED_TOO_LONG, { permanent: true });
  const letter = notice.letter?.round === round ? notice.letter : { ...(await compose()), round };
  // Before the call, because a crash during it leaves no other trace. This also renews the lease.
  await context.checkpoint(changeMail(context, notice, { letter, unconfirmedSince: unconfirmedSince ?? sql`now()` }));
  const providerId = await sendMail(context, account, {
    idempotencyKey: mailKey(notice),
    to: recipient,
    subject,
    text: letter.text,
    replyTo: letter.replyTo,
    attachments: documents.filter(({ filename }) => letter.attached.includes(filename)),
    tags: letter.untagged ? undefined : { account: key.accountId, export: key.id, mail: mailKey(notice) },
  }).catch(async (error: unknown) => {
    if (error instanceof MailError) {
      // A clear no takes back this attempt's doubt, but not an earlier attempt's.
      const doubt = error.outcome === "unknown" ? {} : { unconfirmedSince };
      await context.checkpoint(changeMail(context, notice, { errorMessage: error.message, ...doubt }));
    }
    throw error;
  });
  await context.checkpoint(accepted(context, notice, providerId));
}
