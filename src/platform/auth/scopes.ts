export const SCOPES = [
  "account:read",
  "account:write",
  "catalog:read",
  "catalog:write",
  "orders:read",
  "orders:write",
  "exports:read",
  "exports:write",
  "keys:manage",
  "sandboxes:manage",
  "billing:write",
  "trade:read",
  "trade:write",
  "jobs:read",
  "ship:read",
  "ship:write",
  "ship:upload",
  "loads:read",
  "loads:write",
  "customers:read",
  "customers:write",
  "carriers:read",
  "carriers:write",
  "tracking:read",
  "tracking:write",
  "webhooks:manage",
  "screen:read",
  "screen:write",
  "screen:approve",
  "webhook:read",
  "webhook:write",
] as const;

export type Scope = (typeof SCOPES)[number];

/** Stored in place of a list for a key that holds every scope, including those of later releases. */
export const EVERY_SCOPE = "*";

export function expandScopes(stored: readonly string[]): readonly Scope[] {
  return stored.includes(EVERY_SCOPE) ? SCOPES : SCOPES.filter((scope) => stored.includes(scope));
}
