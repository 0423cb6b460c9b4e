import { z } from "@hono/zod-openapi";
import { desc, getTableColumns, type SQL, sql } from "drizzle-orm";
import { offsetQuery } from "../jobs/schemas.ts";
import { defineRoute } from "../platform/http/route.ts";
import { found } from "../values/errors.ts";
import { timestamp } from "../values/fields.ts";
import { isSession, ofSession, type SessionRef, selectFeed } from "./queries.ts";
import { itemsOf, sessionParams, sessionResponse, TAG } from "./schemas.ts";
import { presentFeed } from "./session.ts";
import { feedIssues, feedSessions, feedSkus } from "./tables.ts";

const reading = { method: "get", tag: TAG, access: "trade:read", params: sessionParams } as const;

export const getFeed = defineRoute({
  ...reading,
  id: "getTradeFeedSession",
  path: "/api/trade/feeds/{sessionId}",
  summary: "Get a feed session",
  description: "After an upload, poll until its status is READY, PREVIEW_BLOCKED or FAILED.",
  otherScopes: ["trade:write"],
  response: sessionResponse,
  async handle({ db, account, params }) {
    const feeds = await selectFeed(db, { accountId: account.id, id: params.sessionId });
    return { body: presentFeed(found(feeds, "Feed session")) };
  },
});

function issueKeys({ accountId, id }: SessionRef, blocking: boolean): SQL<string[]> {
  return sql`array(select i.issue_key from feed_issues i
    where i.account_id = ${accountId} and i.session_id = ${id} and i.sku_key = sku and i.is_blocking = ${blocking}
    order by i."row", i.issue_key)`;
}

const optionalText = z.string().nullable();

export const listFeedSkus = defineRoute({
  ...reading,
  id: "listTradeFeedSkus",
  path: "/api/trade/feeds/{sessionId}/skus",
  summary: "List a feed's products, by SKU",
  query: offsetQuery(500),
  response: itemsOf(
    z.object({
      skuKey: z.string(),
      sku: z.string(),
      productName: optionalText,
      originCountry: optionalText,
      destinationCountry: optionalText,
      providedHs: optionalText,
      blockingIssueKeys: z.array(z.string()),
      warningIssueKeys: z.array(z.string()),
    }),
  ),
  async handle({ db, load, account, params, query }) {
    const session = { accountId: account.id, id: params.sessionId };
    const where = ofSession(feedSkus, session);
    const { sku, item } = feedSkus;
    const [totals, rows] = await load([
      db
        .select({ total: db.$count(feedSkus, where) })
        .from(feedSessions)
        .where(isSession(session)),
      db
        .select({ sku, item, blockingIssueKeys: issueKeys(session, true), warningIssueKeys: issueKeys(session, false) })
        .from(feedSkus)
        .where(where)
        .orderBy(sku)
        .limit(query.limit)
        .offset(query.offset),
    ]);
    const items = rows.map(({ item, ...row }) => ({
      ...row,
      skuKey: row.sku,
      productName: item.name ?? null,
      originCountry: item.originCountry ?? null,
      destinationCountry: item.destinationCountry ?? null,
      providedHs: item.hsCode ?? null,
    }));
    return { body: { items, ...found(totals, "Feed session"), ...query } };
  },
});

export const listFeedIssues = defineRoute({
  ...reading,
  id: "listTradeFeedIssues",
  path: "/api/trade/feeds/{sessionId}/issues",
  summary: "List a feed's issues, the blocking ones first",
  query: offsetQuery(500),
  response: itemsOf(
    z.object({
      issueKey: z.string(),
      skuKey: z.string().openapi({ description: "`row:7` for a row that gave no SKU." }),
      row: z.int(),
      field: optionalText,
      issueType: z.string(),
      isBlocking: z.boolean(),
      message: z.string(),
      acknowledgedAt: timestamp.nullable(),
    }),
  ),
  async handle({ db, load, account, params, query }) {
    const session = { accountId: account.id, id: params.sessionId };
    const where = ofSession(feedIssues, session);
    const { accountId: _account, sessionId: _session, ...shown } = getTableColumns(feedIssues);
    const [totals, rows] = await load([
      db
        .select({ total: db.$count(feedIssues, where) })
        .from(feedSessions)
        .where(isSession(session)),
      db
        .select(shown)
        .from(feedIssues)
        .where(where)
        .orderBy(desc(shown.isBlocking), shown.row, shown.issueKey)
        .limit(query.limit)
        .offset(query.offset),
    ]);
    const items = rows.map((issue) => ({ ...issue, acknowledgedAt: issue.acknowledgedAt?.toISOString() ?? null }));
    return { body: { items, ...found(totals, "Feed session"), ...query } };
  },
});
