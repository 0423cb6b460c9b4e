import { sql } from "drizzle-orm";
import type { Database } from "../db/client.ts";
import { AppError } from "../errors.ts";
import { type IdempotencySlot, type RecordedAnswer, recordedAnswer } from "../idempotency/records.ts";
import { type Credential, invalidKey } from "./credentials.ts";
import { type Bucket, limitFor, type RateUsage, WINDOW_SECONDS } from "./rate-limit.ts";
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
  key: { id: string; scopes: readonly Scope[]; allowedAdapters: string[] | null };
}

export interface Admission extends Caller {
  usage: RateUsage;
  recorded: RecordedAnswer | null;
}

type AdmitRow = {
  key_id: string;
  scopes: string[];
  allowed_adapters: string[] | null;
  account_id: string;
  tenant_id: string;
  name: string;
  mode: Account["mode"];
  rate_limit_per_minute: number | null;
  count: number;
  resets_in: number;
  recorded: RecordedAnswer | null;
};

/** A request's first round trip: finds the key and its account, counts the request and looks for an earlier answer. */
export async function admit(
  db: Database,
  credential: Credential,
  bucket: Bucket,
  slot: IdempotencySlot | undefined,
): Promise<Admission> {
  const { rows } = await db.execute<AdmitRow>(sql`
    with caller as (
      select k.id as key_id, k.scopes, k.allowed_adapters, a.id as account_id, a.tenant_id, a.name, a.mode, a.rate_limit_per_minute
      from api_keys k join accounts a on a.id = k.account_id
      where k.hash = ${credential.keyHash}
    ), counted as (
      insert into rate_counters as c (subject, bucket, count, resets_at)
      select key_id, ${bucket}, 1, now() + make_interval(secs => ${WINDOW_SECONDS}) from caller
      on conflict (subject, bucket) do update set
        count = case when c.resets_at > now() then c.count + 1 else 1 end,
        resets_at = case when c.resets_at > now() then c.resets_at else excluded.resets_at end
      returning count, least(${WINDOW_SECONDS}, ceil(extract(epoch from resets_at - now()))::int) as resets_in
    )
    select caller.*, counted.*, ${slot ? recordedAnswer(sql`caller.account_id`, slot) : sql`null`} as recorded
    from caller, counted`);
  const [row] = rows;
  if (!row) throw invalidKey();
  return {
    account: { id: row.account_id, tenantId: row.tenant_id, name: row.name, mode: row.mode },
    key: { id: row.key_id, scopes: expandScopes(row.scopes), allowedAdapters: row.allowed_adapters },
    usage: {
      bucket,
      limit: limitFor(bucket, row.rate_limit_per_minute),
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
