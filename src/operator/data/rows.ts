import { type SQL, sql } from "drizzle-orm";
import type { Database } from "../../platform/db/client.ts";
import { textArray } from "../../platform/db/sql.ts";
import type { AccountTable } from "./account-tables.ts";

const FIRST_PAGE_ROWS = 100;
const PAGE_ROWS = 2000;
const PAGE_CHARACTERS = 500_000;

/** By name, so that a column which is added later is left out too. A plan's hash is printed on its documents. */
const SECRET_COLUMN = /^sealed_|(secret|token|password|credentials|(?<!^plan_)hash)$|^(session|hook_id|request_key)$/;
/** A stored mail holds links that need no key. */
const LINK_TOKEN = String.raw`(/links/[a-z]+(/|\?token=))eyJ[\w.-]+`;

const listOf = (parts: SQL[]): SQL => sql.join(parts, sql`, `);
const columnOf = (name: string): SQL => sql`t.${sql.identifier(name)}`;

type Piece = { key: string[]; json: string; length: number; digest: string | null };

/**
 * The rows of `table` (as `t`) that meet `where`, as lines of JSON without secrets. No answer from the database is much
 * longer than `PAGE_CHARACTERS`: a page ends early, and a longer row comes in pieces.
 */
export async function* linesOf(
  db: Database,
  { name, columns, key: primaryKey }: AccountTable,
  where: SQL,
): AsyncGenerator<string, number> {
  const table = sql`${sql.identifier(name)} t`;
  const key = primaryKey ?? [{ name: "ctid", type: "tid" }];
  const keyColumns = listOf(key.map((part) => columnOf(part.name)));
  const keyOf = (values: string[]): SQL => listOf(key.map(({ type }, at) => sql`${values[at]}::${sql.raw(type)}`));
  const secrets = textArray(columns.filter((column) => SECRET_COLUMN.test(column)));
  const json = sql`regexp_replace((to_jsonb(t) - ${secrets})::text, ${LINK_TOKEN}, ${"\\1removed"}, 'g')`;
  // The stored size is known without reading a large value, and keeps a page from writing out many of them.
  const storedSize = sql.join(
    columns.map((column) => sql`coalesce(pg_column_size(${columnOf(column)}), 0)`),
    sql` + `,
  );

  async function pageAfter(previous: Piece[]): Promise<Piece[]> {
    const last = previous.at(-1)?.key;
    // Compressed rows look small, and those that do not fit are written for nothing, so pages grow gradually.
    const limit = last ? Math.min(PAGE_ROWS, Math.ceil(previous.length * 1.5)) : FIRST_PAGE_ROWS;
    const { rows } = await db.execute<Piece>(sql`
      with head as (
        select t.ctid as place, json_build_array(${listOf(key.map((part) => sql`${columnOf(part.name)}::text`))}) as key,
          row_number() over w as n, sum(${storedSize}) over w - (${storedSize}) as ahead
        from ${table} where ${where} and ${last ? sql`(${keyColumns}) > (${keyOf(last)})` : sql`true`}
        window w as (order by ${keyColumns} rows unbounded preceding) order by ${keyColumns} limit ${limit}
      ), written as materialized (
        select key, n, (select ${json} from ${table} where t.ctid = head.place) as doc
        from head where ahead < ${PAGE_CHARACTERS}
      ), measured as (
        select *, sum(length(doc)) over (order by n) - length(doc) as ahead from written
      )
      select key, left(doc, ${PAGE_CHARACTERS}) as json, length(doc) as length,
        case when length(doc) > ${PAGE_CHARACTERS} then md5(doc) end as digest
      from measured where ahead < ${PAGE_CHARACTERS} order by n`);
    return rows;
  }

  async function pieceOf(row: Piece, from: number): Promise<string> {
    const { rows } = await db.execute<{ piece: string }>(sql`
      with written as materialized (
        select ${json} as doc from ${table} where ${where} and (${keyColumns}) = (${keyOf(row.key)}))
      select substr(doc, ${from + 1}::int, ${PAGE_CHARACTERS}::int) as piece from written where md5(doc) = ${row.digest}`);
    if (!rows[0]) throw new Error(`A row of ${name} changed while it was being sent.`);
    return rows[0].piece;
  }

  let count = 0;
  for (let page = await pageAfter([]); page.length > 0; page = await pageAfter(page)) {
    let text = "";
    for (const row of page) {
      text += `{"table":${JSON.stringify(name)},"row":${row.json}`;
      for (let from = PAGE_CHARACTERS; from < row.length; from += PAGE_CHARACTERS) {
        yield text;
        text = await pieceOf(row, from);
      }
      text += "}\n";
    }
    count += page.length;
    yield text;
  }
  return count;
}
