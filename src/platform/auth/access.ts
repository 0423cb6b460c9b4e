import { type Column, type SQL, sql } from "drizzle-orm";
import { AppError } from "../../values/errors.ts";
import type { ACCESS_LEVELS, ACCOUNT_MODES } from "./tables.ts";

export type AccessLevel = (typeof ACCESS_LEVELS)[number];

export function requireAccess(level: AccessLevel, mode: (typeof ACCOUNT_MODES)[number]): void {
  if (level === "disabled") {
    throw new AppError(403, "PARTNER_ACCESS_DISABLED", "The operator has disabled this account.");
  }
  if (level === "not_enabled") {
    throw new AppError(403, "PARTNER_ACCESS_NOT_ENABLED", "The operator has not yet enabled this account.");
  }
  if (level === "test" && mode === "live") {
    throw new AppError(403, "LIVE_ACCESS_NOT_ENABLED", "This account has test access only. Use a sandbox's key.");
  }
}

/** Whether an account's links work. They take no key, so admission does not see them. */
export function isEnabled(accountId: string | Column): SQL<boolean> {
  return sql`exists (select from accounts holder where holder.id = ${accountId} and holder.access_level <> 'disabled')`;
}
