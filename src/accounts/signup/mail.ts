import { and, eq, isNotNull, type SQL, sql } from "drizzle-orm";
import type { Change } from "../../platform/commit.ts";
import { type Config, requireSetting } from "../../platform/config.ts";
import { seal, unseal } from "../../platform/crypto.ts";
import type { Database, Statement } from "../../platform/db/client.ts";
import { newId } from "../../platform/ids.ts";
import { sendWithResend } from "../../platform/mail/resend.ts";
import { defineTask, TaskFailure } from "../../platform/outbox/task.ts";
import type { Services } from "../../platform/services.ts";
import type { Letter } from "./letters.ts";
import { type Signup, type SignupEmail, signupEmails, signups } from "./tables.ts";

type MailRef = { emailId: string; signupId: string; purpose: Letter["purpose"] };

/** Only the local stack reaches its database over loopback, so a deployment never captures in place of sending. */
function capturesMail({ RESEND_API_KEY, DATABASE_HTTP_URL }: Config): boolean {
  return !RESEND_API_KEY && DATABASE_HTTP_URL !== undefined && new URL(DATABASE_HTTP_URL).hostname === "127.0.0.1";
}

function mark(db: Database, emailId: string, status: SignupEmail["status"]): Statement {
  return db.update(signupEmails).set({ status }).where(eq(signupEmails.id, emailId));
}

/** Whether the signup is still waiting for a mail of this purpose. */
const AWAITED: Record<Letter["purpose"], SQL> = {
  verification: eq(signups.status, "PENDING_EMAIL_VERIFICATION"),
  key: isNotNull(signups.keyTokenHash),
  refusal: sql`false`,
};

export const sendSignupMail = defineTask<MailRef, null>({
  kind: "accounts.signup-mail",
  lane: "exports",
  // Within the quarter of an hour that a code lasts.
  retryDelays: [1, 5, 15, 60, 180, 300],
  leaseSeconds: 60,

  async run(context) {
    const { db, config, payload } = context;
    const [mail] = await db.select().from(signupEmails).where(eq(signupEmails.id, payload.emailId));
    if (!mail) return {};
    const text = unseal(config.APP_SECRET, mail.sealedText);
    if (text === null) throw new TaskFailure("The operator replaced APP_SECRET while it waited.", { permanent: true });
    await sendWithResend(context, { idempotencyKey: mail.id, to: mail.to, subject: mail.subject, text });
    return { writes: [mark(db, mail.id, "sent")] };
  },

  onFailure({ db, payload: { emailId, signupId, purpose } }, reason) {
    const report = db
      .update(signups)
      .set({
        failureReason: `The ${purpose} mail was not sent. ${reason}`,
        status: purpose === "key" ? "FAILED" : undefined,
        version: sql`${signups.version} + 1`,
        updatedAt: sql`now()`,
      })
      .where(and(eq(signups.id, signupId), AWAITED[purpose]));
    return { writes: [mark(db, emailId, "failed"), report] };
  },
});

/** Queues a letter to the applicant, or refuses the request if this deployment could not send it. */
export function mailTo({ db, config }: Services, signup: Signup, { purpose, subject, text }: Letter): Change {
  const sealedText = seal(config.APP_SECRET, text);
  const mail = { id: newId("mail"), signupId: signup.id, to: signup.application.adminEmail, subject, sealedText };
  if (capturesMail(config)) return { writes: [db.insert(signupEmails).values({ ...mail, status: "captured" })] };
  requireSetting(config, "RESEND_API_KEY");
  requireSetting(config, "MAIL_FROM");
  return {
    writes: [db.insert(signupEmails).values(mail)],
    tasks: [sendSignupMail.with({ emailId: mail.id, signupId: signup.id, purpose })],
  };
}
