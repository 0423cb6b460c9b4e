import { z } from "@hono/zod-openapi";
import { and, desc, eq, lt } from "drizzle-orm";
import { endPage, pageOf, pageOfList, pageQuery } from "../../platform/http/paging.ts";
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
    return { body: pageOfList(await selectViews(db, account.id), query, presentStore) };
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
  summary: "List the problems that a store's sync found in its orders and variants",
  description: "Correct the record in the store. Its problem leaves the list when the record is next synced.",
  params: idParams,
  query: pageQuery.extend({ severity: z.enum(SEVERITIES).optional() }),
  response: pageOf(problemResponse),
  async handle({ db, load, account, params, query }) {
    const store = { accountId: account.id, id: params.id };
    const where = and(
      belongsTo(storeProblems, store),
      query.severity && eq(storeProblems.severity, query.severity),
      query.cursor ? lt(storeProblems.seq, Number.parseInt(query.cursor, 36)) : undefined,
    );
    const [known, rows] = await load([
      selectStore(db, store),
      db
        .select()
        .from(storeProblems)
        .where(where)
        .orderBy(desc(storeProblems.seq))
        .limit(query.limit + 1),
    ]);
    found(known, "Store");
    const { rows: shown, last } = endPage(rows, query.limit);
    const data = shown.map(({ kind, ref, key, severity, reason, message, seenAt }) => {
      return { kind, sourceId: ref, key, severity, reason, message, seenAt: seenAt.toISOString() };
    });
    return { body: { data, nextCursor: last ? last.seq.toString(36) : null } };
  },
});
