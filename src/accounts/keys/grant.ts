import type { Caller } from "../../platform/auth/admit.ts";
import type { Grant } from "../../platform/auth/keys.ts";
import { EVERY_SCOPE } from "../../platform/auth/scopes.ts";
import { AppError } from "../../values/errors.ts";

const mayPlan = ({ scopes }: Grant): string[] => (scopes.includes("exports:write") ? ["exports:plan"] : []);

/** The first respect in which `wanted` allows more than `held`. */
export function excessOf(wanted: Grant, held: Grant): keyof Grant | undefined {
  const within = (some: string[], all: string[]): boolean => some.every((each) => all.includes(each));
  if (!held.scopes.includes(EVERY_SCOPE) && !within(wanted.scopes, [...held.scopes, ...mayPlan(held)])) return "scopes";
  if (held.allowedAdapters && !(wanted.allowedAdapters && within(wanted.allowedAdapters, held.allowedAdapters))) {
    return "allowedAdapters";
  }
  if (held.allowedAdapters && held.adapterChecks === "all" && wanted.adapterChecks !== "all") return "adapterChecks";
  if (held.warehouseId && wanted.warehouseId !== held.warehouseId) return "warehouseId";
  if ((wanted.rateLimitPerMinute ?? Infinity) > (held.rateLimitPerMinute ?? Infinity)) return "rateLimitPerMinute";
  if (held.expiresAt && !(wanted.expiresAt && wanted.expiresAt <= held.expiresAt)) return "expiresAt";
  return undefined;
}

const EXCESSES: Record<keyof Grant, string> = {
  scopes: "have a scope that this key lacks",
  allowedAdapters: "allow an adapter that this key does not",
  adapterChecks: "upload products with an adapter that this key may not use",
  warehouseId: "reach another warehouse than this key's",
  rateLimitPerMinute: "have a higher rate limit than this key",
  expiresAt: "outlive this key",
};

export function requireWithin(wanted: Grant, held: Grant): void {
  const field = excessOf(wanted, held);
  if (!field) return;
  throw new AppError(403, "SCOPE_DENIED", `A key cannot make a stronger one: the new key would ${EXCESSES[field]}.`, {
    field,
    details: { required: wanted[field], provided: held[field] },
  });
}

/** The most that a caller can give a new key, and the key with which the new one is then revoked. */
export interface Legacy {
  grant: Grant;
  boundTo: string | null;
}

export function legacyOf({ id, grant, memberId, boundTo, byToken }: Caller["key"]): Legacy {
  if (byToken) return { grant, boundTo: id };
  // A session's end is not the end of what its member may do, so their keys outlast it.
  return memberId ? { grant: { ...grant, expiresAt: null }, boundTo: null } : { grant, boundTo };
}

/** A member can sign in for good, so only a caller with no end of its own can give someone a role. */
export function requireMayAppoint(key: Caller["key"], role: Grant): void {
  const { grant, boundTo } = legacyOf(key);
  const field = boundTo ? "expiresAt" : excessOf(role, grant);
  if (!field) return;
  const message = `This needs an owner's session or a key with full access: the member would ${EXCESSES[field]}.`;
  throw new AppError(403, "SCOPE_DENIED", message);
}
