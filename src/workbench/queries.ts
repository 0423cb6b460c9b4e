import { eq, type SQL, sql } from "drizzle-orm";
import { isDeclared } from "../catalog/filters.ts";
import { anyOf, detailsWithout, FREE_FORM_FIELDS, inGroups, productGroup, withIds } from "../catalog/queries.ts";
import type { Product } from "../catalog/schemas.ts";
import { products } from "../catalog/tables.ts";
import type { Answers } from "../classification/schemas.ts";
import type { Database } from "../platform/db/client.ts";
import { upToWeight } from "../platform/memory/weighed-query.ts";
import { inForce } from "../tariff/reference/datasets.ts";
import { NEEDS, type Need } from "./schemas.ts";
import { workbenchNotes } from "./tables.ts";

/** A product with the workbench's notes, and without the fields that can be large and that it does not show. */
export type Variant = Pick<Product, keyof Product> & { answers: Answers; writtenDescription: string | null };

type Range = [lowest: string | null, highest: string | null];

export type ArticleRow = {
  seq: number;
  first: Variant;
  variantCount: number;
  /** Of the page up to here. */
  weight: number;
  lacks: Record<Need, boolean>;
  /** Over its variants, as text. Equal ends mean that those with a value agree. */
  ranges: Record<Need | "name" | "usmca", Range>;
};

export type Counts = Record<Need | "any" | "all", number>;

const VARIANT = sql`products.id, products.sku, products.name,
  ${detailsWithout([...FREE_FORM_FIELDS, "hsCodesByDestination"])} as details,
  coalesce(note.answers, '{}') as answers, note.written_description as "writtenDescription"`;

const WITH_NOTES = sql`${products} left join ${workbenchNotes} note
  on note.account_id = products.account_id and note.product_id = products.id`;

/** The variants of the articles that these products belong to. */
export function inArticlesOf(accountId: string, ids: string[]): SQL {
  const groups = sql`array(select distinct ${productGroup} from ${products} where ${withIds(accountId, ids)})`;
  return anyOf(accountId, withIds(accountId, ids), inGroups(accountId, groups));
}

/** `where` names the account, as `inArticlesOf` does. */
export function selectVariants(where: SQL, limit: number): SQL<Variant> {
  return sql`
    select ${VARIANT} from ${WITH_NOTES}
    where ${isDeclared} and ${where} order by products.seq limit ${limit}`;
}

/** A whole line of the schedule. A sample cannot refute ten digits. */
const IS_WHOLE_CODE = sql`code < '98' and (
  (length(code) = 10 and coalesce((select sample from reference_versions where id = ${inForce("schedule")}), true))
  or (length(code) in (8, 10) and (select true from tariff_lines l
    where l.version_id = ${inForce("schedule")} and l.leaf and l.code in (codes.code, left(codes.code, 8)) limit 1)))`;

const LACKING: Record<Need, SQL> = {
  hsCode: sql`"hsCode" is null or "hsCode" not in (select code from whole_codes)`,
  countryOfOrigin: sql`"countryOfOrigin" is null`,
  manufacturer: sql`not coalesce("hasAddress", false)`,
  customsDescription: sql`"customsDescription" is null`,
  weightKg: sql`coalesce("weightKg", '0') = '0'`,
};

const RANGED = [...NEEDS, "name", "usmca"];

const column = (name: string): SQL => sql.raw(`"${name}"`);

const each = <Name extends string>(names: readonly Name[], part: (name: Name) => SQL): SQL =>
  sql.join(names.map(part), sql`, `);

/** A JSON object with a field for each name. */
const objectOf = <Name extends string>(names: readonly Name[], value: (name: Name) => SQL): SQL =>
  sql`json_build_object(${each(names, (name) => sql`${name}::text, ${value(name)}`)})`;

function lacks(need: Need | "any" | "all"): SQL {
  if (need === "all") return sql`true`;
  if (need !== "any") return column(`lacks ${need}`);
  return sql`(${lacks("hsCode")} or ${lacks("countryOfOrigin")} or ${lacks("manufacturer")})`;
}

interface Selection {
  /** The products to read, as `inArticlesOf` gives them. */
  within?: SQL;
  /** An article is found if this holds for any of its variants. */
  anyVariant?: SQL;
  missing?: Need | "any";
  afterSeq?: number;
  limit: number;
  /** The page ends with the article that passes this weight. */
  room?: number;
}

/** One pass over the catalog gives a page of articles, in the order of their first variants, and counts them all. */
export function selectArticles(db: Database, accountId: string, selection: Selection) {
  const {
    within = eq(products.accountId, accountId),
    anyVariant = sql`true`,
    missing = "all",
    afterSeq = 0,
    limit,
    room = Number.MAX_SAFE_INTEGER,
  } = selection;
  const range = (name: string): SQL => sql`array[min(${column(name)} collate "C"), max(${column(name)} collate "C")]`;
  const page = sql`
    select page.seq, variant_count as "variantCount", to_json(first) as first,
      ${objectOf(NEEDS, lacks)} as lacks, ranges
    from page join spans using (article),
    lateral (select ${VARIANT} from ${WITH_NOTES}
      where products.account_id = ${accountId} and products.seq = page.seq limit 1) first
    order by page.seq`;
  return db.execute<{ counts: Counts; page: ArticleRow[] }>(sql`
    with variants as materialized (
      select coalesce('g' || d."group", 'p' || id) collate "C" as article, seq, name, ${anyVariant} as is_found,
        hs_code as "hsCode", country_of_origin as "countryOfOrigin", d."customsDescription", d."weightKg",
        jsonb_strip_nulls(d.manufacturer)::text as manufacturer, d.manufacturer ->> 'address' is not null as "hasAddress",
        coalesce(d.usmca ->> 'criterion', '') as usmca
      from ${products}, jsonb_to_record(details)
        as d ("group" text, "customsDescription" text, "weightKg" text, manufacturer jsonb, usmca jsonb)
      where ${isDeclared} and ${within}
    ), whole_codes as materialized (
      select code from (select distinct "hsCode" as code from variants) codes where ${IS_WHOLE_CODE}
    ), articles as materialized (
      select article, min(seq) as seq, ${each(NEEDS, (need) => sql`bool_or(${LACKING[need]}) as ${lacks(need)}`)}
      from variants group by article having bool_or(is_found)
    ), page as materialized (
      select * from articles where ${lacks(missing)} and seq > ${afterSeq}::bigint order by seq limit ${limit}
    ), spans as materialized (
      -- With "is true" it is a filter on a hash, and never a join that reads the variants once for each article.
      select article, count(*) as variant_count, ${objectOf(RANGED, range)} as ranges
      from variants where (article in (select article from page)) is true group by article
    )
    select
      (select ${objectOf([...NEEDS, "any", "all"], (need) => sql`count(*) filter (where ${lacks(need)})`)} from articles) as counts,
      to_json(array(select to_json(article) from (${upToWeight(page, room)}) as article)) as page`);
}
