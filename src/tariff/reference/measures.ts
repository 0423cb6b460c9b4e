import { type SQL, sql } from "drizzle-orm";
import type { Database } from "../../platform/db/client.ts";
import { inForce } from "./datasets.ts";
import type { Jurisdiction, MeasureKind } from "./names.ts";
import { appliesOn, namesCountry } from "./rules.ts";
import { startsWith } from "./schedule.ts";

/** The dataset that holds each country's published measures. */
export const PUBLISHED_MEASURES = { CA: "sima", US: "adcvd" } as const;

export type Measure = {
  caseNumber: string;
  kind: MeasureKind;
  origin: string;
  product: string;
  /** Only those under the headings that were asked for. */
  codes: string[];
  /** For each US code that has left the schedule, the part of it that is still there. */
  successors: string[];
  ratePercent: string | null;
  source: string | null;
  from: string | null;
  until: string | null;
  byOperator: boolean;
};

export interface MeasureMatch {
  measure: Measure;
  /** The measure's code, or the part of it, that the goods' code shares. */
  matchedCode: string;
  /** The measure names a former code, of which the goods' may be the successor. */
  renumbered: boolean;
}

function isScheduled(code: SQL): SQL {
  return sql`exists (select from tariff_lines l where l.version_id = ${inForce("schedule")} and ${startsWith(sql`l.code`, code)})`;
}

/** The measures that name a code under the same heading as one of `codes`, a text[] of digits. */
export function selectMeasures(db: Database, jurisdiction: Jurisdiction, codes: SQL) {
  const successors = sql`array(
    select distinct left(c, case when ${isScheduled(sql`left(c, 8)`)} then 8 else 6 end)
    from unnest(near) c where jurisdiction = 'US' and not ${isScheduled(sql`c`)})`;
  return db.execute<Measure>(sql`
    with headings as materialized (select distinct left(code, 4) as heading from unnest(${codes}) code),
    narrowed as materialized (
      select m.*, array(select c from unnest(m.codes) c where left(c, 4) in (select heading from headings)) as near
      from trade_measures m
      where m.jurisdiction = ${jurisdiction}
        and m.version_id in (${inForce(PUBLISHED_MEASURES[jurisdiction])}, ${inForce("operator_measures")}))
    select case_number as "caseNumber", kind, origin, product, near as codes, ${successors} as successors,
      rate_percent as "ratePercent", source, valid_from::text as "from", valid_until::text as until,
      version_id is not distinct from ${inForce("operator_measures")} as "byOperator"
    from narrowed
    where (case_number, kind, origin) in (select case_number, kind, origin from narrowed where near <> '{}')
    order by case_number, kind, origin, "byOperator", valid_from nulls first`);
}

/** One measure per case, kind and origin. An operator's row adds its rate and codes to the published one, or ends it. */
export function measuresOn(rows: readonly Measure[], date: string): Measure[] {
  const measures = new Map<string, Measure>();
  for (const row of rows.filter(({ from }) => appliesOn({ from }, date))) {
    const key = `${row.caseNumber} ${row.kind} ${row.origin}`;
    const earlier = measures.get(key);
    const codes = [...(earlier?.codes ?? []), ...row.codes];
    measures.set(key, { ...row, codes, successors: [...(earlier?.successors ?? []), ...row.successors] });
  }
  return [...measures.values()].filter((measure) => appliesOn(measure, date));
}

/** The measures that name a code, whatever their origin. Canada's codes agree with other countries' to six digits. */
export function matchCode(measures: readonly Measure[], jurisdiction: Jurisdiction, hsCode: string): MeasureMatch[] {
  const code = jurisdiction === "CA" ? hsCode.slice(0, 6) : hsCode;
  const overlaps = (listed: string): boolean => listed.startsWith(code) || code.startsWith(listed);
  return measures.flatMap((measure) => {
    const listed = measure.codes.find(overlaps);
    const matchedCode = listed ?? measure.successors.find(overlaps);
    return matchedCode ? { measure, matchedCode, renumbered: !listed } : [];
  });
}

export function coversOrigin({ measure }: MeasureMatch, origin: string): boolean {
  return namesCountry(measure.origin, origin);
}
