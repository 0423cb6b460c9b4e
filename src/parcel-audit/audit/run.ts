import type { Effects } from "../../jobs/run.ts";
import { mergeChanges } from "../../platform/commit.ts";
import { defineTask } from "../../platform/outbox/task.ts";
import type { Services } from "../../platform/services.ts";
import type { Agreement } from "../agreements/agreement.ts";
import { selectCurrentAgreements } from "../agreements/queries.ts";
import { saveSteps, selectFindingsOf } from "../findings/queries.ts";
import type { Finding } from "../findings/tables.ts";
import type { Step } from "../findings/workflow.ts";
import type { FiledRow } from "../invoices/row.ts";
import { byIds, saveVersions } from "../records.ts";
import { examine } from "./examine.ts";
import { outcomeOf } from "./outcome.ts";
import { reconcile } from "./reconcile.ts";
import type { Outcome } from "./schemas.ts";
import { type StoredShipment, shipments } from "./tables.ts";

/** A shipment to audit, with the rows that a new file has for it, if any. */
export interface Arrival {
  id: string;
  rows?: Omit<FiledRow, "file">[];
}

interface Audited {
  shipment: StoredShipment;
  steps: Step[];
  outcome: Outcome;
  /** Rows that a file had already brought. */
  repeatedRows: number;
}

type Earlier = Pick<StoredShipment, "rows" | "version">;

function audit(
  accountId: string,
  arrival: Arrival,
  earlier: Earlier | undefined,
  existing: Finding[],
  agreements: Agreement[],
): Audited[] {
  const known = earlier?.rows ?? [];
  const file = known.reduce((newest, row) => Math.max(newest, row.file), 0) + 1;
  const rows = [...known, ...(arrival.rows ?? []).map((row) => ({ ...row, file }))];
  // In a row whose cells have shifted, what looks like a tracking number may be anything.
  if (!rows[0] || rows.every((row) => row.problem?.reason === "EXTRA_CELLS")) return [];
  const { carrier, trackingNumber, isReturn = false } = rows[0];
  const examination = examine(carrier, rows, agreements);
  const shipment: StoredShipment = {
    ...examination.shipment,
    accountId,
    id: arrival.id,
    carrier,
    trackingNumber,
    isReturn,
    version: (earlier?.version ?? 0) + 1,
    updatedAt: new Date(),
  };
  const steps = reconcile(shipment, examination, existing);
  const latest = new Map([...existing, ...steps.map((step) => step.finding)].map((finding) => [finding.id, finding]));
  const outcome = outcomeOf(shipment, [...latest.values()]);
  return [{ shipment, steps, outcome, repeatedRows: rows.length - shipment.rows.length }];
}

/** Audits some shipments in one load. What it gives is committed as one, and fails if another change came between. */
export async function auditShipments(
  { db, load, accountId }: Services & { accountId: string },
  arrivals: Arrival[],
  agreements: Agreement[],
): Promise<Effects> {
  const ids = arrivals.map((arrival) => arrival.id);
  const [stored, theirFindings] = await load([
    db
      .select({ id: shipments.id, rows: shipments.rows, version: shipments.version })
      .from(shipments)
      .where(byIds(shipments, accountId, ids)),
    selectFindingsOf(db, accountId, ids),
  ]);
  const earlier = new Map(stored.map((row) => [row.id, row]));
  const findingsOf = Map.groupBy(theirFindings, (finding) => finding.shipmentId);
  const audited = arrivals.flatMap((arrival) =>
    audit(accountId, arrival, earlier.get(arrival.id), findingsOf.get(arrival.id) ?? [], agreements),
  );
  const steps = audited.flatMap((each) => each.steps);
  const saved = audited.map((each) => each.shipment);
  const countOf = (outcome: Outcome): number => audited.filter((each) => each.outcome === outcome).length;
  return {
    ...mergeChanges({ writes: saveVersions(db, shipments, saved) }, saveSteps(db, steps)),
    counts: {
      shipmentsAudited: audited.length,
      findingsCreated: steps.filter((step) => step.finding.version === 1).length,
      rowsDeduplicated: audited.reduce((sum, each) => sum + each.repeatedRows, 0),
      atRisk: countOf("AT_RISK"),
      cleared: countOf("CLEAR"),
      needsReview: countOf("NEEDS_REVIEW"),
    },
  };
}

export const reauditTask = defineTask<{ shipmentIds: string[] }>({
  kind: "parcel.reaudit",
  lane: "jobs",
  retryDelays: [1, 5, 30, 120],
  leaseSeconds: 60,
  async run(task) {
    const arrivals = [...new Set(task.payload.shipmentIds)].map((id) => ({ id }));
    return auditShipments(task, arrivals, await selectCurrentAgreements(task.db, task.accountId));
  },
  // The findings keep the lower of their two amounts, and show both, until the next upload audits them.
  onFailure: () => ({}),
});
