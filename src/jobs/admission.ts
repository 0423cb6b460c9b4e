import { and, desc, eq, ne, type SQL, sql } from "drizzle-orm";
import type { Database, Statement } from "../platform/db/client.ts";
import { guard } from "../platform/db/sql.ts";
import { AppError } from "../values/errors.ts";
import { isInFlight } from "./queries.ts";
import type { JobStatus } from "./schemas.ts";
import { jobs } from "./tables.ts";

/** How many jobs an account may have PENDING or PROCESSING. */
const MAX_IN_FLIGHT = { total: 15, upload: 10, screening: 5, preview: 3, store: 10 };
const RETRY_AFTER_SECONDS = 5;

export type JobFamily = Exclude<keyof typeof MAX_IN_FLIGHT, "total">;

/** An account's jobs that bear on a new one: those in flight, and those that did the same work. */
export type Neighbours = { id: string; family: string; status: JobStatus; same: boolean; createdAt: Date }[];

function isSameWork(fingerprint: string | undefined): SQL {
  return fingerprint ? sql`(${eq(jobs.fingerprint, fingerprint)} and ${ne(jobs.status, "FAILED")})` : sql`false`;
}

export function selectNeighbours(db: Database, accountId: string, fingerprint?: string) {
  const same = isSameWork(fingerprint);
  return db
    .select({
      id: jobs.id,
      family: jobs.family,
      status: jobs.status,
      same: sql<boolean>`coalesce(${same}, false)`,
      createdAt: jobs.createdAt,
    })
    .from(jobs)
    .where(and(eq(jobs.accountId, accountId), sql`(${isInFlight} or ${same})`))
    .orderBy(desc(jobs.seq));
}

export function checkRoom(neighbours: Neighbours, family: JobFamily): void {
  const inFlight = neighbours.filter(({ status }) => status === "PENDING" || status === "PROCESSING");
  const taken = { [family]: inFlight.filter((job) => job.family === family).length, total: inFlight.length };
  for (const cap of [family, "total"] as const) {
    const limit = MAX_IN_FLIGHT[cap];
    if ((taken[cap] ?? 0) < limit) continue;
    const jobKind = cap === "total" ? "jobs" : `${cap} jobs`;
    throw new AppError(429, "RATE_LIMITED", `${limit} ${jobKind} are queued or running. Wait for one to end.`, {
      retryAfterSeconds: RETRY_AFTER_SECONDS,
      details: { bucket: `${cap}_jobs`, limit, inFlight: taken[cap], retryAfterSeconds: RETRY_AFTER_SECONDS },
    });
  }
}

/** Checks again at the commit, one request of an account at a time, that there is room and no duplicate. */
export function holdRoom(db: Database, accountId: string, family: JobFamily, uniqueFingerprint?: string): Statement[] {
  const mine = eq(jobs.accountId, accountId);
  return [
    db.execute(sql`select pg_advisory_xact_lock(hashtext('jobs'), hashtext(${accountId}))`),
    guard(
      db,
      "job admission",
      sql`(select count(*) < ${MAX_IN_FLIGHT.total}
             and count(*) filter (where ${eq(jobs.family, family)}) < ${MAX_IN_FLIGHT[family]}
           from ${jobs} where ${mine} and ${isInFlight})
          and not exists (select from ${jobs} where ${mine} and ${isSameWork(uniqueFingerprint)})`,
    ),
  ];
}
