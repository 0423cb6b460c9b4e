import { type Grant, mintKey, type Ties } from "../platform/auth/keys.ts";
import { type AccountRow, accounts, apiKeys, type Quotas } from "../platform/auth/tables.ts";
import type { Database, Statement } from "../platform/db/client.ts";
import { newId } from "../platform/ids.ts";

export type AccountRecord = Omit<AccountRow, "seq">;

type AccountRequest = Pick<AccountRow, "name" | "mode"> &
  Partial<Pick<AccountRow, "id" | "accessLevel" | "parentId" | "rateLimitPerMinute" | "maxKeys" | keyof Quotas>>;

export interface OpenedAccount {
  account: AccountRecord;
  apiKey: string;
  writes: [Statement, ...Statement[]];
}

export const FIRST_KEY_NAME = "First key";

const DEFAULT_MAX_KEYS = 100;

export function buildAccount(request: AccountRequest): AccountRecord {
  return {
    id: request.id ?? newId("acc"),
    tenantId: crypto.randomUUID(),
    name: request.name,
    mode: request.mode,
    accessLevel: request.accessLevel ?? (request.mode === "live" ? "live" : "test"),
    parentId: request.parentId ?? null,
    rateLimitPerMinute: request.rateLimitPerMinute ?? null,
    maxKeys: request.maxKeys === undefined ? DEFAULT_MAX_KEYS : request.maxKeys,
    requestsPerMinute: request.requestsPerMinute ?? null,
    mailsPerDay: request.mailsPerDay ?? null,
    modelCallsPerDay: request.modelCallsPerDay ?? null,
    erasedAt: null,
    createdAt: new Date(),
  };
}

/** A new account with its first key, which has every scope unless `grant` says otherwise. */
export function openAccount(db: Database, request: AccountRequest, grant?: Grant, ties?: Ties): OpenedAccount {
  const account = buildAccount(request);
  const key = mintKey(account, FIRST_KEY_NAME, grant, ties);
  return {
    account,
    apiKey: key.secret,
    writes: [db.insert(accounts).values(account), db.insert(apiKeys).values(key.row)],
  };
}
