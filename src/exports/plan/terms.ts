import canonicalize from "canonicalize";
import type { Profile } from "../../parties/schemas.ts";
import { type PlanRequest, type ShipmentTerms, shipmentTerms } from "../schemas.ts";

/** So that a part of a request hashes the same before and after Postgres has stored it. */
export function withSortedKeys<Value extends object>(value: Value): Value {
  return JSON.parse(canonicalize(value) ?? "{}");
}

/** A plan's option replaces the account's default, and null leaves it out. */
export function resolveTerms(profile: Profile, request: PlanRequest): ShipmentTerms {
  const given: ShipmentTerms = { ...profile, ...request };
  const terms = Object.fromEntries(shipmentTerms.keyof().options.map((name) => [name, given[name] ?? null]));
  return withSortedKeys(terms);
}
