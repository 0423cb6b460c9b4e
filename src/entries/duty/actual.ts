import { and, type SQL, sql } from "drizzle-orm";
import { type ExportKey, ofExport } from "../../exports/queries.ts";
import type { Database } from "../../platform/db/client.ts";
import type { Cents } from "../../values/money.ts";
import { entryReports, type ReportedLine } from "../tables.ts";

/** The figures that stand. Each is null until it is reported. */
export type Actual = {
  revision: number | null;
  dutyCents: Cents | null;
  feesCents: Cents | null;
  lines: ReportedLine[] | null;
};

/** From the latest report that meets `condition`. What was liquidated is final, whatever comes late. */
function latest(key: ExportKey, column: SQL, condition: SQL): SQL {
  return sql`(select ${column} from ${entryReports}
    where ${and(ofExport(entryReports, key), sql`not repeated`, condition)}
    order by status = 'liquidated' desc, occurred_at desc, number desc limit 1)`;
}

const ofDuty = (key: ExportKey, column: SQL): SQL => latest(key, column, sql`duty_cents is not null`);
const ofFees = (key: ExportKey, column: SQL): SQL => latest(key, column, sql`fees_cents is not null`);

/** The revision whose orders and line numbers the figures are about, or null. */
export function actualRevision(key: ExportKey): SQL {
  return sql`coalesce(${ofDuty(key, sql`revision`)}, ${ofFees(key, sql`revision`)})`;
}

export function selectActual(db: Database, key: ExportKey) {
  const duty = ofDuty(key, sql`duty_cents`);
  // A later report that only names the same total again leaves the lines standing.
  const hasLines = sql`lines is not null and duty_cents = ${duty} and revision = ${actualRevision(key)}`;
  return db.execute<Actual>(sql`
    select ${actualRevision(key)} as revision, ${duty}::float8 as "dutyCents",
      ${ofFees(key, sql`fees_cents`)}::float8 as "feesCents", ${latest(key, sql`lines`, hasLines)} as lines`);
}
