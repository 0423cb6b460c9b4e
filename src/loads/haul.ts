import type { LatestScreen } from "../carriers/standing.ts";
import type { LoadRow } from "./queries.ts";
import type { LoadResponse } from "./schemas.ts";
import type { LoadStatus } from "./status.ts";
import { screeningOf } from "./view.ts";

type HaulStanding = LoadResponse["carrierScreening"]["standing"];

/** The truck behind an export. */
export interface Haul {
  /** For the manifest. These two change only when someone edits or first screens them, so a plan can hash them. */
  load: { id: string; externalId: string; orderNumber: string | null; vehicleId: string | null };
  carrier: { id: string; name: string; mcNumber: string | null; dotNumber: string | null; scac: string | null } | null;
  loadStatus: LoadStatus;
  standing: HaulStanding;
  screen: LatestScreen | null;
  /** The standing, as a sentence for the person who plans. */
  message: string;
}

function explain(standing: HaulStanding, { load, carrier, screen }: LoadRow): string {
  const subject = `${carrier?.fields.name}, the carrier of load ${load.externalId},`;
  switch (standing) {
    case "unassigned":
      return `Load ${load.externalId} has no carrier yet.`;
    case "unscreened":
      return carrier?.fields.mcNumber || carrier?.fields.dotNumber
        ? `${subject} has not been screened. Screen it with POST /api/v1/screen.`
        : `${subject} has no MC or USDOT number, so no screen can be matched to it.`;
    case "disqualified":
      return `${subject} is disqualified: ${screen?.disqualifyingConditions.join("; ")}.`;
    case "rejected":
      return `${subject} was rejected in its latest screen.`;
    case "stale":
      return `${subject} was last screened on ${screen?.screenedAt.slice(0, 10)}, too long ago for the policy. Screen it again.`;
    case "pending":
      return `${subject} has a ${screen?.riskLevel} risk screen that awaits review.`;
    case "cleared":
      return `${subject} is approved.`;
  }
}

/** How the carrier of a `selectLoad` row stands, with the names and numbers that a manifest shows. */
export function haulOf(row: LoadRow, now: Date): Haul {
  const { load, carrier, screen } = row;
  const { standing } = screeningOf(load, screen, now);
  return {
    load: { id: load.id, externalId: load.externalId, orderNumber: load.orderNumber, vehicleId: load.vehicleId },
    carrier: carrier && {
      id: carrier.id,
      name: carrier.fields.name,
      mcNumber: carrier.fields.mcNumber ?? screen?.mcNumber ?? null,
      dotNumber: carrier.fields.dotNumber ?? screen?.dotNumber ?? null,
      scac: carrier.fields.scac ?? null,
    },
    loadStatus: load.status,
    standing,
    screen,
    message: explain(standing, row),
  };
}
