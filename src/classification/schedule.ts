import { type SQL, sql } from "drizzle-orm";
import { abroad } from "../catalog/destinations.ts";
import type { Database } from "../platform/db/client.ts";
import { formatHsCode } from "../values/hs-code.ts";
import builder from "./generated/index-builder.json";
import { buildIndex } from "./prepared/build-index.ts";
import { unpackIndex } from "./prepared/packed-index.ts";
import { linesOf, type SharedRow, scheduleRows } from "./prepared/schedule-rows.ts";
import { ScheduleIndex, SUBHEADING_DIGITS } from "./retrieval/schedule-index.ts";

export interface Schedule {
  version: number;
  revision: string;
  /** A small selection: what it lacks may well exist. */
  sample: boolean;
  index: ScheduleIndex;
}

/** Only an isolate that lacks the version gets `index`: as it was prepared, or else the lines to build it from. */
type ScheduleRow = Omit<Schedule, "index"> & { index: string | SharedRow[] | null };

// Only a finished index is kept between requests: workerd lets no request wait for another's promise.
let cached: Schedule | undefined;

/** One read for a load batch; `readSchedule` takes its result. It gives nothing unless `needed` holds. */
export function selectSchedule(db: Database, needed: SQL = sql`true`) {
  return db.execute<ScheduleRow>(sql`
    select v.id as version, v.revision, v.sample, case when v.id <> ${cached?.version ?? 0} then coalesce(
      (select to_json(packed) from schedule_indexes where version_id = v.id and builder = ${builder}),
      ${scheduleRows(sql`v.id`)}
    ) end as index
    from reference_versions v where v.in_force and v.dataset = 'schedule' and ${needed}`);
}

export function readSchedule({ rows: [row] }: { rows: ScheduleRow[] }): Schedule | undefined {
  if (!row) return undefined;
  const { index, ...version } = row;
  if (index && cached?.version !== row.version) {
    const parts = typeof index === "string" ? unpackIndex(index) : buildIndex(linesOf(index));
    cached = { ...version, index: new ScheduleIndex(parts) };
  }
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
