import { sql } from "drizzle-orm";
import { loadDrafts } from "../catalog/import/draft.ts";
import { isProductFile, productFileReader } from "../catalog/import/product-file.ts";
import type { ProductRow } from "../catalog/import/product-row.ts";
import { defaultProductId } from "../catalog/queries.ts";
import { unreadableFile } from "../formats/table/faults.ts";
import { defineJob } from "../jobs/define.ts";
import { type Group, type ImportCursor, importFile } from "../jobs/import.ts";
import type { Effects, JobContext } from "../jobs/run.ts";
import type { Statement } from "../platform/db/client.ts";
import { jsonb, textArray } from "../platform/db/sql.ts";
import { normalizeSku } from "./normalize.ts";
import { isSession, ofSession } from "./queries.ts";
import type { FeedDefaults } from "./schemas.ts";
import { withStatus } from "./session.ts";
import { feedIssues, feedSessions, feedSkus, type Session } from "./tables.ts";

interface Normalization {
  sessionId: string;
  defaults: FeedDefaults;
}

type Job = JobContext<Normalization>;

// Apply merges them all in one statement.
const MAX_SKUS = 100_000;
// Skipping these loses no product.
const HARMLESS_SKIPS = ["IMAGE_ROW", "RULE_ROW", "REPEATED_HEADER"];

async function storeSkus(job: Job, groups: Group<ProductRow>[]): Promise<Effects> {
  const { db, accountId, input, report } = job;
  if ((report.counts.skusFound ?? 0) + groups.length > MAX_SKUS) {
    throw unreadableFile("A feed is limited to 100,000 SKUs. Split the file.");
  }
  const drafts = await loadDrafts(job, groups, (data) => data.fields, input.defaults.defaultDestinationCountry);
  const normalized = drafts.map(({ group, draft }) => normalizeSku(group, draft, input.defaults));
  const skus = normalized.map(({ sku }) => ({ ...sku, id: defaultProductId(accountId, sku.sku) }));
  const issues = normalized.flatMap((each) => each.issues);
  return {
    writes: [
      db.execute(sql`
        insert into feed_skus (account_id, session_id, sku, product_id, first_row, name, details, fallbacks, item)
        select ${accountId}, ${input.sessionId}, given.* from jsonb_to_recordset(${jsonb(skus)})
          as given (sku text, id text, "firstRow" int, name text, details jsonb, fallbacks jsonb, item jsonb)`),
      db.execute(sql`
        insert into feed_issues (account_id, session_id, issue_key, sku_key, "row", field, issue_type, is_blocking, message)
        select ${accountId}, ${input.sessionId}, given.* from jsonb_to_recordset(${jsonb(issues)})
          as given ("issueKey" text, "skuKey" text, "row" int, field text, "issueType" text, "isBlocking" boolean, message text)`),
    ],
    counts: {
      skusFound: skus.length,
      rowsDeduplicated: groups.reduce((sum, { rows }) => sum + rows.length - 1, 0),
      skuIssues: issues.length,
      blockingSkuIssues: issues.filter(({ isBlocking }) => isBlocking).length,
    },
  };
}

function endSession({ db, accountId, input }: Job, values: Partial<Session>): Statement {
  return db
    .update(feedSessions)
    .set({ ...values, version: sql`${feedSessions.version} + 1`, updatedAt: sql`now()` })
    .where(isSession({ accountId, id: input.sessionId }));
}

/** A row that gave no product blocks the feed until someone excludes it, so that none is lost unseen. */
function finish(job: Job): Statement[] {
  const { skusFound = 0, skuIssues = 0, blockingSkuIssues = 0 } = job.report.counts;
  const lostRows = Object.entries(job.report.skipped)
    .filter(([reason]) => !HARMLESS_SKIPS.includes(reason))
    .reduce((sum, [, rows]) => sum + rows, 0);
  const tallies = {
    skuCount: skusFound,
    issueCount: skuIssues + lostRows,
    blockingCount: blockingSkuIssues + lostRows,
    unacknowledgedCount: skuIssues - blockingSkuIssues,
  };
  return [
    job.db.execute(sql`
      insert into feed_issues (account_id, session_id, issue_key, sku_key, "row", issue_type, is_blocking, message)
      select account_id, ${job.input.sessionId}, 'iss_row_' || "row", 'row:' || "row", "row", reason, true, message
      from job_notes where account_id = ${job.accountId} and job_id = ${job.id} and kind = 'skipped'
        and reason <> all(${textArray(HARMLESS_SKIPS)})`),
    endSession(job, withStatus(tallies)),
  ];
}

export const normalizeJob = defineJob<Normalization, ImportCursor>({
  type: "trade_feed_normalize",
  family: "upload",
  async *run(job) {
    yield* importFile(job, {
      accepts: isProductFile,
      reader: productFileReader,
      store: (groups) => storeSkus(job, groups),
    });
    return { writes: finish(job), result: { sessionId: job.input.sessionId } };
  },
  onFailure(job) {
    const session = { accountId: job.accountId, id: job.input.sessionId };
    const partial = [feedSkus, feedIssues].map((table) => job.db.delete(table).where(ofSession(table, session)));
    return { writes: [...partial, endSession(job, { status: "FAILED" })] };
  },
});
