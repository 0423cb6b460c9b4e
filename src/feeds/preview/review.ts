import { z } from "@hono/zod-openapi";
import { and, eq, type SQL, sql } from "drizzle-orm";
import { wellFormedHsCode } from "../../classification/schemas.ts";
import { jobs } from "../../jobs/tables.ts";
import { byKey, within } from "../../platform/db/keys.ts";
import { jsonb, textArray } from "../../platform/db/sql.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { found, invalidField } from "../../values/errors.ts";
import { clearable, list, text, timestamp, uniqueBy } from "../../values/fields.ts";
import { catalogChanged, changeSession, isPreview, ofPreview } from "../queries.ts";
import { previewParams, TAG } from "../schemas.ts";
import { closedFault, notAllowed, refuse, staleness } from "../session.ts";
import { feedPreviewRows, feedPreviews, feedSessions } from "../tables.ts";

const MAX_ROWS = 100_000;

/** Without a code, an accepted row takes the suggestion. */
type Decision = { sku: string; accepted: boolean; code?: string | null };

const reviewedRow = z
  .object({
    sku: text(100).optional(),
    skuKey: text(100).optional(),
    hsCode: clearable(wellFormedHsCode).openapi({ description: "The code to apply." }),
    chosenHsCode: clearable(wellFormedHsCode).openapi({ description: "Wins over hsCode." }),
    accepted: z.boolean().optional().openapi({ description: "True alone takes the suggestion; false takes no code." }),
    approved: z.boolean().optional().openapi({ description: "The same as accepted." }),
  })
  .refine((row) => row.sku ?? row.skuKey, { path: ["sku"], error: "Name the row by its sku or skuKey." })
  .transform((row): Decision => {
    const code = row.chosenHsCode ?? row.hsCode;
    return { sku: row.skuKey ?? row.sku ?? "", accepted: row.accepted ?? row.approved ?? Boolean(code), code };
  });

/** The code that a review gives to the preview row `r`. */
function reviewedCode(decisions: Decision[], acceptConfident: boolean): SQL {
  const decision = sql`(${jsonb(Object.fromEntries(decisions.map(({ sku, ...rest }) => [sku, rest])))} -> r.sku)`;
  return sql`(
    select case when coalesce((decision -> 'accepted')::boolean, ${acceptConfident}::boolean and not (r.shown -> 'needsReview')::boolean)
      then coalesce(decision ->> 'code', r.shown ->> 'hsCode') end
    from (select ${decision} as decision offset 0) as given)`;
}

export const reviewPreview = defineRoute({
  id: "reviewTradeClassifyPreview",
  method: "put",
  path: "/api/trade/classify/preview/{jobId}/review",
  tag: TAG,
  summary: "Choose the codes that a feed's products will get",
  description: "Replaces the feed's earlier review. The preview's rows can be sent back as they came, or edited.",
  access: "trade:write",
  params: previewParams,
  body: z.object({
    rows: list(reviewedRow, 0, MAX_ROWS).superRefine(uniqueBy<Decision>("sku")),
    toggles: z
      .object({
        acceptConfident: z
          .boolean()
          .optional()
          .openapi({ description: "Also takes each other suggestion that needs no review." }),
      })
      .nullish(),
  }),
  example: { rows: [{ sku: "TEE-001", hsCode: "6109.10.0012" }] },
  response: z.object({
    jobId: z.uuid(),
    reviewedAt: timestamp,
    staleOnApply: z.boolean(),
    omittedSkuCount: z.int().openapi({ description: "The preview's SKUs that the review has no row for." }),
  }),
  async handle({ db, load, account, params: { jobId }, body }) {
    const code = reviewedCode(body.rows, body.toggles?.acceptConfident ?? false);
    const skus = textArray(body.rows.map(({ sku }) => sku));
    const [previews, known] = await load([
      db
        .select({
          session: feedSessions,
          status: jobs.status,
          skuCount: db.$count(feedPreviewRows, ofPreview(account.id, jobId)),
          reviewedRevision: feedPreviews.revision,
          catalogChanged: catalogChanged(account.id, sql`${jobId}`, sql`${code} is not null`),
        })
        .from(feedPreviews)
        .innerJoin(
          feedSessions,
          and(eq(feedSessions.accountId, account.id), eq(feedSessions.id, feedPreviews.sessionId)),
        )
        .innerJoin(jobs, and(eq(jobs.accountId, account.id), eq(jobs.id, jobId)))
        .where(isPreview(account.id, jobId)),
      db
        .select({ sku: feedPreviewRows.sku })
        .from(feedPreviewRows)
        .where(
          and(byKey(feedPreviewRows, account.id, feedPreviewRows.sku, skus), within(feedPreviewRows.jobId, jobId)),
        ),
    ]);
    const preview = found(previews, "Preview");
    refuse(closedFault(preview.session));
    if (preview.status !== "COMPLETED") {
      throw notAllowed(preview.session, `The preview is ${preview.status}, not COMPLETED.`, "PREVIEW_NOT_COMPLETED");
    }
    const previewed = new Set(known.map(({ sku }) => sku));
    const stranger = body.rows.findIndex(({ sku }) => !previewed.has(sku));
    if (stranger >= 0) throw invalidField(`rows.${stranger}.sku`, "The preview has no such SKU.");

    const { session, write } = changeSession(db, preview.session, { reviewedJobId: jobId });
    const record = db.execute(sql`
      update feed_preview_rows r set reviewed_hs = ${code}, taken_unseen = r.sku <> all(${skus})
      where r.account_id = ${account.id} and r.job_id = ${jobId}`);
    const staleOnApply = staleness({ ...preview, session }) !== undefined;
    const omittedSkuCount = preview.skuCount - body.rows.length;
    return {
      body: { jobId, reviewedAt: session.updatedAt.toISOString(), staleOnApply, omittedSkuCount },
      writes: [write, record],
    };
  },
});
