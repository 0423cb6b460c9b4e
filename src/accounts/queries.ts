import { eq, type SQL } from "drizzle-orm";
import { accounts } from "../platform/auth/tables.ts";
import type { Database, Statement } from "../platform/db/client.ts";
import { fetchPage, type Page, type PageQuery } from "../platform/http/paging.ts";
import { found } from "../values/errors.ts";
import type { AccountRecord } from "./open-account.ts";
import { presentAccount } from "./schemas.ts";

export async function findAccount(db: Database, id: string): Promise<AccountRecord> {
  return found(await db.select().from(accounts).where(eq(accounts.id, id)), "Account");
}

export function pageOfAccounts(
  db: Database,
  where: SQL | undefined,
  query: PageQuery,
): Promise<Page<ReturnType<typeof presentAccount>>> {
  return fetchPage(db.select().from(accounts).$dynamic(), accounts.seq, where, query, presentAccount);
}

/** Concurrent commits take turns at the account's row, so that a guard after it counts what the earlier ones stored. */
export function takeTurn(db: Database, accountId: string): Statement {
  return db.select({ id: accounts.id }).from(accounts).where(eq(accounts.id, accountId)).for("no key update");
}
