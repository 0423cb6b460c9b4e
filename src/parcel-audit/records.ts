import { z } from "@hono/zod-openapi";
import { type Column, getTableColumns, type SQL, sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { PgTable } from "drizzle-orm/pg-core";
import { sha256 } from "../platform/crypto.ts";
import type { Database, Statement } from "../platform/db/client.ts";
import { byKey, type Keys } from "../platform/db/keys.ts";
import { jsonb, mustChange, textArray } from "../platform/db/sql.ts";
import { text } from "../values/fields.ts";

// Shipments, findings and claims are all keyed by account and uuid, and carry a version.

type Owned = { accountId: Column; id: Column };
type Versioned = PgTable & Owned & { version: Column };

export const uuid = z.guid("Must be a UUID.").toLowerCase();

/** Any text is taken, so that an id of the wrong form is simply not found. */
export const pathId = text(100).openapi({ format: "uuid" });

/** The same uuid (version 8) for the same parts, so that concurrent audits agree on a record without asking. */
export function derivedUuid(...parts: string[]): string {
  return sha256(JSON.stringify(parts)).replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-8$3-a$4-$5");
}

export function among(table: Owned, accountId: string, key: Column, ids: Keys): SQL {
  const uuids = "getSQL" in ids ? ids : sql`${textArray(ids.filter((id) => uuid.safeParse(id).success))}::uuid[]`;
  return byKey(table, accountId, key, uuids);
}

export function byIds(table: Owned, accountId: string, ids: Keys): SQL {
  return among(table, accountId, table.id, ids);
}

/** The next version of a record. */
export function revised<Row extends { version: number; updatedAt: Date }>(row: Row, changes: Partial<Row>): Row {
  return { ...row, ...changes, version: row.version + 1, updatedAt: new Date() };
}

/**
 * Stores any number of whole records in one statement. It aborts its batch unless each is new or follows the stored
 * version, which is what makes a finding be created once, credited once and claimed once.
 */
export function saveVersions<Table extends Versioned>(
  db: Database,
  table: Table,
  rows: Omit<Table["$inferSelect"], "seq">[],
): Statement[] {
  if (rows.length === 0) return [];
  const columns = Object.entries(getTableColumns(table as PgTable)).filter(([key]) => key !== "seq");
  const names = columns.map(([key]) => `"${toSnakeCase(key)}"`);
  const types = columns.map(([key, column]) => `"${key}" ${column.getSQLType()}`);
  const upsert = sql`
    insert into ${table} (${sql.raw(names.join())})
    select * from jsonb_to_recordset(${jsonb(rows)}) as given(${sql.raw(types.join())}) order by id
    on conflict (account_id, id) do update set ${sql.raw(names.map((name) => `${name} = excluded.${name}`).join())}
    where ${table.version} = excluded.version - 1`;
  return [mustChange(db, "parcel_record_changed", upsert, rows.length)];
}
