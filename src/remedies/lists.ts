import { type SQL, sql } from "drizzle-orm";
import type { BatchResponse } from "drizzle-orm/batch";
import type { Database } from "../platform/db/client.ts";
import { isSample } from "../tariff/duty/data-notices.ts";
import { selectVersions, type Version, versionOf } from "../tariff/reference/datasets.ts";
import { type Measure, measuresOn, PUBLISHED_MEASURES, selectMeasures } from "../tariff/reference/measures.ts";
import type { Jurisdiction } from "../tariff/reference/names.ts";
import { selectKnownCodes } from "../tariff/reference/schedule.ts";

/** What one authority's measures say about some codes, on one day. */
export interface Lists {
  authority: Jurisdiction;
  version: Version | undefined;
  configVersion: string;
  measures: Measure[];
  /** Those of the codes' subheadings that exist. It is missing while only the sample schedule is loaded. */
  subheadings: Set<string> | undefined;
}

/** Names the measures in force by their content, so loading the same files again makes nothing stale. */
export function configVersion(authority: Jurisdiction): SQL<string> {
  return sql`(
    select coalesce(string_agg(v.dataset || '@' || left(v.sha256, 12), '+' order by v.dataset), 'none')
    from reference_versions v where v.in_force and v.dataset in (${PUBLISHED_MEASURES[authority]}, 'operator_measures'))`;
}

/** The reads behind the screening of `codes`, a text[] of digits, for one batch. `toLists` takes their results. */
export function listQueries(db: Database, authority: Jurisdiction, codes: SQL) {
  return [
    selectVersions(db),
    db.execute<{ version: string }>(sql`select ${configVersion(authority)} as version`),
    selectMeasures(db, authority, codes),
    selectKnownCodes(db, sql`array(select distinct left(code, 6) from unnest(${codes}) code)`),
  ] as const;
}

export function toLists(
  authority: Jurisdiction,
  rows: BatchResponse<ReturnType<typeof listQueries>>,
  date: string,
): Lists {
  const [versions, config, measures, known] = rows;
  return {
    authority,
    version: versionOf(versions, PUBLISHED_MEASURES[authority]),
    configVersion: config.rows[0]?.version ?? "none",
    measures: measuresOn(measures.rows, date),
    subheadings: isSample({ versions }) ? undefined : new Set(known.map(({ code }) => code)),
  };
}
