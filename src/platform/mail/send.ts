import type { Account } from "../auth/admit.ts";
import type { Services } from "../services.ts";
import type { Mail } from "./mail.ts";
import { rehearse } from "./rehearsals.ts";
import { sendWithResend } from "./resend.ts";
import { capturedEmails } from "./tables.ts";

/**
 * Sends an account's mail, or captures it for a sandbox. It throws a `MailError` when the mail was not accepted.
 * Pass a task's context as `services`, so that a rehearsed stall can end.
 */
export async function sendMail(
  services: Services & { attempt?: number },
  account: Pick<Account, "id" | "mode">,
  mail: Mail,
): Promise<void> {
  // A subject is a header, and users' text must not start another.
  const subject = mail.subject.replace(/[\p{Cc}\u2028\u2029]+/gu, " ");
  if (account.mode === "live") return sendWithResend(services, { ...mail, subject });
  rehearse(mail.to, services.attempt ?? 1);
  const attachments = (mail.attachments ?? []).map(({ filename, sizeBytes }) => ({ filename, sizeBytes }));
  await services.db
    .insert(capturedEmails)
    .values({ accountId: account.id, id: mail.idempotencyKey, to: mail.to, subject, text: mail.text, attachments })
    .onConflictDoNothing();
}
