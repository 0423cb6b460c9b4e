import { z } from "@hono/zod-openapi";
import { and, eq } from "drizzle-orm";
import { serveFile } from "../platform/files.ts";
import { defineRoute, originOf } from "../platform/http/route.ts";
import { AppError, found } from "../values/errors.ts";
import { idParams, text, timestamp } from "../values/fields.ts";
import { DOCUMENT_MEDIA_TYPES } from "./documents/catalogue.ts";
import { packageStateOf } from "./lifecycle.ts";
import { exportsOf } from "./queries.ts";
import { artifactResponse, packageState } from "./schemas.ts";
import { artifacts, exportBatches } from "./tables.ts";
import { everyFileStored, presentArtifacts, selectPackageView } from "./view.ts";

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
      createdAt: timestamp.nullable(),
      artifacts: z.array(artifactResponse),
    })
    .openapi("CustomsPackage"),
  async handle(context) {
    const { db, params, request } = context;
    const where = and(exportsOf(context), eq(exportBatches.packageId, params.id));
    const view = found((await selectPackageView(db, where)).rows, "Customs package");
    return {
      body: {
        id: params.id,
        exportBatchId: view.id,
        packageNumber: view.package_number,
        state: packageStateOf(view.state, everyFileStored(view)),
        createdAt: view.executed_at,
        artifacts: presentArtifacts(originOf(request), view),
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
    const { db, params } = context;
    const rows = await db
      .select({ key: artifacts.key, contentType: artifacts.contentType })
      .from(artifacts)
      .innerJoin(
        exportBatches,
        and(eq(exportBatches.accountId, artifacts.accountId), eq(exportBatches.id, artifacts.exportId)),
      )
      .where(and(exportsOf(context), eq(exportBatches.packageId, params.id), eq(artifacts.filename, params.filename)));
    const { key, contentType } = found(rows, "Artifact");
    if (!key) throw new AppError(404, "NOT_FOUND", "This artifact has not been generated yet. Inspect the export.");
    return serveFile(context, key, params.filename, contentType);
  },
});
