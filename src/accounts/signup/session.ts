import { and, eq, getTableColumns, sql } from "drizzle-orm";
import { type AccountRow, accounts } from "../../platform/auth/tables.ts";
import type { Config } from "../../platform/config.ts";
import { keyedHash } from "../../platform/crypto.ts";
import type { Database, Statement } from "../../platform/db/client.ts";
import { mustChange } from "../../platform/db/sql.ts";
import { AppError, actionNotAllowed, found } from "../../values/errors.ts";
import type { SignupStatus } from "./schemas.ts";
import { type Signup, signups } from "./tables.ts";

/** A signup with what its account adds. */
export type Session = Signup & {
  tenantId: string | null;
  firstRunCompletedAt: string | null;
  accessLevel?: AccountRow["accessLevel"] | null;
};

export function requireSignupEnabled(config: Config): void {
  if (config.SIGNUP_ENABLED) return;
  const retryAfterSeconds = 300;
  throw new AppError(503, "FEATURE_DISABLED", "Self-serve signup is off. The operator can set SIGNUP_ENABLED.", {
    retryAfterSeconds,
    details: { retryAfterSeconds },
  });
}

/** Keyed, since the plain hash of a six-digit code is as good as the code. */
export function hashSecret(config: Config, signupId: string, secret: string): string {
  return keyedHash(config.APP_SECRET, `signup ${signupId.toLowerCase()} ${secret}`);
}

export function statusOf({ status, accountId, expiresAt }: Signup): SignupStatus {
  return !accountId && status !== "FAILED" && expiresAt.getTime() <= Date.now() ? "EXPIRED" : status;
}

export function modeOf({ application }: Signup): AccountRow["mode"] {
  return application.planIntent === "sandbox" ? "sandbox" : "live";
}

export function notAllowed(signup: Signup, message: string): AppError {
  const status = statusOf(signup);
  const cause = status === "EXPIRED" ? "This signup has expired. Start a new one." : message;
  return actionNotAllowed(cause, { status });
}

export function selectSessions(db: Database) {
  const firstRunCompletedAt = sql<string | null>`(
    select iso_time(min(e.created_at)) from events e
    where e.account_id = signups.account_id and e.type = 'export.completed')`;
  return db
    .select({
      ...getTableColumns(signups),
      tenantId: accounts.tenantId,
      accessLevel: accounts.accessLevel,
      firstRunCompletedAt,
    })
    .from(signups)
    .leftJoin(accounts, eq(accounts.id, signups.accountId))
    .$dynamic();
}

export async function findSession(db: Database, id: string): Promise<Session> {
  return found(await selectSessions(db).where(eq(signups.id, id)), "Signup session");
}

/** The signup as it will be, and the write that aborts its batch if another request has changed it first. */
export function advance<Loaded extends Signup>(
  db: Database,
  signup: Loaded,
  fields: Partial<Signup>,
): { next: Loaded; write: Statement } {
  const changed = { ...fields, version: signup.version + 1, updatedAt: new Date() };
  const unchanged = and(eq(signups.id, signup.id), eq(signups.version, signup.version));
  return {
    next: { ...signup, ...changed },
    write: mustChange(db, "signup version", db.update(signups).set(changed).where(unchanged)),
  };
}
