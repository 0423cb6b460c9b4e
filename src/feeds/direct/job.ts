import { catalogImporter } from "../../catalog/import/importer.ts";
import { defineJob } from "../../jobs/define.ts";
import { type ImportCursor, importFile } from "../../jobs/import.ts";
import { recordScreenings } from "../../remedies/record.ts";
import type { Jurisdiction } from "../../tariff/reference/measures.ts";

/** A product file that goes straight into the catalog, without a feed's review. */
export const catalogUploadJob = defineJob<{ screeningAuthority?: Jurisdiction }, ImportCursor>({
  type: "catalog_upload",
  family: "upload",
  async *run(job) {
    const { screeningAuthority } = job.input;
    const importer = catalogImporter(
      job,
      screeningAuthority && ((products) => recordScreenings(job, screeningAuthority, products)),
    );
    yield* importFile(job, importer);
    return { result: { screeningAuthority } };
  },
});
