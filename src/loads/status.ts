import { AppError } from "../values/errors.ts";

export const LOAD_STATUSES = ["CREATED", "ASSIGNED", "LOADED", "IN_TRANSIT", "DELIVERED", "CANCELLED"] as const;

export type LoadStatus = (typeof LOAD_STATUSES)[number];

export const TRACKABLE: LoadStatus[] = ["ASSIGNED", "LOADED", "IN_TRANSIT"];

// Many drivers report nothing between dispatch and departure, so LOADED may be left out.
const NEXT: Record<LoadStatus, LoadStatus[]> = {
  CREATED: ["ASSIGNED", "CANCELLED"],
  ASSIGNED: ["LOADED", "IN_TRANSIT", "CANCELLED"],
  LOADED: ["IN_TRANSIT", "CANCELLED"],
  IN_TRANSIT: ["DELIVERED", "CANCELLED"],
  DELIVERED: [],
  CANCELLED: [],
};

export function checkTransition(from: LoadStatus, to: LoadStatus): void {
  const allowed = NEXT[from];
  if (from === to || allowed.includes(to)) return;
  const hint = allowed.length > 0 ? `It can become ${allowed.join(" or ")}.` : "That status is final.";
  throw new AppError(409, "CONFLICT", `A load that is ${from} cannot become ${to}. ${hint}`, {
    details: { currentStatus: from, allowedStatuses: allowed },
  });
}

interface Eligibility {
  eligibleForTracking: boolean;
  eligibilityReason: "load_status_not_trackable" | null;
}

export function eligibilityOf(status: LoadStatus): Eligibility {
  const eligible = TRACKABLE.includes(status);
  return { eligibleForTracking: eligible, eligibilityReason: eligible ? null : "load_status_not_trackable" };
}
