import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { sql } from "drizzle-orm";
import { buildIndex } from "../../src/classification/prepared/build-index.ts";
import { packIndex } from "../../src/classification/prepared/packed-index.ts";
import { linesOf, type SharedRow, scheduleRows } from "../../src/classification/prepared/schedule-rows.ts";
import { sha256 } from "../../src/platform/crypto.ts";
import { inForce } from "../../src/tariff/reference/datasets.ts";
import { scheduleIndexes } from "../../src/tariff/tables.ts";
import { packagePath } from "../paths.ts";
import { hasTable, type Transaction } from "./store.ts";

const BUILDER_FILES = ["schedule-rows.ts", "build-index.ts", "packed-index.ts"];

/**
 * A hash of the source that makes an index, and of all that it imports. The Worker has it from `npm run generate`.
 * Here it is read from the source itself, so that a Worker whose copy is out of date finds no index, not a wrong one.
 */
export function indexBuilder(): string {
  const files = new Set(BUILDER_FILES.map((name) => packagePath(`src/classification/prepared/${name}`)));
  const sources = [];
  for (const file of files) {
    const source = readFileSync(file, "utf8").replaceAll("\r", "");
    sources.push(source);
    for (const [, path = ""] of source.matchAll(/ from "(\.[^"]+)"/g)) files.add(join(dirname(file), path));
  }
  return sha256(sources.join("")).slice(0, 16);
}

/** Gives the schedule in force the classifier's index of this release, in place of any other. */
export async function storeScheduleIndex(tx: Transaction): Promise<void> {
  // The database of an earlier release gets it when it is migrated.
  if (!(await hasTable(tx, scheduleIndexes))) return;
  const builder = indexBuilder();
  await tx.execute(
    sql`delete from schedule_indexes where version_id <> ${inForce("schedule")} or builder <> ${builder}`,
  );
  const { rows: unindexed } = await tx.execute<{ id: number; rows: SharedRow[] }>(sql`
    select v.id, ${scheduleRows(sql`v.id`)} as rows from reference_versions v
    where v.id = ${inForce("schedule")} and not exists (select from schedule_indexes)`);
  for (const { id, rows } of unindexed) {
    await tx.insert(scheduleIndexes).values({ versionId: id, builder, packed: packIndex(buildIndex(linesOf(rows))) });
  }
}
