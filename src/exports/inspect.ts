import { z } from "@hono/zod-openapi";
import { LRUCache } from "lru-cache";
import { sha256 } from "../platform/crypto.ts";
import { defineRoute, originOf } from "../platform/http/route.ts";
import { inViews, viewField } from "../platform/http/views.ts";
import { notFound } from "../values/errors.ts";
import { idParams, timestamp } from "../values/fields.ts";
import { revisionFields } from "./amendments/schemas.ts";
import { discrepancy, presentDiscrepancies } from "./discrepancies.ts";
import { packageStateOf } from "./lifecycle.ts";
import { briefPlan, only, planInBrief } from "./messages/brief.ts";
import { groupsOf, messageGroup } from "./messages/groups.ts";
import { withRefusal } from "./refusal.ts";
import {
  artifactResponse,
  brokerSubmission,
  exportMail,
  exportState,
  packageState,
  planRequest,
  planSummary,
  refusal,
} from "./schemas.ts";
import { type ExportView, everyFileStored, loadExportView, presentArtifacts, presentSubmission } from "./view.ts";

const inspection = z
  .object({
    exportId: z.string(),
    status: exportState,
    state: exportState,
    failureReason: z.string().nullable().openapi({ description: "Why the export is FAILED." }),
    refusal: z.union([refusal, z.null()]).openapi({
      description: "Why execute refused the export since it was last planned. It then counts as BLOCKED.",
    }),
    ...planSummary.pick({ readinessState: true, complianceScore: true, validationMessages: true, planHash: true })
      .shape,
    messageGroups: z.array(messageGroup).openapi({ description: "All of the messages, counted by kind." }),
    ...revisionFields.shape,
    artifacts: z.array(artifactResponse),
    discrepancies: z.array(discrepancy).openapi({
      description: "Orders and products that have changed since they were declared. The first 1,000 of each.",
    }),
    export: z.object({
      batch_id: z.string(),
      status: exportState,
      planHash: z.string(),
      lifecycle_state: exportState,
      plan: planSummary.omit({ validationMessages: true, messageGroups: true }),
      request: planRequest.omit({ orderIds: true }).openapi({ description: "The options that it was planned with." }),
      execution: z.object({ customs_package_id: z.string().nullable(), executed_at: timestamp.nullable() }),
      inspection: z.object({ artifact_count: z.int(), notification_count: z.int() }),
    }),
    batch: z.object({
      id: z.string(),
      state: exportState,
      raw_state: z.string(),
      warehouse_id: z.string(),
      broker_id: z.string(),
      destination_country: z.string(),
      estimated_savings_usd: z.number(),
      next_recommended_action: z.string(),
      created_at: timestamp,
      executed_at: timestamp.nullable(),
      completed_at: timestamp.nullable(),
    }),
    customsPackage: z.object({ id: z.string(), packageNumber: z.string(), state: packageState }).nullable(),
    notifications: z.array(exportMail.extend({ channel: z.literal("EMAIL") })),
    brokerSubmission: brokerSubmission.nullable(),
    snapshot: planSummary.pick({ included_order_ids: true, planHash: true, totals: true }),
    events: z.array(
      z.object({ id: z.string(), type: z.string(), created_at: timestamp, payload: z.record(z.string(), z.unknown()) }),
    ),
  })
  .openapi("Export");

function presentExport(origin: string, { package: view, ...batch }: ExportView): z.output<typeof inspection> {
  const { id, state, executed_at, package_id, package_number } = view;
  const { refusal } = batch;
  const { validationMessages, messageGroups, ...plan } = refusal ? withRefusal(batch.plan, state, refusal) : batch.plan;
  const { planHash } = plan;
  return {
    exportId: id,
    status: state,
    state,
    failureReason: view.failure_reason,
    refusal,
    readinessState: plan.readinessState,
    complianceScore: plan.complianceScore,
    validationMessages,
    messageGroups: groupsOf({ validationMessages, messageGroups }),
    planHash,
    revision: batch.revision,
    amendment: batch.amendment,
    voided: batch.voided,
    entry: batch.entry,
    artifacts: presentArtifacts(origin, view),
    discrepancies: presentDiscrepancies(batch.differences),
    export: {
      batch_id: id,
      status: state,
      planHash,
      lifecycle_state: state,
      plan,
      request: batch.request,
      execution: { customs_package_id: package_id, executed_at },
      inspection: { artifact_count: view.artifacts.length, notification_count: view.notifications.length },
    },
    batch: {
      id,
      state,
      raw_state: state.toLowerCase(),
      warehouse_id: batch.warehouse_id,
      broker_id: batch.broker_id,
      destination_country: batch.destination_country,
      estimated_savings_usd: plan.estimated_import_savings_usd,
      next_recommended_action: plan.next_recommended_action,
      created_at: batch.created_at,
      executed_at,
      completed_at: batch.completed_at,
    },
    customsPackage:
      package_id && package_number
        ? { id: package_id, packageNumber: package_number, state: packageStateOf(state, everyFileStored(view)) }
        : null,
    notifications: view.notifications.map((mail) => ({ ...mail, channel: "EMAIL" })),
    brokerSubmission: presentSubmission(view),
    snapshot: { included_order_ids: plan.included_order_ids, planHash, totals: plan.totals },
    events: batch.events,
  };
}

const SHOWN_DISCREPANCIES = 3;

const briefArtifact = z.object(artifactResponse.shape).pick({ filename: true, download_url: true });
const briefRefusal = z.object(refusal.shape).omit({ orderIds: true });

const briefInspection = z
  .object(inspection.shape)
  .omit({ validationMessages: true, snapshot: true, events: true, notifications: true })
  .extend({
    refusal: briefRefusal.nullable(),
    artifacts: z.array(briefArtifact),
    discrepancies: z.array(discrepancy).openapi({ description: `The first ${SHOWN_DISCREPANCIES}.` }),
    discrepancyCount: z.int(),
    entry: revisionFields.shape.entry.openapi({ description: "Its history has only the last report." }),
    export: z.object({ plan: planInBrief }),
  })
  .openapi("BriefExport");

function inBrief(full: z.output<typeof inspection>): z.output<typeof briefInspection> {
  return only(briefInspection, {
    ...full,
    refusal: full.refusal && only(briefRefusal, full.refusal),
    artifacts: full.artifacts.map((artifact) => only(briefArtifact, artifact)),
    discrepancies: full.discrepancies.slice(0, SHOWN_DISCREPANCIES),
    entry: full.entry && { ...full.entry, history: full.entry.history.slice(-1) },
    discrepancyCount: full.discrepancies.length,
    export: { plan: briefPlan(full.export.plan) },
  });
}

/** A correction to a product that the export did not declare leaves it as it is. */
function etagOf({ package: { id }, version, differences: { products } }: ExportView): string {
  return `"${id}.${version}${products.length > 0 ? `.${sha256(JSON.stringify(products)).slice(0, 12)}` : ""}"`;
}

// Inspect is polled. The database still confirms the stamp on every request, so an answer is never stale.
const recentAnswers = new LRUCache<string, { stamp: string; warehouseId: string; etag: string; json: Blob }>({
  maxSize: 4_000_000,
  sizeCalculation: ({ json }) => json.size,
});

export const inspectExport = defineRoute({
  id: "inspectExport",
  method: "get",
  path: "/api/exports/{id}",
  tag: "Exports",
  summary: "Inspect an export",
  description:
    "Gives the export's state, readiness, documents, mails and timeline. After execute, ask until the state is COMPLETED or FAILED. Send the last ETag as If-None-Match to get a 304 while nothing has changed.",
  access: "exports:read",
  params: idParams,
  headers: z.object({ "If-None-Match": z.string().optional() }),
  query: z.object({ view: viewField }),
  response: inViews(inspection, briefInspection),
  async handle({ db, account, key, params, query, request }) {
    const isBrief = query.view === "summary";
    const origin = originOf(request);
    const cacheKey = `${account.id} ${origin} ${isBrief} ${params.id}`;
    let answer = recentAnswers.get(cacheKey);
    const view = await loadExportView(db, { accountId: account.id, id: params.id }, answer?.stamp);
    if (view && view !== "unchanged") {
      const full = presentExport(origin, view);
      answer = {
        stamp: view.stamp,
        warehouseId: view.warehouse_id,
        etag: etagOf(view),
        json: new Blob([JSON.stringify(isBrief ? inBrief(full) : full)]),
      };
      recentAnswers.set(cacheKey, answer);
    }
    if (!view || !answer || (key.grant.warehouseId ?? answer.warehouseId) !== answer.warehouseId)
      throw notFound("Export batch");
    const headers = { ETag: answer.etag, "Cache-Control": "private, no-cache" };
    if (request.headers.get("if-none-match")?.includes(headers.ETag))
      return new Response(null, { status: 304, headers });
    return new Response(answer.json, { headers: { ...headers, "Content-Type": "application/json" } });
  },
});
