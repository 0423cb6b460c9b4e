import { eq, inArray, type SQL, sql } from "drizzle-orm";
import { type Finding, findings } from "../findings/tables.ts";
import { ACTIVE, actionabilityOf } from "../findings/workflow.ts";
import type { Outcome } from "./schemas.ts";
import { type Shipment, shipments } from "./tables.ts";

/** It changes with every action on a finding, so it is worked out and never stored. */
export function outcomeOf({ blockers }: Pick<Shipment, "blockers">, own: Finding[]): Outcome {
  const active = own.filter((finding) => ACTIVE.includes(finding.status));
  if (active.some((finding) => actionabilityOf(finding) === "DISPUTE_READY")) return "AT_RISK";
  return blockers.length > 0 || active.length > 0 ? "NEEDS_REVIEW" : "CLEAR";
}

/** The same rule as a filter. It probes one index for each shipment, so it is quick before a new table has statistics. */
export function hasOutcome(accountId: string, outcome: Outcome): SQL {
  const active = inArray(findings.status, ACTIVE);
  return sql`${outcome} = (
    select case
      when bool_or(${active} and ${findings.currentCents} > 0 and ${findings.doubts} = '[]') then 'AT_RISK'
      when ${shipments.blockers} <> '[]' or bool_or(${active}) then 'NEEDS_REVIEW'
      else 'CLEAR' end
    from ${findings} where ${eq(findings.accountId, accountId)} and ${findings.shipmentId} = ${shipments.id})`;
}
