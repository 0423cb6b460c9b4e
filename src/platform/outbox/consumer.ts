import { and, eq, isNull, type SQL, sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import { AppError } from "../../values/errors.ts";
import { type Change, commit } from "../commit.ts";
import type { TaskEntry } from "../contents.ts";
import { failedGuard } from "../db/errors.ts";
import { jsonb, mustChange } from "../db/sql.ts";
import type { LogFields } from "../log.ts";
import { BusyError, Reservation } from "../memory/budget.ts";
import type { Services } from "../services.ts";
import { markActive } from "./activity.ts";
import { dispatch, type OutboxMessage } from "./dispatch.ts";
import { type Lane, type OutboxRow, outbox } from "./tables.ts";
import { type AnyTask, Diversion, type TaskContext, TaskFailure } from "./task.ts";

const LEASE_GUARD = "task lease";
const MAX_OUTAGE_DELAY_SECONDS = 600;
const INTERRUPTED = "The background task was interrupted repeatedly and has been stopped.";

const secondsFromNow = (seconds: number | SQL): SQL => sql`now() + make_interval(secs => ${seconds})`;

/** The queue gave up on the message, as after a long outage. That says nothing of its task, which the cron sends again. */
function dropDeadLetters(services: Services, { messages }: MessageBatch<OutboxMessage>): void {
  markActive(services);
  for (const message of messages) {
    services.log.error("task.dead_letter", new Error("The queue gave up on a message."), { outboxId: message.body.id });
    message.ack();
  }
}

/** Handles a batch from any queue. The outbox row decides what happens, so a repeated message changes nothing. */
export async function consume(
  services: Services,
  tasks: TaskEntry[],
  batch: MessageBatch<OutboxMessage>,
): Promise<void> {
  if (batch.queue.endsWith("-dead")) return dropDeadLetters(services, batch);
  await Promise.all(
    batch.messages.map(async (message) => {
      const memory = new Reservation();
      try {
        const row = await claim(services, tasks, message.body);
        if (row) await new Run({ ...services, memory }, await taskOf(tasks, row), row).perform();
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

/** Takes the lease, unless the task is finished, running, not yet due or now in another lane. */
async function claim(
  { db }: Services,
  tasks: TaskEntry[],
  { id, lane }: OutboxMessage,
): Promise<OutboxRow | undefined> {
  const leases = jsonb(Object.fromEntries(tasks.map((task) => [task.kind, task.leaseSeconds])));
  const [row] = await db
    .update(outbox)
    .set({ attempts: sql`${outbox.attempts} + 1`, runAt: secondsFromNow(sql`(${leases} ->> ${outbox.kind})::int`) })
    .where(
      and(
        eq(outbox.id, id),
        lane && eq(outbox.lane, lane),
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

async function taskOf(tasks: TaskEntry[], row: OutboxRow): Promise<AnyTask> {
  const entry = tasks.find(({ kind }) => kind === row.kind);
  if (!entry) throw new Error(`Unknown task kind ${row.kind}`);
  return entry.load();
}

/** One attempt at a task, by the holder of its lease. */
class Run {
  private readonly context: TaskContext<unknown, string | null>;

  constructor(
    private readonly services: Services,
    private readonly task: AnyTask,
    private readonly row: OutboxRow,
  ) {
    this.context = {
      ...services,
      accountId: row.accountId,
      payload: row.payload,
      lane: row.lane,
      attempt: row.attempts,
      checkpoint: (change) => this.commit({ runAt: secondsFromNow(task.leaseSeconds) }, change),
    };
  }

  private get fields(): LogFields {
    const { id, kind, accountId, attempts } = this.row;
    return { outboxId: id, kind, accountId, attempt: attempts };
  }

  async perform(): Promise<void> {
    const { row, task, services, fields } = this;
    // A run that dies, as when it is out of memory, cannot log that itself.
    const lastDied = row.attempts - 1 > row.reportedAttempts;
    if (lastDied) services.log.error("task.interrupted", new Error("The last attempt never ended."), fields);
    if (row.attempts > task.retryDelays.length + 1) return this.giveUp(row.lastError ?? INTERRUPTED);
    try {
      await this.commit({ finishedAt: sql`now()`, lastError: null }, await task.run(this.context));
      services.log.info("task.done", fields);
    } catch (error) {
      if (failedGuard(error) === LEASE_GUARD) throw error;
      if (error instanceof BusyError) return this.putOff(row.lane, error.extras.retryAfterSeconds);
      if (error instanceof Diversion) return this.putOff(error.lane);
      services.log.error("task.failed", error, fields);
      await this.retryOrGiveUp(asFailure(error, row.id));
    }
  }

  /** The isolate had no memory to spare, or the lane was wrong. That is no failure, so the task gets its attempt back. */
  private async putOff(lane: Lane, delaySeconds = 0): Promise<void> {
    const attempts = this.row.attempts - 1;
    await this.commit({ runAt: secondsFromNow(delaySeconds), lane, attempts, reportedAttempts: attempts }, {});
    await dispatch(this.services, [{ id: this.row.id, lane, delaySeconds }]);
  }

  private async retryOrGiveUp({ message, options }: TaskFailure): Promise<void> {
    const delay = this.task.retryDelays[this.row.attempts - 1];
    if (options.permanent || delay === undefined) return this.giveUp(message);
    const delaySeconds = Math.ceil(Math.max(delay, options.retryAfterSeconds ?? 0));
    await this.commit(
      { runAt: secondsFromNow(delaySeconds), lastError: message, reportedAttempts: this.row.attempts },
      {},
    );
    await dispatch(this.services, [{ id: this.row.id, lane: this.row.lane, delaySeconds }]);
  }

  private async giveUp(reason: string): Promise<void> {
    await this.commit({ finishedAt: sql`now()`, lastError: reason }, await this.task.onFailure(this.context, reason));
    this.services.log.error("task.dead", new Error("The task has been given up."), this.fields);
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
