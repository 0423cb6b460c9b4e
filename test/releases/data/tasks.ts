import { expect } from "vitest";
import { eventually } from "../../support/stack.ts";

const UNFINISHED = "select id, kind, last_error from outbox where finished_at is null";

export function allTasksFinish(stack) {
  return eventually(async () => expect(await stack.sql(UNFINISHED)).toEqual([]));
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
