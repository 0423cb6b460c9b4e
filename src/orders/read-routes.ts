import { z } from "@hono/zod-openapi";
import { and, asc, count, desc, eq, ilike, isNotNull, isNull, or, type SQL, sql } from "drizzle-orm";
import type { Database } from "../platform/db/client.ts";
import { containing } from "../platform/db/sql.ts";
import { afterCursor, endPage, pageQuery } from "../platform/http/paging.ts";
import { defineRoute } from "../platform/http/route.ts";
import { loadFirst } from "../platform/memory/rows.ts";
import { found, invalidField } from "../values/errors.ts";
import { country, idParams, queryFlag, recordId, text } from "../values/fields.ts";
import { orderIdOf, presentOrder } from "./order.ts";
import { isOfStore, selectOrders } from "./queries.ts";
import { orderResponse, orderStatus, storeId } from "./schemas.ts";
import { orders } from "./tables.ts";

const listQuery = pageQuery.extend({
  cursor: z
    .union(
      [pageQuery.shape.cursor.unwrap(), z.string().regex(/^[0-9a-z]{1,10}-[0-9a-z]{1,10}$/)],
      "Pass the nextCursor of the previous page.",
    )
    .optional()
    .openapi({ description: "The nextCursor of the previous page." }),
  externalId: text(200).optional(),
  storeId: storeId.optional(),
  q: text(200).optional().openapi({ description: "Part of an order number, a consignee's name or a tracking number." }),
  destinationCountry: country.optional(),
  trackingNumber: text(100).optional(),
  exportId: recordId.optional(),
  exported: queryFlag
    .optional()
    .openapi({ description: "false lists the open orders, unless status asks for others." }),
  status: orderStatus.optional(),
  changedAfterExport: queryFlag.optional(),
  sort: z
    .enum(["orderedAt", "-orderedAt"])
    .optional()
    .openapi({ description: "By date, oldest or newest first. The default is the last stored first." }),
  withTotal: queryFlag.optional().openapi({ description: "true also counts the orders that match." }),
});

type ListQuery = z.output<typeof listQuery>;

function filterOf(accountId: string, query: ListQuery): SQL | undefined {
  const { externalId, q } = query;
  const status = query.status ?? (query.exported === "false" ? "open" : undefined);
  const searched = [orders.externalId, orders.trackingNumber, sql`${orders.consignee} ->> 'name'`];
  return and(
    eq(orders.accountId, accountId),
    // Each half has its own index.
    externalId
      ? or(
          eq(orders.id, orderIdOf(accountId, externalId)),
          and(isNotNull(orders.storeId), eq(orders.externalId, externalId)),
        )
      : undefined,
    q ? or(...searched.map((column) => ilike(column, containing(q)))) : undefined,
    query.storeId ? isOfStore(query.storeId) : undefined,
    query.destinationCountry ? eq(orders.destinationCountry, query.destinationCountry) : undefined,
    query.trackingNumber ? eq(orders.trackingNumber, query.trackingNumber) : undefined,
    query.exportId ? eq(orders.exportId, query.exportId) : undefined,
    query.exported && (query.exported === "true" ? isNotNull : isNull)(orders.exportId),
    query.changedAfterExport && (query.changedAfterExport === "true" ? isNotNull : isNull)(orders.discrepancy),
    status && eq(orders.status, status),
  );
}

/** An order without a date counts by when it was first stored. The cursor holds both that time and `seq`. */
function byDate(db: Database, where: SQL | undefined, { sort, limit, cursor }: ListQuery) {
  const date = sql`coalesce(${orders.orderedAt}, ${orders.createdAt})`;
  const [direction, beyond] = sort === "orderedAt" ? [asc, sql`>`] : [desc, sql`<`];
  const [seq, time] = cursor?.split("-").map((part) => Number.parseInt(part, 36)) ?? [];
  if (cursor && !(Number.isInteger(seq) && Number.isInteger(time)))
    throw invalidField("cursor", "Pass the nextCursor of the previous page, with the same sort.");
  const after = sql`(${date}, ${orders.seq}) ${beyond} ('epoch'::timestamptz + ${`${time} ms`}::interval, ${seq})`;
  return db
    .select()
    .from(orders)
    .where(and(where, cursor ? after : undefined))
    .orderBy(direction(date), direction(orders.seq))
    .limit(limit + 1);
}

function cursorAfter({ seq, orderedAt, createdAt }: typeof orders.$inferSelect, { sort }: ListQuery): string {
  return [seq, ...(sort ? [(orderedAt ?? createdAt).getTime()] : [])].map((part) => part.toString(36)).join("-");
}

export const listOrders = defineRoute({
  id: "listOrders",
  method: "get",
  path: "/api/orders",
  tag: "Orders",
  summary: "List orders",
  access: "orders:read",
  query: listQuery,
  response: z.object({ data: z.array(orderResponse), nextCursor: z.string().nullable(), total: z.int().optional() }),
  async handle(context) {
    const { db, account, query } = context;
    const where = filterOf(account.id, query);
    const page = query.sort
      ? byDate(db, where, query)
      : afterCursor(db.select().from(orders).$dynamic(), orders.seq, where, query);
    const counts = query.withTotal === "true" ? [db.select({ total: count() }).from(orders).where(where)] : [];
    const [loaded, totals] = await loadFirst<typeof orders.$inferSelect, typeof counts>(context, [page, ...counts]);
    const { rows, last } = endPage(loaded.rows, query.limit, loaded.isCut);
    const nextCursor = last ? cursorAfter(last, query) : null;
    return { body: { data: rows.map(presentOrder), nextCursor, total: totals?.[0]?.total } };
  },
});

export const getOrder = defineRoute({
  id: "getOrder",
  method: "get",
  path: "/api/orders/{id}",
  tag: "Orders",
  summary: "Get an order",
  access: "orders:read",
  params: idParams,
  response: orderResponse,
  async handle({ db, account, params }) {
    return { body: presentOrder(found(await selectOrders(db, account.id, [params.id]), "Order")) };
  },
});
