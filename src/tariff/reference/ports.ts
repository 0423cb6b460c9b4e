import { type SQL, sql } from "drizzle-orm";
import { inForce } from "./datasets.ts";

export interface NamedPort {
  /** The first run of exactly four digits in the text. */
  code: string | null;
  /** Null if no list in force has the code. */
  name: string | null;
}

/** The `NamedPort` of a text such as "3004 Blaine, WA", as a subquery. */
export function portNamedBy(text: SQL): SQL {
  return sql`(select json_build_object('code', given.code, 'name',
      (select p.name from ports p where p.version_id = ${inForce("ports")} and p.code = given.code))
    from substring(${text}, '(?<![0-9])[0-9]{4}(?![0-9])') as given (code))`;
}
