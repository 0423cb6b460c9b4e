import { type Column, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { textArray } from "./sql.ts";

// Postgres expects one row of an account that its statistics do not know. Any index that starts with the account then
// looks as good as the key's, and it compares each of the account's rows with each key. So the account is hidden from
// the planner, which then expects ten rows or more, and `lookup_keys` makes it dear to test the keys row by row.

/** A list, or SQL for an array. */
export type Keys = readonly string[] | SQL;

/** `column = value`, for a column that comes before the key in its index, such as a store's id. */
export function within(column: Column, value: string): SQL {
  return sql`${column} = any(array(select ${value}::text))`;
}

/**
 * Holds for the account's rows whose `key` is one of `keys`, and finds them in the key's index whatever the statistics
 * say. The query must not name the account again, put this under `or` or `not`, or add a test that another index serves.
 */
export function byKey(table: { accountId: Column }, accountId: string, key: SQLWrapper, keys: Keys): SQL {
  const array = "getSQL" in keys ? keys : textArray(keys);
  return sql`(${within(table.accountId, accountId)} and ${key} = any(lookup_keys((select ${array}))))`;
}
