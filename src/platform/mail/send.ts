import type { Account } from "../auth/admit.ts";
import type { Services } from "../services.ts";
import { type Mail, oneLine } from "./mail.ts";
import { rehearse } from "./rehearsals.ts";
import { sendWithResend } from "./resend.ts";
import { capturedEmails } from "./tables.ts";

/**
 * Sends an account's mail, or captures it for a sandbox. It gives the provider's id, if there is one, and throws a
 * `MailError` when the mail was not accepted. Pass a task's context as `services`, so that a rehearsed stall can end.
 */
export async function sendMail(
  services: Services & { attempt?: number },
  account: Pick<Account, "id" | "mode">,
  mail: Mail,
): Promise<string | null> {
  const subject = oneLine(mail.subject);
  if (account.mode === "live") return sendWithResend(services, { ...mail, subject });
  rehearse(mail.to, services.attempt ?? 1);
  const attachments = (mail.attachments ?? []).map(({ filename, sizeBytes }) => ({ filename, sizeBytes }));
  const { idempotencyKey: id, to, text, replyTo } = mail;
  await services.db
    .insert(capturedEmails)
    .values({ accountId: account.id, id, to, replyTo, subject, text, attachments })
    .onConflictDoNothing();
  return null;
}
