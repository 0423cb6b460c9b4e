import { createHmac } from "node:crypto";
import { Webhook } from "standardwebhooks";
import type { Signature } from "../schemas.ts";
import type { Delivery } from "../tables.ts";

export interface Secrets {
  current: string;
  /** Present while a rotation overlaps. */
  previous?: string;
}

interface SignedMessage {
  headers: Record<string, string>;
  body: string;
}

type Signer = (delivery: Delivery, secrets: Secrets, seconds: number) => SignedMessage;

function hexSignature(secret: string, seconds: number, body: string): string {
  return createHmac("sha256", secret).update(`${seconds}.${body}`).digest("hex");
}

const present = (...secrets: (string | undefined)[]): string[] => secrets.filter((secret) => secret !== undefined);

const SIGNERS: Record<Signature, Signer> = {
  standard({ id, eventType, createdAt, payload }, { current, previous }, seconds) {
    const body = JSON.stringify({ type: eventType, timestamp: createdAt, data: payload });
    const sentAt = new Date(seconds * 1000);
    const signatures = present(current, previous).map((secret) => new Webhook(secret).sign(id, sentAt, body));
    return {
      body,
      headers: { "webhook-id": id, "webhook-timestamp": String(seconds), "webhook-signature": signatures.join(" ") },
    };
  },

  trailflow({ id, eventType, payload }, { current, previous }, seconds) {
    const body = JSON.stringify(payload);
    const headers = {
      "X-Trailflow-Delivery-Id": id,
      "X-Trailflow-Event": eventType,
      "X-Trailflow-Timestamp": String(seconds),
      "X-Trailflow-Signature": hexSignature(current, seconds, body),
      ...(previous && { "X-Trailflow-Previous-Signature": hexSignature(previous, seconds, body) }),
    };
    return { body, headers };
  },

  dotscreener({ id, eventType, createdAt, payload }, { current, previous }, seconds) {
    const body = JSON.stringify({ id, type: eventType, event: eventType, created_at: createdAt, data: payload });
    // The contract's verifier reads only the last v1, so the current secret goes last.
    const signatures = present(previous, current).map((secret) => `v1=${hexSignature(secret, seconds, body)}`);
    return { body, headers: { "dotscreener-signature": [`t=${seconds}`, ...signatures].join(",") } };
  },
};

/** The body and headers of one attempt, as the endpoint's contract has them. */
export function sign(signature: Signature, delivery: Delivery, secrets: Secrets, sentAt: Date): SignedMessage {
  return SIGNERS[signature](delivery, secrets, Math.floor(sentAt.getTime() / 1000));
}
