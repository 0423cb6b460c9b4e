import { z } from "@hono/zod-openapi";
import { and, eq, gt, inArray, lte, or, type SQL } from "drizzle-orm";
import type { Caller } from "../platform/auth/admit.ts";
import { requireScope } from "../platform/auth/permissions.ts";
import { enveloped } from "../platform/http/enveloped.ts";
import { endPage } from "../platform/http/paging.ts";
import { defineRoute } from "../platform/http/route.ts";
import { loadFirst } from "../platform/memory/rows.ts";
import { found } from "../values/errors.ts";
import { clearable } from "../values/fields.ts";
import { cursor, writeCursor } from "./cursor.ts";
import { isCurrent, type LoadRow, selectClock, selectLoad, selectLoads } from "./queries.ts";
import {
  envelopedPage,
  givenTime,
  type LoadResponse,
  loadResponse,
  loadStatus,
  pageLimit,
  reference,
} from "./schemas.ts";
import { TRACKABLE } from "./status.ts";
import { loads } from "./tables.ts";
import { presentCarrier, presentCustomer, presentLoad } from "./view.ts";

function commaSeparated<Item>(item: z.ZodType<Item>): z.ZodType<Item[], string> {
  const split = (text: string): unknown[] => text.split(/[\s,]+/).filter(Boolean);
  return z.string().max(200).transform(split).pipe(z.array(item));
}

/** What `include` can add, and the scope that guards it on its own route. Stops and the vehicle's id are always there. */
const INCLUDES = {
  customer: "customers:read",
  carrier: "carriers:read",
  tracking: "tracking:read",
  stops: "loads:read",
  vehicle: "loads:read",
} as const;

type Include = keyof typeof INCLUDES;

const include = commaSeparated(z.enum(Object.keys(INCLUDES) as Include[]))
  .optional()
  .openapi({ description: "Any of customer, carrier and tracking, with commas." });

function presenter(caller: Caller, included: Include[] = []): (row: LoadRow) => LoadResponse {
  for (const name of included) requireScope(caller, INCLUDES[name]);
  return ({ load, screen, customer, carrier, lastPosition }) => ({
    ...presentLoad(load, screen),
    ...(included.includes("customer") && { customer: customer && presentCustomer(customer) }),
    ...(included.includes("carrier") && { carrier: carrier && presentCarrier(carrier) }),
    ...(included.includes("tracking") && { lastPosition }),
  });
}

function wasCurrentAt(tick: number): SQL | undefined {
  return and(lte(loads.updatedAt, tick), or(isCurrent, gt(loads.supersededAt, tick)));
}

export const listLoads = defineRoute({
  id: "listLoads",
  method: "get",
  path: "/v1/loads",
  tag: "Loads",
  summary: "List loads",
  description:
    "The load that changed longest ago comes first. Every page shows the loads as they were when you read the first page. To poll, pass the last updatedAt that you saw as updatedAfter.",
  access: "loads:read",
  query: z.object({
    updatedAfter: givenTime.optional(),
    statuses: commaSeparated(loadStatus).optional(),
    externalId: reference.optional(),
    eligibleOnly: z.stringbool().optional(),
    include,
    cursor: clearable(cursor),
    limit: pageLimit,
  }),
  response: envelopedPage(loadResponse),
  async handle(context) {
    const { db, account, query, requestId } = context;
    const present = presenter(context, query.include);
    const where = and(
      query.cursor ? wasCurrentAt(query.cursor.asOf) : isCurrent,
      gt(loads.updatedAt, Math.max(query.cursor?.after ?? 0, query.updatedAfter ?? 0)),
      query.statuses?.length ? inArray(loads.status, query.statuses) : undefined,
      query.eligibleOnly ? inArray(loads.status, TRACKABLE) : undefined,
      query.externalId ? eq(loads.externalId, query.externalId) : undefined,
    );
    const [loaded, [clock]] = await loadFirst(context, [
      selectLoads(db, account.id, where)
        .orderBy(loads.updatedAt)
        .limit(query.limit + 1),
      selectClock(db, account.id),
    ]);
    const page = endPage(loaded.rows, query.limit, loaded.isCut);
    const data = page.rows.map(present);
    const last = page.last && data.at(-1);
    const walk = query.cursor ?? { startedAt: Date.now(), asOf: clock?.tick ?? 0 };
    return { body: { data, nextCursor: last ? writeCursor({ ...walk, after: last.updatedAt }) : null, requestId } };
  },
});

export const getLoad = defineRoute({
  id: "getLoad",
  method: "get",
  path: "/v1/loads/{id}",
  tag: "Loads",
  summary: "Get a load by its id or externalId",
  access: "loads:read",
  params: z.object({ id: reference }),
  query: z.object({ include }),
  response: enveloped(loadResponse),
  async handle(context) {
    const { db, account, params, query, requestId } = context;
    const present = presenter(context, query.include);
    return { body: { data: present(found(await selectLoad(db, account.id, params.id), "Load")), requestId } };
  },
});
