import { z } from "@hono/zod-openapi";
import { enveloped } from "../../platform/http/enveloped.ts";
import { defineRoute, type Route } from "../../platform/http/route.ts";
import { idParams } from "../../values/fields.ts";
import { addEndpoint, removeEndpoint } from "../endpoints.ts";
import { allEndpoints } from "../queries.ts";
import { endpointFields, eventList, eventsAbout } from "../schemas.ts";
import type { Endpoint } from "../tables.ts";

const shared = { tag: "Webhooks", access: "webhooks:manage" } as const;

const view = z
  .object({
    id: z.string(),
    url: z.string(),
    description: z.string().nullable(),
    eventTypes: z.array(z.string()),
    enabled: z.boolean(),
    createdAt: z.number().int().openapi({ description: "Unix milliseconds." }),
  })
  .openapi("LoadWebhook");

function present({ id, url, description, events, disabledReason, createdAt }: Endpoint): z.output<typeof view> {
  return { id, url, description, eventTypes: events, enabled: disabledReason === null, createdAt: createdAt.getTime() };
}

const list = defineRoute({
  ...shared,
  id: "listLoadWebhooks",
  method: "get",
  path: "/v1/webhooks",
  summary: "List webhook subscriptions",
  response: enveloped(z.array(view)),
  async handle({ db, account, requestId }) {
    return { body: { data: (await allEndpoints(db, account.id)).map(present), requestId } };
  },
});

const remove = defineRoute({
  ...shared,
  id: "deleteLoadWebhook",
  method: "delete",
  path: "/v1/webhooks/{id}",
  summary: "Delete a webhook subscription",
  params: idParams,
  response: enveloped(z.object({ id: z.string(), deleted: z.boolean() })),
  async handle(context) {
    const { params, requestId } = context;
    return {
      body: { data: { id: params.id, deleted: true }, requestId },
      writes: await removeEndpoint(context, params.id),
    };
  },
});

const create = defineRoute({
  ...shared,
  id: "createLoadWebhook",
  method: "post",
  path: "/v1/webhooks",
  summary: "Subscribe to load events",
  description: "Deliveries carry X-Trailflow-Signature. Without `eventTypes`, it gets every load event.",
  requiresIdempotencyKey: true,
  body: endpointFields.extend({ eventTypes: eventList.optional() }),
  example: { url: "https://partner.example/webhooks/loads", eventTypes: ["load.created", "load.status_changed"] },
  statuses: [201],
  response: enveloped(z.object({ ...view.shape, signingSecret: z.string() })),
  secretResponse: true,
  async handle(context) {
    const settings = { ...context.body, events: context.body.eventTypes ?? eventsAbout(/^load\./) };
    const { endpoint, secret, writes } = await addEndpoint(context, "trailflow", settings);
    return { body: { data: { ...present(endpoint), signingSecret: secret }, requestId: context.requestId }, writes };
  },
});
export const trailflowRoutes: Route[] = [create, list, remove];
