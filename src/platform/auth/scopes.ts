export const SCOPES = [
  "account:read",
  "account:write",
  "catalog:read",
  "catalog:write",
  "orders:read",
  "orders:write",
  "exports:read",
  "exports:plan",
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
  "members:manage",
] as const;

export type Scope = (typeof SCOPES)[number];

/** Stored in place of a list for a key that holds every scope, including those of later releases. */
export const EVERY_SCOPE = "*";

/** These reach every warehouse's exports, by their events or their settings, so a key for one warehouse has none. */
export const ACCOUNT_WIDE_SCOPES: readonly Scope[] = [
  "account:write",
  "billing:write",
  "members:manage",
  "sandboxes:manage",
  "webhooks:manage",
  "webhook:read",
  "webhook:write",
];

export function scopesOf({ scopes, warehouseId }: { scopes: string[]; warehouseId: string | null }): readonly Scope[] {
  const held = scopes.includes(EVERY_SCOPE) ? SCOPES : SCOPES.filter((scope) => scopes.includes(scope));
  return warehouseId ? held.filter((scope) => !ACCOUNT_WIDE_SCOPES.includes(scope)) : held;
}
