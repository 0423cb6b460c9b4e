import { afterEach, expect } from "vitest";
import { useStack } from "./stack.ts";

const DEATH = /out of memory|heap limit|Received signal/i;

/** A stack whose Worker has a deployed isolate's 128 MB. A test in which it dies fails, and the next gets a new one. */
export function useCappedStack(options = {}) {
  const stack = useStack({ ...options, heapLimitMb: 128 });
  afterEach(async () => {
    const deaths = stack.logs.filter((line) => DEATH.test(line));
    if (deaths.length === 0) return;
    await stack.restartWorker();
    stack.logs.length = 0;
    expect.fail(`The Worker died: ${deaths[0].slice(0, 300)}`);
  });
  return stack;
}

/**
 * Calls `send(n)` four times at once, and gives the four answers. One that is told to come back is sent again alone,
 * and must then be served.
 */
export async function fourAtOnce(send) {
  const answers = await Promise.all([0, 1, 2, 3].map((n) => send(n)));
  for (const [n, { status, headers }] of answers.entries()) {
    if (status !== 503) continue;
    expect(Number(headers.get("retry-after"))).toBeGreaterThan(0);
    answers[n] = await send(n);
    expect(answers[n].status, answers[n].text?.slice(0, 300)).not.toBe(503);
  }
  return answers;
}
