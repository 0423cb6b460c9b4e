import { z } from "@hono/zod-openapi";
import { and, count, eq, gt, ne, type SQL, sql } from "drizzle-orm";
import { products } from "../catalog/tables.ts";
import { offsetQuery } from "../jobs/schemas.ts";
import { pageQuery } from "../platform/http/paging.ts";
import { defineRoute } from "../platform/http/route.ts";
import { loadWhole } from "../platform/memory/rows.ts";
import { found } from "../values/errors.ts";
import { queryFlag } from "../values/fields.ts";
import { toDollars } from "../values/money.ts";
import { soldCents } from "./annual-value.ts";
import { ofItsProduct, resultsOf, selectResults, staleReasons } from "./queries.ts";
import { outcome, screeningAuthority, workflowStatus } from "./schemas.ts";
import { screeningResults as results } from "./tables.ts";
import { presentResult, resultResponse } from "./view.ts";

const filters = z.object({
  screeningAuthority,
  outcome: outcome.optional(),
  workflow: workflowStatus.optional(),
  workflow_not: workflowStatus.optional(),
  hs_in_scope: queryFlag.optional(),
  is_stale: queryFlag.optional(),
});

const isStale = (): SQL => sql`(cardinality(${staleReasons()}) > 0)`;

function filtered(accountId: string, query: z.output<typeof filters>): SQL | undefined {
  return and(
    resultsOf(accountId, query.screeningAuthority),
    query.outcome && eq(results.outcome, query.outcome),
    query.workflow && eq(results.workflow, query.workflow),
    query.workflow_not && ne(results.workflow, query.workflow_not),
    query.hs_in_scope && sql`${results.screening} ->> 'hsInScope' = ${query.hs_in_scope}`,
    query.is_stale && sql`${isStale()} = ${query.is_stale}::boolean`,
  );
}

export const listSimaResults = defineRoute({
  id: "listSimaResults",
  method: "get",
  path: "/api/sima/results",
  tag: "Trade Screening",
  summary: "List screening results",
  description:
    "A product can have a Canadian and a US result. The list shows the one that was screened last, unless you choose with screeningAuthority.",
  access: "trade:read",
  query: filters.extend(offsetQuery(1000).shape).extend({ cursor: pageQuery.shape.cursor }),
  response: z.object({
    outcomes: z.array(resultResponse),
    total: z.int(),
    limit: z.int(),
    offset: z.int(),
    cursor: z.string().nullable(),
    hasMore: z.boolean(),
  }),
  async handle(context) {
    const { db, account, query } = context;
    const { limit, cursor } = query;
    const offset = cursor ? 0 : query.offset;
    const where = filtered(account.id, query);
    const after = cursor ? gt(results.seq, Number.parseInt(cursor, 36)) : undefined;
    const [rows, [counted]] = await loadWhole(context, [
      selectResults(db, account.id, and(where, after))
        .limit(limit + 1)
        .offset(offset),
      db.select({ total: count() }).from(results).innerJoin(products, ofItsProduct()).where(where),
    ]);
    const last = rows.length > limit ? rows[limit - 1] : undefined;
    const page = { total: counted?.total ?? 0, limit, offset, cursor: last?.seq.toString(36) ?? null, hasMore: !!last };
    return { body: { outcomes: rows.slice(0, limit).map(presentResult), ...page } };
  },
});

export const getSimaSummary = defineRoute({
  id: "getSimaSummary",
  method: "get",
  path: "/api/sima/summary",
  tag: "Trade Screening",
  summary: "Count screening results",
  access: "trade:read",
  query: filters,
  response: z.object({
    totalSkus: z.int(),
    atRisk: z.int(),
    needsReview: z.int(),
    cleared: z.int(),
    stale: z.int(),
    workflow: z.record(workflowStatus, z.int()),
    totalExposure: z.number().openapi({ description: "The sum of the exposures that are known." }),
    unknownExposures: z.int().openapi({ description: "Products at risk whose rate or annual value is unknown." }),
  }),
  async handle({ db, account, query }) {
    const countOf = (condition: SQL): SQL<number> => sql`count(*) filter (where ${condition})`.mapWith(Number);
    const liveRisk = sql`${results.outcome} = 'AT_RISK' and ${results.workflow} <> 'DISMISSED'`;
    const exposure = sql`round(coalesce(${results.annualValueCents}, ${soldCents(account.id)}::numeric) * (${results.screening} ->> 'combinedRate')::numeric / 100)`;
    const rows = await db
      .select({
        totalSkus: count(),
        atRisk: countOf(eq(results.outcome, "AT_RISK")),
        needsReview: countOf(eq(results.outcome, "NEEDS_REVIEW")),
        cleared: countOf(eq(results.outcome, "CLEARED")),
        stale: countOf(isStale()),
        workflow: {
          OPEN: countOf(eq(results.workflow, "OPEN")),
          OVERRIDDEN: countOf(eq(results.workflow, "OVERRIDDEN")),
          ACCEPTED: countOf(eq(results.workflow, "ACCEPTED")),
          DISMISSED: countOf(eq(results.workflow, "DISMISSED")),
        },
        exposureCents: sql`coalesce(sum(${exposure}) filter (where ${liveRisk}), 0)`.mapWith(Number),
        unknownExposures: countOf(sql`${liveRisk} and ${exposure} is null`),
      })
      .from(results)
      .innerJoin(products, ofItsProduct())
      .where(filtered(account.id, query));
    const { exposureCents, ...counts } = found(rows, "Account");
    return { body: { ...counts, totalExposure: toDollars(exposureCents) } };
  },
});
