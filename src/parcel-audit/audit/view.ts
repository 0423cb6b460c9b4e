import { toDollars } from "../../values/money.ts";
import { type Actionability, actionability } from "../findings/schemas.ts";
import type { Finding } from "../findings/tables.ts";
import { ACTIVE, actionabilityOf } from "../findings/workflow.ts";
import { outcomeOf } from "./outcome.ts";
import type { AuditRow } from "./schemas.ts";
import type { Shipment } from "./tables.ts";

/** The readiest first, and then the largest. */
export function byRank(a: Finding, b: Finding): number {
  const readiness = (finding: Finding): number => actionability.options.indexOf(actionabilityOf(finding));
  return readiness(a) - readiness(b) || b.amountCents - a.amountCents || a.id.localeCompare(b.id);
}

export function presentShipment(
  shipment: Omit<Shipment, "facts"> & { orderId: string | null },
  findings: Finding[],
): AuditRow {
  const { id, billedCents, expectedCents, blockers } = shipment;
  const active = findings.filter((each) => each.shipmentId === id && ACTIVE.includes(each.status)).sort(byRank);
  const [primary] = active;
  const countOf = (wanted: Actionability): number => active.filter((each) => actionabilityOf(each) === wanted).length;
  return {
    id,
    trackingNumber: shipment.trackingNumber,
    carrier: shipment.carrier,
    isReturn: shipment.isReturn,
    shipDate: shipment.shipDate ? new Date(shipment.shipDate).toISOString() : undefined,
    orderId: shipment.orderId,
    currency: shipment.currency,
    billedAmount: billedCents === null ? null : toDollars(billedCents),
    expectedAmount: expectedCents === null ? null : toDollars(expectedCents),
    totalVariance: billedCents === null || expectedCents === null ? null : toDollars(billedCents - expectedCents),
    rollupOutcome: outcomeOf(shipment, active),
    hasActiveFindings: primary !== undefined,
    primaryFindingId: primary?.id ?? null,
    primaryActionability: primary ? actionabilityOf(primary) : null,
    primaryHeadline: primary?.headline ?? null,
    pricingBlockerSummary: [...new Set(blockers.map((blocker) => blocker.headline))].join("; ") || null,
    pricingBlockers: blockers,
    actionabilityCounts: {
      disputeReady: countOf("DISPUTE_READY"),
      reviewRequired: countOf("REVIEW_REQUIRED"),
      blocked: countOf("BLOCKED"),
    },
  };
}
