import { eq } from "drizzle-orm";
import type { Change } from "../platform/commit.ts";
import { type Config, requireSetting } from "../platform/config.ts";
import { seal, unseal } from "../platform/crypto.ts";
import type { Database, Statement } from "../platform/db/client.ts";
import { newId } from "../platform/ids.ts";
import { sendWithResend } from "../platform/mail/resend.ts";
import { defineTask, type Task, TaskFailure } from "../platform/outbox/task.ts";
import type { Services } from "../platform/services.ts";
import { type SignupEmail, signupEmails } from "./signup/tables.ts";

// The deployment's own mail to a person, about a signup or a sign-in. It is sent for sandboxes too.

export interface Letter {
  subject: string;
  text: string;
}

export const paragraphs = (...parts: string[]): string => `${parts.join("\n\n")}\n`;

/** Only the local stack reaches its database over loopback, so a deployment never captures in place of sending. */
export function deliveryOf({ RESEND_API_KEY, MAIL_FROM, DATABASE_HTTP_URL }: Config): "sent" | "captured" | "none" {
  if (RESEND_API_KEY) return MAIL_FROM ? "sent" : "none";
  return DATABASE_HTTP_URL !== undefined && new URL(DATABASE_HTTP_URL).hostname === "127.0.0.1" ? "captured" : "none";
}

/** Refuses the request, naming the setting, if this deployment could not send a letter. */
export function requireDelivery(config: Config): void {
  if (deliveryOf(config) === "captured") return;
  requireSetting(config, "RESEND_API_KEY");
  requireSetting(config, "MAIL_FROM");
}

function mark(db: Database, emailId: string, status: SignupEmail["status"]): Statement {
  return db.update(signupEmails).set({ status }).where(eq(signupEmails.id, emailId));
}

type LetterTask<About> = Task<About & { emailId: string }>;

/** The task that sends one kind of letter. `report` records a failure where the user looks. */
export function letterTask<About>(
  kind: string,
  report: (db: Database, about: About, reason: string) => Statement,
): LetterTask<About> {
  return defineTask<About & { emailId: string }, string | null>({
    kind,
    lane: "exports",
    // Within the quarter of an hour that a code or a link lasts.
    retryDelays: [1, 5, 15, 60, 180, 300],
    leaseSeconds: 60,

    async run(context) {
      const { db, config, payload } = context;
      const [mail] = await db.select().from(signupEmails).where(eq(signupEmails.id, payload.emailId));
      if (!mail) return {};
      const text = unseal(config.APP_SECRET, mail.sealedText);
      if (text === null)
        throw new TaskFailure("The operator replaced APP_SECRET while it waited.", { permanent: true });
      await sendWithResend(context, { idempotencyKey: mail.id, to: mail.to, subject: mail.subject, text });
      return { writes: [mark(db, mail.id, "sent")] };
    },

    onFailure: ({ db, payload }, reason) => ({
      writes: [mark(db, payload.emailId, "failed"), report(db, payload, reason)],
    }),
  });
}

export function queueLetter<About>(
  { db, config }: Services,
  { to, signupId, subject, text }: Letter & { to: string; signupId?: string },
  task: LetterTask<About>,
  about: About,
): Change {
  requireDelivery(config);
  const mail = { id: newId("mail"), signupId, to, subject, sealedText: seal(config.APP_SECRET, text) };
  const captured = deliveryOf(config) === "captured";
  return {
    writes: [db.insert(signupEmails).values({ ...mail, status: captured ? "captured" : "queued" })],
    tasks: captured ? [] : [task.with({ ...about, emailId: mail.id })],
  };
}
