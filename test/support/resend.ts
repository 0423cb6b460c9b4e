import { randomUUID } from "node:crypto";
import { Webhook } from "standardwebhooks";
import { useStandIn } from "./stand-in.ts";

const RESEND_API_KEY = "re_test_key_0123456789";
const RESEND_WEBHOOK_SECRET = `whsec_${Buffer.from("a secret that only the tests use").toString("base64")}`;

const FIELDS = ["from", "to", "subject", "text", "html", "attachments", "reply_to", "tags", "cc", "bcc", "headers"];
const ADDRESS = /^([^<>\r\n]+ <[^\s<>@]+@[^\s<>@]+>|[^\s<>@]+@[^\s<>@]+)$/;
const TAG = /^[\w-]{1,256}$/;
const MAX_ATTACHED_BYTES = 40_000_000;

const refusal = (status, name, message) => ({ status, body: { statusCode: status, name, message } });

/** What Resend would refuse in a mail, or undefined. */
function faultIn({ from, to, subject, text, attachments = [], reply_to = [], tags = [], ...others }) {
  const unknown = Object.keys(others).find((name) => !FIELDS.includes(name));
  if (unknown) return `Unknown field ${unknown}`;
  if (!from || !subject || !(text || others.html)) return "Missing from, subject or text";
  if (/[\r\n]/.test(subject)) return "The subject has a line break";
  if (!Array.isArray(to) || to.length === 0 || to.length > 50) return "1 to 50 recipients are allowed";
  if (![from, to, reply_to].flat().every((address) => ADDRESS.test(address))) return "Invalid address";
  if (!tags.every(({ name, value }) => TAG.test(name) && TAG.test(value))) return "Invalid tag";
  if (!attachments.every(({ filename, content }) => filename && content)) return "Invalid attachment";
  if (attachments.reduce((bytes, { content }) => bytes + content.length, 0) > MAX_ATTACHED_BYTES) return "Too large";
}

/** Resend's POST /emails, with its idempotency rules, and its signed webhook. */
export class Resend {
  /** Each mail that went out, with the `id` that it was given. */
  sent = [];
  /** Each request, with its idempotency key. */
  requests = [];
  /** By recipient: `(accept) => reply`, where `accept()` sends the mail and gives the normal reply. */
  faults = new Map();
  #byKey = new Map();
  #inFlight = new Set();

  handle = async ({ method, url, headers, text }) => {
    if (method !== "POST" || url !== "/emails") return refusal(404, "not_found", "No such route");
    if (headers.authorization !== `Bearer ${RESEND_API_KEY}`) return refusal(401, "validation_error", "Invalid key");
    const key = headers["idempotency-key"];
    if (!key || key.length > 256) return refusal(400, "invalid_idempotency_key", "The key has 1 to 256 characters");
    const fault = faultIn(JSON.parse(text));
    if (fault) return refusal(422, "validation_error", fault);
    const mail = { ...JSON.parse(text), key };
    this.requests.push(mail);
    if (this.#inFlight.has(key)) return refusal(409, "concurrent_idempotent_requests", "The first is in flight");
    const accept = () => {
      const earlier = this.#byKey.get(key);
      if (earlier && earlier.text !== text) return refusal(409, "invalid_idempotent_request", "The payload changed");
      if (!earlier) {
        this.#byKey.set(key, { text, id: randomUUID() });
        this.sent.push({ ...mail, id: this.#byKey.get(key).id });
      }
      this.#inFlight.delete(key);
      return { body: { id: this.#byKey.get(key).id } };
    };
    this.#inFlight.add(key);
    try {
      return (await this.faults.get(mail.to[0])?.(accept)) ?? accept();
    } finally {
      this.#inFlight.delete(key);
    }
  };

  sentTo(address) {
    return this.sent.filter((mail) => mail.to.includes(address));
  }

  refuse(address, status, message) {
    this.faults.set(address, () => refusal(status, "validation_error", message));
  }

  /** As after 24 hours: a repeated request is a second mail. */
  forgetKeys() {
    this.#byKey.clear();
  }

  /** Calls the stack's webhook with `email.<event>` for a mail that went out. */
  report(stack, mail, event, data = {}, { secret = RESEND_WEBHOOK_SECRET, sentAt = new Date() } = {}) {
    const { id: email_id, from, to, subject } = mail;
    const tags = mail.tags && Object.fromEntries(mail.tags.map(({ name, value }) => [name, value]));
    const body = { type: `email.${event}`, created_at: sentAt, data: { email_id, from, to, subject, tags, ...data } };
    const id = `msg_${randomUUID()}`;
    return stack.client().post("/api/mail-reports/resend", body, {
      "svix-id": id,
      "svix-timestamp": String(Math.floor(sentAt / 1000)),
      "svix-signature": new Webhook(secret).sign(id, sentAt, JSON.stringify(body)),
    });
  }

  vars() {
    return { RESEND_API_KEY, RESEND_WEBHOOK_SECRET, RESEND_BASE_URL: this.url };
  }
}

export function useResend() {
  const resend = new Resend();
  return useStandIn(resend.handle, resend);
}
