import { and, isNotNull, lt, not, sql } from "drizzle-orm";
import { textArray } from "../../platform/db/sql.ts";
import type { Services } from "../../platform/services.ts";
import { isInFlight } from "../queries.ts";
import { jobs } from "../tables.ts";

const FILE_DAYS = 7;
// The most that one call to R2 deletes.
const FILES_PER_RUN = 1000;

/** Uploads hold customers' names and addresses, so they are not kept for long after their job. */
export async function expireUploads({ db, files }: Services): Promise<void> {
  const isOld = lt(jobs.updatedAt, sql`now() - make_interval(days => ${FILE_DAYS})`);
  const isExpired = and(isNotNull(jobs.file), isOld, not(isInFlight));
  const key = sql<string>`${jobs.file} ->> 'key'`;
  const expired = await db.select({ key }).from(jobs).where(isExpired).limit(FILES_PER_RUN);
  if (expired.length === 0) return;
  const keys = expired.map((file) => file.key);
  await files.delete(keys);
  await db
    .update(jobs)
    .set({ file: null })
    .where(and(isExpired, sql`${key} = any(${textArray(keys)})`));
}
