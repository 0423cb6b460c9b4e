import type { Caller } from "../platform/auth/admit.ts";
import type { Change } from "../platform/commit.ts";
import { hashJson } from "../platform/crypto.ts";
import { type AnyTask, defineTask, type Task } from "../platform/outbox/task.ts";
import type { Services } from "../platform/services.ts";
import { AppError } from "../values/errors.ts";
import { checkRoom, holdRoom, type JobFamily, type Neighbours, selectNeighbours } from "./admission.ts";
import { shareJob } from "./queries.ts";
import { EMPTY_REPORT } from "./report.ts";
import { failJob, type JobWork, runJob } from "./run.ts";
import type { JobAccepted } from "./schemas.ts";
import { jobs } from "./tables.ts";
import type { UploadedFile } from "./upload/receive.ts";

export interface JobSpec<Input, Cursor> extends JobWork<Input, Cursor> {
  family: JobFamily;
}

export interface JobRequest<Input> {
  input: Input;
  file?: UploadedFile;
  /** What to do if a job with the same input and file is running or has completed. By default, it runs again. */
  onDuplicate?: "refuse" | "reuse";
}

/** A handler's reply, once it has added its own fields to the body. */
export interface Enqueued extends Change {
  body: JobAccepted;
}

export interface Job<Input> {
  /** To be listed in the module's `tasks`. */
  task: AnyTask;
  /** Loads what admission needs, and admits the job. */
  enqueue(context: Services & Caller, request: JobRequest<Input>): Promise<Enqueued>;
  /** For a handler that has put `selectNeighbours` in a load of its own. */
  admit(context: Services & Caller, request: JobRequest<Input>, neighbours: Neighbours): Enqueued;
}

function duplicateUpload({ id, createdAt }: Neighbours[number]): AppError {
  return new AppError(409, "DUPLICATE_UPLOAD", "This file has already been uploaded.", {
    details: { existingJobId: id, uploadedAt: createdAt.toISOString() },
  });
}

/** Long work in resumable steps on the outbox, shown under /api/jobs. */
export function defineJob<Input, Cursor>(spec: JobSpec<Input, Cursor>): Job<Input> {
  const { type, family } = spec;
  const task: Task<{ jobId: string }> = defineTask({
    kind: `job.${type}`,
    lane: "jobs",
    retryDelays: [1, 2, 5, 15, 60, 180],
    leaseSeconds: 60,
    async run(context) {
      const outcome = await runJob(spec, context);
      return "resumeInSeconds" in outcome ? { tasks: [task.with(context.payload, outcome.resumeInSeconds)] } : outcome;
    },
    onFailure: (context, reason) => failJob(spec, context, reason),
  });

  const fingerprintOf = ({ input, file }: JobRequest<Input>): string =>
    hashJson({ type, input, file: file && [file.sha256, file.decimalSeparator ?? null] });

  const admit: Job<Input>["admit"] = (context, request, neighbours) => {
    const { input, file, onDuplicate } = request;
    const earlier = onDuplicate && neighbours.find(({ same }) => same);
    if (earlier && onDuplicate === "refuse") throw duplicateUpload(earlier);
    const { db, account, key } = context;
    if (earlier) {
      if (file) context.waitUntil(context.files.delete(file.key));
      const message = "An earlier job had the same input, so no new one was started.";
      return {
        body: { jobId: earlier.id, status: earlier.status, message, replayed: true },
        writes: [shareJob(db, { accountId: account.id, id: earlier.id }, key.id)],
      };
    }
    checkRoom(neighbours, family);
    const [id, fingerprint] = [crypto.randomUUID(), fingerprintOf(request)];
    const job = { accountId: account.id, id, type, family, input, file, fileName: file?.name, fingerprint };
    return {
      body: { jobId: id, status: "PENDING", message: `Queued. Poll GET /api/jobs/${id}.`, replayed: false },
      writes: [
        ...holdRoom(db, account.id, family, onDuplicate && fingerprint),
        db.insert(jobs).values({ ...job, keyIds: [key.id], report: EMPTY_REPORT }),
      ],
      tasks: [task.with({ jobId: id })],
    };
  };

  return {
    task,
    admit,
    async enqueue(context, request) {
      const fingerprint = request.onDuplicate && fingerprintOf(request);
      return admit(context, request, await selectNeighbours(context.db, context.account.id, fingerprint));
    },
  };
}

/** The `finish` of a route that starts a job. */
export async function markReplayed<Answer extends { replayed: boolean }>(
  _context: unknown,
  answer: Answer,
  replayed: boolean,
): Promise<Answer> {
  return replayed ? { ...answer, replayed } : answer;
}
