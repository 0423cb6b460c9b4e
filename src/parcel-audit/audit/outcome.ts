import { and, eq, inArray, type SQL, sql } from "drizzle-orm";
import { type Finding, findings } from "../findings/tables.ts";
import { ACTIVE, actionabilityOf } from "../findings/workflow.ts";
import type { Outcome } from "./schemas.ts";
import { type Shipment, shipments } from "./tables.ts";

/** It changes with every action on a finding, so it is worked out and never stored. */
export function outcomeOf({ blockers }: Shipment, own: Finding[]): Outcome {
  const active = own.filter((finding) => ACTIVE.includes(finding.status));
  if (active.some((finding) => actionabilityOf(finding) === "DISPUTE_READY")) return "AT_RISK";
  return blockers.length > 0 || active.length > 0 ? "NEEDS_REVIEW" : "CLEAR";
}

/** The same rule as a filter on shipments. */
export function hasOutcome(accountId: string, outcome: Outcome): SQL {
  const active = and(eq(findings.accountId, accountId), inArray(findings.status, ACTIVE));
  const ready = sql`${active} and ${findings.currentCents} > 0 and ${findings.doubts} = '[]'`;
  const has = (which: SQL | undefined): SQL =>
    sql`exists (select from ${findings} where ${which} and ${findings.shipmentId} = ${shipments.id})`;
  const filters: Record<Outcome, SQL> = {
    AT_RISK: has(ready),
    NEEDS_REVIEW: sql`not ${has(ready)} and (${shipments.blockers} <> '[]' or ${has(active)})`,
    CLEAR: sql`${shipments.blockers} = '[]' and not ${has(active)}`,
  };
  return filters[outcome];
}
