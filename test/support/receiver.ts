import { createHmac, randomUUID } from "node:crypto";
import { Webhook } from "standardwebhooks";
import { expect } from "vitest";
import { eventually } from "./stack.ts";
import { useStandIn } from "./stand-in.ts";

const hexSignature = (secret, timestamp, text) =>
  createHmac("sha256", secret).update(`${timestamp}.${text}`).digest("hex");

/** By the path that creates an endpoint: its field names, and how its receiver verifies a request and reads the event. */
const CONTRACTS = {
  "/api/webhooks": {
    eventsField: "events",
    verify: ({ headers, text }, secret) => new Webhook(secret).verify(text, headers),
  },
  "/v1/webhooks": {
    eventsField: "eventTypes",
    verify({ headers, text }, secret) {
      expect(headers["x-trailflow-signature"]).toBe(hexSignature(secret, headers["x-trailflow-timestamp"], text));
      return { type: headers["x-trailflow-event"], data: JSON.parse(text) };
    },
  },
  "/api/v1/webhooks": {
    eventsField: "events",
    verify({ headers, text }, secret) {
      const { t, v1 } = Object.fromEntries(headers["dotscreener-signature"].split(",").map((part) => part.split("=")));
      // The contract's verifier signs the body as it serializes it again.
      expect(v1).toBe(hexSignature(secret, t, JSON.stringify(JSON.parse(text))));
      return JSON.parse(text);
    },
  },
};

/** One endpoint's side of the receiver. */
class Inbox {
  requests = [];
  /** Replace it to answer otherwise: see `startStandIn`. */
  respond = () => ({});

  /** Waits for `count` requests, verifies their signatures and gives their events as `{type, data}`. */
  async events(count = 1) {
    await eventually(() => expect(this.requests.length).toBeGreaterThanOrEqual(count));
    return this.requests.map((request) => this.verify(request, this.secret));
  }
}

class Receiver {
  /** For the stack's `vars`. */
  vars = { WEBHOOKS_ALLOW_LOOPBACK: "true" };
  #inboxes = new Map();

  handle = (request) => {
    const inbox = this.#inboxes.get(request.url);
    if (!inbox) return { status: 404 };
    inbox.requests.push(request);
    return inbox.respond(request);
  };

  /** Creates an endpoint at `path` that points here, and gives its inbox, with its `id`, `url` and `secret`. */
  async subscribe(api, events, path = "/api/webhooks") {
    const { eventsField, verify } = CONTRACTS[path];
    const inbox = new Inbox();
    const name = randomUUID();
    this.#inboxes.set(`/${name}`, inbox);
    const url = `${this.url}/${name}`;
    const answer = await api.ok("post", path, { url, [eventsField]: events }, { "idempotency-key": name });
    const { id, secret, signingSecret } = answer.data ?? answer;
    return Object.assign(inbox, { id, url, verify, secret: secret ?? signingSecret });
  }
}

/** A webhook receiver on loopback, for one test file. */
export function useReceiver() {
  const receiver = new Receiver();
  return useStandIn(receiver.handle, receiver);
}
