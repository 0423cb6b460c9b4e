import { and, eq, isNull, type SQL, sql } from "drizzle-orm";
import { apiKeys } from "../../platform/auth/tables.ts";
import type { Database, Statement } from "../../platform/db/client.ts";
import { guard } from "../../platform/db/sql.ts";

/** Revokes the keys that match, and every key that is bound to one of them, however indirectly. */
export function revokeKeys(db: Database, which: SQL | undefined): Statement {
  return db.execute(sql`
    with recursive ended as (
      select id from ${apiKeys} where ${and(which, isNull(apiKeys.revokedAt))}
      union select bound.id from ${apiKeys} bound join ended on bound.bound_to = ended.id
    )
    update ${apiKeys} set revoked_at = now() where id = any(array(select id from ended)) and revoked_at is null`);
}

/** Put before the insert of a bound key. It holds the other key's row, so that a revocation cannot miss the new one. */
export function holdBond(db: Database, boundTo: string | null): Statement[] {
  if (!boundTo) return [];
  const stands = and(eq(apiKeys.id, boundTo), isNull(apiKeys.revokedAt));
  return [guard(db, "bound key", sql`exists (select from ${apiKeys} where ${stands} for share)`)];
}
