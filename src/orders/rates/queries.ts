import { type SQL, sql } from "drizzle-orm";
import type { Database } from "../../platform/db/client.ts";
import type { KnownRates } from "./rate.ts";

/** An account's `KnownRates`, as one JSON value of a larger query. */
export function knownRates(accountId: string): SQL {
  return sql`json_build_object(
    'account', (select fields -> 'exchangeRates' from account_profiles where account_id = ${accountId}),
    'bank', (select json_object_agg(currency, json_build_object('rate', rate, 'date', observed_on))
      from bank_rates where rate is not null))`;
}

export function selectKnownRates(db: Database, accountId: string) {
  return db.execute<{ known: KnownRates }>(sql`select ${knownRates(accountId)} as known`);
}
