import { and, eq, lt } from "drizzle-orm";
import { type Change, mergeChanges } from "../platform/commit.ts";
import type { DomainEvent } from "../platform/events/event.ts";
import { dropRows } from "../platform/memory/rows.ts";
import type { TaskContext } from "../platform/outbox/task.ts";
import type { Services } from "../platform/services.ts";
import { MB } from "../values/bytes.ts";
import { insertNotes, isInFlight, isStagedBy, selectJob, updateJob } from "./queries.ts";
import { addFindings, type Findings, presentJob } from "./report.ts";
import type { JobType } from "./schemas.ts";
import { type JobRecord, type JobReport, jobs, stagedRows } from "./tables.ts";
import type { UploadedFile } from "./upload/receive.ts";

export interface JobContext<Input, Cursor = unknown> extends Services {
  accountId: string;
  id: string;
  createdAt: Date;
  input: Input;
  file: UploadedFile | null;
  /** Of the last step that was committed; undefined before the first. */
  cursor: Cursor | undefined;
  /** The totals of the steps that were committed. */
  report: JobReport;
  /** With an empty change, it renews the lease during a step that may outlast it. */
  checkpoint(change: Change): Promise<void>;
}

export interface Effects extends Change, Findings {}

/** A chunk of work. Its writes, findings, cursor and progress are committed together. */
export interface Step<Cursor> extends Effects {
  cursor: Cursor;
  /** From 0 to 1. */
  progress: number;
}

/** What is committed with the status COMPLETED. */
export interface Ending extends Effects {
  /** The same request could now give another result, so it is not to be refused as a duplicate. */
  repeatable?: boolean;
}

export interface JobWork<Input, Cursor> {
  type: JobType;
  /**
   * Yields the steps that follow `job.cursor`. It is started again after a crash, a lost race or a long run.
   * An AppError fails the job with its message.
   */
  run(job: JobContext<Input, Cursor>): AsyncGenerator<Step<Cursor>, Ending>;
  /** Committed with the status FAILED. */
  onFailure?(job: JobContext<Input, Cursor>, reason: string): Change;
}

type Task = TaskContext<{ jobId: string }>;

// Half the CPU limit of one invocation, and long enough that a large file is seldom opened twice.
const RUN_MS = 150_000;

const STEP_BYTES = 16 * MB;

/** What a step holds besides the rows that it weighs itself. A workbook can be a thousandth of its text. */
function stepBytesOf({ file }: JobRecord): number {
  if (!file) return STEP_BYTES / 2;
  return Math.min(STEP_BYTES, file.sizeBytes * (/\.(csv|tsv|txt)$/i.test(file.name) ? 30 : 1000));
}

async function loadJob({ db, accountId, payload }: Task): Promise<JobRecord | undefined> {
  const [record] = await selectJob(db, { accountId, id: payload.jobId });
  return record;
}

function contextOf<Input, Cursor>(task: Task, record: JobRecord): JobContext<Input, Cursor> {
  const { id, createdAt, file, report } = record;
  const [input, cursor] = [record.input as Input, (record.cursor ?? undefined) as Cursor | undefined];
  return { ...task, id, createdAt, file, report, input, cursor };
}

function endJob({ db }: Services, ended: JobRecord): Change {
  const { status, progress, report, error, fingerprint } = ended;
  const { id: jobId, type, fileName, reconciliation, outcomes } = presentJob(ended);
  const event: DomainEvent = {
    type: status === "COMPLETED" ? "job.completed" : "job.failed",
    subjectId: jobId,
    payload: { jobId, type, status, fileName, reconciliation, outcomes, error },
  };
  return {
    writes: [
      db.delete(stagedRows).where(isStagedBy(ended)),
      updateJob(db, ended, { status, progress, report, error, fingerprint, cursor: null }),
    ],
    events: [event],
  };
}

/** An account's uploads run in the order in which they came: the later file wins, and orders find their products. */
async function mustWait({ db }: Services, { accountId, family, seq }: JobRecord): Promise<boolean> {
  if (family !== "upload") return false;
  const isAhead = and(eq(jobs.accountId, accountId), eq(jobs.family, family), lt(jobs.seq, seq), isInFlight);
  return (await db.$count(jobs, isAhead)) > 0;
}

/** Commits steps until the job ends or its time is up. It gives the last change, or when to go on. */
export async function runJob<Input, Cursor>(
  work: JobWork<Input, Cursor>,
  task: Task,
): Promise<Change | { resumeInSeconds: number }> {
  const { db } = task;
  const record = await loadJob(task);
  if (!record) return {};
  if (record.status === "PENDING") {
    if (await mustWait(task, record)) return { resumeInSeconds: 1 };
    await task.checkpoint({ writes: [updateJob(db, record, { status: "PROCESSING" })] });
  }
  const job = contextOf<Input, Cursor>(task, record);
  const steps = work.run(job);
  const deadline = Date.now() + RUN_MS;
  while (Date.now() < deadline) {
    await task.memory.reserve(stepBytesOf(record));
    const { done, value } = await steps.next();
    const report = addFindings(job.report, value);
    const change = mergeChanges(value, { writes: insertNotes(db, job, value) });
    if (done) {
      const fingerprint = value.repeatable ? null : record.fingerprint;
      return mergeChanges(change, endJob(task, { ...record, status: "COMPLETED", progress: 100, report, fingerprint }));
    }
    const progress = Math.min(99, Math.floor(value.progress * 100) || 0);
    const advance = updateJob(db, job, { cursor: value.cursor, progress, report });
    await task.checkpoint(mergeChanges(change, { writes: [advance] }));
    Object.assign(job, { cursor: value.cursor, report });
    // Between steps, other heavy work gets its turn.
    await Promise.all([task.memory.reserve(0), dropRows(task)]);
  }
  return { resumeInSeconds: 0 };
}

export async function failJob<Input, Cursor>(work: JobWork<Input, Cursor>, task: Task, error: string): Promise<Change> {
  const record = await loadJob(task);
  if (!record) return {};
  const own = work.onFailure?.(contextOf(task, record), error) ?? {};
  return mergeChanges(own, endJob(task, { ...record, status: "FAILED", error }));
}
