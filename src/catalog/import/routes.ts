import { z } from "@hono/zod-openapi";
import { markReplayed } from "../../jobs/define.ts";
import { jobAccepted } from "../../jobs/schemas.ts";
import { tableUpload } from "../../jobs/upload/form.ts";
import { requireAdapter } from "../../platform/auth/permissions.ts";
import { defineRoute, type Route } from "../../platform/http/route.ts";
import { JURISDICTIONS } from "../../tariff/reference/names.ts";
import { choice } from "../../values/fields.ts";
import { PRODUCT_ADAPTERS } from "./columns.ts";
import type { CatalogUploadJob } from "./job.ts";
import { productMappings } from "./mappings.ts";

const accepted = jobAccepted.extend({ fileName: z.string() });

export const uploadCatalog = (job: CatalogUploadJob): Route =>
  defineRoute({
    id: "enqueueCatalogUpload",
    method: "post",
    path: "/api/catalog/upload",
    tag: "Uploads",
    summary: "Upload products from a CSV, TSV or xlsx file",
    description: "Merges by SKU: a blank cell or a missing column keeps what is stored.",
    access: "catalog:write",
    upload: tableUpload(
      z.object({
        sourceAdapter: choice(PRODUCT_ADAPTERS)
          .default("catalog-excel")
          .openapi({ description: "Both read the same: the file's headings tell its layout." }),
        screeningAuthority: choice(JURISDICTIONS)
          .optional()
          .openapi({ description: "Also screens the file's products for anti-dumping measures." }),
        ...productMappings.form,
      }),
    ),
    statuses: [202],
    errors: [415],
    response: accepted.extend({ sourceAdapter: z.enum(PRODUCT_ADAPTERS) }),
    async handle(context) {
      const { file, fields } = context.body;
      const { sourceAdapter, ...input } = fields;
      requireAdapter(context, "products", [sourceAdapter]);
      const enqueued = await job.enqueue(context, { input, file });
      return { ...enqueued, body: { ...enqueued.body, fileName: file.name, sourceAdapter } };
    },
    finish: markReplayed,
  });

export const uploadTradeCatalog = (job: CatalogUploadJob): Route =>
  defineRoute({
    id: "enqueueTradeUpload",
    method: "post",
    path: "/api/upload",
    tag: "Uploads",
    summary: "Upload products, and screen them for anti-dumping measures",
    description:
      "It is the same as POST /api/catalog/upload, but always screens the products: against Canada's measures, unless screeningAuthority is US.",
    access: "catalog:write",
    upload: tableUpload(
      z.object({
        runPolicy: choice(["always", "skip_exact_duplicates"])
          .default("always")
          .openapi({ description: "skip_exact_duplicates answers with the job that already took this file." }),
        screeningAuthority: choice(JURISDICTIONS).default("CA"),
        ...productMappings.form,
      }),
    ),
    statuses: [202],
    errors: [415],
    response: accepted,
    async handle(context) {
      const { file, fields } = context.body;
      const { runPolicy, ...input } = fields;
      requireAdapter(context, "products", PRODUCT_ADAPTERS);
      const onDuplicate = runPolicy === "always" ? undefined : "reuse";
      const enqueued = await job.enqueue(context, { input, file, onDuplicate });
      return { ...enqueued, body: { ...enqueued.body, fileName: file.name } };
    },
    finish: markReplayed,
  });
