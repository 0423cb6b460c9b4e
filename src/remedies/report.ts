import { z } from "@hono/zod-openapi";
import { and, eq, gt, ne, type SQL, sql } from "drizzle-orm";
import { type CsvCell, writeCsvPages } from "../formats/csv.ts";
import type { Database } from "../platform/db/client.ts";
import { defineRoute } from "../platform/http/route.ts";
import { stream } from "../platform/http/stream.ts";
import { timestamp } from "../values/fields.ts";
import { configVersion } from "./lists.ts";
import { type Result, resultsOf, selectResults } from "./queries.ts";
import { OUTCOMES, outcome, screeningAuthority, WORKFLOW_STATUSES } from "./schemas.ts";
import { screeningResults as results } from "./tables.ts";
import { presentResult, type ResultResponse, resultResponse } from "./view.ts";

const ROWS_PER_PAGE = 2000;

const CSV_FIELDS = [
  "sku",
  "productName",
  "screeningAuthority",
  "outcome",
  "workflowStatus",
  "reasonCode",
  "currentHs",
  "correctedHs",
  "countryOfOrigin",
  "caseNumber",
  "adRate",
  "cvdRate",
  "combinedRate",
  "annualValueUsd",
  "exposureAnnual",
  "confidence",
  "analysisDate",
  "simaConfigVersion",
] as const;

const exposure = resultResponse.pick({
  sku: true,
  caseNumber: true,
  combinedRate: true,
  annualValueUsd: true,
  annualValueSource: true,
  exposureAnnual: true,
});

const reportQuery = z.object({
  format: z.enum(["json", "csv"]).default("json"),
  filter: z
    .enum(["flagged", "covered"])
    .optional()
    .openapi({ description: "flagged: at risk or in need of review. covered: a measure names the code." }),
  status: z
    .string()
    .toUpperCase()
    .pipe(z.enum([...OUTCOMES, ...WORKFLOW_STATUSES]))
    .optional()
    .openapi({ description: "An outcome or a workflow status." }),
  screeningAuthority,
});

function reported(
  accountId: string,
  { filter, status, screeningAuthority: authority }: z.output<typeof reportQuery>,
): SQL | undefined {
  return and(
    resultsOf(accountId, authority),
    filter === "flagged" ? ne(results.outcome, "CLEARED") : undefined,
    filter === "covered" ? sql`${results.screening} ->> 'hsInScope' = 'true'` : undefined,
    status && eq(outcome.safeParse(status).success ? results.outcome : results.workflow, status),
  );
}

/** A catalog's report can outgrow a Worker's memory, so pages after the first are read as the client takes them. */
async function* pagesFrom(first: Result[], db: Database, where: SQL | undefined): AsyncGenerator<ResultResponse[]> {
  for (let page = first; page.length > 0; ) {
    yield page.map(presentResult);
    const last = page[ROWS_PER_PAGE - 1];
    page = last
      ? await selectResults(db, last.accountId, and(where, gt(results.seq, last.seq))).limit(ROWS_PER_PAGE)
      : [];
  }
}

function csvReport(pages: AsyncIterable<ResultResponse[]>): AsyncGenerator<string> {
  const header = [...CSV_FIELDS, "isStale", "explanation"];
  const cells = (row: ResultResponse): CsvCell[] => [
    ...CSV_FIELDS.map((field) => row[field]),
    String(row.isStale),
    row.evidence.explanation,
  ];
  return writeCsvPages(header, pages, cells);
}

async function* jsonReport(head: object, pages: AsyncIterable<ResultResponse[]>): AsyncGenerator<string> {
  const exposures: z.output<typeof exposure>[] = [];
  let totalOutcomes = 0;
  yield `${JSON.stringify(head).slice(0, -1)},"outcomes":[`;
  for await (const page of pages) {
    yield `${totalOutcomes > 0 ? "," : ""}${JSON.stringify(page).slice(1, -1)}`;
    totalOutcomes += page.length;
    exposures.push(...page.filter((row) => row.exposureAnnual !== null).map((row) => exposure.parse(row)));
  }
  yield `],${JSON.stringify({ exposures, totalOutcomes, totalExposures: exposures.length }).slice(1)}`;
}

export const exportSimaReport = defineRoute({
  id: "exportSimaReport",
  method: "get",
  path: "/api/sima/report",
  tag: "Trade Screening",
  summary: "Export screening results as JSON or CSV",
  access: "trade:read",
  query: reportQuery,
  response: z.object({
    generatedAt: timestamp,
    tenantId: z.uuid(),
    configVersion: z.string().openapi({ description: "The measures now in force for each authority." }),
    outcomes: z.array(resultResponse),
    exposures: z.array(exposure),
    totalOutcomes: z.int(),
    totalExposures: z.int(),
  }),
  downloads: ["text/csv"],
  async handle({ db, load, account, query }) {
    const where = reported(account.id, query);
    const [first, config] = await load([
      selectResults(db, account.id, where).limit(ROWS_PER_PAGE),
      db.execute<{ version: string }>(sql`select ${configVersion("CA")} || ' ' || ${configVersion("US")} as version`),
    ]);
    const pages = pagesFrom(first, db, where);
    if (query.format === "csv") {
      const disposition = 'attachment; filename="screening-report.csv"';
      return stream(csvReport(pages), {
        "Content-Type": "text/csv; charset=utf-8",
        "Content-Disposition": disposition,
      });
    }
    const head = {
      generatedAt: new Date().toISOString(),
      tenantId: account.tenantId,
      configVersion: config.rows[0]?.version,
    };
    return stream(jsonReport(head, pages), { "Content-Type": "application/json" });
  },
});
