import { type SQL, sql } from "drizzle-orm";
import type { BatchResponse } from "drizzle-orm/batch";
import type { Database } from "../../platform/db/client.ts";
import { textArray } from "../../platform/db/sql.ts";
import { AppError } from "../../values/errors.ts";
import { inForce, selectVersions, type Version } from "./datasets.ts";
import { type Measure, selectMeasures } from "./measures.ts";
import { type DatasetName, SHIPPED } from "./names.ts";
import { type Rules, toRules } from "./rules.ts";
import type { RulesFile } from "./rules-file.ts";
import { meantBy, startsWith, type TariffLine } from "./schedule.ts";

export interface Listing {
  dataset: DatasetName;
  prefix: string;
  part: string;
  from: string | null;
  until: string | null;
  /** The article that it is for, where that is not the whole line. */
  note: string | null;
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
export type CodeFacts = {
  code: string;
  lines: ListedLine[];
  nearest: NearbyCode[];
  /** Null unless a schedule has ended the code. */
  successors: string[] | null;
};

/** What the reference data says about some codes, all from one snapshot. */
export interface Tariff {
  /** Rises with every load, and with every release that ships other data. */
  edition: number;
  versions: Version[];
  rules: Rules;
  codes: Map<string, CodeFacts>;
  /** US AD/CVD orders near those codes. */
  measures: Measure[];
}

const NEAREST_CODES = 5;

function selectCodeFacts(db: Database, codes: SQL) {
  const listings = sql`array(
    select json_build_object('dataset', v.dataset, 'prefix', t.prefix, 'part', t.part, 'from', t.valid_from, 'until', t.valid_until, 'note', t.note)
    from reference_versions v join tariff_listings t on t.version_id = v.id
    where v.in_force and v.dataset <> 'code_transfers' and t.version_id = any(array(select id from reference_versions where in_force))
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
    select wanted.code, coalesce(found.lines, '[]') as lines, to_json(${nearest}) as nearest,
      (select to_json(successors) from ended_codes e where found.lines is null and e.code = wanted.code) as successors
    from (select distinct code from unnest(${codes}) code where code ~ '^[0-9]+$') wanted, lateral (${lines}) found`);
}

/** `Tariff.edition`, as a subquery. */
export const currentEdition = sql<number>`(select max(v.id) from reference_versions v)`;

// The programmes are large and seldom change, so each file crosses the network once for an isolate. By SHA-256.
const knownFiles = new Map<string, { file: RulesFile; shippedAsOf: string | null; rules: Rules }>();

function selectRules(db: Database) {
  return db.execute<{ sha256: string; file: RulesFile | null; shippedAsOf: string | null; edition: number }>(sql`
    select sha256, ${currentEdition} as edition,
      (select rules from tariff_rules where version_id = id and sha256 <> all(${textArray([...knownFiles.keys()])})) as file,
      (select max(v.as_of)::text from reference_versions v where v.dataset = 'rules' and v.source = ${SHIPPED}) as "shippedAsOf"
    from reference_versions where in_force and dataset = 'rules'`);
}

/** The reads behind duties on `codes`, a text[] of digits, for one batch. `toTariff` takes their results. */
export function tariffQueries(db: Database, codes: SQL) {
  return [selectVersions(db), selectRules(db), selectCodeFacts(db, codes), selectMeasures(db, "US", codes)] as const;
}

export function toTariff([versions, { rows }, facts, measures]: BatchResponse<
  ReturnType<typeof tariffQueries>
>): Tariff {
  const [row] = rows;
  const known = row && knownFiles.get(row.sha256);
  const file = known?.file ?? row?.file;
  if (!row || !file) {
    throw new AppError(
      503,
      "SERVICE_NOT_CONFIGURED",
      "No tariff data is loaded. The operator must run `clearlane migrate`.",
    );
  }
  const { sha256, shippedAsOf, edition } = row;
  const rules = known?.shippedAsOf === shippedAsOf ? known.rules : toRules(file, shippedAsOf);
  knownFiles.set(sha256, { file, shippedAsOf, rules });
  return {
    edition,
    versions,
    rules,
    codes: new Map(facts.rows.map((row) => [row.code, row])),
    measures: measures.rows,
  };
}
