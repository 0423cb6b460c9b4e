import { and, eq, isNull, sql } from "drizzle-orm";
import { isStagedBy } from "../../jobs/queries.ts";
import type { Effects, JobContext } from "../../jobs/run.ts";
import { stagedRows } from "../../jobs/tables.ts";
import { deleteOrders } from "../queries.ts";
import { orders } from "../tables.ts";

// A row skipped for one of these may belong to any order, so no order is known to be absent.
const UNPLACED_ROWS = ["MISSING_ORDER_ID", "EXTRA_CELLS", "DAMAGED_CODE", "VALUE_TOO_LONG"];

function reasonToKeepAll({ report }: JobContext<unknown>): string | undefined {
  if (UNPLACED_ROWS.some((reason) => report.skipped[reason])) return "A skipped row may belong to any order";
  return report.counts.ordersStored ? undefined : "The file had no usable order";
}

/**
 * Removes the store's orders that the file lacks or shows as cancelled, with the job's last commit. It spares those that an
 * export holds, those of a connected store, those whose rows were skipped, and those that were stored after the file was uploaded.
 */
export async function removeAbsentOrders(job: JobContext<unknown>, storeId: string | undefined): Promise<Effects> {
  const { db } = job;
  const reason = reasonToKeepAll(job);
  if (reason) {
    const message = `${reason}, so none was removed.`;
    return { counts: { ordersRemoved: 0 }, warnings: [{ row: null, reason: "SNAPSHOT_REMOVED_NOTHING", message }] };
  }
  const isOlder = sql`updated_at < ${job.createdAt.toISOString()}::timestamptz`;
  const isRemovable = and(
    eq(orders.accountId, job.accountId),
    storeId ? eq(orders.storeId, storeId) : isNull(orders.storeId),
    isNull(orders.exportId),
    isNull(orders.connection),
    isOlder,
  );
  const isAbsent = sql`coalesce((select bool_or(${stagedRows.data} ? 'cancelled') from ${stagedRows}
    where ${isStagedBy(job)} and ${stagedRows.key} = ${orders.externalId}), true)`;
  const absent = await db.select({ id: orders.id }).from(orders).where(and(isRemovable, isAbsent));
  // If one was exported or synced meanwhile, the step runs again.
  const remove = deleteOrders(
    db,
    job.accountId,
    absent.map(({ id }) => id),
    isOlder,
  );
  return { counts: { ordersRemoved: absent.length }, writes: [remove] };
}
