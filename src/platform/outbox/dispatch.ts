import { sql } from "drizzle-orm";
import { textArray } from "../db/sql.ts";
import type { Services } from "../services.ts";
import type { Lane } from "./tables.ts";
import { LANES } from "./tables.ts";

export type Dispatch = { id: string; lane: Lane; delaySeconds?: number };

export interface OutboxMessage {
  id: string;
  /** Earlier releases left it out. */
  lane?: Lane;
}

// Queue limits. A task due later than the longest delay is left to the sweep.
const MAX_BATCH = 100;
const MAX_DELAY_SECONDS = 12 * 3600;

/** Tells the queues about committed outbox rows. A failure only delays them until the next sweep. */
export async function dispatch(services: Services, rows: Dispatch[]): Promise<void> {
  for (const lane of LANES) {
    const messages = rows
      .filter((row) => row.lane === lane && (row.delaySeconds ?? 0) <= MAX_DELAY_SECONDS)
      .map(({ id, delaySeconds }) => ({ body: { id, lane }, delaySeconds }));
    try {
      while (messages.length > 0) await services.queues[lane].sendBatch(messages.splice(0, MAX_BATCH));
    } catch (error) {
      services.log.error("outbox.send_failed", error, { lane });
    }
  }
}

// For each lane, so that one lane's backlog cannot hide another's lost message.
const SWEEP_LIMIT = 2000;

/** When the sweep next has something to send. For a running task, that is when its lease ends. */
export const NEXT_TASK = sql`(select min(run_at) from outbox where finished_at is null)`;

/** Sends what is due and not running: a lost send, a run that died, a retry that was far off. */
export async function sweepOutbox(services: Services): Promise<void> {
  const { rows: due } = await services.db.execute<Dispatch>(sql`
    select due.* from unnest(${textArray(LANES)}) as lanes (name), lateral (
      select id, lane from outbox where finished_at is null and run_at <= now() and lane = lanes.name
      order by run_at limit ${SWEEP_LIMIT}) as due`);
  if (due.length > 0) services.log.info("outbox.swept", { count: due.length });
  await dispatch(services, due);
}
