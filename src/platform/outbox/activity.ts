import type { Services } from "../services.ts";

const ACTIVITY_KEY = "cron/active";
const RENEW_MS = 60_000;
// R2 takes about one write a second to a key.
const PAUSE_MS = 1500;
const TRIES = 4;

// Long enough for a second try.
const WAIT_MS = 4000;
const POLL_MS = 5;

/** A commit can begin this long after a mark, so a busy isolate renews it before any commit has to wait. */
const COVER_MS = 2 * RENEW_MS;
/** The commit can then last as long as a query may. The rest is margin. */
export const QUIET_MS = COVER_MS + 60_000;

/** When this isolate may next write the mark. */
let nextMarkAt = 0;
/** The last mark that the bucket took from this isolate. */
let markedAt = 0;

export async function lastActivity(files: R2Bucket): Promise<number | undefined> {
  return (await files.get(ACTIVITY_KEY))?.json<number>();
}

async function writeMark({ files, log }: Services): Promise<void> {
  for (let tries = 1; ; tries++) {
    const now = Date.now();
    nextMarkAt = now + PAUSE_MS;
    try {
      await files.put(ACTIVITY_KEY, JSON.stringify(now));
      markedAt = now;
      nextMarkAt = now + RENEW_MS;
      return;
    } catch (error) {
      if (tries === TRIES) return log.error("outbox.mark_failed", error);
      await scheduler.wait(PAUSE_MS * (1 + Math.random()));
    }
  }
}

/** Tells the cron that work may be about to be stored. It is called as a request arrives, and waits for nothing. */
export function markActive(services: Services): void {
  if (Date.now() >= nextMarkAt) services.waitUntil(writeMark(services));
}

/**
 * Before a commit that stores tasks, so that a crash right after it finds the mark there. It polls, because a promise
 * that another request made is never settled if that request is cancelled.
 */
export async function untilMarked(): Promise<void> {
  const deadline = Date.now() + WAIT_MS;
  while (Date.now() > markedAt + COVER_MS && Date.now() < deadline)
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
}
