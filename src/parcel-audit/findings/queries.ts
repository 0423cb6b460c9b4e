import type { Change } from "../../platform/commit.ts";
import type { Database } from "../../platform/db/client.ts";
import { among, byIds, saveVersions } from "../records.ts";
import { findings } from "./tables.ts";
import type { Step } from "./workflow.ts";

export function selectFindings(db: Database, accountId: string, ids: string[]) {
  return db
    .select()
    .from(findings)
    .where(byIds(findings, accountId, ids));
}

/** The findings' new versions and their audit entries, for one commit. */
export function saveSteps(db: Database, steps: Step[]): Change {
  const changed = steps.map((step) => step.finding);
  return { writes: saveVersions(db, findings, changed), events: steps.flatMap((step) => step.event ?? []) };
}

export function selectFindingsOf(db: Database, accountId: string, shipmentIds: string[]) {
  return db
    .select()
    .from(findings)
    .where(among(findings, accountId, findings.shipmentId, shipmentIds));
}
