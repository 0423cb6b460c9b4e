import { and, gt, sql } from "drizzle-orm";
import { productWith } from "../catalog/queries.ts";
import { products } from "../catalog/tables.ts";
import { defineJob } from "../jobs/define.ts";
import type { Findings } from "../jobs/report.ts";
import type { JobContext, Step } from "../jobs/run.ts";
import { textArray } from "../platform/db/sql.ts";
import { AppError, found } from "../values/errors.ts";
import { isWellFormedHsCode } from "../values/hs-code.ts";
import { isUnauthorized, lostAccess, openStore } from "./access.ts";
import type { Codes, Written } from "./platform.ts";
import { belongsTo, selectStore } from "./queries.ts";
import { addHints } from "./sync/hints.ts";
import { type Store, storeVariants } from "./tables.ts";

interface CodeWriting {
  storeId: string;
  productIds?: string[];
  dryRun: boolean;
}

type Cursor = { after: string; done: number };

const VARIANTS_PER_STEP = 50;

function findingsOf(written: Written[], skuOf: Map<string, string>): Findings {
  const by = Map.groupBy(written, ({ outcome }) => outcome);
  const notes = (outcome: Written["outcome"], reason: string): Findings["skipped"] =>
    by
      .get(outcome)
      ?.flatMap(({ variantId, message }) => (message ? { row: null, key: skuOf.get(variantId), reason, message } : []));
  return {
    counts: {
      variantsWritten: by.get("written")?.length ?? 0,
      variantsUnchanged: by.get("unchanged")?.length ?? 0,
      variantsRefused: by.get("refused")?.length ?? 0,
    },
    skipped: notes("refused", "STORE_REFUSED"),
    warnings: notes("written", "VALUE_REPLACED"),
  };
}

/** Each variant is compared with the store's just before it is written, so a step that is repeated changes nothing. */
async function* writeSteps(job: JobContext<CodeWriting, Cursor>, store: Store): AsyncGenerator<Step<Cursor>> {
  const { db, input } = job;
  const client = openStore(job, store);
  const { missingWriteScopes } = await client.inspect();
  if (missingWriteScopes.length > 0 && !input.dryRun) {
    const message = `The store's app lacks the scope ${missingWriteScopes.join(", ")}, which writing codes needs. Add it, and try again.`;
    throw new AppError(409, "STORE_SCOPE_MISSING", message);
  }
  const total = await db.$count(storeVariants, belongsTo(storeVariants, store));
  const { variantId, sku, taken } = storeVariants;
  let cursor = job.cursor ?? { after: "", done: 0 };
  for (;;) {
    const page = await db
      .select({
        variantId,
        sku,
        taken,
        hsCode: sql<string | null>`${products.hsCode}`,
        countryOfOrigin: sql<string | null>`${products.countryOfOrigin}`,
      })
      .from(storeVariants)
      .crossJoinLateral(productWith(store.accountId, "sku", sku))
      .where(
        and(
          belongsTo(storeVariants, store),
          gt(variantId, cursor.after),
          input.productIds && sql`${products.id} = any(${textArray(input.productIds)})`,
          sql`coalesce(${products.hsCode}, ${products.countryOfOrigin}) is not null`,
        ),
      )
      .orderBy(variantId)
      .limit(VARIANTS_PER_STEP);
    const last = page.at(-1);
    if (!last) return;
    const codes = page.map(
      (row): Codes => ({
        variantId: row.variantId,
        hsCode: row.hsCode && isWellFormedHsCode(row.hsCode) ? row.hsCode : undefined,
        countryOfOrigin: row.countryOfOrigin ?? undefined,
        unapproved: (["hsCode", "countryOfOrigin"] as const).filter((field) => row[field] === row.taken[field]),
      }),
    );
    const written = await client.writeCodes(codes, input.dryRun);
    // Reading them again ends the warnings that the store has other values.
    const changed = written.filter(({ outcome }) => outcome === "written" && !input.dryRun);
    cursor = { after: last.variantId, done: cursor.done + page.length };
    yield {
      ...findingsOf(written, new Map(page.map((row) => [row.variantId, row.sku]))),
      writes: addHints(
        db,
        store,
        changed.map(({ variantId }) => ({ kind: "variant", ref: variantId })),
      ),
      cursor,
      progress: cursor.done / total,
    };
  }
}

/** The classifier puts no code on a product by itself, so one that did not come from the store was approved or entered here. */
export const writeCodesJob = defineJob<CodeWriting, Cursor>({
  type: "store_write_codes",
  family: "store",
  async *run(job) {
    const { storeId, dryRun } = job.input;
    const store = found(await selectStore(job.db, { accountId: job.accountId, id: storeId }), "Store");
    try {
      yield* writeSteps(job, store);
    } catch (error) {
      if (isUnauthorized(error)) await job.checkpoint(lostAccess(job, store, error));
      throw error;
    }
    return { result: { storeId, dryRun }, counts: { variantsWritten: 0, variantsUnchanged: 0, variantsRefused: 0 } };
  },
});
