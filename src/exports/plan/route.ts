import { z } from "@hono/zod-openapi";
import { requireWarehouse } from "../../platform/auth/permissions.ts";
import type { Change } from "../../platform/commit.ts";
import type { Database } from "../../platform/db/client.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { inViews, viewField } from "../../platform/http/views.ts";
import { newId } from "../../platform/ids.ts";
import { found } from "../../values/errors.ts";
import { exportEvent, requireState } from "../lifecycle.ts";
import { briefPlan, planInBrief } from "../messages/brief.ts";
import { groupsOf, messageGroup } from "../messages/groups.ts";
import { storeOmitted } from "../messages/stored.ts";
import { type ExportKey, exportKeyOf, ofExport, type Standing, selectStanding, updateExport } from "../queries.ts";
import { type PlanRequest, type PlanSummary, planSummary, readinessState, validationMessage } from "../schemas.ts";
import { exportBatches, snapshots } from "../tables.ts";
import { plannedFields } from "./fields.ts";
import { requestIn, toPlanInputs } from "./inputs.ts";
import { buildPlan, type Plan } from "./plan.ts";
import { loadPlan } from "./queries.ts";
import { givenRequest, planBody } from "./request.ts";
import { snapshotText } from "./stored-snapshot.ts";

const identity = z.object({
  exportId: z.string().nullable().openapi({ description: "Null for a dry run.", example: "batch_123" }),
  batch_id: z.string().nullable(),
  state: z.literal("BATCHED"),
  status: z.literal("BATCHED"),
  dryRun: z.boolean(),
});

const briefResponse = z
  .object({ ...identity.shape, ...planInBrief.shape, messageGroups: z.array(messageGroup) })
  .openapi("BriefPlan");

const planResponse = z
  .object({
    ...identity.shape,
    ...planSummary.shape,
    validation: z.object({
      readiness_state: readinessState,
      compliance_score: z.int(),
      validation_messages: z.array(validationMessage),
    }),
  })
  .openapi("Plan");

function identityOf(exportId: string | null): z.output<typeof identity> {
  return { exportId, batch_id: exportId, state: "BATCHED", status: "BATCHED", dryRun: exportId === null };
}

function presentBrief(exportId: string | null, summary: PlanSummary): z.output<typeof briefResponse> {
  return { ...identityOf(exportId), ...briefPlan(summary), messageGroups: groupsOf(summary) };
}

function presentPlan(exportId: string | null, summary: PlanSummary): z.output<typeof planResponse> {
  return {
    ...identityOf(exportId),
    ...summary,
    messageGroups: groupsOf(summary),
    validation: {
      readiness_state: summary.readinessState,
      compliance_score: summary.complianceScore,
      validation_messages: summary.validationMessages,
    },
  };
}

function storePlan(
  db: Database,
  key: ExportKey,
  earlier: Standing | undefined,
  request: PlanRequest,
  plan: Plan,
): Change {
  const fields = plannedFields(request, plan);
  const { planHash, readinessState } = fields;
  const json = snapshotText(plan);
  const writes = earlier
    ? [updateExport(db, earlier, fields), db.update(snapshots).set({ json }).where(ofExport(snapshots, key))]
    : [
        db.insert(exportBatches).values({ accountId: key.accountId, id: key.id, state: "BATCHED", ...fields }),
        db.insert(snapshots).values({ accountId: key.accountId, exportId: key.id, json }),
      ];
  return {
    writes: [...writes, ...storeOmitted(db, key, plan)],
    events: [exportEvent("export.planned", key.id, { planHash, readinessState })],
  };
}

export const planExport = defineRoute({
  id: "planExport",
  method: "post",
  path: "/api/exports/plan",
  tag: "Exports",
  summary: "Plan an export and check its readiness",
  description: "Nothing reaches the broker. A 200 does not mean ready: read readinessState and the messages.",
  access: "exports:write",
  otherScopes: ["exports:plan"],
  body: planBody.safeExtend({ view: viewField }),
  example: { accountId: "acc_123", warehouseId: "wh_123", brokerId: "br_123", orderIds: ["ord_123"] },
  response: inViews(planResponse, briefResponse),
  errors: [404],
  conflictDetails: ({ batch_id }) => ({ batchId: batch_id }),
  async handle(context) {
    const { db, account } = context;
    const { view, ...body } = context.body;
    const { batchId, dryRun, orderIds, warehouseId } = body;
    if (warehouseId) requireWarehouse(context, warehouseId);
    const key = exportKeyOf(context, batchId ?? newId("batch"));
    const asked = givenRequest(key, body, context.sent);
    const [standing, rows] = await loadPlan(context, account.id, asked, selectStanding(db, key));
    const earlier = batchId ? found(standing, "Export batch") : undefined;
    if (earlier) requireState(earlier.state, "re-planned");

    const request = requestIn(rows, asked.given, orderIds);
    const plan = buildPlan(toPlanInputs(account, request, rows));
    const present = view === "summary" ? presentBrief : presentPlan;
    if (dryRun) return { body: present(null, plan.summary) };
    return { body: present(key.id, plan.summary), ...storePlan(db, key, earlier, request, plan) };
  },
});
