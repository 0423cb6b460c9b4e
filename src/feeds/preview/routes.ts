import { z } from "@hono/zod-openapi";
import { selectNeighbours } from "../../jobs/admission.ts";
import { markReplayed } from "../../jobs/define.ts";
import { jobAccepted, offsetQuery } from "../../jobs/schemas.ts";
import { mergeChanges } from "../../platform/commit.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { found } from "../../values/errors.ts";
import { changeSession, isPreview, ofPreview, selectFeed } from "../queries.ts";
import { itemsOf, previewParams, previewRow, sessionParams, TAG } from "../schemas.ts";
import { previewFault, refuse } from "../session.ts";
import { feedPreviewRows, feedPreviews } from "../tables.ts";
import { previewJob } from "./job.ts";

export const startPreview = defineRoute({
  id: "enqueueTradeFeedClassifyPreview",
  method: "post",
  path: "/api/trade/feeds/{sessionId}/classify-preview",
  tag: TAG,
  summary: "Preview the suggested codes for a READY feed's products",
  description: "Starts a job. When it has completed, GET /api/trade/classify/preview/{jobId} lists the suggestions.",
  access: "trade:write",
  params: sessionParams,
  statuses: [202],
  response: jobAccepted.extend({ previewJobId: z.uuid() }),
  async handle(context) {
    const { db, account, params } = context;
    const [feeds, neighbours] = await context.load([
      selectFeed(db, { accountId: account.id, id: params.sessionId }),
      selectNeighbours(db, account.id),
    ]);
    const { session } = found(feeds, "Feed session");
    refuse(previewFault(session));
    const { id: sessionId, skuCount, revision } = session;
    const { body, ...job } = previewJob.admit(context, { input: { sessionId, skuCount } }, neighbours);
    const writes = [
      changeSession(db, session, { previewJobId: body.jobId }).write,
      db.insert(feedPreviews).values({ accountId: account.id, sessionId, jobId: body.jobId, revision }),
    ];
    return { body: { ...body, previewJobId: body.jobId }, ...mergeChanges({ writes }, job) };
  },
  finish: markReplayed,
});

export const listPreviewRows = defineRoute({
  id: "listTradeClassifyPreviewRows",
  method: "get",
  path: "/api/trade/classify/preview/{jobId}",
  tag: TAG,
  summary: "List a preview's suggestions, by SKU",
  access: "trade:read",
  params: previewParams,
  query: offsetQuery(500),
  response: itemsOf(z.object({ ...previewRow.shape, reviewedHs: z.string().nullable() })),
  async handle({ db, load, account, params, query }) {
    const where = ofPreview(account.id, params.jobId);
    const { sku, shown, reviewedHs } = feedPreviewRows;
    const [totals, rows] = await load([
      db
        .select({ total: db.$count(feedPreviewRows, where) })
        .from(feedPreviews)
        .where(isPreview(account.id, params.jobId)),
      db
        .select({ shown, reviewedHs })
        .from(feedPreviewRows)
        .where(where)
        .orderBy(sku)
        .limit(query.limit)
        .offset(query.offset),
    ]);
    const items = rows.map((row) => ({ ...row.shown, reviewedHs: row.reviewedHs }));
    return { body: { items, ...found(totals, "Preview"), ...query } };
  },
});
