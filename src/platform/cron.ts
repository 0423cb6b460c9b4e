import { sql } from "drizzle-orm";
import type { App } from "./contents.ts";
import { loadAll } from "./module.ts";
import { markActive, QUIET_MS } from "./outbox/activity.ts";
import { NEXT_TASK, sweepOutbox } from "./outbox/dispatch.ts";
import { pruneOutbox } from "./outbox/prune.ts";
import { type Marks, storeRest } from "./rest.ts";
import type { Services } from "./services.ts";

// For clean-ups, and for a task that was stored from outside the Worker.
const LONGEST_REST = sql`now() + interval '6 hours'`;

async function beginRest({ db, files }: Services, { wakeTimes }: App, activeAt: number): Promise<void> {
  const next = sql.join([LONGEST_REST, NEXT_TASK, ...(await loadAll(wakeTimes))], sql`, `);
  const askedAt = Date.now();
  const { rows } = await db.execute<{ seconds: number }>(
    sql`select date_part('epoch', least(${next}) - now()) as seconds`,
  );
  await storeRest(files, { activeAt, until: askedAt + (rows[0]?.seconds ?? 0) * 1000 });
}

/** Runs every minute, unless the marks say that the deployment rests. */
export async function runCron(services: Services, app: App, { readAt, activeAt, failure }: Marks): Promise<void> {
  const failed = (cron: string) => (error: unknown) => services.log.error("cron.failed", error, { cron });
  if (failure) failed("readMarks")(failure);

  for (const cron of [sweepOutbox, pruneOutbox, ...(await loadAll(app.crons))]) {
    await cron(services).catch(failed(cron.name));
  }

  if (activeAt === undefined) markActive(services);
  else if (readAt > activeAt + QUIET_MS) await beginRest(services, app, activeAt).catch(failed("beginRest"));
}
