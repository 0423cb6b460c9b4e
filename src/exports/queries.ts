import { and, type Column, eq, type SQL, sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import type { Caller } from "../platform/auth/admit.ts";
import { inWarehouseOf } from "../platform/auth/permissions.ts";
import type { Database, Statement } from "../platform/db/client.ts";
import { mustChange } from "../platform/db/sql.ts";
import { type ExportRow, exportBatches } from "./tables.ts";

/** Names one export. No query finds an export without its account. */
export interface ExportKey extends Pick<ExportRow, "accountId" | "id"> {
  /** It is not found unless it is this warehouse's. */
  ofWarehouse?: string | null;
}

/** The export that a request names, within the reach of its API key. */
export function exportKeyOf({ account, key }: Caller, id: string): ExportKey {
  return { accountId: account.id, id, ofWarehouse: key.grant.warehouseId };
}

export function isExport({ accountId, id, ofWarehouse }: ExportKey): SQL | undefined {
  const inReach = ofWarehouse ? eq(exportBatches.warehouseId, ofWarehouse) : undefined;
  return and(eq(exportBatches.accountId, accountId), eq(exportBatches.id, id), inReach);
}

/** All the exports that a caller's key reaches. */
export function exportsOf(caller: Caller): SQL | undefined {
  return and(eq(exportBatches.accountId, caller.account.id), inWarehouseOf(caller, exportBatches.warehouseId));
}

export function ofExport(
  table: Record<"accountId" | "exportId", Column>,
  { accountId, id }: ExportKey,
): SQL | undefined {
  return and(eq(table.accountId, accountId), eq(table.exportId, id));
}

/** The columns that say where an export stands, without its large plan. */
export const standingColumns = {
  accountId: exportBatches.accountId,
  id: exportBatches.id,
  state: exportBatches.state,
  version: exportBatches.version,
  brokerId: exportBatches.brokerId,
  planHash: exportBatches.planHash,
  readinessState: exportBatches.readinessState,
  packageId: exportBatches.packageId,
  packageNumber: exportBatches.packageNumber,
  executedAt: exportBatches.executedAt,
  revision: exportBatches.revision,
};

export type Standing = Pick<ExportRow, keyof typeof standingColumns>;

export function selectStanding(db: Database, key: ExportKey) {
  return db.select(standingColumns).from(exportBatches).where(isExport(key));
}

export function bump(db: Database, where: SQL | undefined, fields?: PgUpdateSetSource<typeof exportBatches>) {
  return db
    .update(exportBatches)
    .set({ ...fields, version: sql`${exportBatches.version} + 1` })
    .where(where);
}

/** Changes an export for a request, and aborts its batch if the export is no longer as it was loaded. */
export function updateExport(
  db: Database,
  loaded: Standing,
  fields: PgUpdateSetSource<typeof exportBatches>,
): Statement {
  return mustChange(
    db,
    "export changed",
    bump(db, and(isExport(loaded), eq(exportBatches.version, loaded.version)), fields),
  );
}

/** Changes an export for the task that delivers it, whose lease is the guard. */
export function touchExport(db: Database, key: ExportKey, fields?: PgUpdateSetSource<typeof exportBatches>): Statement {
  return bump(db, isExport(key), fields);
}
