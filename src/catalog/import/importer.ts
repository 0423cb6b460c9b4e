import { sql } from "drizzle-orm";
import { RowError } from "../../formats/table/faults.ts";
import type { Group, Importer } from "../../jobs/import.ts";
import type { Effects, JobContext } from "../../jobs/run.ts";
import { jsonb } from "../../platform/db/sql.ts";
import { keepingKitsFlat } from "../kits.ts";
import { defaultProductId } from "../queries.ts";
import type { ProductDetails } from "../schemas.ts";
import { decide, makesProduct } from "./decide.ts";
import { loadDrafts, outcomeOf } from "./draft.ts";
import { resolveKits } from "./kit-rows.ts";
import { patchProducts } from "./patch.ts";
import { isProductFile, productFileReader } from "./product-file.ts";
import type { ProductFields } from "./product-row.ts";

type Job = JobContext<unknown>;

/** More work on a step's products as they will be stored. Its writes follow theirs in the same commit. */
export type FollowUp = (
  products: ({ sku: string } & Pick<ProductDetails, "hsCode" | "hsCodesByDestination" | "countryOfOrigin">)[],
) => Promise<Pick<Effects, "writes" | "counts">>;

function hasNames({ report }: Job): boolean {
  const { columns } = report.result.file as { columns: Record<string, string> };
  return "name" in columns || "description" in columns;
}

/** Merges some SKUs' rows into the catalog, whether a file or a connected store brought them. */
export async function storeProducts(
  job: Pick<Job, "db" | "load" | "memory" | "accountId" | "id" | "createdAt">,
  groups: Group<ProductFields>[],
  fileHasNames: boolean,
  followUp?: FollowUp,
): Promise<Effects> {
  const { db, accountId } = job;
  const drafts = await loadDrafts(job, groups, (fields) => fields);
  const kits = await resolveKits(
    job,
    drafts.flatMap(({ group, draft: { fields } }) =>
      fields.components ? { sku: group.key, components: fields.components } : [],
    ),
    (fields) => makesProduct(fields, fileHasNames),
  );
  const decisions = drafts.map(({ group, draft }) => {
    return { sku: group.key, draft, ...decide(group, draft, kits.get(group.key), fileHasNames) };
  });
  const products = decisions.filter(({ details }) => details);
  const skipped = decisions.flatMap((decision) => decision.skipped);

  const patches = products.map(({ sku, draft: { name, patch }, details }) => {
    return { id: defaultProductId(accountId, sku), sku, name, details, fallbacks: patch.fallbacks };
  });
  const given = sql`select * from jsonb_to_recordset(${jsonb(patches)})
    as patch (id text, sku text, name text, details jsonb, fallbacks jsonb)`;
  const kitSkus = products.filter(({ details }) => details?.components).map(({ sku }) => sku);
  const writes = keepingKitsFlat(db, accountId, kitSkus, patchProducts(db, accountId, given, job.createdAt));
  const more = await followUp?.(products.map(({ sku, draft }) => ({ sku, ...outcomeOf(draft) })));
  const productsUpdated = products.filter(({ draft }) => draft.stored).length;
  return {
    writes: [...writes, ...(more?.writes ?? [])],
    counts: {
      ...more?.counts,
      skusFound: products.length,
      rowsDeduplicated: groups.flatMap(({ rows }) => rows).length - skipped.length - products.length,
      productsCreated: products.length - productsUpdated,
      productsUpdated,
    },
    skipped,
    warnings: decisions.flatMap(({ warnings }) => warnings),
  };
}

/** Merges a product file into the catalog. A row with a cell that cannot be read is skipped whole. */
export function catalogImporter(job: Job, followUp?: FollowUp): Importer<ProductFields> {
  return {
    mappedAs: "product",
    accepts: isProductFile,
    reader(table, mapping) {
      const reader = productFileReader(table, mapping);
      return {
        ...reader,
        read(row, leave) {
          const { key, otherKeys, data } = reader.read(row, leave);
          // Files have used the destination's headings for other things, and such a file must still be read.
          const fault = data.faults.find(({ field }) => field !== "destinationCountry");
          if (fault) throw new RowError(fault.reason, fault.message, key);
          const warnings = data.warnings.map(({ reason, message }) => ({ reason, message }));
          const [unknownDestination] = data.faults;
          if (unknownDestination && data.fields.hsCode) {
            const message = `${unknownDestination.message} The row's tariff code is taken as the US one.`;
            warnings.push({ reason: "UNKNOWN_DESTINATION", message });
          }
          return { key, otherKeys, data: data.fields, warnings };
        },
      };
    },
    store: (groups) => storeProducts(job, groups, hasNames(job), followUp),
  };
}
