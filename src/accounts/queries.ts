import { and, eq, isNull, or, type SQL } from "drizzle-orm";
import { accounts } from "../platform/auth/tables.ts";
import type { Database, Statement } from "../platform/db/client.ts";
import { fetchPage, type Page, type PageQuery } from "../platform/http/paging.ts";
import { found } from "../values/errors.ts";
import type { AccountRecord } from "./open-account.ts";
import { presentAccount } from "./schemas.ts";

export const quotaColumns = {
  requestsPerMinute: accounts.requestsPerMinute,
  mailsPerDay: accounts.mailsPerDay,
  modelCallsPerDay: accounts.modelCallsPerDay,
};

export const isNotErased = isNull(accounts.erasedAt);

/** An account and its sandboxes. */
export function inFamily(id: string): SQL | undefined {
  return or(eq(accounts.id, id), eq(accounts.parentId, id));
}

export function selectFamily(db: Database, id: string) {
  return db.select({ id: accounts.id }).from(accounts).where(inFamily(id));
}

export async function findAccount(db: Database, id: string): Promise<AccountRecord> {
  return found(
    await db
      .select()
      .from(accounts)
      .where(and(eq(accounts.id, id), isNotErased)),
    "Account",
  );
}

export function pageOfAccounts(
  db: Database,
  where: SQL | undefined,
  query: PageQuery,
): Promise<Page<ReturnType<typeof presentAccount>>> {
  return fetchPage(db.select().from(accounts).$dynamic(), accounts.seq, and(where, isNotErased), query, presentAccount);
}

/** Concurrent commits take turns at the account's row, so that a guard after it counts what the earlier ones stored. */
export function takeTurn(db: Database, accountId: string): Statement {
  return db.select({ id: accounts.id }).from(accounts).where(eq(accounts.id, accountId)).for("no key update");
}
