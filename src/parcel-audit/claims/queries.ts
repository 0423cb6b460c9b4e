import { sql } from "drizzle-orm";
import { type Change, mergeChanges } from "../../platform/commit.ts";
import type { Database } from "../../platform/db/client.ts";
import { found } from "../../values/errors.ts";
import { saveSteps } from "../findings/queries.ts";
import { type Finding, findings } from "../findings/tables.ts";
import { byIds, saveVersions } from "../records.ts";
import { type Claim, claims } from "./tables.ts";
import type { Case, ClaimStep } from "./workflow.ts";

export function selectClaim(db: Database, accountId: string, id: string) {
  return db
    .select()
    .from(claims)
    .where(byIds(claims, accountId, [id]));
}

export function selectClaimed(db: Database, accountId: string, id: string) {
  const listed = db
    .select({ id: sql`jsonb_array_elements_text(${claims.findingIds})::uuid` })
    .from(claims)
    .where(byIds(claims, accountId, [id]));
  return db
    .select()
    .from(findings)
    .where(byIds(findings, accountId, sql`array(${listed.getSQL()})`));
}

export function caseOf(claimRows: Claim[], findingRows: Finding[]): Case {
  const claim = found(claimRows, "Claim submission");
  const known = new Map(findingRows.map((finding) => [finding.id, finding]));
  return { claim, findings: claim.findingIds.flatMap((id) => known.get(id) ?? []) };
}

export function saveClaim(db: Database, { claim, event, steps }: ClaimStep): Change {
  return mergeChanges({ writes: saveVersions(db, claims, [claim]), events: [event] }, saveSteps(db, steps));
}
