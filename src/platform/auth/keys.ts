import { sha256 } from "../crypto.ts";
import { newId, randomHex } from "../ids.ts";
import { EVERY_SCOPE } from "./scopes.ts";
import type { AccountRow, KeyRow } from "./tables.ts";

const SHOWN_PREFIX_LENGTH = 12;

/** What a key may do, as it is stored, and until when. Null sets no bound. */
export type Grant = Pick<
  KeyRow,
  "scopes" | "allowedAdapters" | "adapterChecks" | "warehouseId" | "rateLimitPerMinute" | "expiresAt"
>;

export const FULL_GRANT: Grant = {
  scopes: [EVERY_SCOPE],
  allowedAdapters: null,
  adapterChecks: "all",
  warehouseId: null,
  rateLimitPerMinute: null,
  expiresAt: null,
};

export type Ties = Partial<Pick<KeyRow, "boundTo" | "memberId">>;

export interface MintedKey {
  /** Shown once; only its hash is stored. */
  secret: string;
  row: Omit<KeyRow, "seq">;
}

/** 192 random bits need no slow hash, so a key is found by its SHA-256. */
export function mintKey(
  account: Pick<AccountRow, "id" | "mode">,
  name: string,
  grant = FULL_GRANT,
  { boundTo = null, memberId = null }: Ties = {},
): MintedKey {
  const secret = `cl_${account.mode === "live" ? "live" : "test"}_${randomHex(24)}`;
  const { scopes, allowedAdapters, adapterChecks, warehouseId, rateLimitPerMinute, expiresAt } = grant;
  return {
    secret,
    row: {
      id: newId("key"),
      accountId: account.id,
      name,
      hash: sha256(secret),
      prefix: secret.slice(0, SHOWN_PREFIX_LENGTH),
      scopes,
      allowedAdapters,
      adapterChecks,
      warehouseId,
      rateLimitPerMinute,
      expiresAt,
      revokedAt: null,
      replacedBy: null,
      boundTo,
      memberId,
      createdAt: new Date(),
    },
  };
}
