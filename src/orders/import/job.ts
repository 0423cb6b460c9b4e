import { and, eq, sql } from "drizzle-orm";
import { defineJob } from "../../jobs/define.ts";
import { type Group, type ImportCursor, importFile } from "../../jobs/import.ts";
import type { Effects, JobContext } from "../../jobs/run.ts";
import type { RowNote } from "../../jobs/schemas.ts";
import { textArray } from "../../platform/db/sql.ts";
import { buildOrder, orderIdOf } from "../order.ts";
import { upsertOrders } from "../queries.ts";
import { orders } from "../tables.ts";
import { assembleOrder } from "./assemble.ts";
import type { CurrencyRules } from "./currency.ts";
import { headingCurrency, isOrderFile, type OrderRow, orderFileReader } from "./order-file.ts";
import { loadProductFinder } from "./products.ts";
import { removeAbsentOrders } from "./snapshot.ts";

export const INGEST_MODES = ["PATCH", "SNAPSHOT"] as const;

interface OrderUpload {
  ingestMode: (typeof INGEST_MODES)[number];
  currency?: string;
  exchangeRate?: number;
}

function currencyRules({ input, report }: JobContext<OrderUpload>): CurrencyRules {
  const { columns } = report.result.file as { columns: { price: string; currency?: string } };
  return {
    heading: headingCurrency(columns.price),
    stated: input.currency,
    exchangeRate: input.exchangeRate,
    hasColumn: columns.currency !== undefined,
  };
}

function currencyWarnings({ heading, stated, hasColumn }: CurrencyRules): RowNote[] {
  if (heading || stated || hasColumn) return [];
  const message = "The file has no currency column, so prices that name no currency were read as USD.";
  return [{ row: null, reason: "CURRENCY_ASSUMED_USD", message }];
}

async function storeOrders(job: JobContext<OrderUpload>, groups: Group<OrderRow>[]): Promise<Effects> {
  const { db, accountId } = job;
  const skus = new Set(groups.flatMap(({ rows }) => rows.flatMap(({ data }) => data.line?.sku ?? [])));
  const ids = textArray(groups.map(({ key }) => orderIdOf(accountId, key)));
  const [findProduct, existing] = await Promise.all([
    loadProductFinder(db, accountId, [...skus]),
    db
      .select()
      .from(orders)
      .where(and(eq(orders.accountId, accountId), sql`${orders.id} = any(${ids})`)),
  ]);
  const stored = new Map(existing.map((order) => [order.externalId, order]));
  const currency = currencyRules(job);
  const assembled = groups.map((group) =>
    assembleOrder(group, { currency, findProduct, stored: stored.get(group.key) }),
  );
  const whole = assembled.flatMap(({ order }) => (order ? buildOrder(accountId, order) : []));
  return {
    writes: [upsertOrders(db, accountId, whole, job.createdAt)],
    counts: {
      skusFound: whole.reduce((lines, order) => lines + order.items.length, 0),
      ordersStored: whole.length,
      ordersCreated: whole.filter((order) => !stored.has(order.externalId)).length,
      ordersSkipped: groups.length - whole.length,
    },
    skipped: assembled.flatMap(({ skipped }) => skipped),
    warnings: assembled.flatMap(({ warnings }) => warnings),
  };
}

export const orderUploadJob = defineJob<OrderUpload, ImportCursor>({
  type: "order_upload",
  family: "upload",
  async *run(job) {
    yield* importFile(job, {
      accepts: isOrderFile,
      reader: orderFileReader,
      store: (groups) => storeOrders(job, groups),
    });
    const removal = job.input.ingestMode === "SNAPSHOT" ? await removeAbsentOrders(job) : {};
    return {
      ...removal,
      result: { ingestMode: job.input.ingestMode },
      warnings: [...currencyWarnings(currencyRules(job)), ...(removal.warnings ?? [])],
      repeatable: "UNKNOWN_SKU" in job.report.skipped,
    };
  },
});
