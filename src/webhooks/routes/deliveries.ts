import { z } from "@hono/zod-openapi";
import { and, eq, sql } from "drizzle-orm";
import { guard, mustChange } from "../../platform/db/sql.ts";
import { fetchHeavyPage, pageOf, pageQuery } from "../../platform/http/paging.ts";
import { defineRoute, type Route } from "../../platform/http/route.ts";
import { newId } from "../../platform/ids.ts";
import { AppError, found } from "../../values/errors.ts";
import { idParams, recordId, text, timestamp } from "../../values/fields.ts";
import { sendWebhook } from "../delivery/send.ts";
import { findEndpoint, isDelivery, isEndpoint, selectDelivery } from "../queries.ts";
import { attempt, DELIVERY_STATUSES } from "../schemas.ts";
import { type Delivery, deliveries, type Endpoint, endpoints } from "../tables.ts";

const shared = { tag: "Webhooks", access: "webhooks:manage" } as const;

const view = z
  .object({
    id: z.string().openapi({ description: "Sent with every attempt, so that a receiver can tell a repeat." }),
    endpointId: z.string(),
    eventId: z.string(),
    eventType: z.string(),
    payload: z.record(z.string(), z.unknown()),
    status: z.enum(DELIVERY_STATUSES),
    failureReason: z.string().nullable(),
    attempts: z.array(attempt),
    nextAttemptAt: timestamp.nullable(),
    createdAt: timestamp,
  })
  .openapi("WebhookDelivery");

function present(delivery: Delivery): z.output<typeof view> {
  const { id, endpointId, eventId, eventType, payload, status, failureReason, attempts } = delivery;
  const times = {
    nextAttemptAt: delivery.nextAttemptAt?.toISOString() ?? null,
    createdAt: delivery.createdAt.toISOString(),
  };
  return { id, endpointId, eventId, eventType, payload, status, failureReason, attempts, ...times };
}

function requireEnabled({ disabledReason }: Endpoint): void {
  if (disabledReason) throw new AppError(409, "WEBHOOK_DISABLED", `Enable the endpoint first. ${disabledReason}`);
}

const dueNow = () => ({ status: "pending" as const, failureReason: null, nextAttemptAt: new Date() });

const list = defineRoute({
  ...shared,
  id: "listWebhookDeliveries",
  method: "get",
  path: "/api/webhooks/{id}/deliveries",
  summary: "List an endpoint's deliveries with their attempts",
  params: idParams,
  query: pageQuery.extend({ status: z.enum(DELIVERY_STATUSES).optional(), eventType: text(100).optional() }),
  response: pageOf(view),
  async handle(context) {
    const { db, account, params, query } = context;
    const filter = and(
      eq(deliveries.accountId, account.id),
      eq(deliveries.endpointId, params.id),
      query.status && eq(deliveries.status, query.status),
      query.eventType ? eq(deliveries.eventType, query.eventType) : undefined,
    );
    // Joined to the endpoint, so that one query tells an empty log from an unknown id.
    const log = db.select({ seq: deliveries.seq, delivery: deliveries }).from(endpoints).leftJoin(deliveries, filter);
    const page = await fetchHeavyPage(
      context,
      log.$dynamic(),
      deliveries.seq,
      isEndpoint(account.id, params.id),
      query,
      (row) => row.delivery,
    );
    if (!query.cursor) found(page.data, "Webhook endpoint");
    return { body: { ...page, data: page.data.filter((delivery) => delivery !== null).map(present) } };
  },
});

const redeliver = defineRoute({
  ...shared,
  id: "redeliverWebhook",
  method: "post",
  path: "/api/webhooks/{id}/deliveries/{deliveryId}/redeliver",
  summary: "Send a delivery again now",
  description: "It keeps its id, and its retries start afresh.",
  params: idParams.extend({ deliveryId: recordId }),
  statuses: [202],
  response: view,
  async handle({ db, account, params }) {
    const rows = await selectDelivery(db, account.id, params.deliveryId);
    const { delivery, endpoint } = found(
      rows.filter((row) => row.endpoint.id === params.id),
      "Webhook delivery",
    );
    requireEnabled(endpoint);
    const restart = { ...dueNow(), round: delivery.round + 1 };
    const sameRound = and(isDelivery(account.id, delivery.id), eq(deliveries.round, delivery.round));
    return {
      body: present({ ...delivery, ...restart }),
      writes: [mustChange(db, "webhook delivery", db.update(deliveries).set(restart).where(sameRound))],
      tasks: [sendWebhook.with({ deliveryId: delivery.id, round: restart.round })],
    };
  },
});

const test = defineRoute({
  ...shared,
  id: "testWebhook",
  method: "post",
  path: "/api/webhooks/{id}/test",
  summary: "Send a webhook.test event to an endpoint",
  params: idParams,
  statuses: [202],
  response: view,
  async handle({ db, account, params }) {
    const endpoint = await findEndpoint(db, account.id, params.id);
    requireEnabled(endpoint);
    const delivery: Delivery = {
      ...dueNow(),
      accountId: account.id,
      id: newId("whd"),
      endpointId: endpoint.id,
      eventId: newId("evt"),
      eventType: "webhook.test",
      payload: { test: true, endpointId: endpoint.id },
      round: 1,
      attempts: [],
      createdAt: new Date(),
    };
    const stillThere = sql`exists (select from ${endpoints} where ${isEndpoint(account.id, endpoint.id)} for key share)`;
    return {
      body: present(delivery),
      writes: [guard(db, "webhook endpoint", stillThere), db.insert(deliveries).values(delivery)],
      tasks: [sendWebhook.with({ deliveryId: delivery.id, round: delivery.round })],
    };
  },
});

export const deliveryRoutes: Route[] = [list, redeliver, test];
