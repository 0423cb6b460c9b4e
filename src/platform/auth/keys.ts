import { sha256 } from "../crypto.ts";
import { newId, randomHex } from "../ids.ts";
import type { Account } from "./admit.ts";
import type { apiKeys } from "./tables.ts";

const SHOWN_PREFIX_LENGTH = 12;

export interface MintedKey {
  /** Shown once; only its hash is stored. */
  secret: string;
  row: typeof apiKeys.$inferInsert;
}

/** 192 random bits need no slow hash, so a key is found by its SHA-256. */
export function mintKey(account: Pick<Account, "id" | "mode">, name: string, scopes: string[]): MintedKey {
  const secret = `cl_${account.mode === "live" ? "live" : "test"}_${randomHex(24)}`;
  const prefix = secret.slice(0, SHOWN_PREFIX_LENGTH);
  return { secret, row: { id: newId("key"), accountId: account.id, name, hash: sha256(secret), prefix, scopes } };
}
