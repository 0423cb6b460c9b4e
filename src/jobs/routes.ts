import { z } from "@hono/zod-openapi";
import { and, count, desc, eq, getTableColumns } from "drizzle-orm";
import { pageOf, pageQuery } from "../platform/http/paging.ts";
import { defineRoute, type Route } from "../platform/http/route.ts";
import { found } from "../values/errors.ts";
import { idParams } from "../values/fields.ts";
import { isJob } from "./queries.ts";
import { presentJob } from "./report.ts";
import { JOB_TYPES, jobResponse, jobStatus, offsetQuery, rowNote } from "./schemas.ts";
import { jobNotes, jobs } from "./tables.ts";

// An input can be a long list of SKUs.
const { input: _input, cursor: _cursor, ...shownColumns } = getTableColumns(jobs);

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
  async handle({ db, load, account, query }) {
    const where = and(
      eq(jobs.accountId, account.id),
      query.type && eq(jobs.type, query.type),
      query.status && eq(jobs.status, query.status),
    );
    const [page, [total]] = await load([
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
  description: "Poll until its status is COMPLETED or FAILED.",
  access: "jobs:read",
  params: idParams,
  response: jobResponse,
  async handle({ db, account, params }) {
    const rows = await db
      .select(shownColumns)
      .from(jobs)
      .where(isJob({ accountId: account.id, id: params.id }));
    return { body: presentJob(found(rows, "Job")) };
  },
});

function notesRoute(kind: "skipped" | "warning", spec: Pick<Route, "id" | "path" | "summary">): Route {
  return defineRoute({
    ...spec,
    method: "get",
    tag: "Jobs",
    description: "In the order of the file. The list is complete once the job has ended.",
    access: "jobs:read",
    params: idParams,
    query: pageQuery,
    response: pageOf(rowNote),
    async handle({ db, load, account, params, query }) {
      const { row, reason, message, key } = jobNotes;
      const offset = Number.parseInt(query.cursor ?? "0", 36);
      const [job, notes] = await load([
        db
          .select({ id: jobs.id })
          .from(jobs)
          .where(isJob({ accountId: account.id, id: params.id })),
        db
          .select({ row, reason, message, key })
          .from(jobNotes)
          .where(and(eq(jobNotes.accountId, account.id), eq(jobNotes.jobId, params.id), eq(jobNotes.kind, kind)))
          .orderBy(row, jobNotes.seq)
          .limit(query.limit + 1)
          .offset(offset),
      ]);
      found(job, "Job");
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
