import { z } from "@hono/zod-openapi";
import { eq } from "drizzle-orm";
import { fetchPage, pageOf, pageQuery } from "../../platform/http/paging.ts";
import { defineRoute, type Route } from "../../platform/http/route.ts";
import { accountId, idParams, timestamp } from "../../values/fields.ts";
import { DAY_SECONDS } from "../../values/time.ts";
import { addEndpoint, changeEndpoint, removeEndpoint, rotateSecret } from "../endpoints.ts";
import { findEndpoint } from "../queries.ts";
import { EVERY_EVENT, endpointFields, eventList, SIGNATURES } from "../schemas.ts";
import { type Endpoint, endpoints } from "../tables.ts";

const shared = { tag: "Webhooks", access: "webhooks:manage" } as const;

const view = z
  .object({
    id: z.string(),
    accountId: z.string(),
    url: z.string(),
    description: z.string().nullable(),
    events: z.array(z.string()),
    signature: z.enum(SIGNATURES),
    enabled: z.boolean(),
    disabledReason: z.string().nullable(),
    previousSecretExpiresAt: timestamp.nullable(),
    createdAt: timestamp,
  })
  .openapi("WebhookEndpoint");

const viewWithSecret = z.object({ ...view.shape, secret: z.string().openapi({ description: "Shown only here." }) });

function present(endpoint: Endpoint): z.output<typeof view> {
  const { id, accountId, url, description, events, signature, disabledReason } = endpoint;
  return {
    id,
    accountId,
    url,
    description,
    events,
    signature,
    enabled: disabledReason === null,
    disabledReason,
    previousSecretExpiresAt: endpoint.previousSecretExpiresAt?.toISOString() ?? null,
    createdAt: endpoint.createdAt.toISOString(),
  };
}

const list = defineRoute({
  ...shared,
  id: "listWebhooks",
  method: "get",
  path: "/api/webhooks",
  summary: "List webhook endpoints",
  query: pageQuery,
  response: pageOf(view),
  async handle({ db, account, query }) {
    const all = db.select().from(endpoints).$dynamic();
    return { body: await fetchPage(all, endpoints.seq, eq(endpoints.accountId, account.id), query, present) };
  },
});

const get = defineRoute({
  ...shared,
  id: "getWebhook",
  method: "get",
  path: "/api/webhooks/{id}",
  summary: "Get a webhook endpoint",
  params: idParams,
  response: view,
  handle: async ({ db, account, params }) => ({ body: present(await findEndpoint(db, account.id, params.id)) }),
});

const remove = defineRoute({
  ...shared,
  id: "deleteWebhook",
  method: "delete",
  path: "/api/webhooks/{id}",
  summary: "Delete a webhook endpoint and its deliveries",
  params: idParams,
  statuses: [204],
  handle: async (context) => ({ body: null, writes: await removeEndpoint(context, context.params.id) }),
});

const rotate = defineRoute({
  ...shared,
  id: "rotateWebhookSecret",
  method: "post",
  path: "/api/webhooks/{id}/rotate-secret",
  summary: "Replace an endpoint's secret",
  description: "For `overlapSeconds`, deliveries are signed with the old secret as well.",
  params: idParams,
  body: z.object({
    overlapSeconds: z
      .number()
      .int()
      .min(0)
      .max(7 * DAY_SECONDS)
      .default(DAY_SECONDS),
  }),
  example: { overlapSeconds: 3600 },
  response: viewWithSecret,
  secretResponse: true,
  async handle(context) {
    const { endpoint, secret, writes } = await rotateSecret(context, context.params.id, context.body.overlapSeconds);
    return { body: { ...present(endpoint), secret }, writes };
  },
});

const fields = endpointFields.extend({ accountId: accountId.optional(), events: eventList.optional() });

const create = defineRoute({
  ...shared,
  id: "createWebhook",
  method: "post",
  path: "/api/webhooks",
  summary: "Add a webhook endpoint",
  description: "Deliveries are signed as Standard Webhooks. Without `events`, it gets every event.",
  body: fields,
  example: { accountId: "acc_123", url: "https://partner.example/webhooks", events: ["export.completed"] },
  statuses: [201],
  response: viewWithSecret,
  secretResponse: true,
  async handle(context) {
    const settings = { ...context.body, events: context.body.events ?? [EVERY_EVENT] };
    const { endpoint, secret, writes } = await addEndpoint(context, "standard", settings);
    return { body: { ...present(endpoint), secret }, writes };
  },
});

const update = defineRoute({
  ...shared,
  id: "updateWebhook",
  method: "patch",
  path: "/api/webhooks/{id}",
  summary: "Change, disable or enable a webhook endpoint",
  params: idParams,
  body: fields.partial(),
  example: { enabled: false },
  response: view,
  async handle(context) {
    const { endpoint, writes } = await changeEndpoint(context, context.params.id, context.body);
    return { body: present(endpoint), writes };
  },
});

export const endpointRoutes: Route[] = [create, list, get, update, remove, rotate];
