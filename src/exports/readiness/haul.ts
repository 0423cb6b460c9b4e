import type { Haul } from "../../loads/haul.ts";
import type { Graded } from "./codes/codes.ts";
import type { Finding } from "./finding.ts";

const BY_STANDING: Record<Haul["standing"], Graded | undefined> = {
  disqualified: { code: "CARRIER_DISQUALIFIED", severity: "error" },
  rejected: { code: "CARRIER_REJECTED", severity: "error" },
  unassigned: { code: "CARRIER_NOT_ASSIGNED", severity: "warning" },
  unscreened: { code: "CARRIER_NOT_SCREENED", severity: "warning" },
  stale: { code: "CARRIER_SCREEN_STALE", severity: "warning" },
  pending: { code: "CARRIER_REVIEW_PENDING", severity: "warning" },
  cleared: undefined,
};

export function isBarred({ standing }: Haul): boolean {
  return BY_STANDING[standing]?.severity === "error";
}

export function checkHaul(haul: Haul | undefined): Finding[] {
  if (!haul) return [];
  const { load, loadStatus, standing, screen, message } = haul;
  const findings: Finding[] = [];
  const field = "loadId";
  const fault = BY_STANDING[standing];
  if (fault)
    findings.push({ ...fault, field, message, flag: "carrier_review", details: { screenId: screen?.id ?? null } });
  if (loadStatus === "CANCELLED" || loadStatus === "DELIVERED") {
    const message = `Load ${load.externalId} is already ${loadStatus}. Check that it is the right load.`;
    findings.push({ code: "LOAD_CLOSED", severity: "warning", field, message });
  }
  return findings;
}
