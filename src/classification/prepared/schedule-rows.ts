import { type SQL, sql } from "drizzle-orm";
import type { ScheduleLine } from "./build-index.ts";

/** A numbered row: its code, how much of its path it shares with the row before, and the rest of that path. */
export type SharedRow = [code: string, shared: number, rest: string[]];

/** The rows of one version of the schedule, as JSON. Chapters 98 and 99 classify no goods. */
export function scheduleRows(versionId: SQL): SQL {
  return sql`(
    select coalesce(json_agg(json_build_array(code, shared, steps[shared + 1:]) order by code), '[]')
    from (
      select code, path || description as steps, lag(path || description) over (order by code) as previous
      from tariff_lines where version_id = ${versionId} and code < '98'
    ) lines, lateral (
      select min(n)::int - 1 as shared from unnest(steps, previous) with ordinality as pair (step, before, n)
      where n = cardinality(steps) or step is distinct from before
    ) overlap)`;
}

export function linesOf(rows: SharedRow[]): ScheduleLine[] {
  return rows.flatMap(([code, shared, rest]) =>
    rest.map((description, at) => ({ code: at === rest.length - 1 ? code : "", indent: shared + at, description })),
  );
}
