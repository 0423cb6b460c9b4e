import { unseal } from "../../platform/crypto.ts";
import { TaskFailure } from "../../platform/outbox/task.ts";
import { callOutside, NoReplyError, retryAfterSeconds } from "../../platform/outside.ts";
import type { Attempt } from "../schemas.ts";
import type { Delivery, Endpoint } from "../tables.ts";
import { type Secrets, sign } from "./signing.ts";

// The low end of what Standard Webhooks advises, since a slow receiver holds up the rest of its queue batch.
export const TIMEOUT_SECONDS = 15;
const KEPT_RESPONSE_BYTES = 500;
const UNREADABLE_SECRET =
  "The endpoint's secret cannot be read since the operator replaced APP_SECRET. Rotate the secret, then redeliver.";

function secretsOf(appSecret: string, endpoint: Endpoint, now: Date): Secrets {
  const { sealedSecret, sealedPreviousSecret, previousSecretExpiresAt } = endpoint;
  const overlaps = sealedPreviousSecret && previousSecretExpiresAt && previousSecretExpiresAt > now;
  const current = unseal(appSecret, sealedSecret);
  if (current === null) throw new TaskFailure(UNREADABLE_SECRET, { permanent: true });
  return { current, previous: (overlaps && unseal(appSecret, sealedPreviousSecret)) || undefined };
}

function errorOf(status: number): string | null {
  if (status >= 200 && status < 300) return null;
  return `The receiver answered ${status}.${status >= 300 && status < 400 ? " Redirects are not followed." : ""}`;
}

/** Makes one attempt, and reports it as the delivery log shows it. */
export async function post(
  appSecret: string,
  endpoint: Endpoint,
  delivery: Delivery,
): Promise<{ attempt: Attempt; askedToWait?: number }> {
  const sentAt = new Date();
  const signed = sign(endpoint.signature, delivery, secretsOf(appSecret, endpoint, sentAt), sentAt);
  const headers = { "Content-Type": "application/json", "User-Agent": "Clearlane-Webhooks", ...signed.headers };
  const attemptOf = (responseStatus: number | null, responseBody: string | null, error: string | null): Attempt => {
    return { at: sentAt.toISOString(), durationMs: Date.now() - sentAt.getTime(), responseStatus, responseBody, error };
  };
  try {
    const request = { method: "POST", headers, body: signed.body };
    const reply = await callOutside(endpoint.url, request, TIMEOUT_SECONDS, KEPT_RESPONSE_BYTES);
    return {
      attempt: attemptOf(reply.status, reply.text, errorOf(reply.status)),
      askedToWait: retryAfterSeconds(reply),
    };
  } catch (error) {
    if (!(error instanceof NoReplyError)) throw error;
    return { attempt: attemptOf(null, null, `The receiver was not reached: ${error.message}.`) };
  }
}
