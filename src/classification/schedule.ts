import { type SQL, sql } from "drizzle-orm";
import { abroad } from "../catalog/destinations.ts";
import type { Database } from "../platform/db/client.ts";
import { formatHsCode } from "../values/hs-code.ts";
import { ScheduleIndex, type ScheduleLine, SUBHEADING_DIGITS } from "./retrieval/schedule-index.ts";

export interface Schedule {
  version: number;
  revision: string;
  /** A small selection: what it lacks may well exist. */
  sample: boolean;
  index: ScheduleIndex;
}

/** A numbered row: its code, how much of its path it shares with the row before, and the rest of that path. */
type PackedRow = [code: string, shared: number, rest: string[]];

type ScheduleRow = Omit<Schedule, "index"> & { packed: PackedRow[] | null };

// Only a finished index is kept between requests: workerd lets no request wait for another's promise.
let cached: Schedule | undefined;

/**
 * One read for a load batch; `readSchedule` takes its result. It gives nothing unless `needed` holds, and brings the
 * lines only if this isolate does not have their version. Chapters 98 and 99 classify no goods.
 */
export function selectSchedule(db: Database, needed: SQL = sql`true`) {
  return db.execute<ScheduleRow>(sql`
    select v.id as version, v.revision, v.sample, case when v.id <> ${cached?.version ?? 0} then (
      select coalesce(json_agg(json_build_array(code, shared, steps[shared + 1:]) order by code), '[]')
      from (
        select code, path || description as steps, lag(path || description) over (order by code) as previous
        from tariff_lines where version_id = v.id and code < '98'
      ) lines, lateral (
        select min(n)::int - 1 as shared from unnest(steps, previous) with ordinality as pair (step, before, n)
        where n = cardinality(steps) or step is distinct from before
      ) overlap
    ) end as packed
    from reference_versions v where v.in_force and v.dataset = 'schedule' and ${needed}`);
}

function unpack(rows: PackedRow[]): ScheduleLine[] {
  return rows.flatMap(([code, shared, rest]) =>
    rest.map((description, at) => ({ code: at === rest.length - 1 ? code : "", indent: shared + at, description })),
  );
}

export function readSchedule({ rows: [row] }: { rows: ScheduleRow[] }): Schedule | undefined {
  if (!row) return undefined;
  const { packed, ...version } = row;
  if (packed && cached?.version !== row.version) cached = { ...version, index: new ScheduleIndex(unpack(packed)) };
  return cached;
}

/** Why a well-formed code may not be fit for an entry. Of another country's, the US schedule knows only six digits. */
export function doubtAbout(
  schedule: Schedule | undefined,
  code: string,
  destination?: string | null,
): string | undefined {
  const shown = formatHsCode(code);
  if (code >= "98")
    return `${shown} is in chapter 98 or 99, whose codes go beside a product's own code, not in its place.`;
  if (!schedule) return `${shown} could not be checked: no tariff schedule is loaded.`;
  const { index, sample, revision } = schedule;
  if (abroad(destination)) {
    if (index.linesUnder(code.slice(0, SUBHEADING_DIGITS)).length > 0) return undefined;
    if (!sample) return `The first six digits of ${shown} are no subheading of the Harmonized System.`;
  } else {
    if (index.lastLineFor(code) !== undefined) return undefined;
    if (index.linesUnder(code).length > 0) return `${shown} has ${code.length} digits, and an entry needs ten.`;
  }
  return sample
    ? `${shown} could not be checked: only a sample of the tariff schedule is loaded.`
    : `${shown} is not in the US tariff schedule (${revision}).`;
}
