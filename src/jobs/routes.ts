import { z } from "@hono/zod-openapi";
import { and, count, desc, eq, getTableColumns, type SQL } from "drizzle-orm";
import type { Caller } from "../platform/auth/admit.ts";
import { scopeDenied } from "../platform/auth/permissions.ts";
import { pageOf, pageQuery } from "../platform/http/paging.ts";
import { defineRoute, type Route } from "../platform/http/route.ts";
import { loadWhole } from "../platform/memory/rows.ts";
import { found } from "../values/errors.ts";
import { idParams } from "../values/fields.ts";
import { isJob, isJobOfKey } from "./queries.ts";
import { presentJob } from "./report.ts";
import { JOB_TYPES, jobResponse, jobStatus, offsetQuery, rowNote } from "./schemas.ts";
import { jobNotes, jobs } from "./tables.ts";

// An input can be a long list of SKUs.
const { input: _input, cursor: _cursor, keyIds: _keyIds, longResult, ...shownColumns } = getTableColumns(jobs);

/** A key that may start a job may poll its own. */
const polling = {
  access: "jobs:read",
  otherScopes: ["catalog:write", "orders:write", "ship:upload", "trade:write"],
} satisfies Pick<Route, "access" | "otherScopes">;

const readsAll = ({ key }: Caller): boolean => key.scopes.includes("jobs:read");

function isPolled(caller: Caller, id: string): SQL | undefined {
  const accountId = caller.account.id;
  return and(isJob({ accountId, id }), readsAll(caller) ? undefined : isJobOfKey(accountId, caller.key.id));
}

function polled<Row>(caller: Caller, rows: Row[]): Row {
  if (rows.length === 0 && !readsAll(caller)) throw scopeDenied(caller, "jobs:read");
  return found(rows, "Job");
}

export const listJobs = defineRoute({
  id: "listJobs",
  method: "get",
  path: "/api/jobs",
  tag: "Jobs",
  summary: "List jobs, newest first",
  access: "jobs:read",
  query: offsetQuery(100).extend({ type: z.enum(JOB_TYPES).optional(), status: jobStatus.optional() }),
  response: z.object({
    jobs: z.array(jobResponse),
    count: z.int().openapi({ description: "The jobs that match, on all pages." }),
  }),
  async handle(context) {
    const { db, account, query } = context;
    const where = and(
      eq(jobs.accountId, account.id),
      query.type && eq(jobs.type, query.type),
      query.status && eq(jobs.status, query.status),
    );
    const [page, [total]] = await loadWhole(context, [
      db.select(shownColumns).from(jobs).where(where).orderBy(desc(jobs.seq)).limit(query.limit).offset(query.offset),
      db.select({ count: count() }).from(jobs).where(where),
    ]);
    return { body: { jobs: page.map(presentJob), count: total?.count ?? 0 } };
  },
});

export const getJob = defineRoute({
  id: "getJobById",
  method: "get",
  path: "/api/jobs/{id}",
  tag: "Jobs",
  summary: "Get a job",
  description:
    "Poll until its status is COMPLETED or FAILED. A key without jobs:read gets only the jobs that it started.",
  ...polling,
  params: idParams,
  response: jobResponse,
  async handle(context) {
    const rows = await context.db
      .select({ ...shownColumns, longResult })
      .from(jobs)
      .where(isPolled(context, context.params.id));
    const row = polled(context, rows);
    const job = presentJob(row);
    return { body: { ...job, result: { ...job.result, ...row.longResult } } };
  },
});

function notesRoute(kind: "skipped" | "warning", spec: Pick<Route, "id" | "path" | "summary">): Route {
  return defineRoute({
    ...spec,
    method: "get",
    tag: "Jobs",
    description: "The rows are in the order of the file. The list is complete once the job has ended.",
    ...polling,
    params: idParams,
    query: pageQuery,
    response: pageOf(rowNote),
    async handle(context) {
      const { db, load, account, params, query } = context;
      const { row, reason, message, key } = jobNotes;
      const offset = Number.parseInt(query.cursor ?? "0", 36);
      const [job, notes] = await load([
        db.select({ id: jobs.id }).from(jobs).where(isPolled(context, params.id)),
        db
          .select({ row, reason, message, key })
          .from(jobNotes)
          .where(and(eq(jobNotes.accountId, account.id), eq(jobNotes.jobId, params.id), eq(jobNotes.kind, kind)))
          .orderBy(row, jobNotes.seq)
          .limit(query.limit + 1)
          .offset(offset),
      ]);
      polled(context, job);
      const nextCursor = notes.length > query.limit ? (offset + query.limit).toString(36) : null;
      return { body: { data: notes.slice(0, query.limit), nextCursor } };
    },
  });
}

export const listSkippedRows = notesRoute("skipped", {
  id: "listJobSkippedRows",
  path: "/api/jobs/{id}/skipped-rows",
  summary: "List every row that a job skipped, with the reason",
});

export const listWarnings = notesRoute("warning", {
  id: "listJobWarnings",
  path: "/api/jobs/{id}/warnings",
  summary: "List what a job repaired or assumed",
});
