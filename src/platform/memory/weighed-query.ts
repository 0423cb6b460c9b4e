import { Column, getTableColumns, is, SQL, sql, Table } from "drizzle-orm";
import type { PgPreparedQuery, PreparedQueryConfig } from "drizzle-orm/pg-core";

/** A select of the query builder. */
export interface Select<Row> extends PromiseLike<Row[]> {
  _: { selectedFields: object };
  getSQL(): SQL;
  prepare(name: string): Pick<PgPreparedQuery<PreparedQueryConfig>, "mapResult">;
}

/** A row's text is received, parsed and written out again. Each object, array and field in its JSON costs more. */
const WEIGHT = sql`(select 5 * octet_length(t) + case when octet_length(t) < 1000 then 3 * octet_length(t) else
    40 * (octet_length(t) - octet_length(replace(replace(t, '{', ''), '[', ''))) +
    15 * (octet_length(t) - octet_length(replace(t, '": ', '')))::bigint / 2 end
  from (select weighed::text as t offset 0) as written)`;

/**
 * The rows of `query`, each with the `weight` of all up to it, and none after the first that passes `room`. Postgres
 * stops reading there. `columns` renames the query's own.
 */
export function upToWeight(query: SQL, room: number, columns: string[] = []): SQL {
  const names = sql.raw(columns.length > 0 ? `(${columns.join()})` : "");
  return sql`select * from (
    select *, count(*) filter (where weight > ${room}::bigint) over (rows unbounded preceding) as past
    from (select weighed.*, sum(${WEIGHT}) over (rows unbounded preceding) as weight from (${query}) as weighed ${names}) as summed
  ) as counted where past <= 1`;
}

function columnCount(field: unknown): number {
  if (is(field, Column) || is(field, SQL) || is(field, SQL.Aliased)) return 1;
  const fields = is(field, Table) ? getTableColumns(field) : (field as object);
  return Object.values(fields).reduce<number>((sum, child) => sum + columnCount(child), 0);
}

/** `upToWeight` for a select, and how to make the select's own rows of the result. */
export function weighedSelect<Row>(
  query: Select<Row> | SQL<Row>,
  room: number,
): { statement: SQL; rowsOf(rows: Record<string, unknown>[]): Row[] } {
  if (is(query, SQL)) {
    return {
      statement: upToWeight(query, room),
      rowsOf: (rows) => rows.map(({ weight: _, past: __, ...row }) => row as Row),
    };
  }
  const select = query as Select<Row>;
  // By position, since a join can give two columns one name.
  const columns = Array.from({ length: columnCount(select._.selectedFields) }, (_, at) => `c${at}`);
  return {
    statement: upToWeight(select.getSQL(), room, columns),
    rowsOf: (rows) => select.prepare("").mapResult({ rows: rows.map(Object.values) }) as Row[],
  };
}
