import { Webhook, WebhookVerificationError } from "standardwebhooks";

const TOLERANCE_MS = 5 * 60 * 1000;

type HeaderBag = Headers | Record<string, string | string[] | undefined>;

function lowerCased(headers: HeaderBag): Record<string, string> {
  const entries = headers instanceof Headers ? [...headers] : Object.entries(headers);
  return Object.fromEntries(entries.map(([name, value]) => [name.toLowerCase(), String(value ?? "")]));
}

/** The timestamp and the hex signatures of a delivery in Trailflow's or DOTScreener's form. */
function hexSignatures(headers: Record<string, string>): [string, string[]] {
  const trailflow = headers["x-trailflow-signature"];
  if (trailflow) return [headers["x-trailflow-timestamp"] ?? "", [trailflow]];
  const parts = (headers["dotscreener-signature"] ?? "").split(",");
  const valuesOf = (name: string): string[] =>
    parts.filter((part) => part.startsWith(`${name}=`)).map((part) => part.slice(name.length + 1));
  return [valuesOf("t")[0] ?? "", valuesOf("v1")];
}

async function verifyHex(body: string, headers: Record<string, string>, secret: string): Promise<void> {
  const [timestamp, signatures] = hexSignatures(headers);
  if (!(Math.abs(Date.now() - Number(timestamp) * 1000) <= TOLERANCE_MS)) {
    throw new WebhookVerificationError("The delivery's timestamp is missing, or more than five minutes off.");
  }
  const encoder = new TextEncoder();
  const key = await crypto.subtle.importKey("raw", encoder.encode(secret), { name: "HMAC", hash: "SHA-256" }, false, [
    "verify",
  ]);
  for (const signature of signatures) {
    const bytes = Uint8Array.from(signature.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
    if (await crypto.subtle.verify("HMAC", key, bytes, encoder.encode(`${timestamp}.${body}`))) return;
  }
  throw new WebhookVerificationError("No signature matches.");
}

/** Checks a delivery in any of the three signature forms, and gives its parsed body. Pass the body as it arrived. */
export async function verifyWebhook(body: string, headers: HeaderBag, secret: string): Promise<unknown> {
  const named = lowerCased(headers);
  if (named["webhook-signature"]) return new Webhook(secret).verify(body, named);
  await verifyHex(body, named, secret);
  return JSON.parse(body);
}
