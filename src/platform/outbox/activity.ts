import type { Services } from "../services.ts";

const ACTIVITY_KEY = "cron/active";
const RENEW_MS = 60_000;
// R2 takes about one write a second to a key.
const PAUSE_MS = 1500;
const TRIES = 4;

/** A commit can begin `RENEW_MS` after its mark, and last as long as a query may. The rest is margin. */
export const QUIET_MS = 180_000;

/** When this isolate may next write the mark. */
let nextMarkAt = 0;

export async function lastActivity(files: R2Bucket): Promise<number | undefined> {
  return (await files.get(ACTIVITY_KEY))?.json<number>();
}

async function writeMark({ files, log }: Services): Promise<void> {
  for (let tries = 1; ; tries++) {
    const now = Date.now();
    nextMarkAt = now + PAUSE_MS;
    try {
      await files.put(ACTIVITY_KEY, JSON.stringify(now));
      nextMarkAt = now + RENEW_MS;
      return;
    } catch (error) {
      if (tries === TRIES) return log.error("outbox.mark_failed", error);
      await scheduler.wait(PAUSE_MS * (1 + Math.random()));
    }
  }
}

/**
 * Tells the cron that work may be about to be stored. It is called as a request arrives, and not after its commit,
 * so that a crash right after the commit finds the mark there. No answer waits for it.
 */
export function markActive(services: Services): void {
  if (Date.now() >= nextMarkAt) services.waitUntil(writeMark(services));
}
