import { z } from "@hono/zod-openapi";
import { PRODUCT_ADAPTERS } from "../catalog/import/columns.ts";
import { selectNeighbours } from "../jobs/admission.ts";
import { markReplayed } from "../jobs/define.ts";
import { jobAccepted } from "../jobs/schemas.ts";
import { tableUpload } from "../jobs/upload/form.ts";
import { requireAdapter } from "../platform/auth/permissions.ts";
import { mergeChanges } from "../platform/commit.ts";
import { defineRoute } from "../platform/http/route.ts";
import { JURISDICTIONS } from "../tariff/reference/names.ts";
import { found } from "../values/errors.ts";
import { choice, country } from "../values/fields.ts";
import { normalizeJob } from "./normalize-job.ts";
import { changeSession, selectFeed } from "./queries.ts";
import { feedStatus, sessionParams, TAG } from "./schemas.ts";
import { MAX_RETRIES, notAllowed } from "./session.ts";
import { feedSessions } from "./tables.ts";

const feedAccepted = jobAccepted.extend({ sessionId: z.uuid(), status: feedStatus, fileName: z.string() });

const status = "NORMALIZING" as const;

export const uploadFeed = defineRoute({
  id: "uploadTradeFeed",
  method: "post",
  path: "/api/trade/feeds/upload",
  tag: TAG,
  summary: "Upload a product file to check, classify and review before it reaches the catalog",
  access: "trade:write",
  upload: tableUpload(
    z.object({
      originCountry: country.openapi({ description: "For a product that has no origin in the file or the catalog." }),
      defaultDestinationCountry: country,
      screeningAuthority: choice(JURISDICTIONS)
        .optional()
        .openapi({ description: "Screens the products after apply." }),
    }),
  ),
  statuses: [202],
  errors: [415],
  response: feedAccepted,
  async handle(context) {
    requireAdapter(context, "products", PRODUCT_ADAPTERS);
    const { file, fields: defaults } = context.body;
    const sessionId = crypto.randomUUID();
    const { body, ...job } = await normalizeJob.enqueue(context, { input: { sessionId, defaults }, file });
    const { name: fileName, contentType } = file;
    const session = { accountId: context.account.id, id: sessionId, status, fileName, contentType, defaults };
    const insert = context.db.insert(feedSessions).values({ ...session, normalizeJobId: body.jobId });
    return { body: { ...body, sessionId, status, fileName }, ...mergeChanges(job, { writes: [insert] }) };
  },
  finish: markReplayed,
});

export const retryFeed = defineRoute({
  id: "retryTradeFeed",
  method: "post",
  path: "/api/trade/feeds/{sessionId}/retry",
  tag: TAG,
  summary: "Read a FAILED feed's file again",
  description: "Use this when the failure was not the file's fault. Otherwise, upload a corrected file.",
  access: "trade:write",
  params: sessionParams,
  statuses: [202],
  response: feedAccepted,
  async handle(context) {
    const { db, account, params } = context;
    const [feeds, neighbours] = await context.load([
      selectFeed(db, { accountId: account.id, id: params.sessionId }),
      selectNeighbours(db, account.id),
    ]);
    const { session, normalizeJob: failed } = found(feeds, "Feed session");
    const { id: sessionId, defaults, fileName, retryCount } = session;
    if (session.status !== "FAILED") throw notAllowed(session, "Only a FAILED feed can be retried.", "WRONG_STATUS");
    if (retryCount >= MAX_RETRIES || !failed.file) {
      throw notAllowed(
        session,
        "The feed has no retry left, or its file has expired. Upload it again.",
        "NO_RETRY_LEFT",
      );
    }
    const { body, ...job } = normalizeJob.admit(
      context,
      { input: { sessionId, defaults }, file: failed.file },
      neighbours,
    );
    const { write } = changeSession(db, session, { status, normalizeJobId: body.jobId, retryCount: retryCount + 1 });
    return { body: { ...body, sessionId, status, fileName }, ...mergeChanges({ writes: [write] }, job) };
  },
  finish: markReplayed,
});
