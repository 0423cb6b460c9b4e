import { randomUUID } from "node:crypto";
import { expect } from "vitest";
import { eventually } from "./stack.ts";

export const SESSIONS = "/api/public/signup/sessions";

export const anApplication = (fields) => ({
  companyName: "Érable & Fils <Ltée>",
  modules: ["trade"],
  adminEmail: `${randomUUID()}@applicant.example`,
  legalAcceptance: { termsVersion: "1", privacyVersion: "1", acceptedAt: "2026-12-01T10:00:00Z", ip: "192.0.2.10" },
  ...fields,
});

/** Someone who signs up, and reads their mail from a Resend stand-in or else from the operator's capture. */
class Applicant {
  constructor(stack, resend, email, sessionId) {
    Object.assign(this, { stack, resend, email, sessionId, api: stack.client() });
  }

  post(step, body) {
    return this.api.post(`${SESSIONS}/${this.sessionId}/${step}`, body);
  }

  session() {
    return this.api.ok("get", `${SESSIONS}/${this.sessionId}`);
  }

  provision(idempotencyKey = "first") {
    return this.post("provision", { idempotencyKey });
  }

  /** Oldest first. */
  async inbox() {
    if (this.resend) return this.resend.sentTo(this.email);
    return (await this.stack.admin.ok("get", `/api/admin/emails?to=${this.email}`)).data.reverse();
  }

  /** Waits for the nth mail, and gives what it holds. */
  async mail(nth) {
    await eventually(async () => expect((await this.inbox()).length).toBeGreaterThanOrEqual(nth));
    const { text } = (await this.inbox())[nth - 1];
    const [link, token] = /http\S+token=(\w+)/.exec(text) ?? [];
    return { text, link, token, code: /\b\d{6}\b/.exec(text)?.[0] };
  }

  async verify() {
    expect((await this.post("verify-email", { code: (await this.mail(1)).code })).status).toBe(200);
    return this;
  }

  /** A client for the key behind the link in the nth mail. */
  async claimKey(nth = 2) {
    const { link } = await this.mail(nth);
    const { apiKey, account } = await this.api.ok("post", link, undefined, { accept: "application/json" });
    return this.stack.client(apiKey, account);
  }
}

export async function signUp(stack, fields, resend) {
  const application = anApplication(fields);
  const { sessionId } = await stack.client().ok("post", SESSIONS, application);
  return new Applicant(stack, resend, application.adminEmail, sessionId);
}
