import type { Account } from "../platform/auth/admit.ts";
import { mintKey } from "../platform/auth/keys.ts";
import { EVERY_SCOPE } from "../platform/auth/scopes.ts";
import { accounts, apiKeys } from "../platform/auth/tables.ts";
import type { Database, Statement } from "../platform/db/client.ts";
import { newId } from "../platform/ids.ts";

export interface AccountRequest extends Pick<Account, "name" | "mode"> {
  id?: string;
  rateLimitPerMinute?: number;
}

export interface OpenedAccount {
  account: Account;
  apiKey: string;
  writes: [Statement, ...Statement[]];
}

/** A new account with its first key, which has every scope. */
export function openAccount(db: Database, { id, name, mode, rateLimitPerMinute }: AccountRequest): OpenedAccount {
  const account = { id: id ?? newId("acc"), tenantId: crypto.randomUUID(), name, mode };
  const key = mintKey(account, "First key", [EVERY_SCOPE]);
  return {
    account,
    apiKey: key.secret,
    writes: [db.insert(accounts).values({ ...account, rateLimitPerMinute }), db.insert(apiKeys).values(key.row)],
  };
}
