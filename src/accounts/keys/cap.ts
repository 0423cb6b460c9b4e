import { eq, type SQL, sql } from "drizzle-orm";
import { accounts } from "../../platform/auth/tables.ts";
import type { Database, Statement } from "../../platform/db/client.ts";
import { guard } from "../../platform/db/sql.ts";
import { AppError } from "../../values/errors.ts";
import { takeTurn } from "../queries.ts";

/** A successor leaves the count as it was. Keys in their overlap are capped apart, so a full account can rotate. */
type Pool = "current" | "replaced";

function countOf(accountId: string, pool: Pool): SQL<number> {
  return sql<number>`(
    select count(*)::int from api_keys k
    where k.account_id = ${accountId} and k.member_id is null and k.revoked_at is null
      and (k.expires_at is null or k.expires_at > now()) and (k.replaced_by is null) = ${pool === "current"})`;
}

export function selectKeyUse(db: Database, accountId: string, pool: Pool) {
  return db
    .select({ maxKeys: accounts.maxKeys, used: countOf(accountId, pool) })
    .from(accounts)
    .where(eq(accounts.id, accountId));
}

const ADVICE: Record<Pool, string> = {
  current: "working keys. Revoke one, or ask the operator to allow more",
  replaced: "rotated keys that still work. Revoke one, or wait until its overlap ends",
};

/** Refuses one more key past the cap, and otherwise gives the statements that hold concurrent requests to it. */
export function requireRoom(
  db: Database,
  accountId: string,
  pool: Pool,
  [use]: Awaited<ReturnType<typeof selectKeyUse>>,
): Statement[] {
  if (!use?.maxKeys) return [];
  const { maxKeys, used } = use;
  if (used >= maxKeys) {
    throw new AppError(409, "KEY_LIMIT", `This account can have ${maxKeys} ${ADVICE[pool]}.`, { details: { maxKeys } });
  }
  return [takeTurn(db, accountId), guard(db, "key limit", sql`${countOf(accountId, pool)} < ${maxKeys}`)];
}
