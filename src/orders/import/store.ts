import { orRowError, RowError, unreadableFile } from "../../formats/table/faults.ts";
import type { Group } from "../../jobs/import.ts";
import type { Effects, JobContext } from "../../jobs/run.ts";
import type { JobReport } from "../../jobs/tables.ts";
import type { Database } from "../../platform/db/client.ts";
import { revise } from "../declaration.ts";
import type { Order } from "../order.ts";
import type { StoredOrder } from "../queries.ts";
import type { KnownRates, Rate } from "../rates/rate.ts";
import { type Assembled, assembleOrder, refusal } from "./assemble.ts";
import { identityOf, loadBatch, namesakesOf, storeBatch } from "./batch.ts";
import { PRICE_COLUMNS } from "./columns.ts";
import { type CurrencyRules, headingCurrency } from "./currency.ts";
import { destinationOf, mergeFields } from "./destination.ts";
import type { OrderFile } from "./order-file.ts";
import { Notes, type OrderRow, type Remark } from "./rows.ts";
import { doubtOfDuplicate, isOtherSale, isSameSale, sourceIdOf } from "./same-sale.ts";
import { isKeptBy, type Visible } from "./unshipped.ts";

export const INGEST_MODES = ["PATCH", "SNAPSHOT"] as const;

export interface OrderUpload {
  ingestMode: (typeof INGEST_MODES)[number];
  storeId?: string;
  currency?: string;
  exchangeRate?: number;
}

/** The connected stores whose sync is working. Their module is built on this one, so the app hands it in. */
export type SyncedStores = (db: Database, accountId: string) => Promise<Visible[]>;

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

/** An order of a connected store is found whatever name the file gives its store, and also if it gives none. */
function storedFor(
  { rows }: Group<OrderRow>,
  numbered: StoredOrder[],
  storeId: string | null,
): StoredOrder | undefined {
  return (
    numbered.find((order) => order.connection?.storeId === storeId && !isOtherSale(rows, order)) ??
    numbered.find((order) => order.connection && isSameSale(rows, order)) ??
    numbered.find((order) => order.storeId === storeId)
  );
}

/** Why the file must leave the stored order as it is. */
function reasonToKeep({ rows }: Group<OrderRow>, stored: StoredOrder, uploadedAt: Date): Remark | undefined {
  if (isOtherSale(rows, stored)) {
    const message = `An order of this number is stored with the store's id ${stored.sourceId}, and this one has ${sourceIdOf(rows)}. If the file is from another store, upload it with a storeId of its own.`;
    return { reason: "ORDER_OF_ANOTHER_STORE", message };
  }
  if (stored.updatedAt <= uploadedAt) return undefined;
  return {
    reason: "NEWER_ORDER_STORED",
    message: "The order was synced after this file was uploaded, so it was left as it is.",
  };
}

/** The connection knows of refunds and edits that a file does not show. A file can only add an address that it lacks. */
function besideConnection(group: Group<OrderRow>, stored: StoredOrder): Assembled {
  const notes = new Notes(group);
  const destination = orRowError(() => destinationOf(mergeFields(group.rows), stored, notes));
  const source = `The order is kept up to date by the connected store ${stored.connection?.storeId}`;
  if (stored.consignee?.street || destination instanceof RowError || !destination.consignee?.street) {
    return refusal(group, { reason: "ORDER_OF_CONNECTED_STORE", message: `${source}, so it was left as it is.` });
  }
  notes.warn("ADDRESS_ADDED", `${source}, so only its address was taken from the file.`);
  return { whole: revise(stored, { ...stored, ...destination }), skipped: [], warnings: notes.warnings };
}

/** One step of an upload: decides what becomes of these orders. */
export async function storeOrders(job: Job, groups: Group<OrderRow>[], syncedStores: SyncedStores): Promise<Effects> {
  const { db, accountId, createdAt: uploadedAt } = job;
  const storeId = job.input.storeId ?? null;
  const numbers = groups.map(({ key }) => key);
  const [batch, synced] = await Promise.all([loadBatch(job, groups, numbers), syncedStores(db, accountId)]);
  const file = job.report.result.file as OrderFile;
  const { policy, findProduct } = batch;
  const common = {
    asOf: uploadedAt,
    currency: currencyRules(job, file, batch.rates),
    arithmetic: file,
    policy,
    findProduct,
  };

  function decide(group: Group<OrderRow>): Assembled {
    const numbered = batch.byNumber.get(group.key) ?? [];
    const stored = storedFor(group, numbered, storeId);
    const isSynced = stored && synced.some((store) => isKeptBy(store, stored)) && !isOtherSale(group.rows, stored);
    if (isSynced) return besideConnection(group, stored);
    const keep = stored && reasonToKeep(group, stored, uploadedAt);
    if (keep) return refusal(group, keep);
    const identity = identityOf(accountId, group.key, storeId, stored);
    const result = assembleOrder(group, { ...common, identity, stored, namesakes: namesakesOf(numbered, storeId) });
    const connected = !stored && result.whole && !storeId ? numbered.filter(({ connection }) => connection) : [];
    return { ...result, warnings: [...result.warnings, ...doubtOfDuplicate(group, connected)] };
  }

  const assembled = groups.map((group) => ({ ...decide(group), undated: group.rows.some(({ data }) => data.undated) }));
  const whole = assembled.flatMap((each) => each.whole?.order ?? []);
  const effects = storeBatch(job, batch, assembled, uploadedAt);
  return {
    ...effects,
    counts: {
      ...effects.counts,
      skusFound: whole.reduce((lines, order) => lines + order.items.length, 0),
      ordersSkipped: groups.length - whole.length,
      ordersAssumedUsd: assembled.filter((each) => each.assumedUsd).length,
      ordersUndated: assembled.filter((each) => each.whole && each.undated).length,
    },
    result: { exchangeRates: withRatesOf(ratesUsed(job.report), whole) },
    skipped: assembled.flatMap(({ skipped }) => skipped),
    warnings: assembled.flatMap(({ warnings }) => warnings),
  };
}
