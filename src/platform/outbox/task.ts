import type { Change, PendingTask } from "../commit.ts";
import type { Services } from "../services.ts";
import type { Lane } from "./tables.ts";

export interface TaskContext<Payload, Owner = string> extends Services {
  accountId: Owner;
  payload: Payload;
  lane: Lane;
  /** 1 on the first run. */
  attempt: number;
  /** Commits a step and renews the lease. It throws if another run has taken the task over. */
  checkpoint(change: Change): Promise<void>;
}

export interface TaskSpec<Payload, Owner = string> {
  /** Stored in outbox rows, so a released kind is never renamed. */
  kind: string;
  lane: Lane;
  /** Seconds to wait after each failed attempt. When they run out, the task fails. */
  retryDelays: readonly number[];
  /** Must exceed the longest stretch between checkpoints. */
  leaseSeconds: number;
  /** May run again after a crash. What it returns is committed together with the task's end. */
  run(context: TaskContext<Payload, Owner>): Promise<Change>;
  /** Records the failure where the user looks; committed together with the task's end. */
  onFailure(context: TaskContext<Payload, Owner>, reason: string): Promise<Change> | Change;
}

export type AnyTask = TaskSpec<unknown, string | null>;

export interface Task<Payload> extends AnyTask {
  with(payload: Payload, delaySeconds?: number): PendingTask;
}

/** Pass `null` as `Owner` for a task that belongs to no account. */
export function defineTask<Payload, Owner extends string | null = string>(
  spec: TaskSpec<Payload, Owner>,
): Task<Payload> {
  return {
    ...(spec as AnyTask),
    with: (payload, delaySeconds) => ({ kind: spec.kind, lane: spec.lane, payload, delaySeconds }),
  };
}

/** A failure whose message users may see. Any other error is retried and shown only as an internal one. */
export class TaskFailure extends Error {
  constructor(
    message: string,
    readonly options: { permanent?: boolean; retryAfterSeconds?: number } = {},
  ) {
    super(message);
  }
}

/** Thrown by a task that has done nothing yet, to go to another lane with its attempt given back. */
export class Diversion extends Error {
  constructor(readonly lane: Lane) {
    super(`The task belongs in the lane ${lane}.`);
  }
}
