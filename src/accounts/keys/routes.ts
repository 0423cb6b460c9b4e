import { z } from "@hono/zod-openapi";
import { and, eq, isNull, type SQL, sql } from "drizzle-orm";
import { selectEntry } from "../../parties/queries.ts";
import { warehouses } from "../../parties/tables.ts";
import { type Grant, mintKey } from "../../platform/auth/keys.ts";
import { inWarehouseOf } from "../../platform/auth/permissions.ts";
import { apiKeys, type KeyRow } from "../../platform/auth/tables.ts";
import { mustChange } from "../../platform/db/sql.ts";
import { fetchPage, pageOf, pageQuery } from "../../platform/http/paging.ts";
import { defineRoute, type Route, type RouteContext } from "../../platform/http/route.ts";
import { AppError, found, invalidField } from "../../values/errors.ts";
import { idParams } from "../../values/fields.ts";
import { DAY_SECONDS } from "../../values/time.ts";
import { requireRoom, selectKeyUse } from "./cap.ts";
import { legacyOf, requireWithin } from "./grant.ts";
import { holdBond, revokeKeys } from "./revoke.ts";
import { expiry, issuedKey, keyRequest, keyResponse, presentIssuedKey, presentKey, statusOf } from "./schemas.ts";

const keys = { tag: "Keys", access: "keys:manage" } as const;
const issuing = { response: issuedKey, secretResponse: true, replaysToSameKeyOnly: true };

const isKey = (accountId: string, id: string): SQL | undefined =>
  and(eq(apiKeys.accountId, accountId), eq(apiKeys.id, id));

const inReach = (context: RouteContext): SQL | undefined =>
  and(eq(apiKeys.accountId, context.account.id), isNull(apiKeys.memberId), inWarehouseOf(context, apiKeys.warehouseId));

function selectKey(context: RouteContext, id: string) {
  return context.db
    .select()
    .from(apiKeys)
    .where(and(inReach(context), eq(apiKeys.id, id)));
}

async function findKey(context: RouteContext, id: string): Promise<KeyRow> {
  return found(await selectKey(context, id), "API key");
}

const createKey = defineRoute({
  ...keys,
  ...issuing,
  id: "createKey",
  method: "post",
  path: "/api/keys",
  summary: "Create an API key",
  description:
    "The new key is shown only in this answer. Scopes and limits that you leave out are copied from the calling key, and the new key cannot have more access than that one.",
  body: keyRequest,
  example: { name: "Warehouse system", scopes: ["orders:write", "exports:read", "exports:write"] },
  statuses: [201],
  // The first release dropped these two fields. Today's form is nested, so that it is never taken for that one.
  fingerprints: (body) => ({
    today: { key: body },
    released: { ...body, warehouseId: undefined, rateLimitPerMinute: undefined },
  }),
  async handle({ db, load, account, key, body: { name, ...given } }) {
    const { grant: held, boundTo } = legacyOf(key);
    const grant: Grant = { ...held, ...given, adapterChecks: "all" };
    requireWithin(grant, given.rateLimitPerMinute ? { ...held, rateLimitPerMinute: key.rateLimit } : held);
    const [use, places] = await load([
      selectKeyUse(db, account.id, "current"),
      selectEntry(db, warehouses, account.id, given.warehouseId ?? ""),
    ]);
    if (given.warehouseId && places.length === 0) {
      throw invalidField("warehouseId", `The account has no warehouse "${given.warehouseId}".`);
    }
    const room = requireRoom(db, account.id, "current", use);
    const minted = mintKey(account, name, grant, { boundTo });
    return {
      body: presentIssuedKey(minted),
      writes: [...room, ...holdBond(db, boundTo), db.insert(apiKeys).values(minted.row)],
    };
  },
});

const listKeys = defineRoute({
  ...keys,
  id: "listKeys",
  method: "get",
  path: "/api/keys",
  summary: "List the account's keys",
  query: pageQuery,
  response: pageOf(keyResponse),
  async handle(context) {
    const rows = context.db.select().from(apiKeys).$dynamic();
    return { body: await fetchPage(rows, apiKeys.seq, inReach(context), context.query, presentKey) };
  },
});

const getKey = defineRoute({
  ...keys,
  id: "getKey",
  method: "get",
  path: "/api/keys/{id}",
  summary: "Get a key",
  params: idParams,
  response: keyResponse,
  handle: async (context) => ({ body: presentKey(await findKey(context, context.params.id)) }),
});

const rotateKey = defineRoute({
  ...keys,
  ...issuing,
  id: "rotateKey",
  method: "post",
  path: "/api/keys/{id}/rotate",
  summary: "Replace a key, with an overlap in which both work",
  description: "The new key has the old one's name, scopes and limits, and its expiry unless another is given.",
  params: idParams,
  body: z.object({
    overlapSeconds: z
      .int()
      .min(0)
      .max(30 * DAY_SECONDS)
      .default(DAY_SECONDS),
    expiresAt: expiry.nullish(),
  }),
  example: { overlapSeconds: 3600 },
  statuses: [201],
  async handle(context) {
    const { db, account, key } = context;
    const { overlapSeconds, ...given } = context.body;
    const [rows, use] = await context.load([
      selectKey(context, context.params.id),
      selectKeyUse(db, account.id, "replaced"),
    ]);
    const old = found(rows, "API key");
    const state = old.replacedBy ? `already replaced by ${old.replacedBy}` : statusOf(old);
    if (state !== "active")
      throw new AppError(409, "INVALID_KEY_STATE", `This key is ${state}, so it cannot be rotated.`);
    const grant: Grant = { ...old, ...given };
    const legacy = legacyOf(key);
    requireWithin(grant, legacy.grant);
    const room = overlapSeconds > 0 ? requireRoom(db, account.id, "replaced", use) : [];
    // A successor takes the old key's place, so it is never bound to the old key, also if that key's token asked.
    const boundTo = legacy.boundTo && legacy.boundTo !== old.id ? legacy.boundTo : old.boundTo;
    const minted = mintKey(account, old.name, grant, { boundTo });
    const handOver = db
      .update(apiKeys)
      .set({ boundTo: minted.row.id, expiresAt: sql`least(${apiKeys.expiresAt}, ${grant.expiresAt}::timestamptz)` })
      .where(and(eq(apiKeys.boundTo, old.id), isNull(apiKeys.revokedAt)));
    // Truncated, since the column would round up and keep a key without overlap alive for a moment.
    const overlapEnd = sql`date_trunc('milliseconds', now()) + make_interval(secs => ${overlapSeconds})`;
    const retire = db
      .update(apiKeys)
      .set({ replacedBy: minted.row.id, expiresAt: sql`least(${apiKeys.expiresAt}, ${overlapEnd})` })
      .where(and(isKey(account.id, old.id), isNull(apiKeys.replacedBy), isNull(apiKeys.revokedAt)));
    return {
      body: presentIssuedKey(minted),
      writes: [
        ...room,
        ...holdBond(db, boundTo),
        mustChange(db, "key rotation", retire),
        handOver,
        db.insert(apiKeys).values(minted.row),
      ],
    };
  },
});

const revokeKey = defineRoute({
  ...keys,
  id: "revokeKey",
  method: "post",
  path: "/api/keys/{id}/revoke",
  summary: "Revoke a key",
  description:
    "The key stops working from the next request on. So do its tokens, and any keys that were created with those tokens.",
  params: idParams,
  response: keyResponse,
  async handle(context) {
    const { db, account } = context;
    const row = await findKey(context, context.params.id);
    if (row.revokedAt) return { body: presentKey(row) };
    const revokedAt = new Date();
    const revoke = db
      .update(apiKeys)
      .set({ revokedAt })
      .where(and(isKey(account.id, row.id), isNull(apiKeys.revokedAt)));
    return {
      body: presentKey({ ...row, revokedAt }),
      writes: [mustChange(db, "key revocation", revoke), revokeKeys(db, eq(apiKeys.boundTo, row.id))],
    };
  },
});

export const keyRoutes: Route[] = [createKey, listKeys, getKey, rotateKey, revokeKey];
