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
import { requireWithin } from "./grant.ts";
import { expiry, issuedKey, keyRequest, keyResponse, presentIssuedKey, presentKey, statusOf } from "./schemas.ts";

const keys = { tag: "Keys", access: "keys:manage" } as const;
const issuing = { response: issuedKey, secretResponse: true, replaysToSameKeyOnly: true };

const isKey = (accountId: string, id: string): SQL | undefined =>
  and(eq(apiKeys.accountId, accountId), eq(apiKeys.id, id));

const inReach = (context: RouteContext): SQL | undefined =>
  and(eq(apiKeys.accountId, context.account.id), inWarehouseOf(context, apiKeys.warehouseId));

async function findKey(context: RouteContext, id: string): Promise<KeyRow> {
  return found(
    await context.db
      .select()
      .from(apiKeys)
      .where(and(inReach(context), eq(apiKeys.id, id))),
    "API key",
  );
}

const createKey = defineRoute({
  ...keys,
  ...issuing,
  id: "createKey",
  method: "post",
  path: "/api/keys",
  summary: "Create an API key",
  description: "What is left out is copied from the calling key. A key cannot make a stronger one.",
  body: keyRequest,
  example: { name: "Warehouse system", scopes: ["orders:write", "exports:read", "exports:write"] },
  statuses: [201],
  // The first release dropped these two fields. Today's form is nested, so that it is never taken for that one.
  fingerprints: (body) => ({
    today: { key: body },
    released: { ...body, warehouseId: undefined, rateLimitPerMinute: undefined },
  }),
  async handle({ db, account, key, body: { name, ...given } }) {
    const grant: Grant = { ...key.grant, ...given, adapterChecks: "all" };
    requireWithin(grant, given.rateLimitPerMinute ? { ...key.grant, rateLimitPerMinute: key.rateLimit } : key.grant);
    if (given.warehouseId && (await selectEntry(db, warehouses, account.id, given.warehouseId)).length === 0) {
      throw invalidField("warehouseId", `The account has no warehouse "${given.warehouseId}".`);
    }
    const minted = mintKey(account, name, grant);
    return { body: presentIssuedKey(minted), writes: [db.insert(apiKeys).values(minted.row)] };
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
    const old = await findKey(context, context.params.id);
    const state = old.replacedBy ? `already replaced by ${old.replacedBy}` : statusOf(old);
    if (state !== "active")
      throw new AppError(409, "INVALID_KEY_STATE", `This key is ${state}, so it cannot be rotated.`);
    const grant: Grant = { ...old, ...given };
    requireWithin(grant, key.grant);
    const minted = mintKey(account, old.name, grant);
    // Truncated, since the column would round up and keep a key without overlap alive for a moment.
    const overlapEnd = sql`date_trunc('milliseconds', now()) + make_interval(secs => ${overlapSeconds})`;
    const retire = db
      .update(apiKeys)
      .set({ replacedBy: minted.row.id, expiresAt: sql`least(${apiKeys.expiresAt}, ${overlapEnd})` })
      .where(and(isKey(account.id, old.id), isNull(apiKeys.replacedBy), isNull(apiKeys.revokedAt)));
    return {
      body: presentIssuedKey(minted),
      writes: [mustChange(db, "key rotation", retire), db.insert(apiKeys).values(minted.row)],
    };
  },
});

const revokeKey = defineRoute({
  ...keys,
  id: "revokeKey",
  method: "post",
  path: "/api/keys/{id}/revoke",
  summary: "Revoke a key and its tokens at once",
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
    return { body: presentKey({ ...row, revokedAt }), writes: [mustChange(db, "key revocation", revoke)] };
  },
});

export const keyRoutes: Route[] = [createKey, listKeys, getKey, rotateKey, revokeKey];
