import { randomUUID } from "node:crypto";
import { expect } from "vitest";
import { eventually } from "./stack.ts";

export const anAddress = () => `${randomUUID()}@people.example`;

/** The link, its token and any code in the nth mail that the Resend stand-in took for an address. */
export async function mailTo(resend, email, nth) {
  await eventually(() => expect(resend.sentTo(email).length).toBeGreaterThanOrEqual(nth));
  const { text } = resend.sentTo(email)[nth - 1];
  const [link, token] = /http\S+#sign-(?:in=|up=[\w-]+\.)(\w+)/.exec(text) ?? [];
  return { text, link, token, code: /code: (\d{6})/.exec(text)?.[1] };
}

/** A client with the session of a new member of `api`'s account. Its `member` is the record. */
export async function newMember(api, resend, role, email = anAddress()) {
  const earlier = resend.sentTo(email).length;
  const member = await api.ok("post", "/api/members", { email, role });
  const { token } = await mailTo(resend, email, earlier + 1);
  const { apiKey } = await api.stack.client().ok("post", "/api/sign-in/sessions", { token });
  return Object.assign(api.stack.client(apiKey, api.account), { member });
}
