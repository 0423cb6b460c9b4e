import { z } from "@hono/zod-openapi";
import { defineRoute, type Route } from "../../platform/http/route.ts";
import { idParams, timestamp } from "../../values/fields.ts";
import { addEndpoint, changeEndpoint, removeEndpoint } from "../endpoints.ts";
import { allEndpoints } from "../queries.ts";
import { endpointFields, eventList, eventsAbout } from "../schemas.ts";
import type { Endpoint } from "../tables.ts";

const tag = "Webhooks";
const MASKED = "whsec_********";

const view = z
  .object({
    id: z.string(),
    url: z.string(),
    description: z.string().nullable(),
    secret: z.string().openapi({ description: "Masked, except in the answer that creates the endpoint." }),
    enabled: z.boolean(),
    events: z.array(z.string()),
    created_at: timestamp,
  })
  .openapi("ScreenWebhook");

function present({ id, url, description, events, disabledReason, createdAt }: Endpoint): z.output<typeof view> {
  const enabled = disabledReason === null;
  return { id, url, description, secret: MASKED, enabled, events, created_at: createdAt.toISOString() };
}

const list = defineRoute({
  id: "listScreenWebhooks",
  method: "get",
  path: "/api/v1/webhooks",
  tag,
  summary: "List webhook endpoints, with their secrets masked",
  access: "webhook:read",
  response: z.object({ webhooks: z.array(view) }),
  handle: async ({ db, account }) => ({ body: { webhooks: (await allEndpoints(db, account.id)).map(present) } }),
});

const remove = defineRoute({
  id: "deleteScreenWebhook",
  method: "delete",
  path: "/api/v1/webhooks/{id}",
  tag,
  summary: "Remove a webhook endpoint and its deliveries",
  access: "webhook:write",
  params: idParams,
  response: z.object({ id: z.string(), deleted: z.boolean() }),
  async handle(context) {
    const { id } = context.params;
    return { body: { id, deleted: true }, writes: await removeEndpoint(context, id) };
  },
});

const fields = endpointFields.extend({ events: eventList.optional() });

const create = defineRoute({
  id: "createScreenWebhook",
  method: "post",
  path: "/api/v1/webhooks",
  tag,
  summary: "Subscribe to screening events",
  description: "Deliveries carry dotscreener-signature. Without `events`, it gets every screening event.",
  access: "webhook:write",
  body: fields,
  example: { url: "https://partner.example/webhooks/screens", events: ["screen.completed", "screen.high_risk"] },
  statuses: [201],
  response: view,
  secretResponse: true,
  async handle(context) {
    const settings = { ...context.body, events: context.body.events ?? eventsAbout(/^(screen|carrier)\./) };
    const { endpoint, secret, writes } = await addEndpoint(context, "dotscreener", settings);
    return { body: { ...present(endpoint), secret }, writes };
  },
});

const update = defineRoute({
  id: "updateScreenWebhook",
  method: "patch",
  path: "/api/v1/webhooks/{id}",
  tag,
  summary: "Change an endpoint's URL, events or enabled state",
  access: "webhook:write",
  params: idParams,
  body: fields.partial(),
  example: { enabled: false },
  response: view,
  async handle(context) {
    const { endpoint, writes } = await changeEndpoint(context, context.params.id, context.body);
    return { body: present(endpoint), writes };
  },
});

export const dotscreenerRoutes: Route[] = [create, list, update, remove];
