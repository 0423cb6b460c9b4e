import { and, gt, sql } from "drizzle-orm";
import { abroad, ownCodeFor } from "../../catalog/destinations.ts";
import { keysOf } from "../../classification/gist.ts";
import { loadKnowledge } from "../../classification/knowledge.ts";
import { CALLS_AT_ONCE, classifyWithModel } from "../../classification/model-calls.ts";
import type { Classification, Item } from "../../classification/schemas.ts";
import { defineJob } from "../../jobs/define.ts";
import { updateJob } from "../../jobs/queries.ts";
import type { Effects, JobContext } from "../../jobs/run.ts";
import { jsonb } from "../../platform/db/sql.ts";
import { spendModelCalls } from "../../platform/quotas/spend.ts";
import { ofPreview, ofSession } from "../queries.ts";
import type { PreviewRow } from "../schemas.ts";
import { feedPreviewRows, feedSkus } from "../tables.ts";

interface Preview {
  sessionId: string;
  skuCount: number;
}

type Job = JobContext<Preview, { afterSku: string }>;

const SKUS_PER_STEP = 200;
// Each call costs the operator money.
const MAX_MODEL_CALLS = 500;
// The published contract has no route for a preview's rows, so its clients review those in the job's result.
const ROWS_IN_RESULT = 2000;
const ROWS_IN_JOB_LIST = 100;

const modelCallsLeft = ({ config, report }: Job): number =>
  config.MODEL_BASE_URL === undefined ? 0 : MAX_MODEL_CALLS - (report.counts.modelCalls ?? 0);

/** Once `quota` is spent, the run goes on in large steps and asks for no more. */
async function previewSkus(
  job: Job,
  page: { sku: string; item: Item }[],
  quota: { isSpent: boolean },
): Promise<Effects> {
  const items = page.map(({ item }) => item);
  const knowledge = await loadKnowledge(job, job.accountId, items);
  const {
    results,
    calls: modelCalls,
    isOverQuota,
  } = await classifyWithModel(job.config, knowledge, items, {
    calls: modelCallsLeft(job),
    cause: `it re-ranks only ${MAX_MODEL_CALLS} items of a preview`,
    spend: (wanted) => (quota.isSpent ? 0 : spendModelCalls(job.db, job.accountId, wanted)),
  });
  quota.isSpent ||= isOverQuota;
  const rows = page.map(({ sku, item }, at) => {
    const classification = results[at] as Classification;
    const { hsCode = null, confidence, needsReview } = classification;
    const given = { skuKey: sku, sku, productName: item.name ?? null, providedHs: item.hsCode ?? null };
    const shown: PreviewRow = { ...given, hsCode, confidence, needsReview, classification };
    const catalog_hs = ownCodeFor(knowledge.productBySku.get(sku)?.details, item.destinationCountry);
    return { sku, shown, gist: keysOf(item).join(" "), abroad: abroad(item.destinationCountry), catalog_hs };
  });
  const insert = job.db.execute(sql`
    insert into feed_preview_rows (account_id, job_id, sku, shown, gist, abroad, catalog_hs)
    select ${job.accountId}, ${job.id}, given.*
    from jsonb_to_recordset(${jsonb(rows)}) as given (sku text, shown jsonb, gist text, abroad text, catalog_hs text)`);
  const needsReview = rows.filter(({ shown }) => shown.needsReview).length;
  return { writes: [insert], counts: { skusFound: rows.length, needsReview, modelCalls } };
}

async function conclude(job: Job): Promise<Effects> {
  const { db, accountId, input } = job;
  const { sku, shown } = feedPreviewRows;
  const firstRows = (limit: number) =>
    db.select({ sku, shown }).from(feedPreviewRows).where(ofPreview(accountId, job.id)).orderBy(sku).limit(limit);
  const total = job.report.counts.skusFound ?? 0;
  const rows = (await firstRows(ROWS_IN_JOB_LIST)).map((row) => row.shown);
  const result = { sessionId: input.sessionId, rows, rowsTruncated: total > rows.length };
  if (!result.rowsTruncated) return { result };
  const longResult = sql`(
    select jsonb_build_object('rows', jsonb_agg(shown order by sku), 'rowsTruncated', ${total > ROWS_IN_RESULT}::boolean)
    from ${firstRows(ROWS_IN_RESULT)} as first)`;
  return { result, writes: [updateJob(db, job, { longResult })] };
}

export const previewJob = defineJob<Preview, { afterSku: string }>({
  type: "trade_classify_preview",
  family: "preview",
  async *run(job) {
    const { db, accountId, input } = job;
    const { sku, item } = feedSkus;
    const quota = { isSpent: false };
    for (;;) {
      const page = await db
        .select({ sku, item })
        .from(feedSkus)
        .where(and(ofSession(feedSkus, { accountId, id: input.sessionId }), gt(sku, job.cursor?.afterSku ?? "")))
        .orderBy(sku)
        .limit(modelCallsLeft(job) > 0 && !quota.isSpent ? CALLS_AT_ONCE : SKUS_PER_STEP);
      const last = page.at(-1);
      if (!last) break;
      const progress = ((job.report.counts.skusFound ?? 0) + page.length) / input.skuCount;
      yield { ...(await previewSkus(job, page, quota)), cursor: { afterSku: last.sku }, progress };
    }
    return conclude(job);
  },
});
