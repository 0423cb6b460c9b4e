import { and, isNull, lte, sql } from "drizzle-orm";
import type { Services } from "../services.ts";
import type { Lane } from "./tables.ts";
import { LANES, outbox } from "./tables.ts";

export type Dispatch = { id: string; lane: Lane; delaySeconds?: number };

export interface OutboxMessage {
  id: string;
}

// Queue limits. A task due later than the longest delay is left to the sweep.
const MAX_BATCH = 100;
const MAX_DELAY_SECONDS = 12 * 3600;

/** Tells the queues about committed outbox rows. A failure only delays them until the next sweep. */
export async function dispatch(services: Services, rows: Dispatch[]): Promise<void> {
  for (const lane of LANES) {
    const messages = rows
      .filter((row) => row.lane === lane && (row.delaySeconds ?? 0) <= MAX_DELAY_SECONDS)
      .map(({ id, delaySeconds }) => ({ body: { id }, delaySeconds }));
    try {
      while (messages.length > 0) await services.queues[lane].sendBatch(messages.splice(0, MAX_BATCH));
    } catch (error) {
      services.log.error("outbox.send_failed", error, { lane });
    }
  }
}

const SWEEP_LIMIT = 2000;

/** Sends what is due and not running: a lost send, a run that died, a retry that was far off. */
export async function sweepOutbox(services: Services): Promise<void> {
  const due = await services.db
    .select({ id: outbox.id, lane: outbox.lane })
    .from(outbox)
    .where(and(isNull(outbox.finishedAt), lte(outbox.runAt, sql`now()`)))
    .orderBy(outbox.runAt)
    .limit(SWEEP_LIMIT);
  if (due.length > 0) services.log.info("outbox.swept", { count: due.length });
  await dispatch(services, due);
}
