import { eq, type SQL, sql } from "drizzle-orm";
import type { BatchResponse } from "drizzle-orm/batch";
import type { Database } from "../../platform/db/client.ts";
import { AppError } from "../../values/errors.ts";
import { tariffRules } from "../tables.ts";
import { inForce, selectVersions, type Version } from "./datasets.ts";
import { type Measure, selectMeasures } from "./measures.ts";
import type { DatasetName } from "./names.ts";
import type { Rules } from "./rules.ts";
import { meantBy, startsWith, type TariffLine } from "./schedule.ts";

export interface Listing {
  dataset: DatasetName;
  prefix: string;
  part: string;
  from: string | null;
  until: string | null;
}

/** A line of the schedule, with the entries that the programmes' lists have for it. */
export interface ListedLine extends Pick<TariffLine, "code" | "units" | "general" | "special" | "column2"> {
  listings: Listing[];
}

export interface NearbyCode {
  code: string;
  description: string;
}

/** A code of six or eight digits can mean several lines. One that means none has its `nearest` instead. */
export type CodeFacts = { code: string; lines: ListedLine[]; nearest: NearbyCode[] };

/** What the reference data says about some codes, all from one snapshot. */
export interface Tariff {
  versions: Version[];
  rules: Rules;
  codes: Map<string, CodeFacts>;
  /** US AD/CVD orders near those codes. */
  measures: Measure[];
}

const NEAREST_CODES = 5;

function selectCodeFacts(db: Database, codes: SQL) {
  const listings = sql`array(
    select json_build_object('dataset', v.dataset, 'prefix', t.prefix, 'part', t.part, 'from', t.valid_from, 'until', t.valid_until)
    from reference_versions v join tariff_listings t on t.version_id = v.id
    where v.in_force and t.version_id = any(array(select id from reference_versions where in_force))
      and t.prefix = any(array(select left(l.code, n) from generate_series(4, 10) n))
    order by t.prefix, t.part)`;
  const lines = sql`
    select json_agg(json_build_object('code', l.code, 'units', l.units, 'general', l.general, 'special', l.special,
      'column2', l.column2, 'listings', ${listings}) order by l.code) as lines
    from tariff_lines l where length(wanted.code) in (6, 8, 10) and ${meantBy(sql`wanted.code`)}`;
  const nearest = sql`array(
    select json_build_object('code', l.code, 'description', array_to_string(l.path || l.description, ' > '))
    from tariff_lines l
    where found.lines is null and length(wanted.code) >= 4 and wanted.code < '98'
      and l.version_id = ${inForce("schedule")} and l.leaf and ${startsWith(sql`l.code`, sql`left(wanted.code, 4)`)}
    order by left(l.code, 8) = left(wanted.code, 8) desc, left(l.code, 6) = left(wanted.code, 6) desc,
      abs(rpad(l.code, 10, '0')::bigint - rpad(wanted.code, 10, '0')::bigint), l.code
    limit ${NEAREST_CODES})`;
  return db.execute<CodeFacts>(sql`
    select wanted.code, coalesce(found.lines, '[]') as lines, to_json(${nearest}) as nearest
    from (select distinct code from unnest(${codes}) code where code ~ '^[0-9]+$') wanted, lateral (${lines}) found`);
}

function selectRules(db: Database) {
  return db
    .select({ rules: tariffRules.rules })
    .from(tariffRules)
    .where(eq(tariffRules.versionId, inForce("rules")));
}

function rulesOf([row]: { rules: Rules }[]): Rules {
  if (row) return row.rules;
  throw new AppError(
    503,
    "SERVICE_NOT_CONFIGURED",
    "No tariff data is loaded. The operator must run `clearlane migrate`.",
  );
}

/** The reads behind duties on `codes`, a text[] of digits, for one batch. `toTariff` takes their results. */
export function tariffQueries(db: Database, codes: SQL) {
  return [selectVersions(db), selectRules(db), selectCodeFacts(db, codes), selectMeasures(db, "US", codes)] as const;
}

export function toTariff([versions, rules, facts, measures]: BatchResponse<ReturnType<typeof tariffQueries>>): Tariff {
  return {
    versions,
    rules: rulesOf(rules),
    codes: new Map(facts.rows.map((row) => [row.code, row])),
    measures: measures.rows,
  };
}
