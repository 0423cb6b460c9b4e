import { z } from "@hono/zod-openapi";
import { and, sql } from "drizzle-orm";
import { serveFile } from "../platform/files.ts";
import { defineRoute, originOf, type RouteContext } from "../platform/http/route.ts";
import { AppError, found } from "../values/errors.ts";
import { idParams, text, timestamp } from "../values/fields.ts";
import { DOCUMENT_MEDIA_TYPES } from "./documents/catalogue.ts";
import { packageStateOf } from "./lifecycle.ts";
import { exportsOf } from "./queries.ts";
import { packageOf, type RevisionView, selectRevisions } from "./revisions.ts";
import { artifactResponse, type PackageState, packageState } from "./schemas.ts";
import { everyFileStored, presentArtifacts } from "./view.ts";

/** Each revision is a package of its own, so an earlier one keeps its address. */
async function findPackage(context: RouteContext, id: string): Promise<RevisionView[]> {
  const ofPackage = sql`account_id = ${context.account.id} and package_id = ${id}`;
  const isOwner = sql`exports.id = coalesce(
    (select id from exports where ${ofPackage}), (select export_id from past_revisions where ${ofPackage}))`;
  return (await selectRevisions(context.db, and(exportsOf(context), isOwner, sql`r.package_id = ${id}`))).rows;
}

function stateOf(view: RevisionView): PackageState {
  if (view.revision === view.latest_revision) return packageStateOf(view.state, everyFileStored(packageOf(view)));
  return view.mailed && view.state !== "CANCELLED" ? "sent_to_broker" : "cancelled";
}

export const getCustomsPackage = defineRoute({
  id: "getCustomsPackage",
  method: "get",
  path: "/api/customs-packages/{id}",
  tag: "Customs packages",
  summary: "Get a customs package and its documents",
  access: "exports:read",
  params: idParams,
  response: z
    .object({
      id: z.string(),
      exportBatchId: z.string(),
      packageNumber: z.string().nullable(),
      state: packageState,
      revision: z.int(),
      latestRevision: z.int().openapi({ description: "If it is higher, an amendment has replaced this package." }),
      createdAt: timestamp.nullable(),
      artifacts: z.array(artifactResponse),
    })
    .openapi("CustomsPackage"),
  async handle(context) {
    const { params, request } = context;
    const view = found(await findPackage(context, params.id), "Customs package");
    return {
      body: {
        id: params.id,
        exportBatchId: view.export_id,
        packageNumber: view.package_number,
        state: stateOf(view),
        revision: view.revision,
        latestRevision: view.latest_revision,
        createdAt: view.created_at,
        artifacts: presentArtifacts(originOf(request), packageOf(view)),
      },
    };
  },
});

export const downloadArtifact = defineRoute({
  id: "downloadArtifact",
  method: "get",
  path: "/api/customs-packages/{id}/artifacts/{filename}",
  tag: "Customs packages",
  summary: "Download a document",
  access: "exports:read",
  params: idParams.extend({ filename: text(100) }),
  downloads: DOCUMENT_MEDIA_TYPES,
  async handle(context) {
    const { params } = context;
    const files = (await findPackage(context, params.id)).flatMap((view) => view.files);
    const { key, content_type: contentType } = found(
      files.filter(({ filename }) => filename === params.filename),
      "Artifact",
    );
    if (!key) throw new AppError(404, "NOT_FOUND", "This artifact has not been generated yet. Inspect the export.");
    return serveFile(context, key, params.filename, contentType);
  },
});
