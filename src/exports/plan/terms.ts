import canonicalize from "canonicalize";
import type { Profile } from "../../parties/schemas.ts";
import { type PlanRequest, type ShipmentTerms, shipmentTerms } from "../schemas.ts";

/**
 * A plan's option replaces the account's default, and null leaves it out. Keys are sorted, so that a request hashes
 * the same before and after Postgres has stored it.
 */
export function resolveTerms(profile: Profile, request: PlanRequest): ShipmentTerms {
  const given: ShipmentTerms = { ...profile, ...request };
  const terms = Object.fromEntries(shipmentTerms.keyof().options.map((name) => [name, given[name] ?? null]));
  return JSON.parse(canonicalize(terms) ?? "{}");
}
