import { originOf } from "../../platform/http/route.ts";
import { toDollars } from "../../values/money.ts";
import type { Submission } from "./schemas.ts";
import type { Claim } from "./tables.ts";

export const CLAIMS_PATH = "/api/ship/claims/submissions";

export function presentClaim(claim: Claim, request: Request): Submission {
  const packetUrl = claim.packet && `${originOf(request)}${CLAIMS_PATH}/${claim.id}/packet`;
  return {
    id: claim.id,
    status: claim.status,
    carrier: claim.carrier,
    currency: claim.currency,
    amount: toDollars(claim.amountCents),
    findingIds: claim.findingIds,
    notes: claim.notes,
    packetUrl,
    packetCsvUrl: packetUrl && `${packetUrl}?format=csv`,
    externalReference: claim.externalReference,
    submittedAt: claim.submittedAt?.toISOString() ?? null,
    acknowledgedAt: claim.acknowledgedAt?.toISOString() ?? null,
    creditConfirmedAt: claim.creditConfirmedAt?.toISOString() ?? null,
    failedAt: claim.failedAt?.toISOString() ?? null,
    failureReason: claim.failureReason,
    createdAt: claim.createdAt.toISOString(),
    updatedAt: claim.updatedAt.toISOString(),
  };
}
