import { z } from "@hono/zod-openapi";
import { and, eq } from "drizzle-orm";
import { fetchPage, pageOf, pageQuery } from "../../platform/http/paging.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { found } from "../../values/errors.ts";
import { idParams } from "../../values/fields.ts";
import { belongsTo, selectStore } from "../queries.ts";
import { problemResponse, SEVERITIES, storeResponse } from "../schemas.ts";
import { storeProblems } from "../tables.ts";
import { presentStore, selectViews } from "../view.ts";

const shared = { method: "get", tag: "Stores", access: "orders:read" } as const;

export const listStores = defineRoute({
  ...shared,
  id: "listStores",
  path: "/api/stores",
  summary: "List the connected stores",
  query: pageQuery,
  response: pageOf(storeResponse),
  async handle({ db, account, query }) {
    // An account has few stores, so they are paged here.
    const before = query.cursor ? Number.parseInt(query.cursor, 36) : Infinity;
    const rows = (await selectViews(db, account.id)).filter(({ store }) => store.seq < before);
    const nextCursor = (rows.length > query.limit && rows[query.limit - 1]?.store.seq.toString(36)) || null;
    return { body: { data: rows.slice(0, query.limit).map(presentStore), nextCursor } };
  },
});

export const getStore = defineRoute({
  ...shared,
  id: "getStore",
  path: "/api/stores/{id}",
  summary: "Get a connected store, with its last sync",
  params: idParams,
  response: storeResponse,
  async handle({ db, account, params }) {
    return { body: presentStore(found(await selectViews(db, account.id, params.id), "Store")) };
  },
});

export const listStoreProblems = defineRoute({
  ...shared,
  id: "listStoreProblems",
  path: "/api/stores/{id}/problems",
  summary: "List the orders and variants that a store's sync could not take as they are",
  description: "A problem goes away when its record is read again without it.",
  params: idParams,
  query: pageQuery.extend({ severity: z.enum(SEVERITIES).optional() }),
  response: pageOf(problemResponse),
  async handle({ db, account, params, query }) {
    const store = { accountId: account.id, id: params.id };
    const where = and(belongsTo(storeProblems, store), query.severity && eq(storeProblems.severity, query.severity));
    const [known, page] = await Promise.all([
      selectStore(db, store),
      fetchPage(db.select().from(storeProblems).$dynamic(), storeProblems.seq, where, query, (problem) => {
        const { kind, ref, key, severity, reason, message, seenAt } = problem;
        return { kind, sourceId: ref, key, severity, reason, message, seenAt: seenAt.toISOString() };
      }),
    ]);
    found(known, "Store");
    return { body: page };
  },
});
