import { and, eq } from "drizzle-orm";
import type { Database } from "../platform/db/client.ts";
import type { Refusal } from "../platform/http/route.ts";
import { invalidState } from "./lifecycle.ts";
import { groupsOf } from "./messages/groups.ts";
import { bump, type ExportKey, isExport, type Standing, updateExport } from "./queries.ts";
import { summariseReadiness } from "./readiness/score.ts";
import type { ExecuteRefusal, ExportState, PlanSummary, ValidationMessage } from "./schemas.ts";
import { exportBatches } from "./tables.ts";

// Clients turn to inspect after a 409, so what execute finds against a plan is stored for inspect to show.

/** What has come up against an export since it was planned. */
export type Objection = Omit<ExecuteRefusal, "refusedAt">;

export const STALE: Objection = {
  reason: "PLAN_STALE",
  message: "The export's data changed after it was planned. Plan it again with its batchId.",
};

const stamped = (objection: Objection): { refusal: ExecuteRefusal } => ({
  refusal: { ...objection, refusedAt: new Date().toISOString() },
});

const errorOf = (state: ExportState, { message, ...details }: Objection): Refusal["error"] =>
  invalidState(state, message, details);

export function refuse(db: Database, batch: Standing, objection: Objection): Refusal {
  return { error: errorOf(batch.state, objection), writes: [updateExport(db, batch, stamped(objection))] };
}

/** For an export whose orders have grown too large to load, so that its version is not known. */
export function refuseUnloaded(db: Database, key: ExportKey): Refusal {
  const waiting = and(isExport(key), eq(exportBatches.state, "BATCHED"));
  return { error: errorOf("BATCHED", STALE), writes: [bump(db, waiting, stamped(STALE))] };
}

const MESSAGES = {
  PLAN_STALE: { code: "PLAN_STALE", field: "batchId" },
  ORDER_ALREADY_EXPORTED: { code: "ORDER_ALREADY_EXPORTED", field: "orderIds" },
  PAPS_ALREADY_USED: { code: "PAPS_ALREADY_USED", field: "crossing.paps" },
  BLOCKED: { code: "CARRIER_BARRED", field: "loadId" },
} as const;

function readinessOf({ reason, message, orderIds = [] }: ExecuteRefusal): ReturnType<typeof summariseReadiness> {
  return summariseReadiness([
    { ...MESSAGES[reason], severity: "error", message, order_id: orderIds[0], order_count: orderIds.length },
  ]);
}

export function refusalMessages(refusal: ExecuteRefusal): ValidationMessage[] {
  return readinessOf(refusal).validationMessages;
}

/** The plan as it stands after a refusal, which counts as one more error. */
export function withRefusal(plan: PlanSummary, state: ExportState, refusal: ExecuteRefusal): PlanSummary {
  const alone = readinessOf(refusal);
  const afterFailure = refusal.brokerHasPackage ? "amend_or_void" : "cancel_then_replan";
  return {
    ...plan,
    readinessState: alone.readinessState,
    complianceScore: Math.max(0, plan.complianceScore + alone.complianceScore - 100),
    validationMessages: [...alone.validationMessages, ...plan.validationMessages],
    messageGroups: [...groupsOf(alone), ...groupsOf(plan)],
    flags: [...new Set([...alone.flags, ...plan.flags])].sort(),
    // A FAILED export cannot be planned again.
    next_recommended_action: state === "FAILED" ? afterFailure : alone.next_recommended_action,
  };
}
