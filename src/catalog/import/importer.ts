import { sql } from "drizzle-orm";
import { type Group, type Importer, skipGroup } from "../../jobs/import.ts";
import type { Effects, JobContext } from "../../jobs/run.ts";
import type { RowNote } from "../../jobs/schemas.ts";
import { jsonb } from "../../platform/db/sql.ts";
import { RowError } from "../../platform/table/faults.ts";
import { defaultProductId, selectBySkus } from "../queries.ts";
import { mergeRows, nameOfNew } from "./merge.ts";
import { hasIncompleteAddress, INCOMPLETE_ADDRESS, patchProducts, toPatch } from "./patch.ts";
import { isProductFile, productFileReader } from "./product-file.ts";
import type { ProductFields } from "./product-row.ts";

type Job = JobContext<unknown>;

async function storeProducts({ db, accountId, report }: Job, groups: Group<ProductFields>[]): Promise<Effects> {
  const skus = groups.map(({ key }) => key);
  const known = new Set((await selectBySkus(db, accountId, skus)).map(({ sku }) => sku));
  const { columns = {} } = report.result.file as { columns?: Record<string, string> };
  const [skipped, warnings]: [RowNote[], RowNote[]] = [[], []];
  const counts = { skusFound: 0, rowsDeduplicated: 0, productsCreated: 0, productsUpdated: 0 };

  const patches = groups.flatMap((group) => {
    const { key: sku, rows } = group;
    const warn = (note: Omit<RowNote, "row">, row = rows[0]?.row ?? null): void =>
      void warnings.push({ ...note, row, key: sku });
    const { fields, conflicts } = mergeRows(rows);
    const name = known.has(sku) ? fields.name : nameOfNew(fields);
    if (!known.has(sku) && !name) {
      // A file of codes alone still makes its products; among named rows, one without a name is a mistake.
      if (columns.name || columns.description || Object.keys(fields).length === 0) {
        skipped.push(...skipGroup(group, "MISSING_NAME", "A new product needs a name or a description."));
        return [];
      }
      warn({ reason: "NAMED_BY_SKU", message: "The file has no names, so the new product is named by its SKU." });
    }
    for (const { row, message } of conflicts)
      warn({ reason: "DUPLICATE_SKU", message: `${message} The later was kept.` }, row);
    if (hasIncompleteAddress(fields)) warn(INCOMPLETE_ADDRESS);
    counts.skusFound++;
    counts.rowsDeduplicated += rows.length - 1;
    counts[known.has(sku) ? "productsUpdated" : "productsCreated"]++;
    return { id: defaultProductId(accountId, sku), sku, name, ...toPatch(fields) };
  });

  const given = sql`select * from jsonb_to_recordset(${jsonb(patches)})
    as patch (id text, sku text, name text, details jsonb, fallbacks jsonb)`;
  return { writes: [patchProducts(db, accountId, given)], counts, skipped, warnings };
}

/** Merges a product file into the catalog. A row with a cell that cannot be read is skipped whole. */
export function catalogImporter(job: Job): Importer<ProductFields> {
  return {
    accepts: isProductFile,
    reader(table) {
      const reader = productFileReader(table);
      return {
        ...reader,
        read(row) {
          const { key, data } = reader.read(row);
          const [fault] = data.faults.filter(({ field }) => field !== "destinationCountry");
          if (fault) throw new RowError(fault.reason, fault.message, key);
          const { destinationCountry: _unused, ...fields } = data.fields;
          return { key, data: fields, warnings: data.warnings.map(({ reason, message }) => ({ reason, message })) };
        },
      };
    },
    store: (groups) => storeProducts(job, groups),
  };
}
