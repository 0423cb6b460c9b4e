import { and, eq, isNotNull, sql } from "drizzle-orm";
import { unreadableFile } from "../../formats/table/faults.ts";
import type { Group } from "../../jobs/import.ts";
import type { Effects, JobContext } from "../../jobs/run.ts";
import type { JobReport } from "../../jobs/tables.ts";
import { selectProfile } from "../../parties/queries.ts";
import { holdPolicyOf } from "../../parties/schemas.ts";
import { textArray } from "../../platform/db/sql.ts";
import { eventsOf } from "../declaration.ts";
import { type Order, orderIdOf } from "../order.ts";
import { selectOrders, updateStatuses, upsertOrders } from "../queries.ts";
import { selectKnownRates } from "../rates/queries.ts";
import { type KnownRates, NO_RATES, type Rate } from "../rates/rate.ts";
import { orders } from "../tables.ts";
import { assembleOrder } from "./assemble.ts";
import { PRICE_COLUMNS } from "./columns.ts";
import { type CurrencyRules, headingCurrency } from "./currency.ts";
import type { OrderFile } from "./order-file.ts";
import { loadProductFinder } from "./products.ts";
import { linesOf, type OrderRow } from "./rows.ts";

export const INGEST_MODES = ["PATCH", "SNAPSHOT"] as const;

export interface OrderUpload {
  ingestMode: (typeof INGEST_MODES)[number];
  storeId?: string;
  currency?: string;
  exchangeRate?: number;
}

type Job = JobContext<OrderUpload>;

function currencyRules({ input }: Job, file: OrderFile, known: KnownRates): CurrencyRules {
  const { currencies = [] } = file;
  const { exchangeRate, currency = currencies[0] } = input;
  if (exchangeRate && !input.currency && currencies.length > 1) {
    throw unreadableFile(
      `The file has prices in ${currencies.join(" and ")}. Send the currency that exchangeRate is for.`,
    );
  }
  const hasColumn = file.columns.currency !== undefined;
  if (exchangeRate && !currency && !hasColumn) {
    throw unreadableFile("The file names no currency for exchangeRate to convert. Send currency with it, such as CAD.");
  }
  return {
    heading: PRICE_COLUMNS.map((column) => headingCurrency(file.columns[column] ?? "")).find(Boolean),
    stated: input.currency,
    given: exchangeRate && currency ? { currency, exchangeRate } : undefined,
    hasColumn,
    known,
  };
}

/** The rates at which the job has converted so far. */
export function ratesUsed({ result }: JobReport): Rate[] {
  return (result.exchangeRates ?? []) as Rate[];
}

/** An exported order keeps the rate that it was declared at, which is no news. */
function withRatesOf(used: Rate[], stored: Order[]): Rate[] {
  const added = stored
    .flatMap(({ sale, exportId }) => (sale && !exportId ? [sale] : []))
    .map(({ total: _, ...rate }) => rate);
  return [...new Map([...used, ...added].map((rate) => [`${rate.currency} ${rate.exchangeRate}`, rate])).values()];
}

function selectNamesakes({ db, accountId, input }: Job, numbers: string[]) {
  if (input.storeId)
    return selectOrders(
      db,
      accountId,
      numbers.map((number) => orderIdOf(accountId, number)),
    );
  const named = sql`${orders.externalId} = any(array(select unnest(${textArray(numbers)})))`;
  return db
    .select()
    .from(orders)
    .where(and(eq(orders.accountId, accountId), isNotNull(orders.storeId), named));
}

/** One step of an upload: decides what becomes of these orders. */
export async function storeOrders(job: Job, groups: Group<OrderRow>[]): Promise<Effects> {
  const { db, accountId, createdAt: uploadedAt } = job;
  const storeId = job.input.storeId ?? null;
  const idOf = (number: string): string => orderIdOf(accountId, number, storeId);
  const numbers = groups.map(({ key }) => key);
  const [findProduct, [existing, others, [profile], rates]] = await Promise.all([
    loadProductFinder(
      db,
      accountId,
      groups.flatMap(({ rows }) => rows.flatMap(({ data }) => linesOf(data))),
    ),
    job.load([
      selectOrders(db, accountId, numbers.map(idOf)),
      selectNamesakes(job, numbers),
      selectProfile(db, accountId),
      selectKnownRates(db, accountId),
    ]),
  ]);
  const stored = new Map(existing.map((order) => [order.externalId, order]));
  const namesakes = Map.groupBy(others, ({ externalId }) => externalId);
  const file = job.report.result.file as OrderFile;
  const currency = currencyRules(job, file, rates.rows[0]?.known ?? NO_RATES);
  const common = { uploadedAt, currency, arithmetic: file, policy: holdPolicyOf(profile?.fields), findProduct };
  const assembled = groups.map((group) => {
    const { key } = group;
    const identity = { accountId, id: idOf(key), externalId: key, storeId };
    const result = assembleOrder(group, {
      ...common,
      identity,
      stored: stored.get(key),
      namesakes: namesakes.get(key) ?? [],
    });
    return { ...result, undated: group.rows.some(({ data }) => data.undated) };
  });

  const whole = assembled.flatMap((each) => each.whole?.order ?? []);
  const restated = assembled.flatMap((each) => each.restated?.order ?? []);
  const count = (status: Order["status"]): number =>
    [...whole, ...restated].filter((order) => order.status === status).length;
  return {
    writes: [
      upsertOrders(db, accountId, whole, existing, uploadedAt),
      ...(restated.length > 0 ? [updateStatuses(db, accountId, restated, existing)] : []),
    ],
    events: eventsOf(assembled.flatMap((each) => each.whole ?? each.restated ?? [])),
    counts: {
      skusFound: whole.reduce((lines, order) => lines + order.items.length, 0),
      ordersStored: whole.length,
      ordersCreated: whole.filter((order) => !stored.has(order.externalId)).length,
      ordersSkipped: groups.length - whole.length,
      ordersOnHold: count("on_hold"),
      ordersCancelled: count("cancelled"),
      ordersAssumedUsd: assembled.filter((each) => each.assumedUsd).length,
      ordersUndated: assembled.filter((each) => each.whole && each.undated).length,
    },
    result: { exchangeRates: withRatesOf(ratesUsed(job.report), whole) },
    skipped: assembled.flatMap(({ skipped }) => skipped),
    warnings: assembled.flatMap(({ warnings }) => warnings),
  };
}
