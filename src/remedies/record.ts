import { and, eq, ne, type SQL, sql } from "drizzle-orm";
import { type Codes, codeFor } from "../catalog/destinations.ts";
import type { Effects, JobContext } from "../jobs/run.ts";
import { hashJson } from "../platform/crypto.ts";
import type { Statement } from "../platform/db/client.ts";
import { byKey } from "../platform/db/keys.ts";
import { jsonb, textArray } from "../platform/db/sql.ts";
import { today } from "../tariff/duty/data-notices.ts";
import type { Jurisdiction } from "../tariff/reference/names.ts";
import { formatHsCode } from "../values/hs-code.ts";
import { type Lists, listQueries, toLists } from "./lists.ts";
import type { HistoryEntry, Outcome, Screening } from "./schemas.ts";
import { type Subject, screen } from "./screen.ts";
import { screeningResults as results } from "./tables.ts";

type Job = Pick<JobContext<unknown>, "db" | "load" | "accountId" | "id">;

export interface ScreenedProduct extends Subject, Codes {
  sku: string;
}

interface Row {
  sku: string;
  hs_code: string | null;
  origin: string | null;
  screening: Screening;
  basis: string;
  history: HistoryEntry[];
}

const KEPT_SCREENINGS = 20;

function toRow(job: Job, lists: Lists, product: ScreenedProduct): Row {
  const { sku, hsCode = null, countryOfOrigin = null } = product;
  const screening = screen(lists, product);
  const { outcome, reasonCode, measures } = screening;
  const entry = {
    analysisDate: new Date().toISOString(),
    outcome,
    reasonCode,
    hsCode: hsCode && formatHsCode(hsCode),
    countryOfOrigin,
    simaConfigVersion: lists.configVersion,
    jobId: job.id,
  };
  const basis = hashJson([
    hsCode,
    countryOfOrigin,
    outcome,
    measures.map(({ caseNumber, type }) => [caseNumber, type]),
  ]);
  return { sku, hs_code: hsCode, origin: countryOfOrigin, screening, basis, history: [entry] };
}

/** Decided in SQL, so that a decision which someone makes meanwhile is neither lost nor kept for another result. */
function upsertResults({ db, accountId }: Job, lists: Lists, rows: Row[], skipUnchanged: boolean): Statement {
  const same = sql`r.basis = excluded.basis`;
  const reopened = sql`jsonb_build_object('at', iso_time(now()), 'action', 'reopen', 'from', r.workflow, 'to', 'OPEN',
    'note', 'The product or its measures changed.', 'keyId', null)`;
  return db.execute(sql`
    insert into screening_results as r
      (account_id, authority, config_version, needs_review_since, sku, hs_code, origin, screening, basis, history)
    select ${accountId}, ${lists.authority}, ${lists.configVersion},
      case when screening ->> 'outcome' = 'NEEDS_REVIEW' then now() end, given.*
    from jsonb_to_recordset(${jsonb(rows)})
      as given (sku text, hs_code text, origin text, screening jsonb, basis text, history jsonb)
    order by sku
    on conflict (account_id, sku, authority) do update set
      revision = r.revision + 1, screened_at = now(), hs_code = excluded.hs_code, origin = excluded.origin,
      screening = excluded.screening, basis = excluded.basis, config_version = excluded.config_version,
      history = (excluded.history || r.history) - ${KEPT_SCREENINGS}::int,
      needs_review_since = case when ${same} then r.needs_review_since else excluded.needs_review_since end,
      workflow = case when ${same} then r.workflow else 'OPEN' end,
      overridden_to = case when ${same} then r.overridden_to end,
      corrected_hs = case when ${same} then r.corrected_hs end,
      audit_trail = case when ${same} or r.workflow = 'OPEN' then r.audit_trail else r.audit_trail || ${reopened} end
    where not (${skipUnchanged}::boolean and ${same} and r.config_version = excluded.config_version)`);
}

/** A result that is left alone is still its product's latest. */
function confirmResults({ db, accountId }: Job, authority: Jurisdiction, skus: SQL): Statement {
  const among = (keys: SQL): SQL => sql`${byKey(results, accountId, results.sku, keys)} and authority = ${authority}`;
  const locked = sql`array(select sku from screening_results where ${among(skus)} order by sku for no key update)`;
  return db.execute(sql`update screening_results set confirmed_at = now() where ${among(locked)}`);
}

function selectDecisions({ db, accountId }: Job, authority: Jurisdiction, skus: SQL) {
  const { sku, basis, workflow, outcome } = results;
  const decided = and(ne(workflow, "OPEN"), byKey(results, accountId, sku, skus));
  return db
    .select({ sku, basis, workflow, outcome })
    .from(results)
    .where(and(eq(results.authority, authority), decided));
}

type Decision = Awaited<ReturnType<typeof selectDecisions>>[number];

/** What a job counts a product as. A decision stands while its basis does, and one against a flag makes that false. */
function tallyOf({ screening, basis }: Row, decision: Decision | undefined): Outcome | "FALSE_POSITIVE" {
  if (decision?.basis !== basis) return screening.outcome;
  const setAside = decision.workflow === "DISMISSED" || decision.outcome === "CLEARED";
  return setAside && screening.outcome !== "CLEARED" ? "FALSE_POSITIVE" : decision.outcome;
}

/** Screens products as a step of a job. They must be in the catalog by the time that its write runs. */
export async function recordScreenings(
  job: Job,
  authority: Jurisdiction,
  products: ScreenedProduct[],
  skipUnchanged = false,
): Promise<Required<Pick<Effects, "writes" | "counts">>> {
  const subjects = products.map((product) => ({ ...product, hsCode: codeFor(product, authority) }));
  const codes = textArray([...new Set(subjects.flatMap(({ hsCode }) => hsCode ?? []))]);
  const skus = textArray(products.map(({ sku }) => sku));
  const [decided, ...listRows] = await job.load([
    selectDecisions(job, authority, skus),
    ...listQueries(job.db, authority, codes),
  ]);
  const lists = toLists(authority, listRows, today());
  const rows = subjects.map((subject) => toRow(job, lists, subject));
  const decisions = new Map(decided.map((decision) => [decision.sku, decision]));
  const tallies = rows.map((row) => tallyOf(row, decisions.get(row.sku)));
  const count = (tally: (typeof tallies)[number]): number => tallies.filter((each) => each === tally).length;
  return {
    writes: [
      upsertResults(job, lists, rows, skipUnchanged),
      ...(skipUnchanged ? [confirmResults(job, authority, skus)] : []),
    ],
    counts: {
      skusScreened: rows.length,
      atRisk: count("AT_RISK"),
      needsReview: count("NEEDS_REVIEW"),
      cleared: count("CLEARED"),
      falsePositive: count("FALSE_POSITIVE"),
    },
  };
}
