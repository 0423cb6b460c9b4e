import type { VNode } from "preact";
import type { ShipClaimSubmission } from "../../app/api.ts";
import { Badge } from "../../ui/badge.tsx";
import { words } from "../../ui/format.ts";

export type Status = ShipClaimSubmission["status"];

/** `like` is the status whose colour the badge takes. */
export const STANDINGS: Record<Status, { label: string; like: string; next: string }> = {
  DRAFT: { label: "Draft", like: "pending", next: "Write its documents, to file them with the carrier." },
  READY: {
    label: "To be filed",
    like: "pending",
    next: "File the PDF and the CSV with the carrier, then mark it filed.",
  },
  SUBMITTED: { label: "Filed", like: "submitted", next: "It waits for the carrier's answer." },
  ACKNOWLEDGED: { label: "In review", like: "submitted", next: "The carrier has it, and is reviewing it." },
  CREDIT_CONFIRMED: { label: "Credited", like: "credited", next: "The carrier has credited every finding." },
  FAILED: { label: "Not credited", like: "failed", next: "No finding was credited. Close it to claim them again." },
  CLOSED: { label: "Closed", like: "closed", next: "Findings that it did not settle can go in another claim." },
};

export function Standing({ status }: ShipClaimSubmission): VNode {
  return <Badge value={STANDINGS[status].like} label={STANDINGS[status].label} />;
}

export function carrierName(carrier: string): string {
  if (carrier.toLowerCase() === "fedex") return "FedEx";
  return carrier.length <= 4 ? carrier.toUpperCase() : words(carrier);
}
