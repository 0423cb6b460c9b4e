import { createHmac } from "node:crypto";
import { z } from "zod";
import { equalSecrets } from "../../platform/crypto.ts";
import { SMALL_BODY_BYTES } from "../../platform/http/arrival.ts";
import { weighJson } from "../../platform/memory/json-weight.ts";
import { parseJsonOrNull } from "../../platform/outside.ts";
import { MB } from "../../values/bytes.ts";
import { AppError } from "../../values/errors.ts";
import type { Credentials, Hint, StoreClient } from "../platform.ts";
import type { Api } from "./api.ts";
import { id, userErrors } from "./values.ts";
import { ITEM } from "./variants.ts";

const TOPICS = [
  "ORDERS_CREATE",
  "ORDERS_UPDATED",
  "ORDERS_EDITED",
  "ORDERS_CANCELLED",
  "ORDERS_DELETE",
  "REFUNDS_CREATE",
  "PRODUCTS_CREATE",
  "PRODUCTS_UPDATE",
  "INVENTORY_ITEMS_UPDATE",
  "APP_UNINSTALLED",
];

const listed = z.object({
  webhookSubscriptions: z.object({ nodes: z.array(z.object({ id: z.string(), topic: z.string(), uri: z.string() })) }),
});
const created = z.object({ webhookSubscriptionCreate: z.object({ userErrors }) });

export function subscribing(api: Api, { clientSecret }: Credentials): Pick<StoreClient, "subscribe" | "unsubscribe"> {
  async function subscriptionsTo(uri: string): Promise<{ id: string; topic: string }[]> {
    return (await api.read("subscriptions", listed, { uri })).webhookSubscriptions.nodes.filter(
      (each) => each.uri === uri,
    );
  }
  async function subscribe(uri: string): Promise<string | undefined> {
    const present = (await subscriptionsTo(uri)).map(({ topic }) => topic);
    for (const topic of TOPICS.filter((each) => !present.includes(each))) {
      const [refusal] = (await api.read("subscribe", created, { topic, uri })).webhookSubscriptionCreate.userErrors;
      // A call that is repeated after its answer was lost is told that the address is taken.
      const isThere = !refusal || (await subscriptionsTo(uri)).some((each) => each.topic === topic);
      if (!isThere) return `Shopify refused to send webhooks (${refusal.message}).`;
    }
    return undefined;
  }
  return {
    async subscribe(uri) {
      if (!clientSecret)
        return "Shopify sends no webhooks, because checking them needs the app's API secret key beside its token.";
      return subscribe(uri).catch((error: unknown) =>
        error instanceof AppError ? `Webhooks could not be set up. ${error.message}` : Promise.reject(error),
      );
    },
    async unsubscribe(uri) {
      for (const each of await subscriptionsTo(uri)) await api.call("unsubscribe", { id: each.id });
    },
  };
}

// A number past 2^53 has lost digits in parsing, and then the poll finds the record.
const number = z.int().positive().transform(String);
const own = z.union([
  z.object({ admin_graphql_api_id: id }).transform((record) => record.admin_graphql_api_id),
  z.object({ id: number }).transform((record) => record.id),
]);
const ofOrder = z.object({ order_id: number }).transform(({ order_id }) => [order_id]);

/** By topic, where a body has the ids of the records that it is about. The first that fits counts. */
const BODIES: [topic: RegExp, kind: Hint["kind"], refs: z.ZodType<string[]>][] = [
  [/^orders\/edited$/, "order", z.object({ order_edit: ofOrder }).transform(({ order_edit }) => order_edit)],
  [/^orders\//, "order", own.transform((ref) => [ref])],
  [/^refunds\//, "order", ofOrder],
  [/^inventory_items\//, "variant", own.transform((ref) => [ITEM + ref])],
  [
    /^products\//,
    "variant",
    z
      .object({ variants: z.array(own).default([]), variant_gids: z.array(own).default([]) })
      .transform(({ variants, variant_gids }) => [...variants, ...variant_gids]),
  ],
];

const MAX_WEIGHT = 8 * MB;

/** Only the body is signed, and nothing in it is believed but which record to read again. */
export function readWebhook({ clientSecret }: Credentials, headers: Headers, body: Uint8Array): Hint[] | undefined {
  if (!clientSecret) return undefined;
  const signature = createHmac("sha256", clientSecret).update(body).digest("base64");
  if (!equalSecrets(signature, headers.get("X-Shopify-Hmac-Sha256") ?? "")) return undefined;
  const [, kind, refs] = BODIES.find(([topic]) => topic.test(headers.get("X-Shopify-Topic") ?? "")) ?? [];
  if (!kind || !refs) return [];
  // The poll finds a record whose webhook is too heavy to parse.
  if (body.length > SMALL_BODY_BYTES && weighJson(body, MAX_WEIGHT).weight > MAX_WEIGHT) return [];
  return (refs.safeParse(parseJsonOrNull(new TextDecoder().decode(body))).data ?? []).map((ref) => ({ kind, ref }));
}
