import { and, eq, isNull, type SQL, sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import { AppError } from "../../values/errors.ts";
import { type Change, commit } from "../commit.ts";
import { failedGuard } from "../db/errors.ts";
import { jsonb, mustChange } from "../db/sql.ts";
import { BusyError, Reservation } from "../memory/budget.ts";
import type { Services } from "../services.ts";
import { dispatch, type OutboxMessage } from "./dispatch.ts";
import { outbox } from "./tables.ts";
import { type AnyTask, type TaskContext, TaskFailure } from "./task.ts";

type OutboxRow = typeof outbox.$inferSelect;

const LEASE_GUARD = "task lease";
const MAX_OUTAGE_DELAY_SECONDS = 600;
const INTERRUPTED = "The background task was interrupted repeatedly and has been stopped.";

const secondsFromNow = (seconds: number | SQL): SQL => sql`now() + make_interval(secs => ${seconds})`;

/** Handles a batch from any queue. The outbox row decides what happens, so a repeated message changes nothing. */
export async function consume(services: Services, tasks: AnyTask[], batch: MessageBatch<OutboxMessage>): Promise<void> {
  const deadLetter = batch.queue.endsWith("-dead");
  await Promise.all(
    batch.messages.map(async (message) => {
      const memory = new Reservation();
      try {
        const row = await claim(services, tasks, message.body.id);
        if (row) await new Run({ ...services, memory }, tasks, row).perform(deadLetter);
        message.ack();
      } catch (error) {
        if (failedGuard(error) === LEASE_GUARD) return message.ack();
        services.log.error("task.unreachable", error, { outboxId: message.body.id });
        message.retry({ delaySeconds: Math.min(2 ** (message.attempts - 1), MAX_OUTAGE_DELAY_SECONDS) });
      } finally {
        memory.release();
      }
    }),
  );
}

/** Takes the lease, unless the task is finished, running or not yet due. */
async function claim({ db }: Services, tasks: AnyTask[], id: string): Promise<OutboxRow | undefined> {
  const leases = jsonb(Object.fromEntries(tasks.map((task) => [task.kind, task.leaseSeconds])));
  const [row] = await db
    .update(outbox)
    .set({ attempts: sql`${outbox.attempts} + 1`, runAt: secondsFromNow(sql`(${leases} ->> ${outbox.kind})::int`) })
    .where(
      and(
        eq(outbox.id, id),
        isNull(outbox.finishedAt),
        // The margin covers rounding to milliseconds and the queue's clock.
        sql`${outbox.runAt} <= now() + interval '250 milliseconds'`,
        // During a deploy, a kind from the newer version waits for a Worker that knows it.
        sql`${leases} ? ${outbox.kind}`,
      ),
    )
    .returning();
  return row;
}

/** One attempt at a task, by the holder of its lease. */
class Run {
  private readonly task: AnyTask;
  private readonly context: TaskContext<unknown, string | null>;

  constructor(
    private readonly services: Services,
    tasks: AnyTask[],
    private readonly row: OutboxRow,
  ) {
    const task = tasks.find(({ kind }) => kind === row.kind);
    if (!task) throw new Error(`Unknown task kind ${row.kind}`);
    this.task = task;
    this.context = {
      ...services,
      accountId: row.accountId,
      payload: row.payload,
      attempt: row.attempts,
      checkpoint: (change) => this.commit({ runAt: secondsFromNow(task.leaseSeconds) }, change),
    };
  }

  async perform(deadLetter: boolean): Promise<void> {
    const { row, task, services } = this;
    // More attempts than delays: the last one died without reporting, as when it runs out of memory.
    if (deadLetter || row.attempts > task.retryDelays.length + 1) return this.giveUp(row.lastError ?? INTERRUPTED);
    const fields = { outboxId: row.id, kind: row.kind, accountId: row.accountId, attempt: row.attempts };
    try {
      await this.commit({ finishedAt: sql`now()`, lastError: null }, await task.run(this.context));
      services.log.info("task.done", fields);
    } catch (error) {
      if (failedGuard(error) === LEASE_GUARD) throw error;
      if (error instanceof BusyError) return this.putOff(error);
      services.log.error("task.failed", error, fields);
      await this.retryOrGiveUp(asFailure(error, row.id));
    }
  }

  /** The isolate had no memory to spare, which is no fault of the task, so it gets its attempt back. */
  private async putOff({ extras: { retryAfterSeconds: delaySeconds = 0 } }: BusyError): Promise<void> {
    await this.commit({ runAt: secondsFromNow(delaySeconds), attempts: this.row.attempts - 1 }, {});
    await dispatch(this.services, [{ id: this.row.id, lane: this.row.lane, delaySeconds }]);
  }

  private async retryOrGiveUp({ message, options }: TaskFailure): Promise<void> {
    const delay = this.task.retryDelays[this.row.attempts - 1];
    if (options.permanent || delay === undefined) return this.giveUp(message);
    const delaySeconds = Math.ceil(Math.max(delay, options.retryAfterSeconds ?? 0));
    await this.commit({ runAt: secondsFromNow(delaySeconds), lastError: message }, {});
    await dispatch(this.services, [{ id: this.row.id, lane: this.row.lane, delaySeconds }]);
  }

  private async giveUp(reason: string): Promise<void> {
    await this.commit({ finishedAt: sql`now()`, lastError: reason }, await this.task.onFailure(this.context, reason));
  }

  private commit(update: PgUpdateSetSource<typeof outbox>, change: Change): Promise<void> {
    const { db } = this.services;
    const mine = and(eq(outbox.id, this.row.id), eq(outbox.attempts, this.row.attempts), isNull(outbox.finishedAt));
    const lease = mustChange(db, LEASE_GUARD, db.update(outbox).set(update).where(mine));
    return commit(this.services, this.row.accountId, { ...change, writes: [lease, ...(change.writes ?? [])] });
  }
}

function asFailure(error: unknown, outboxId: string): TaskFailure {
  if (error instanceof TaskFailure) return error;
  if (error instanceof AppError) return new TaskFailure(error.message, { permanent: error.status !== 502 });
  return new TaskFailure(`An internal error stopped the task. The operator's logs have it under ${outboxId}.`);
}
