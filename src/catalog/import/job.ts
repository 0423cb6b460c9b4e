import { defineJob, type Job } from "../../jobs/define.ts";
import { type ImportCursor, importFile } from "../../jobs/import.ts";
import type { JobContext } from "../../jobs/run.ts";
import type { Jurisdiction } from "../../tariff/reference/names.ts";
import { catalogImporter, type FollowUp } from "./importer.ts";

/** Screens products for anti-dumping measures. That module is built on the catalog, so the app hands it in. */
export type Screener = (
  job: JobContext<unknown>,
  authority: Jurisdiction,
  products: Parameters<FollowUp>[0],
) => ReturnType<FollowUp>;

export type CatalogUploadJob = Job<{ screeningAuthority?: Jurisdiction }>;

/** A product file that goes straight into the catalog, without a feed's review. */
export function catalogUploadJob(screen: Screener): CatalogUploadJob {
  return defineJob<{ screeningAuthority?: Jurisdiction }, ImportCursor>({
    type: "catalog_upload",
    family: "upload",
    async *run(job) {
      const { screeningAuthority } = job.input;
      yield* importFile(
        job,
        catalogImporter(job, screeningAuthority && ((products) => screen(job, screeningAuthority, products))),
      );
      return { result: { screeningAuthority } };
    },
  });
}
