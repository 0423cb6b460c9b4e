import { type SQL, sql } from "drizzle-orm";
import type { Database } from "../db/client.ts";
import { AppError } from "../errors.ts";
import { type IdempotencySlot, type RecordedAnswer, recordedAnswer } from "../idempotency/records.ts";
import { type AccessLevel, requireAccess } from "./access.ts";
import { type Credential, invalidKey } from "./credentials.ts";
import type { Grant } from "./keys.ts";
import { type Bucket, type Count, countRequest, limitFor, type RateUsage, WINDOW_SECONDS } from "./rate-limit.ts";
import { expandScopes, type Scope } from "./scopes.ts";
import type { ACCOUNT_MODES } from "./tables.ts";

export interface Account {
  id: string;
  tenantId: string;
  name: string;
  mode: (typeof ACCOUNT_MODES)[number];
}

export interface Caller {
  account: Account;
  key: { id: string; scopes: readonly Scope[]; allowedAdapters: string[] | null; grant: Grant };
}

export interface Admission extends Caller {
  usage: RateUsage;
  recorded: RecordedAnswer | null;
}

type AdmitRow = Count & {
  key_id: string;
  scopes: string[];
  allowed_adapters: string[] | null;
  expires_ms: number | null;
  expired: boolean | null;
  revoked: boolean;
  account_id: string;
  tenant_id: string;
  name: string;
  mode: Account["mode"];
  access_level: AccessLevel;
  rate_limit_per_minute: number | null;
  recorded: RecordedAnswer | null;
};

function isPresented(credential: Credential): SQL {
  if ("keyId" in credential) return sql`k.id = ${credential.keyId}`;
  const { keyHash, orgId } = credential;
  return orgId ? sql`k.hash = ${keyHash} and ${orgId} in (a.id, a.tenant_id::text)` : sql`k.hash = ${keyHash}`;
}

/**
 * A request's first round trip: finds the key and its account, counts the request and looks for an earlier answer.
 * Nothing is cached, so a revocation or a change of access holds from the next request on.
 */
export async function admit(
  db: Database,
  credential: Credential,
  bucket: Bucket,
  slot?: IdempotencySlot,
): Promise<Admission> {
  const { rows } = await db.execute<AdmitRow>(sql`
    with caller as (
      select k.id as key_id, k.scopes, k.allowed_adapters, date_part('epoch', k.expires_at) * 1000 as expires_ms,
        k.expires_at <= now() as expired, k.revoked_at is not null as revoked,
        a.id as account_id, a.tenant_id, a.name, a.mode, a.access_level, a.rate_limit_per_minute
      from api_keys k join accounts a on a.id = k.account_id
      where ${isPresented(credential)}
    ), counted as (${countRequest(sql`select key_id from caller`, bucket, WINDOW_SECONDS)})
    select caller.*, counted.*, ${slot ? recordedAnswer(sql`caller.account_id`, slot) : sql`null`} as recorded
    from caller, counted`);
  const [row] = rows;
  if (!row) throw invalidKey("Invalid API key.", credential.unknownCode);
  if (row.revoked) throw new AppError(401, "REVOKED_API_KEY", "This API key has been revoked.");
  if (row.expired) throw new AppError(401, "EXPIRED_API_KEY", "This API key has expired.");
  requireAccess(row.access_level, row.mode);
  const { scopes, allowed_adapters: allowedAdapters } = row;
  const expiresAt = row.expires_ms === null ? null : new Date(Math.round(row.expires_ms));
  return {
    account: { id: row.account_id, tenantId: row.tenant_id, name: row.name, mode: row.mode },
    key: {
      id: row.key_id,
      scopes: expandScopes(scopes),
      allowedAdapters,
      grant: { scopes, allowedAdapters, expiresAt },
    },
    usage: {
      bucket,
      limit: limitFor(bucket, row.rate_limit_per_minute),
      windowSeconds: WINDOW_SECONDS,
      count: row.count,
      resetsInSeconds: row.resets_in,
    },
    recorded: row.recorded,
  };
}

export function requireScope({ key }: Caller, scope: Scope): void {
  if (key.scopes.includes(scope)) return;
  throw new AppError(403, "SCOPE_DENIED", `This key lacks the ${scope} scope.`, {
    details: { required: [scope], provided: key.scopes },
  });
}
