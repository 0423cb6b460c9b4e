import { agreedAuditor } from "../auditor.ts";

export default async function records(api) {
  const auditor = await agreedAuditor(api);
  const [findingId, claimed, disputed] = await auditor.overbill(3);
  const claim = await auditor.claim([claimed]);
  await auditor.actOnClaim(claim.id, "generate-packet");
  await auditor.act(disputed, "dispute");
  return {
    paths: {
      "/api/ship/shipments/{shipmentId}": { shipmentId: (await auditor.finding(findingId)).shipmentId },
      "/api/ship/findings/{findingId}": { findingId },
      "/api/ship/claims/submissions/{submissionId}": { submissionId: claim.id },
    },
    bodies: { createShipClaimSubmission: { findingIds: [disputed] } },
  };
}
