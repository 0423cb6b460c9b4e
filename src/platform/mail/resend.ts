import { Buffer } from "node:buffer";
import { z } from "zod";
import { notConfigured } from "../config.ts";
import { openFile } from "../files.ts";
import {
  callOutside,
  joinUrl,
  NoReplyError,
  type OutsideReply,
  parseJsonOrNull,
  retryAfterSeconds,
} from "../outside.ts";
import type { Services } from "../services.ts";
import { type Mail, MailError } from "./mail.ts";

// Time to upload the largest attachments, and well inside a task's lease.
const TIMEOUT_SECONDS = 20;

const errorBody = z.object({ name: z.string().optional(), message: z.string().optional() }).catch({});

const receipt = z.object({ id: z.string().max(200) });

/** Gives the provider's id for the mail. An answer without one still means that the mail was accepted. */
export async function sendWithResend(services: Services, mail: Mail): Promise<string | null> {
  const { RESEND_API_KEY, RESEND_BASE_URL, MAIL_FROM } = services.config;
  if (!RESEND_API_KEY || !MAIL_FROM) {
    throw new MailError("refused", notConfigured(RESEND_API_KEY ? "MAIL_FROM" : "RESEND_API_KEY").message);
  }
  const attachments = [];
  for (const { filename, contentType, key } of mail.attachments ?? []) {
    const bytes = await (await openFile(services, key)).arrayBuffer();
    attachments.push({ filename, content_type: contentType, content: Buffer.from(bytes).toString("base64") });
  }
  const reply = await callOutside(
    joinUrl(RESEND_BASE_URL, "/emails"),
    {
      method: "POST",
      headers: {
        Authorization: `Bearer ${RESEND_API_KEY}`,
        "Content-Type": "application/json",
        "Idempotency-Key": mail.idempotencyKey,
        "User-Agent": "clearlane",
      },
      body: JSON.stringify({
        from: MAIL_FROM,
        to: [mail.to],
        subject: mail.subject,
        text: mail.text,
        attachments,
        reply_to: mail.replyTo,
        tags: mail.tags && Object.entries(mail.tags).map(([name, value]) => ({ name, value })),
      }),
    },
    TIMEOUT_SECONDS,
  ).catch((error: unknown) => {
    throw error instanceof NoReplyError
      ? new MailError("unknown", `The mail provider gave no answer: ${error.message}.`)
      : error;
  });
  if (reply.status < 200 || reply.status >= 300) throw failureOf(reply, RESEND_API_KEY);
  return receipt.safeParse(parseJsonOrNull(reply.text)).data?.id ?? null;
}

function failureOf(reply: OutsideReply, apiKey: string): MailError {
  const { name, message = "no reason given" } = errorBody.parse(parseJsonOrNull(reply.text));
  const reason = `HTTP ${reply.status}: ${message.replaceAll(apiKey, "[key]").slice(0, 300)}`;
  if (reply.status === 429) {
    return new MailError("deferred", `The mail provider asked us to wait (${reason}).`, retryAfterSeconds(reply));
  }
  if (reply.status >= 500 || reply.status === 408 || name === "concurrent_idempotent_requests") {
    return new MailError("unknown", `The mail provider failed (${reason}).`, retryAfterSeconds(reply));
  }
  return new MailError("refused", `The mail provider refused the mail (${reason}).`);
}
