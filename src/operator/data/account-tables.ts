import { sql } from "drizzle-orm";
import type { Database } from "../../platform/db/client.ts";

export type AccountTable = {
  name: string;
  columns: string[];
  /** Null if it has no primary key. */
  key: { name: string; type: string }[] | null;
};

/**
 * Every table with an `account_id`, as Postgres knows them, so that one which is added later needs no mention. Those
 * that others refer to come last.
 */
export async function accountTables(db: Database): Promise<AccountTable[]> {
  const { rows } = await db.execute<AccountTable>(sql`
    select c.relname::text as name,
      (select json_agg(attname order by attnum) from pg_attribute
       where attrelid = c.oid and attnum > 0 and not attisdropped) as columns,
      (select json_agg(json_build_object('name', attname, 'type', format_type(atttypid, atttypmod))
         order by array_position(p.conkey, attnum))
       from pg_constraint p join pg_attribute on attrelid = c.oid and attnum = any(p.conkey)
       where p.conrelid = c.oid and p.contype = 'p') as key
    from pg_class c
    where c.relkind = 'r' and c.relnamespace = 'public'::regnamespace
      and exists (select from pg_attribute where attrelid = c.oid and attname = 'account_id' and not attisdropped)
    order by exists (select from pg_constraint where confrelid = c.oid),
      (select count(*) from pg_constraint where conrelid = c.oid and contype = 'f') desc, c.relname`);
  return rows;
}
