import { z } from "@hono/zod-openapi";
import { and, eq, type SQL, sql } from "drizzle-orm";
import type { Database } from "../platform/db/client.ts";
import { downloadHeaders, streamOf } from "../platform/files.ts";
import { defineRoute, originOf } from "../platform/http/route.ts";
import { AppError, found } from "../values/errors.ts";
import { idParams, text } from "../values/fields.ts";
import { DOCUMENT_MEDIA_TYPES, type DocumentNeeds, documentsFor } from "./documents/catalogue.ts";
import { buildInvoice } from "./documents/invoice.ts";
import { invalidState } from "./lifecycle.ts";
import { openSnapshot } from "./plan/stored-snapshot.ts";
import { type ExportKey, exportKeyOf, isExport } from "./queries.ts";
import { memoryForRevision } from "./revisions.ts";
import { exportBatches, snapshots } from "./tables.ts";

/** The export, with `part` of its snapshot if it waits to be executed. */
function selectWaiting<Part>(db: Database, key: ExportKey, part: SQL<Part>) {
  const { state, planHash } = exportBatches;
  return db
    .select({ state, planHash, part: sql<Part | null>`case when ${state} = 'BATCHED' then ${part} end` })
    .from(exportBatches)
    .leftJoin(
      snapshots,
      and(eq(snapshots.accountId, exportBatches.accountId), eq(snapshots.exportId, exportBatches.id)),
    )
    .where(isExport(key));
}

export const listDrafts = defineRoute({
  id: "listDrafts",
  method: "get",
  path: "/api/exports/{id}/draft",
  tag: "Exports",
  summary: "List the documents that executing a BATCHED export would write",
  description: "Each has the address of its draft. Once the export has been executed or cancelled, the list is empty.",
  access: "exports:read",
  params: idParams,
  response: z.object({
    data: z.array(
      z
        .object({ artifact_type: z.string(), filename: z.string(), content_type: z.string(), download_url: z.string() })
        .openapi("Draft"),
    ),
  }),
  async handle(context) {
    const { db, params, request } = context;
    const needs = sql<DocumentNeeds>`(select to_json(needs)
      from json_to_record(${snapshots.json}::json) as needs ("usmcaCertifier" json, crossing json))`;
    const { part: contents } = found(await selectWaiting(db, exportKeyOf(context, params.id), needs), "Export batch");
    const folder = `${originOf(request)}/api/exports/${encodeURIComponent(params.id)}/draft`;
    const data = (contents ? documentsFor(contents) : []).map(({ type, filename, contentType }) => {
      return { artifact_type: type, filename, content_type: contentType, download_url: `${folder}/${filename}` };
    });
    return { body: { data } };
  },
});

export const downloadDraft = defineRoute({
  id: "downloadDraft",
  method: "get",
  path: "/api/exports/{id}/draft/{filename}",
  tag: "Exports",
  summary: "Download a draft of a BATCHED export's document",
  description: "It is written from the plan and marked as a draft. Nothing is stored or sent.",
  access: "exports:read",
  params: idParams.extend({ filename: text(100) }),
  downloads: DOCUMENT_MEDIA_TYPES,
  errors: [409],
  async handle(context) {
    const { id, filename } = context.params;
    const key = exportKeyOf(context, id);
    const bytes = memoryForRevision(and(isExport(key), eq(exportBatches.state, "BATCHED")), 1);
    const [rows] = await context.loadHeavy(context.memory, bytes, [
      selectWaiting(context.db, key, sql<string>`${snapshots.json}`),
    ]);
    const { state, planHash, part: json } = found(rows, "Export batch");
    if (!json) throw invalidState(state, `An export that is ${state} has no drafts. Inspect lists its documents.`);
    const snapshot = openSnapshot(json);
    const documents = documentsFor(snapshot);
    const document = documents.find((each) => each.filename === filename);
    if (!document) {
      const names = documents.map((each) => each.filename).join(", ");
      throw new AppError(404, "NOT_FOUND", `This export has no such document. It has ${names}.`);
    }
    const date = new Date().toISOString().slice(0, 10);
    const invoice = buildInvoice(snapshot, { exportId: id, packageId: null, number: "DRAFT", date, planHash });
    const { content } = await document.render(invoice);
    return new Response(streamOf(content), { headers: downloadHeaders(`draft_${filename}`, document.contentType) });
  },
});
