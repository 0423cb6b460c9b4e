import { sql } from "drizzle-orm";
import type { Module } from "./module.ts";
import { lastActivity, markActive, QUIET_MS } from "./outbox/activity.ts";
import { NEXT_TASK, sweepOutbox } from "./outbox/dispatch.ts";
import { pruneOutbox } from "./outbox/prune.ts";
import type { Services } from "./services.ts";

const REST_KEY = "cron/rest";
// For clean-ups, and for a task that was stored from outside the Worker.
const LONGEST_REST = sql`now() + interval '6 hours'`;

/** Nothing is due before `until`, as long as the last activity is still the one at `activeAt`. */
interface Rest {
  activeAt: number;
  until: number;
}

async function readMarks({ files }: Services): Promise<[number | undefined, Rest | undefined]> {
  return Promise.all([lastActivity(files), files.get(REST_KEY).then((object) => object?.json<Rest>())]);
}

async function beginRest({ db, files }: Services, { wakeTimes }: Required<Module>, activeAt: number): Promise<void> {
  const askedAt = Date.now();
  const next = sql.join([LONGEST_REST, NEXT_TASK, ...wakeTimes], sql`, `);
  const { rows } = await db.execute<{ seconds: number }>(
    sql`select date_part('epoch', least(${next}) - now()) as seconds`,
  );
  const rest: Rest = { activeAt, until: askedAt + (rows[0]?.seconds ?? 0) * 1000 };
  await files.put(REST_KEY, JSON.stringify(rest));
}

/**
 * Runs every minute. A query would keep Neon awake, so it makes none while two marks in the bucket show that nothing
 * can be due. In any doubt, it asks the database.
 */
export async function runCron(services: Services, app: Required<Module>): Promise<void> {
  const startedAt = Date.now();
  const failed = (cron: string) => (error: unknown) => services.log.error("cron.failed", error, { cron });
  const [activeAt, rest] = (await readMarks(services).catch(failed("readMarks"))) ?? [];
  if (rest && rest.activeAt === activeAt && startedAt < rest.until) return;

  for (const cron of [sweepOutbox, pruneOutbox, ...app.crons]) await cron(services).catch(failed(cron.name));

  if (activeAt === undefined) markActive(services);
  else if (startedAt > activeAt + QUIET_MS) await beginRest(services, app, activeAt).catch(failed("beginRest"));
}
