import { sql } from "drizzle-orm";
import { type Group, type Importer, skipGroup } from "../../jobs/import.ts";
import type { Effects, JobContext } from "../../jobs/run.ts";
import type { RowNote } from "../../jobs/schemas.ts";
import { jsonb } from "../../platform/db/sql.ts";
import { RowError } from "../../platform/table/faults.ts";
import { defaultProductId, selectBySkus } from "../queries.ts";
import type { Product, ProductDetails } from "../schemas.ts";
import { mergeRows, nameOfNew } from "./merge.ts";
import { hasIncompleteAddress, INCOMPLETE_ADDRESS, patchProducts, toPatch } from "./patch.ts";
import { isProductFile, productFileReader } from "./product-file.ts";
import type { ProductFields } from "./product-row.ts";

type Job = JobContext<unknown>;

/** More work on a step's products as they will be stored. Its writes follow theirs in the same commit. */
type FollowUp = (
  products: ({ sku: string } & Pick<ProductDetails, "hsCode" | "countryOfOrigin">)[],
) => Promise<Pick<Effects, "writes" | "counts">>;

interface Decision {
  /** Absent if the SKU is skipped. */
  product?: { sku: string; name: string | undefined; fields: ProductFields; stored: Product | undefined };
  skipped: RowNote[];
  warnings: RowNote[];
}

function decide(group: Group<ProductFields>, stored: Product | undefined, fileHasNames: boolean): Decision {
  const { key, rows } = group;
  const { fields, conflicts } = mergeRows(rows);
  const name = stored ? fields.name : nameOfNew(fields);
  const unnamed = !stored && !name;
  // A file of codes alone still makes its products; among named rows, one without a name is a mistake.
  if (unnamed && (fileHasNames || Object.keys(fields).length === 0)) {
    return { skipped: skipGroup(group, "MISSING_NAME", "A new product needs a name or a description."), warnings: [] };
  }
  const first = { row: rows[0]?.row ?? null, key };
  const warnings: RowNote[] = conflicts.map(({ row, message }) => {
    return { row, key, reason: "DUPLICATE_SKU", message: `${message} The later was kept.` };
  });
  if (unnamed) warnings.push({ ...first, reason: "NAMED_BY_SKU", message: "The new product is named by its SKU." });
  if (hasIncompleteAddress(fields)) warnings.push({ ...first, ...INCOMPLETE_ADDRESS });
  return { product: { sku: key, name, fields, stored }, skipped: [], warnings };
}

async function storeProducts(job: Job, groups: Group<ProductFields>[], followUp?: FollowUp): Promise<Effects> {
  const { db, accountId } = job;
  const skus = groups.map(({ key }) => key);
  const bySku = new Map((await selectBySkus(db, accountId, skus)).map((product) => [product.sku, product]));
  const { columns } = job.report.result.file as { columns: Record<string, string> };
  const decisions = groups.map((group) =>
    decide(group, bySku.get(group.key), "name" in columns || "description" in columns),
  );
  const products = decisions.flatMap(({ product }) => product ?? []);
  const skipped = decisions.flatMap((decision) => decision.skipped);

  const patches = products.map(({ sku, name, fields }) => ({
    id: defaultProductId(accountId, sku),
    sku,
    name,
    ...toPatch(fields),
  }));
  const given = sql`select * from jsonb_to_recordset(${jsonb(patches)})
    as patch (id text, sku text, name text, details jsonb, fallbacks jsonb)`;
  const more = await followUp?.(products.map(({ sku, fields, stored }) => ({ sku, ...stored?.details, ...fields })));
  const productsUpdated = products.filter(({ stored }) => stored).length;
  return {
    writes: [patchProducts(db, accountId, given), ...(more?.writes ?? [])],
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
    accepts: isProductFile,
    reader(table) {
      const reader = productFileReader(table);
      return {
        ...reader,
        read(row) {
          const { key, data } = reader.read(row);
          // Only a feed has a use for the destination.
          const fault = data.faults.find(({ field }) => field !== "destinationCountry");
          if (fault) throw new RowError(fault.reason, fault.message, key);
          const { destinationCountry: _unused, ...fields } = data.fields;
          return { key, data: fields, warnings: data.warnings.map(({ reason, message }) => ({ reason, message })) };
        },
      };
    },
    store: (groups) => storeProducts(job, groups, followUp),
  };
}
