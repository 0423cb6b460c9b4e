import { and, eq, getTableColumns, getTableName, sql, type Table } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { NodePgDatabase } from "drizzle-orm/node-postgres";
import { jsonb } from "../../src/platform/db/sql.ts";
import { referenceVersions } from "../../src/tariff/tables.ts";
import { CliError } from "../command.ts";
import type { DataTable } from "./dataset.ts";

export type Transaction = Pick<NodePgDatabase, "select" | "insert" | "update" | "execute">;
export type StoredVersion = typeof referenceVersions.$inferSelect;
export type NewVersion = Omit<StoredVersion, "id" | "inForce" | "loadedAt" | "rowCount">;

const ROWS_PER_INSERT = 5000;

export async function hasTable(tx: Transaction, table: Table): Promise<boolean> {
  const { rows } = await tx.execute(sql`select 1 where to_regclass(${getTableName(table)}) is not null`);
  return rows.length > 0;
}

/** Waits for any other load, and then gives the versions in force. */
export async function lockVersions(tx: Transaction): Promise<StoredVersion[]> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtext('clearlane reference data'))`);
  if (!(await hasTable(tx, referenceVersions)))
    throw new CliError("The database has no tables yet. Run `clearlane migrate` first.");
  return tx.select().from(referenceVersions).where(eq(referenceVersions.inForce, true));
}

/** Notes a version that is not put in force, unless it is known already. */
export async function recordVersion(tx: Transaction, version: NewVersion): Promise<void> {
  const { sha256, source } = referenceVersions;
  const known = await tx
    .select({ sha256 })
    .from(referenceVersions)
    .where(and(eq(sha256, version.sha256), eq(source, version.source)));
  if (known.length === 0) await tx.insert(referenceVersions).values({ ...version, inForce: false, rowCount: 0 });
}

/** Puts a new version in force. The one that it replaces keeps its record and loses its rows. */
export async function storeVersion(
  tx: Transaction,
  version: NewVersion,
  table: DataTable,
  rows: object[],
): Promise<void> {
  const [replaced] = await tx
    .update(referenceVersions)
    .set({ inForce: false })
    .where(and(eq(referenceVersions.dataset, version.dataset), eq(referenceVersions.inForce, true)))
    .returning({ id: referenceVersions.id });
  if (replaced) await tx.execute(sql`delete from ${table} where version_id = ${replaced.id}`);
  const [stored] = await tx
    .insert(referenceVersions)
    .values({ ...version, inForce: true, rowCount: rows.length })
    .returning({ id: referenceVersions.id });

  const columns = Object.entries(getTableColumns(table)).filter(([key]) => key !== "versionId");
  const names = sql.raw(columns.map(([key]) => toSnakeCase(key)).join(", "));
  const fields = sql.raw(columns.map(([key, column]) => `"${key}" ${column.getSQLType()}`).join(", "));
  for (let start = 0; start < rows.length; start += ROWS_PER_INSERT) {
    await tx.execute(sql`
      insert into ${table} (version_id, ${names})
      select ${stored?.id}, given.* from jsonb_to_recordset(${jsonb(rows.slice(start, start + ROWS_PER_INSERT))}) as given (${fields})`);
  }
  // Until autovacuum comes by, the planner would take the new version for a handful of rows.
  await tx.execute(sql`analyze ${table}`);
}
