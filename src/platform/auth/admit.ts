import { AppError } from "../../values/errors.ts";
import type { Database } from "../db/client.ts";
import { callFunction } from "../db/sql.ts";
import type { IdempotencySlot, RecordedAnswer } from "../idempotency/records.ts";
import { type AccessLevel, requireAccess } from "./access.ts";
import { type Credential, invalidKey } from "./credentials.ts";
import type { Grant } from "./keys.ts";
import { type Bucket, type Count, limitFor, type RateUsage, WINDOW_SECONDS } from "./rate-limit.ts";
import { type Scope, scopesOf } from "./scopes.ts";
import type { ACCOUNT_MODES, Quotas } from "./tables.ts";

export interface Account {
  id: string;
  tenantId: string;
  name: string;
  mode: (typeof ACCOUNT_MODES)[number];
}

export interface Caller {
  account: Account;
  quotas: Quotas;
  key: {
    id: string;
    scopes: readonly Scope[];
    grant: Grant;
    /** Of its buckets, the highest. */
    rateLimit: number;
    /** The member, if the key is a session. */
    memberId: string | null;
    boundTo: string | null;
    /** The request came with a token of the key, and not the key itself. */
    byToken: boolean;
  };
}

/** A caller as the database has them, until their key or account is next written. */
export interface Standing {
  caller: Caller;
  stamp: string;
  accountLimit: number | null;
}

export interface Admission extends Standing {
  usage: RateUsage;
  recorded: RecordedAnswer | null;
}

export type Counted = Count & {
  /** The count over all keys of the account and its sandboxes, if it has a quota. */
  shared: Count | null;
  recorded: RecordedAnswer | null;
};

type AdmitRow = Counted & {
  stamp: string;
  key_id: string;
  scopes: string[];
  allowed_adapters: string[] | null;
  adapter_checks: Grant["adapterChecks"];
  member_id: string | null;
  bound_to: string | null;
  warehouse_id: string | null;
  key_rate_limit: number | null;
  expires_ms: number | null;
  expired: boolean | null;
  revoked: boolean;
  account_id: string;
  tenant_id: string;
  name: string;
  mode: Account["mode"];
  access_level: AccessLevel;
  rate_limit_per_minute: number | null;
  requests_per_minute: number | null;
  mails_per_day: number | null;
  model_calls_per_day: number | null;
};

/** The key's own count, or the account's if that has less room and the key's is not what refuses the request. */
function usageOf({ caller, accountLimit }: Standing, bucket: Bucket, counted: Counted): RateUsage {
  const of = (name: string, most: number, { count, resets_in }: Count): RateUsage => {
    return { bucket: name, limit: most, windowSeconds: WINDOW_SECONDS, count, resetsInSeconds: resets_in };
  };
  const limit = limitFor(bucket, accountLimit, caller.key.grant.rateLimitPerMinute);
  const [{ shared }, quota] = [counted, caller.quotas.requestsPerMinute];
  const room = limit - counted.count;
  return shared && quota && room >= 0 && quota - shared.count < room
    ? of("account", quota, shared)
    : of(bucket, limit, counted);
}

export function admitted(standing: Standing, bucket: Bucket, counted: Counted): Admission {
  return { ...standing, usage: usageOf(standing, bucket, counted), recorded: counted.recorded };
}

/** Finds the key and its account, counts the request and looks for an earlier answer, in one round trip. */
export async function admit(
  db: Database,
  credential: Credential,
  bucket: Bucket,
  slot?: IdempotencySlot,
): Promise<Admission> {
  const { keyHash, keyId, orgId } = credential;
  const values = [keyHash, keyId, orgId, bucket, WINDOW_SECONDS, slot?.route, slot?.key];
  const row = await callFunction<AdmitRow>(db, "admit_request", values);
  if (!row) throw invalidKey("Invalid API key.", credential.unknownCode);
  const ended = row.member_id && "Your session has ended. Sign in again.";
  if (row.revoked) throw new AppError(401, "REVOKED_API_KEY", ended ?? "This API key has been revoked.");
  if (row.expired) throw new AppError(401, "EXPIRED_API_KEY", ended ?? "This API key has expired.");
  requireAccess(row.access_level, row.mode);
  const grant: Grant = {
    scopes: row.scopes,
    allowedAdapters: row.allowed_adapters,
    adapterChecks: row.adapter_checks,
    warehouseId: row.warehouse_id,
    rateLimitPerMinute: row.key_rate_limit,
    expiresAt: row.expires_ms === null ? null : new Date(Math.round(row.expires_ms)),
  };
  const caller: Caller = {
    account: { id: row.account_id, tenantId: row.tenant_id, name: row.name, mode: row.mode },
    quotas: {
      requestsPerMinute: row.requests_per_minute,
      mailsPerDay: row.mails_per_day,
      modelCallsPerDay: row.model_calls_per_day,
    },
    key: {
      id: row.key_id,
      scopes: scopesOf(grant),
      grant,
      rateLimit: limitFor("read", row.rate_limit_per_minute, row.key_rate_limit),
      memberId: row.member_id,
      boundTo: row.bound_to,
      byToken: keyId !== undefined,
    },
  };
  return admitted({ caller, stamp: row.stamp, accountLimit: row.rate_limit_per_minute }, bucket, row);
}
