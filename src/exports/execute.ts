import { z } from "@hono/zod-openapi";
import type { Account } from "../platform/auth/admit.ts";
import { defineRoute, originOf, type RouteContext } from "../platform/http/route.ts";
import { AppError, found } from "../values/errors.ts";
import { accountId, idempotencyKey, timestamp } from "../values/fields.ts";
import { usedPapsMessage } from "./crossing/paps.ts";
import { withMailsCounted } from "./delivery/quota.ts";
import { type Failed, failedExport, inputsOfFailed, isUnsent, resume, whenFailed } from "./delivery/resume.ts";
import { type Confirmed, type Execution, start } from "./delivery/start.ts";
import type { DutyEstimate } from "./estimate/schemas.ts";
import { invalidState, requireState } from "./lifecycle.ts";
import { hasContents } from "./plan/decisions.ts";
import { groundworkOf } from "./plan/groundwork.ts";
import { haulIn, orderCountIn, toPlanInputs } from "./plan/inputs.ts";
import { loadPlan, type PlanRows } from "./plan/queries.ts";
import { estimateToRecheck, stillHolds } from "./plan/recheck.ts";
import { storedRequest } from "./plan/request.ts";
import { selectOrders } from "./plan/selection.ts";
import { exportKeyOf, isExport, type Standing, standingColumns } from "./queries.ts";
import { isBarred } from "./readiness/haul.ts";
import { type Objection, refuse, refuseUnloaded, STALE } from "./refusal.ts";
import { artifactResponse, batchReference, brokerSubmission, exportState, type PlanRequest } from "./schemas.ts";
import { exportBatches } from "./tables.ts";
import { type PackageView, presentArtifacts, presentSubmission, selectPackageView } from "./view.ts";

const MAX_WAIT_SECONDS = 25;
const MAX_POLL_INTERVAL_MS = 500;

const execution = z
  .object({
    exportId: z.string(),
    state: exportState,
    batch_id: z.string(),
    status: exportState,
    failureReason: z.string().nullable(),
    customs_package_id: z.string().nullable(),
    planHash: z.string(),
    artifacts: z.array(artifactResponse),
    notification_ids: z.array(z.string()),
    notifications: z.array(z.string()),
    execution_timestamp: timestamp.nullable(),
    brokerSubmission: brokerSubmission.nullable(),
  })
  .openapi("Execution");

function presentExecution(origin: string, view: PackageView): z.output<typeof execution> {
  const notificationIds = view.notifications.map(({ id }) => id);
  return {
    exportId: view.id,
    state: view.state,
    batch_id: view.id,
    status: view.state,
    failureReason: view.failure_reason,
    customs_package_id: view.package_id,
    planHash: view.plan_hash,
    artifacts: presentArtifacts(origin, view),
    notification_ids: notificationIds,
    notifications: notificationIds,
    execution_timestamp: view.executed_at,
    brokerSubmission: presentSubmission(view),
  };
}

const blocked = (): AppError =>
  invalidState("BATCHED", "The export is BLOCKED. Fix its errors and plan it again with its batchId.", {
    reason: "BLOCKED",
  });

type Waiting = Standing & { request: PlanRequest; toRecheck: DutyEstimate | null; failed: Failed | null };

/** Refuses the export unless today's data has the hash that the caller saw, and so the same errors. */
function confirmPlan(account: Account, batch: Waiting, rows: PlanRows): Confirmed | Objection {
  if (batch.readinessState === "BLOCKED") throw blocked();
  if (orderCountIn(rows) < batch.request.orderIds.length) return STALE;
  const current = toPlanInputs(account, batch.request, rows);
  const inputs = batch.failed ? inputsOfFailed(current, batch.id, batch.failed) : current;
  const orderIds = inputs.orders.filter((order) => order.exportId).map(({ id }) => id);
  if (orderIds.length > 0) {
    const message = "Another export has executed some of these orders. Plan again with this batchId to leave them out.";
    return { reason: "ORDER_ALREADY_EXPORTED", message, orderIds };
  }
  if (inputs.papsUse) return { reason: "PAPS_ALREADY_USED", message: usedPapsMessage(inputs.papsUse) };
  const selection = selectOrders(inputs);
  if (!selection || selection.excluded.length > 0) return STALE;
  const groundwork = groundworkOf(inputs, selection);
  const { rating, contents, contentsHash } = groundwork;
  if (!hasContents(batch.planHash, contentsHash)) return STALE;
  if (batch.toRecheck && !stillHolds(batch.toRecheck, inputs, groundwork)) return STALE;
  return {
    contents,
    orders: inputs.orders,
    corrections: inputs.corrections,
    products: [...rating.products.values()],
  };
}

function decide({ db, account }: RouteContext, batch: Waiting, rows: PlanRows, resend: boolean): Execution | Objection {
  const haul = haulIn(rows);
  if (haul && isBarred(haul)) return { reason: "BLOCKED", message: haul.message };
  const { failed } = batch;
  if (failed && !isUnsent(batch, failed, resend)) return resume(db, batch, failed, resend);
  const confirmed = confirmPlan(account, batch, rows);
  if ("reason" in confirmed) return confirmed;
  return failed ? resume(db, batch, failed, resend) : start(db, batch, confirmed);
}

function secondsToWait(request: Request): number {
  const seconds = /(?:^|[,;])\s*wait\s*=\s*"?(\d+)/i.exec(request.headers.get("prefer") ?? "")?.[1];
  return Math.min(Number(seconds ?? 0), MAX_WAIT_SECONDS);
}

export const executeExport = defineRoute({
  id: "executeExport",
  method: "post",
  path: "/api/exports/execute",
  tag: "Exports",
  summary: "Execute a planned export, or resume a failed one",
  description: "Writes the documents and mails them to the broker, in the background. Always send an idempotency key.",
  access: "exports:write",
  headers: z.object({
    Prefer: z
      .string()
      .optional()
      .openapi({ description: "wait=N waits up to N seconds (at most 25) for the end.", example: "wait=10" }),
  }),
  body: z.object({
    accountId,
    batchId: batchReference,
    resendBrokerMail: z.boolean().optional().openapi({
      description: "For a FAILED export whose mail may have gone out: send a new mail, because the broker has none.",
    }),
    idempotencyKey,
  }),
  example: { accountId: "acc_123", batchId: "batch_123" },
  response: execution,
  errors: [404],
  conflictDetails: ({ batch_id }) => ({ batchId: batch_id }),

  async handle(context) {
    const { db, account, body } = context;
    const key = exportKeyOf(context, body.batchId);
    const waiting = db
      .select({
        ...standingColumns,
        request: exportBatches.request,
        toRecheck: estimateToRecheck(),
        failed: failedExport,
      })
      .from(exportBatches)
      .where(isExport(key));
    const loaded = await loadPlan(context, account.id, storedRequest(key), waiting).catch((error: unknown) => {
      if (!(error instanceof AppError && error.status === 400)) throw error;
    });
    if (!loaded) return refuseUnloaded(db, key);
    const [batches, planRows] = loaded;
    const batch = found(batches, "Export batch");
    requireState(batch.state, "executed");
    const outcome = decide(context, batch, planRows, body.resendBrokerMail ?? false);
    if ("reason" in outcome) return refuse(db, batch, batch.failed ? whenFailed(outcome, batch.failed) : outcome);
    const { view, change } = outcome;
    return { body: presentExecution(originOf(context.request), view), ...withMailsCounted(context, batch.id, change) };
  },

  async finish({ db, account, request, memory }, answer) {
    // The delivery that it may wait for needs the memory.
    await memory.reserve(0);
    const deadline = Date.now() + secondsToWait(request) * 1000;
    let current = answer;
    for (let pause = 50; current.state === "EXECUTING" && Date.now() < deadline; pause *= 1.4) {
      await scheduler.wait(Math.min(pause, MAX_POLL_INTERVAL_MS, deadline - Date.now()));
      const { rows } = await selectPackageView(db, isExport({ accountId: account.id, id: answer.exportId }));
      current = presentExecution(originOf(request), found(rows, "Export batch"));
    }
    return current;
  },
});
