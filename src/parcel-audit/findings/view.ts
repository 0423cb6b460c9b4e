import { displayCents, toDollars } from "../../values/money.ts";
import { FINDING_ACTIONS, type FindingItem } from "./schemas.ts";
import type { Finding } from "./tables.ts";
import { actionabilityOf, claimBlockerOf, IN_DISPUTE, refusalOf } from "./workflow.ts";

function warningsOf({ doubts, status, withdrawn, amountCents, currentCents, creditedCents }: Finding): string[] {
  const claimed = `the ${displayCents(amountCents)} that was claimed`;
  const warnings = [
    ...doubts,
    withdrawn && "A later invoice or agreement settled this finding, so the audit dismissed it.",
    IN_DISPUTE.includes(status) &&
      currentCents !== amountCents &&
      `After a later invoice or agreement, the audit supports ${displayCents(currentCents)} against ${claimed}.`,
    creditedCents !== null &&
      creditedCents !== amountCents &&
      `The credit of ${displayCents(creditedCents)} is ${creditedCents > amountCents ? "more" : "less"} than ${claimed}.`,
  ];
  return warnings.filter((warning) => warning !== false);
}

export function presentFinding(finding: Finding): FindingItem {
  const claimBlockerReason = claimBlockerOf(finding);
  return {
    id: finding.id,
    shipmentId: finding.shipmentId,
    carrier: finding.carrier,
    trackingNumber: finding.trackingNumber,
    invoiceNumber: finding.invoiceNumber,
    findingType: finding.type,
    workflowStatus: finding.status,
    amount: toDollars(finding.amountCents),
    currentAmount: toDollars(finding.currentCents),
    currency: finding.currency,
    headline: finding.headline,
    detail: finding.detail,
    warnings: warningsOf(finding),
    actionability: actionabilityOf(finding),
    allowedActions: FINDING_ACTIONS.filter((action) => !refusalOf(finding, action)),
    claimEligibility: claimBlockerReason ? "INELIGIBLE" : "ELIGIBLE",
    claimBlockerReason,
    submissionId: finding.claimId,
    creditedAmount: finding.creditedCents === null ? null : toDollars(finding.creditedCents),
    creditConfirmation: finding.confirmation,
    disputedAt: finding.disputedAt?.toISOString() ?? null,
    resolvedAt: finding.resolvedAt?.toISOString() ?? null,
    createdAt: finding.createdAt.toISOString(),
    updatedAt: finding.updatedAt.toISOString(),
  };
}

/** For the detail views: an amount variance with its breakdown. */
export function explainFinding(finding: Finding): FindingItem {
  const { explanation } = finding;
  return {
    ...presentFinding(finding),
    ...(explanation && { explanationExactness: explanation.exactness, discrepancyExplanation: explanation }),
  };
}
