import { getTableColumns, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { PgTable } from "drizzle-orm/pg-core";
import { jsonText } from "../json-text.ts";
import type { Database, Statement } from "./client.ts";
import { callQuery } from "./trips.ts";

/** Aborts its batch unless `condition` holds. */
export function guard(db: Database, name: string, condition: SQLWrapper): Statement {
  return db.execute(sql`select guard(${condition}, ${name})`);
}

/** Runs a write (given without `returning`) and aborts its batch unless it changes exactly `rows` rows. */
export function mustChange(db: Database, name: string, write: SQLWrapper, rows = 1): Statement {
  return db.execute(
    sql`with changed as (${write.getSQL()} returning 1) select guard(count(*) = ${rows}, ${name}) from changed`,
  );
}

/** Any number of values as one parameter, since a statement takes only 32,767 on Neon. */
export function textArray(values: readonly string[]): SQL {
  return sql`${sql.param(values)}::text[]`;
}

/** A value as one jsonb parameter; with `jsonb_to_recordset` it carries any number of rows. */
export function jsonb(value: unknown): SQL {
  return sql`${jsonText(value)}::jsonb`;
}

/** Inserts any number of rows with one parameter. A field that only some of them have is null in the rest. */
export function insertRows<Table extends PgTable>(
  db: Database,
  table: Table,
  rows: Table["$inferInsert"][],
): Statement {
  const columns = Object.entries(getTableColumns(table as PgTable)).filter(([field]) =>
    rows.some((row) => field in row),
  );
  const names = columns.map(([field]) => `"${toSnakeCase(field)}"`);
  const types = columns.map(([field, column]) => `"${field}" ${column.getSQLType()}`);
  return db.execute(sql`
    insert into ${table} (${sql.raw(names.join())})
    select * from jsonb_to_recordset(${jsonb(rows)}) as given (${sql.raw(types.join())})`);
}

/** The JSON that a function of the migrations returns. It skips the query builder, since these calls are the hottest. */
export async function callFunction<Result>(db: Database, name: string, values: unknown[]): Promise<Result | null> {
  const [answer] = await db.send({ queries: [callQuery(name, values)] });
  return (answer?.rows[0]?.result ?? null) as Result | null;
}

/** A LIKE pattern that finds `text` literally. */
export function containing(text: string): string {
  return `%${text.replace(/[\\%_]/g, "\\$&")}%`;
}
