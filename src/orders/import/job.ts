import { defineJob, type Job } from "../../jobs/define.ts";
import { type ImportCursor, importFile } from "../../jobs/import.ts";
import type { RowNote } from "../../jobs/schemas.ts";
import type { JobReport } from "../../jobs/tables.ts";
import { rateSourceText, staleRateMessage } from "../rates/rate.ts";
import { isOrderFile, orderFileReader } from "./order-file.ts";
import { removeAbsentOrders } from "./snapshot.ts";
import { type OrderUpload, ratesUsed, type SyncedStores, storeOrders } from "./store.ts";

// The catalog or the account can be put right, and then the same file gives more.
const CURABLE = ["UNKNOWN_SKU", "MISSING_SKU", "CURRENCY_NOT_USD", "IMPLAUSIBLE_EXCHANGE_RATE"];

/** What holds for many orders is said once. */
function fileNotices(report: JobReport, now: Date): RowNote[] {
  const { ordersAssumedUsd, ordersUndated } = report.counts;
  const notices = ratesUsed(report).flatMap((rate) => [
    [
      "CURRENCY_CONVERTED",
      `Prices in ${rate.currency} were converted to USD at ${rate.exchangeRate}, ${rateSourceText(rate)}.`,
    ],
    ["STALE_EXCHANGE_RATE", staleRateMessage(rate, now)],
  ]);
  if (ordersAssumedUsd) {
    notices.push([
      "CURRENCY_ASSUMED_USD",
      "The file names no currency, so its prices were read as USD. If they are not, upload it again with its currency.",
    ]);
  }
  if (ordersUndated) {
    notices.push([
      "DATE_NOT_READ",
      `The date of ${ordersUndated} of the orders could not be read, or could be read day first or month first. Write it YYYY-MM-DD.`,
    ]);
  }
  return notices.flatMap(([reason, message]) => (reason && message ? { row: null, reason, message } : []));
}

export function orderUploadJob(syncedStores: SyncedStores): Job<OrderUpload> {
  return defineJob<OrderUpload, ImportCursor>({
    type: "order_upload",
    family: "upload",
    async *run(job) {
      yield* importFile(job, {
        mappedAs: "order",
        accepts: isOrderFile,
        reader: orderFileReader,
        store: (groups) => storeOrders(job, groups, syncedStores),
      });
      const { ingestMode, storeId } = job.input;
      const removal = ingestMode === "SNAPSHOT" ? await removeAbsentOrders(job, storeId) : {};
      return {
        ...removal,
        result: { ingestMode, storeId },
        warnings: [...fileNotices(job.report, job.createdAt), ...(removal.warnings ?? [])],
        repeatable: CURABLE.some((reason) => reason in job.report.skipped),
      };
    },
  });
}
