import { expect } from "vitest";
import { eventually } from "../../support/stack.ts";

export const unfinishedTasks = (stack) =>
  stack.sql("select id, kind, last_error from outbox where finished_at is null");

/** Waits for `tasks`, or else for every task. Today's code may have others that are not due for a long time. */
export function tasksFinish(stack, tasks) {
  const isAwaited = ({ id }) => tasks?.some((task) => task.id === id) ?? true;
  return eventually(async () => expect((await unfinishedTasks(stack)).filter(isAwaited)).toEqual([]));
}

/** With `consumeQueues: false`: gives the one task that names `id` its next attempt, without waiting for its backoff. */
export async function attemptTask(stack, id) {
  const due =
    "update outbox set run_at = now() where finished_at is null and strpos(payload::text, $1) > 0 returning id";
  const tasks = await stack.sql(due, [id]);
  expect(tasks).toHaveLength(1);
  await stack.deliver([tasks[0].id]);
}

/** An attempt that can record nothing from the moment at which `isFarEnough`, as when its Worker dies. */
export async function interruptTask(stack, id, isFarEnough) {
  let interrupted = false;
  stack.bridge.intercept(async (_queries, run) => {
    interrupted ||= await isFarEnough();
    if (interrupted) throw new Error("Interrupted.");
    return run();
  });
  await attemptTask(stack, id).finally(() => stack.bridge.intercept(undefined));
  expect(interrupted).toBe(true);
}
