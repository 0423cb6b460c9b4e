import { Webhook } from "standardwebhooks";
import { z } from "zod";
import { AppError } from "../../values/errors.ts";
import { type Config, notConfigured, requireSetting } from "../config.ts";
import { readBytes } from "../http/arrival.ts";
import { parseJsonOrNull } from "../outside.ts";
import { oneLine } from "./mail.ts";

export const UNDELIVERED = ["bounced", "suppressed", "failed"] as const;

/** From least to most final: a server can accept a mail and bounce it later. */
export const DELIVERIES = ["delayed", "delivered", "complained", ...UNDELIVERED] as const;

export type Delivery = (typeof DELIVERIES)[number];

export function isUndelivered(delivery: Delivery | null): boolean {
  return UNDELIVERED.some((each) => each === delivery);
}

/** Reports come late, twice and out of order, so only one that is more final counts. */
export function supersedes(next: Delivery, known: Delivery | null): boolean {
  return known === null || (!isUndelivered(known) && DELIVERIES.indexOf(next) > DELIVERIES.indexOf(known));
}

/** What the provider says became of a mail. */
export interface DeliveryReport {
  providerId: string;
  delivery: Delivery;
  detail: string | null;
  tags: Record<string, string>;
}

const DELIVERY_BY_EVENT = new Map<string, Delivery>([
  ["email.delivery_delayed", "delayed"],
  ...DELIVERIES.filter((each) => each !== "delayed").map((each) => [`email.${each}`, each] as const),
]);

// A report is about 1 KB.
const MAX_REPORT_BYTES = 64 * 1024;
const MAX_DETAIL_LENGTH = 300;

const id = z.string().regex(/^[\w-]{1,256}$/);
const cause = z.object({ message: z.string().optional(), reason: z.string().optional() }).optional().catch(undefined);

const mailEvent = z.object({
  type: z.string(),
  data: z.object({
    email_id: id,
    tags: z.record(z.string(), id).catch({}),
    bounce: cause,
    suppressed: cause,
    failed: cause,
  }),
});

function verifierFor(config: Config): Webhook {
  const secret = requireSetting(config, "RESEND_WEBHOOK_SECRET");
  try {
    return new Webhook(secret);
  } catch {
    throw notConfigured("RESEND_WEBHOOK_SECRET");
  }
}

/** Resend signs as Standard Webhooks does, under other header names. */
async function signedText(config: Config, request: Request): Promise<string> {
  const refusal = (message: string): AppError => new AppError(400, "INVALID_SIGNATURE", message);
  const headers: Record<string, string> = {};
  for (const name of ["id", "timestamp", "signature"]) {
    const value = request.headers.get(`svix-${name}`);
    if (!value) throw refusal(`The svix-${name} header is missing.`);
    headers[`webhook-${name}`] = value;
  }
  const verifier = verifierFor(config);
  const text = new TextDecoder().decode(await readBytes(request, "stranger", MAX_REPORT_BYTES));
  try {
    verifier.verify(text, headers);
  } catch {
    throw refusal("The signature does not match RESEND_WEBHOOK_SECRET, or is more than five minutes old.");
  }
  return text;
}

/** Reads a call from Resend's webhook. Undefined for an event that says nothing of a mail's delivery. */
export async function readResendReport(config: Config, request: Request): Promise<DeliveryReport | undefined> {
  const event = mailEvent.safeParse(parseJsonOrNull(await signedText(config, request))).data;
  const delivery = event && DELIVERY_BY_EVENT.get(event.type);
  if (!event || !delivery) return undefined;
  const { email_id: providerId, tags, bounce, suppressed, failed } = event.data;
  const words = bounce?.message ?? suppressed?.message ?? failed?.reason;
  return {
    providerId,
    delivery,
    tags,
    detail: words ? oneLine(words).slice(0, MAX_DETAIL_LENGTH).toWellFormed() : null,
  };
}
