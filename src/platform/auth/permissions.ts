import { type Column, eq, type SQL } from "drizzle-orm";
import { AppError } from "../../values/errors.ts";
import type { Caller } from "./admit.ts";
import type { Scope } from "./scopes.ts";

export function scopeDenied({ key }: Caller, scope: Scope): AppError {
  const message = key.memberId ? "Only an owner of the account can do this." : `This key lacks the ${scope} scope.`;
  return new AppError(403, "SCOPE_DENIED", message, {
    details: { required: [scope], provided: key.scopes },
  });
}

export function requireScope(caller: Caller, scope: Scope, alternatives: readonly Scope[] = []): void {
  const { scopes } = caller.key;
  if (!scopes.includes(scope) && !alternatives.some((each) => scopes.includes(each))) throw scopeDenied(caller, scope);
}

/** `adapters` are those that can read the upload. The key must be allowed one of them. */
export function requireAdapter({ key }: Caller, upload: "invoice" | "products", adapters: readonly string[]): void {
  const { allowedAdapters, adapterChecks } = key.grant;
  if (!allowedAdapters || (adapterChecks === "invoices" && upload !== "invoice")) return;
  if (adapters.some((adapter) => allowedAdapters.includes(adapter))) return;
  const [adapter] = adapters;
  throw new AppError(403, "ADAPTER_NOT_ALLOWED", `The adapter "${adapter}" is not allowed for this key.`, {
    details: { adapter, allowedAdapters },
  });
}

/** Refuses a key for one warehouse, unless that is the warehouse which the request names. */
export function requireWarehouse({ key }: Pick<Caller, "key">, warehouseId: string | undefined): void {
  const own = key.grant.warehouseId;
  if (!own || own === warehouseId) return;
  throw new AppError(403, "INVALID_ACCOUNT_SCOPE", `This key is only for warehouse ${own}.`, {
    field: warehouseId && "warehouseId",
    details: { apiKeyWarehouseId: own, payloadWarehouseId: warehouseId },
  });
}

/** Narrows a query to the key's warehouse, if it is for one. To that key, the other rows do not exist. */
export function inWarehouseOf({ key }: Caller, column: Column): SQL | undefined {
  return key.grant.warehouseId ? eq(column, key.grant.warehouseId) : undefined;
}
