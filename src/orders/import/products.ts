import { type SQL, sql } from "drizzle-orm";
import { selectProducts, withIds, withSkus } from "../../catalog/queries.ts";
import type { Product, ProductDetails } from "../../catalog/schemas.ts";
import { products } from "../../catalog/tables.ts";
import { quoted } from "../../formats/table/faults.ts";
import type { Database } from "../../platform/db/client.ts";
import { textArray } from "../../platform/db/sql.ts";
import type { FileLine, Remark } from "./rows.ts";

/** All that an order reads of a product, to tell whether it ships, whether it is a kit, and a bundle's line from its parts. */
const DETAILS = sql<ProductDetails>`jsonb_build_object(
  'description', ${products.details} -> 'description', 'weightKg', ${products.details} -> 'weightKg',
  'requiresShipping', ${products.details} -> 'requiresShipping', 'components', ${products.details} -> 'components')`;

/** A product, with a warning if it was not found as the file names it. Or no product, and why. */
export type Match = { product: Product; remark?: Remark } | { product?: undefined; remark: Remark };

export type ProductFinder = (line: FileLine) => Match;

const LONGEST_NUMBER = 15;

/** What a spreadsheet may have turned into this number. */
function withZeros(reference: string): string[] {
  if (!/^[1-9]\d*$/.test(reference)) return [];
  return Array.from(
    { length: Math.max(0, LONGEST_NUMBER - reference.length) },
    (_, n) => "0".repeat(n + 1) + reference,
  );
}

/** The names that a line's product may have, the fullest first. `[Size:M,Color:Red]` gives `Tee - M / Red`. */
function namesOf({ name, variant }: FileLine): string[] {
  if (!name) return [];
  const options = (variant ?? "")
    .replace(/^\[(.*)\]$/s, "$1")
    .split(/[|,/]/)
    .map((option) => option.replace(/^[^:]*:/, "").trim());
  const title = name.replace(/\s*\[[^[\]]*\]$/, "");
  return variant ? [`${title} - ${options.join(" / ")}`, `${name} - ${variant}`, name] : [name];
}

/** Case and spaces do not count. It is done in Postgres for both sides, whose idea of case need not be JavaScript's. */
async function loadByName(db: Database, accountId: string, names: string[]): Promise<Map<string, Product[]>> {
  if (names.length === 0) return new Map();
  const { rows } = await db.execute<{ wanted: string[] } & Pick<Product, keyof Product>>(sql`
    with asked as (
      select jsonb_object_agg(simple, names) as names
      from (select lower(replace(name, ' ', '')) as simple, jsonb_agg(name) as names from unnest(${textArray(names)}) name group by 1) each_name
    ), named as (
      select id, sku, name, ${DETAILS} as details, lower(replace(name, ' ', '')) as simple from ${products}
      where account_id = ${accountId} and (select names from asked) ? lower(replace(name, ' ', ''))
    )
    select id, sku, name, details, (select names from asked) -> simple as wanted
    from (select *, row_number() over (partition by simple order by sku) as nth from named) counted where nth <= 2`);
  const byName = new Map<string, Product[]>();
  for (const { wanted, ...product } of rows)
    for (const name of wanted) byName.set(name, [...(byName.get(name) ?? []), product]);
  return byName;
}

function matchName(line: FileLine, byName: Map<string, Product[]>): Match {
  const [product, other] =
    namesOf(line)
      .map((name) => byName.get(name))
      .find(Boolean) ?? [];
  if (!line.name) return { remark: { reason: "MISSING_SKU", message: "The line has neither a SKU nor a name." } };
  if (product && !other) {
    const message = `The line has no SKU, and was matched by its name to ${quoted(product.sku)}.`;
    return { product, remark: { reason: "MATCHED_BY_NAME", message } };
  }
  const cause =
    product && other
      ? `several products are named ${quoted(product.name)}, such as ${quoted(product.sku)} and ${quoted(other.sku)}. Give the line its SKU.`
      : `no product is named ${quoted(line.name)}. Add one with that name, or give the line its SKU.`;
  return { remark: { reason: "MISSING_SKU", message: `The line has no SKU, and ${cause}` } };
}

/**
 * Finds a line's product by its SKU, else by its id, else as the only SKU that it is without its leading zeros.
 * A line without a SKU is found by its name, if just one product has it.
 */
export async function loadProductFinder(db: Database, accountId: string, lines: FileLine[]): Promise<ProductFinder> {
  const select = (chosen: SQL) => selectProducts(db, chosen, DETAILS);
  const references = [...new Set(lines.flatMap(({ sku }) => sku ?? []))];
  const bySku = new Map((await select(withSkus(accountId, references))).map((product) => [product.sku, product]));
  const unknown = references.filter((reference) => !bySku.has(reference));
  const [withThatId, padded, byName] = await Promise.all([
    unknown.length > 0 ? select(withIds(accountId, unknown)) : [],
    unknown.length > 0 ? select(withSkus(accountId, unknown.flatMap(withZeros))) : [],
    loadByName(db, accountId, [...new Set(lines.flatMap((line) => (line.sku ? [] : namesOf(line))))]),
  ]);
  const byId = new Map(withThatId.map((product) => [product.id, product]));
  const byNumber = Map.groupBy(padded, ({ sku }) => sku.replace(/^0+/, ""));
  return (line) => {
    const { sku } = line;
    if (!sku) return matchName(line, byName);
    const product = bySku.get(sku) ?? byId.get(sku);
    if (product) return { product };
    const [only, other] = byNumber.get(sku) ?? [];
    if (!only || other)
      return {
        remark: { reason: "UNKNOWN_SKU", message: `There is no product ${quoted(sku)}. Upload the catalog first.` },
      };
    return {
      product: only,
      remark: { reason: "SKU_REPAIRED", message: `${quoted(sku)} lost its zeros; read as ${quoted(only.sku)}.` },
    };
  };
}
