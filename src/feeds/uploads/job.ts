import { catalogImporter } from "../../catalog/import/importer.ts";
import { defineJob, type Job } from "../../jobs/define.ts";
import { type ImportCursor, importFile } from "../../jobs/import.ts";

export const AUTHORITIES = ["CA", "US"] as const;

interface CatalogUpload {
  screeningAuthority?: (typeof AUTHORITIES)[number];
}

export const catalogUploadJob: Job<CatalogUpload> = defineJob<CatalogUpload, ImportCursor>({
  type: "catalog_upload",
  family: "upload",
  async *run(job) {
    yield* importFile(job, catalogImporter(job));
    return {};
  },
});
