import { z } from "@hono/zod-openapi";
import { and, eq, gt, type SQL, sql } from "drizzle-orm";
import { codeForSql } from "../catalog/destinations.ts";
import { partsOf, withSkus } from "../catalog/queries.ts";
import { products } from "../catalog/tables.ts";
import { defineJob, markReplayed } from "../jobs/define.ts";
import { jobAccepted } from "../jobs/schemas.ts";
import { textArray } from "../platform/db/sql.ts";
import { defineRoute } from "../platform/http/route.ts";
import type { Jurisdiction } from "../tariff/reference/names.ts";
import { list, text } from "../values/fields.ts";
import { recordScreenings } from "./record.ts";
import { screeningAuthority } from "./schemas.ts";

interface Batch {
  /** Null for the whole catalog. */
  skus: string[] | null;
  authority: Jurisdiction;
  skipUnchanged: boolean;
}

const MAX_NAMED_SKUS = 10_000;
const PRODUCTS_PER_STEP = 1000;

/** A kit is declared as its parts, so they are screened with it. */
function withParts(accountId: string, skus: string[]): SQL {
  const partSkus = sql`array(select sku from products where ${partsOf(accountId, withSkus(accountId, skus))})`;
  return withSkus(accountId, sql`${textArray(skus)} || ${partSkus}`);
}

export const screeningJob = defineJob<Batch, { afterSku: string }>({
  type: "sima_validation",
  family: "screening",
  async *run(job) {
    const { skus, authority, skipUnchanged } = job.input;
    const { sku, countryOfOrigin } = products;
    const hsCode = codeForSql(products.details, authority);
    const chosen = skus ? withParts(job.accountId, skus) : eq(products.accountId, job.accountId);
    const total = await job.db.$count(products, chosen);
    for (;;) {
      const page = await job.db
        .select({ sku, hsCode, countryOfOrigin })
        .from(products)
        .where(and(chosen, gt(sku, job.cursor?.afterSku ?? "")))
        .orderBy(sku)
        .limit(PRODUCTS_PER_STEP);
      const last = page.at(-1);
      if (!last) break;
      const { writes, counts } = await recordScreenings(job, authority, page, skipUnchanged);
      const progress = ((job.report.counts.skusFound ?? 0) + page.length) / total;
      yield { writes, counts: { ...counts, skusFound: page.length }, cursor: { afterSku: last.sku }, progress };
    }
    const found = skus ? await job.db.select({ sku }).from(products).where(chosen) : [];
    const unknown = new Set(skus);
    for (const product of found) unknown.delete(product.sku);
    const message = "The catalog has no product with this SKU.";
    return {
      result: { screeningAuthority: authority },
      skipped: [...unknown].map((key) => ({ row: null, reason: "UNKNOWN_SKU", message, key })),
    };
  },
});

export const enqueueSimaBatch = defineRoute({
  id: "enqueueSimaBatch",
  method: "post",
  path: "/api/sima/batch",
  tag: "Trade Screening",
  summary: "Screen products for anti-dumping and countervailing measures",
  description:
    "Starts a job for the listed SKUs, or for the whole catalog. It screens against Canada's measures (SIMA), or against the US orders (AD/CVD) if screeningAuthority is US.",
  access: "trade:write",
  body: z.object({
    skus: list(text(100), 0, MAX_NAMED_SKUS).nullish().openapi({ description: "Null or empty for the whole catalog." }),
    runPolicy: z.enum(["always", "skip_exact_duplicates"]).default("always").openapi({
      description: "skip_exact_duplicates leaves a result alone if its product and the lists are unchanged.",
    }),
    screeningAuthority: screeningAuthority.transform((authority) => authority ?? "CA"),
  }),
  example: { skus: null, screeningAuthority: "US" },
  statuses: [202],
  response: jobAccepted,
  fingerprints: (body) => ({
    today: { ...body, skus: body.skus?.length ? [...new Set(body.skus)].sort() : null },
    released: body,
  }),
  handle(context) {
    const { skus, runPolicy, screeningAuthority: authority } = context.body;
    const input = { skus: skus?.length ? skus : null, authority, skipUnchanged: runPolicy !== "always" };
    return screeningJob.enqueue(context, { input });
  },
  finish: markReplayed,
});
