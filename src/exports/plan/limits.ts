import { type SQL, sql } from "drizzle-orm";
import { products } from "../../catalog/tables.ts";
import { failedGuard } from "../../platform/db/errors.ts";
import { type AppError, invalidField } from "../../values/errors.ts";
import { MAX_LINES_PER_EXPORT } from "../schemas.ts";

// An export's size stands for the memory that its plan and its documents take. docs/limits.md states these figures.
const MAX_EXPORT_BYTES = 40_000_000;
const BYTES = { order: 300, line: 100, leastProduct: 400, kind: 500, code: 2000, looseValue: 40, screening: 300 };

/** Of a stored snapshot. Only text that hardly compresses reaches it. */
export const MAX_PACKED_BYTES = MAX_EXPORT_BYTES / 2;

/** A small export's rows are held as text, as objects and as its snapshot's text at once. */
export const MEMORY_PER_BYTE = 4;

const LINE_GUARD = "export line limit";
const SIZE_GUARD = "export size limit";

const bytes = (of: keyof typeof BYTES): SQL => sql.raw(String(BYTES[of]));

/** The aggregate size of rows of `orders`. It raises if they have too many lines. */
export const sizeOfOrders = sql`case when guard(coalesce(sum(line_count), 0) <= ${MAX_LINES_PER_EXPORT}, ${LINE_GUARD})
  then coalesce(sum(${bytes("order")} + ${bytes("line")} * line_count + coalesce(pg_column_size(consignee), 0)), 0) end`;

/** What sets a product apart from its kind, and puts it on no entry line of its own. */
const OWN_FIELDS = "{description,customsDescription,category,group,materials,weightKg,unit,components}";

/** A query for the `size` of the `chosen` products, with their `count` and their distinct `codes`. */
export function measureProducts(chosen: SQL): SQL {
  // V8 takes two bytes for every character of a text that has one beyond Latin-1.
  const text = sql`case when octet_length(text) > length(text) and text ~ '[^\\x01-\\xff]'
    then greatest(octet_length(text), 2 * length(text)) else octet_length(text) end`;
  const loose = sql`octet_length(loose) + ${bytes("looseValue")} * (length(loose) - length(translate(loose, ',{[', '')))`;
  return sql`
    select count(*), coalesce(array_agg(distinct hs_code), '{}') as codes,
      coalesce(sum(greatest(${text} + ${loose}, ${bytes("leastProduct")})), 0)
        + ${bytes("kind")} * count(distinct kind) + ${bytes("code")} * count(distinct hs_code) as size
    from (
      select hs_code, concat(id, sku, name, details) as text, jsonb_hash_extended(details - ${OWN_FIELDS}::text[], 0) as kind,
        concat(details -> 'agencyData', details -> 'section_232') as loose
      from ${products} where ${chosen} offset 0) each_product`;
}

export const sizeOfScreenings = (count: SQL): SQL => sql`${bytes("screening")} * ${count}`;

/** Gives `size`, or raises if it is past the limit. */
export function withinSizeLimit(size: SQL): SQL {
  return sql`case when guard(${size} <= ${MAX_EXPORT_BYTES}, ${SIZE_GUARD}) then ${size} end`;
}

export function lineLimitError(): AppError {
  const message = `An export is limited to ${MAX_LINES_PER_EXPORT} lines. Split these orders.`;
  return invalidField("orderIds", message, "too_big");
}

export function sizeLimitError({ isAmendment = false } = {}): AppError {
  const remedy = isAmendment
    ? "An amendment also counts the revision that the broker has. Void the export, and plan its orders as two."
    : "Split these orders, or shorten their products' descriptions.";
  const message = `An export is limited to ${MAX_EXPORT_BYTES / 1e6} MB of order and product data, and to ${MAX_PACKED_BYTES / 1e6} MB once that is compressed. ${remedy}`;
  return invalidField("orderIds", message, "too_big");
}

/** The limit that a plan's load ran into, if that is why it failed. */
export function limitErrorOf(error: unknown, isAmendment: boolean): AppError | undefined {
  const guard = failedGuard(error);
  return guard === LINE_GUARD ? lineLimitError() : guard === SIZE_GUARD ? sizeLimitError({ isAmendment }) : undefined;
}
