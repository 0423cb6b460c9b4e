import { and, eq, getTableColumns, type SQL, sql } from "drizzle-orm";
import { type ExportKey, ofExport, standingColumns } from "../exports/queries.ts";
import { mailedRevision, snapshotJson } from "../exports/revisions.ts";
import { exportBatches } from "../exports/tables.ts";
import { shipperAddress } from "../parties/schemas.ts";
import { accountProfiles, brokers, warehouses } from "../parties/tables.ts";
import type { Person } from "../parties/terms.ts";
import { accounts } from "../platform/auth/tables.ts";
import type { Database } from "../platform/db/client.ts";
import { entryReports } from "./tables.ts";

const { lines: _, ...logColumns } = getTableColumns(entryReports);

export function selectLog(db: Database, key: ExportKey) {
  return db.select(logColumns).from(entryReports).where(ofExport(entryReports, key)).orderBy(entryReports.number);
}

/** An export with those who hear of its entry, and the snapshot of `revision` if one is named. */
export function selectReported(db: Database, where: SQL | undefined, revision?: SQL | number) {
  return db
    .select({
      ...standingColumns,
      entry: exportBatches.entry,
      voided: exportBatches.voided,
      mailedRevision,
      snapshot: revision ? snapshotJson(revision) : sql<null>`null`,
      account: { name: accounts.name, accessLevel: accounts.accessLevel },
      signer: sql<Person | null>`exports.request -> 'signer'`,
      profile: accountProfiles.fields,
      warehouse: warehouses.fields,
      broker: brokers.fields,
    })
    .from(exportBatches)
    .innerJoin(accounts, eq(accounts.id, exportBatches.accountId))
    .innerJoin(
      warehouses,
      and(eq(warehouses.accountId, exportBatches.accountId), eq(warehouses.id, exportBatches.warehouseId)),
    )
    .innerJoin(brokers, and(eq(brokers.accountId, exportBatches.accountId), eq(brokers.id, exportBatches.brokerId)))
    .leftJoin(accountProfiles, eq(accountProfiles.accountId, exportBatches.accountId))
    .where(where);
}

export type Reported = Awaited<ReturnType<typeof selectReported>>[number];

/** A plan's own signer comes first, since the broker's mail names that person for questions. */
export function shipperAddressOf({ signer, profile, warehouse }: Reported): string | undefined {
  return signer?.email ?? shipperAddress(profile, warehouse);
}
