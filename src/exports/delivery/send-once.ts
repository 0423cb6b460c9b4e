import { sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import type { Change } from "../../platform/commit.ts";
import { type Mail, MailError } from "../../platform/mail/mail.ts";
import { sendMail } from "../../platform/mail/send.ts";
import { TaskFailure } from "../../platform/outbox/task.ts";
import { exportEvent } from "../lifecycle.ts";
import { touchExport, updateNotification } from "../queries.ts";
import type { NotificationRow, notifications } from "../tables.ts";
import { type CustomsPackage, type DeliveryContext, exportKeyOf } from "./package.ts";

// The provider remembers a key for 24 hours; an hour is kept in hand.
const DEDUPLICATION_MS = 23 * 3600 * 1000;

export const UNCONFIRMED_TOO_LONG =
  "The mail may have gone out too long ago for the provider to recognise a repeat. Ask the broker, and if nothing arrived, execute with resendBrokerMail: true.";

export function isPastDeduplication(unconfirmedSince: Date | null): boolean {
  return unconfirmedSince !== null && Date.now() - unconfirmedSince.getTime() > DEDUPLICATION_MS;
}

export function changeMail(
  context: DeliveryContext,
  audience: NotificationRow["audience"],
  fields: PgUpdateSetSource<typeof notifications>,
): Change {
  const key = exportKeyOf(context);
  return { writes: [touchExport(context.db, key), updateNotification(context.db, key, audience, fields)] };
}

/** Sends a notification's mail at most once, however often it is called, and records the outcome. */
export async function sendOnce(
  context: DeliveryContext,
  { key, account }: CustomsPackage,
  notice: NotificationRow,
  letter: Pick<Mail, "text" | "attachments">,
): Promise<void> {
  const { id, audience, round, recipient, subject, unconfirmedSince } = notice;
  if (isPastDeduplication(unconfirmedSince)) throw new TaskFailure(UNCONFIRMED_TOO_LONG, { permanent: true });
  // Before the call, because a crash during it leaves no other trace. This also renews the lease.
  await context.checkpoint(changeMail(context, audience, { unconfirmedSince: unconfirmedSince ?? sql`now()` }));
  try {
    await sendMail(context, account, { ...letter, idempotencyKey: `${id}-${round}`, to: recipient, subject });
  } catch (error) {
    if (error instanceof MailError) {
      // A clear no takes back this attempt's doubt, but not an earlier attempt's.
      const doubt = error.outcome === "unknown" ? {} : { unconfirmedSince };
      await context.checkpoint(changeMail(context, audience, { errorMessage: error.message, ...doubt }));
    }
    throw error;
  }
  await context.checkpoint({
    ...changeMail(context, audience, {
      status: "sent",
      sentAt: sql`now()`,
      unconfirmedSince: null,
      errorMessage: null,
    }),
    events: [exportEvent(`${audience}.notified`, key.id, { notificationId: id, recipientEmail: recipient })],
  });
}
