import { z } from "@hono/zod-openapi";
import { and, eq, gt, ne, type SQL, sql } from "drizzle-orm";
import { type CsvCell, writeCsvPages } from "../formats/csv.ts";
import { defineRoute } from "../platform/http/route.ts";
import { stream } from "../platform/http/stream.ts";
import { loadFirst, pagesAfter, pagesFrom } from "../platform/memory/rows.ts";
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

type Pages = AsyncIterable<Result[]>;

function csvReport(pages: Pages): AsyncGenerator<string> {
  const header = [...CSV_FIELDS, "isStale", "explanation"];
  return writeCsvPages(header, pages, (result): CsvCell[] => {
    const row = presentResult(result);
    return [...CSV_FIELDS.map((field) => row[field]), String(row.isStale), row.evidence.explanation];
  });
}

const exposuresIn = (rows: ResultResponse[]): string[] =>
  rows.filter((row) => row.exposureAnnual !== null).map((row) => JSON.stringify(exposure.parse(row)));

// The exposures follow all of the outcomes. Those past this many are not kept until then, but read again.
const MAX_KEPT_EXPOSURES = 20_000;

async function* jsonReport(head: object, pages: Pages, pagesAfter: (row: Result) => Pages): AsyncGenerator<string> {
  const kept: string[] = [];
  let [totalOutcomes, lastKept]: [number, Result?] = [0];
  yield `${JSON.stringify(head).slice(0, -1)},"outcomes":[`;
  for await (const page of pages) {
    const rows = page.map(presentResult);
    yield `${totalOutcomes > 0 ? "," : ""}${JSON.stringify(rows).slice(1, -1)}`;
    totalOutcomes += page.length;
    if (!lastKept && kept.push(...exposuresIn(rows)) >= MAX_KEPT_EXPOSURES) lastKept = page.at(-1);
  }
  let totalExposures = kept.length;
  yield `],"exposures":[${kept.splice(0).join()}`;
  for await (const page of lastKept ? pagesAfter(lastKept) : []) {
    const more = exposuresIn(page.map(presentResult));
    totalExposures += more.length;
    if (more.length > 0) yield `,${more.join()}`;
  }
  yield `],${JSON.stringify({ totalOutcomes, totalExposures }).slice(1)}`;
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
  async handle(context) {
    const { db, account, query } = context;
    const where = reported(account.id, query);
    const [first, config] = await loadFirst(context, [
      selectResults(db, account.id, where).limit(ROWS_PER_PAGE),
      db.execute<{ version: string }>(sql`select ${configVersion("CA")} || ' ' || ${configVersion("US")} as version`),
    ]);
    const selectAfter = ({ seq }: Result) =>
      selectResults(db, account.id, and(where, gt(results.seq, seq))).limit(ROWS_PER_PAGE);
    const pages = pagesFrom(context, first, ROWS_PER_PAGE, selectAfter);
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
    return stream(
      jsonReport(head, pages, (row) => pagesAfter(context, row, ROWS_PER_PAGE, selectAfter)),
      { "Content-Type": "application/json" },
    );
  },
});
