import { z } from "@hono/zod-openapi";
import { and, eq } from "drizzle-orm";
import type { LatestScreen } from "../carriers/standing.ts";
import { enveloped } from "../platform/http/enveloped.ts";
import { defineRoute, type Reply, type RouteContext } from "../platform/http/route.ts";
import { AppError, found, invalidField } from "../values/errors.ts";
import {
  guardUnchanged,
  isCurrent,
  selectClock,
  selectCompany,
  selectLoad,
  selectLoads,
  selectScreenedCarrier,
  storeVersion,
} from "./queries.ts";
import { firstVersion, nextVersion, type Revision } from "./revise.ts";
import { type LoadResponse, loadInput, loadResponse, loadStatus, reference } from "./schemas.ts";
import { customers, type Load, loads } from "./tables.ts";
import { presentLoad } from "./view.ts";

type LoadReply = Reply<{ data: LoadResponse; requestId: string }>;

function nextTick(clock: { tick: number } | undefined): number {
  return Math.max(Date.now(), (clock?.tick ?? 0) + 1);
}

function reply(
  { db, requestId }: RouteContext,
  previous: Load | undefined,
  { load, eventTypes }: Revision,
  screen: LatestScreen | null,
): LoadReply {
  const data = presentLoad(load, screen);
  return {
    status: previous ? 200 : 201,
    body: { data, requestId },
    // With no change there is still a commit, or a late retry of this key could undo what came after it.
    writes: eventTypes.length > 0 ? storeVersion(db, previous, load) : [guardUnchanged(db, load)],
    events: eventTypes.map((type) => ({ type, subjectId: load.id, payload: data })),
  };
}

function resolved(noun: "customer" | "carrier", given: string, company: { id: string } | undefined): string {
  if (company) return company.id;
  throw invalidField(`${noun}Id`, `There is no ${noun} "${given}" in this account. Add it with POST /v1/${noun}s.`);
}

async function save(context: RouteContext, input: z.output<typeof loadInput>, mayExist: boolean): Promise<LoadReply> {
  const { db, load, account } = context;
  const [[existing], [customer], [carrier], [clock]] = await load([
    selectLoads(db, account.id, and(eq(loads.externalId, input.externalId), isCurrent)),
    selectCompany(db, customers, account.id, input.customerId ?? ""),
    selectScreenedCarrier(db, account.id, input.carrierId ?? ""),
    selectClock(db, account.id),
  ]);
  if (existing && !mayExist) {
    const message = `A load with the externalId "${input.externalId}" already exists. Change it with POST /v1/loads/upsert.`;
    throw new AppError(409, "CONFLICT", message, { details: { id: existing.load.id } });
  }
  const changes = { ...input };
  if (input.customerId) changes.customerId = resolved("customer", input.customerId, customer);
  if (input.carrierId) changes.carrierId = resolved("carrier", input.carrierId, carrier);
  const revision = existing
    ? nextVersion(existing.load, changes, nextTick(clock))
    : firstVersion(account.id, input.externalId, changes, nextTick(clock));
  const screen = input.carrierId === undefined ? existing?.screen : carrier?.screen;
  return reply(context, existing?.load, revision, screen ?? null);
}

const writing = {
  method: "post",
  tag: "Loads",
  access: "loads:write",
  requiresIdempotencyKey: true,
  response: enveloped(loadResponse),
} as const;

const example = {
  externalId: "LD-4421",
  orderNumber: "PO-7710",
  rate: 1850,
  stops: [
    { type: "PICKUP", city: "Richmond", region: "BC" },
    { type: "DELIVERY", city: "Kent", region: "WA" },
  ],
};

export const createLoad = defineRoute({
  ...writing,
  id: "createLoad",
  path: "/v1/loads",
  summary: "Create a load",
  body: loadInput,
  example,
  statuses: [201],
  handle: (context) => save(context, context.body, false),
});

export const upsertLoad = defineRoute({
  ...writing,
  id: "upsertLoad",
  path: "/v1/loads/upsert",
  summary: "Create or change a load by externalId",
  description: "Fields that are left out keep their values, and null clears one.",
  body: loadInput,
  example,
  statuses: [200, 201],
  handle: (context) => save(context, context.body, true),
});

export const setLoadStatus = defineRoute({
  ...writing,
  id: "setLoadStatus",
  path: "/v1/loads/{id}/status",
  summary: "Move a load to its next status",
  params: z.object({ id: reference }),
  body: z.object({ status: loadStatus }),
  example: { status: "ASSIGNED" },
  async handle(context) {
    const { db, load, account, params, body } = context;
    const [rows, [clock]] = await load([selectLoad(db, account.id, params.id), selectClock(db, account.id)]);
    const { load: current, screen } = found(rows, "Load");
    return reply(context, current, nextVersion(current, body, nextTick(clock)), screen);
  },
});
