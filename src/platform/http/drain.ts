import { MB } from "../../values/bytes.ts";

// Twice the largest body that most of Cloudflare's plans let through.
const MAX_DRAINED_BYTES = 200 * MB;
// A client that has stopped sending is waiting for its answer.
const IDLE_MS = 3000;

/**
 * Reads and drops what is left of a refused request. Most clients send a whole body before they read any answer, so
 * one that came earlier would reach them as a broken connection.
 */
export async function drain({ body, headers }: Request): Promise<void> {
  if (!body || body.locked || Number(headers.get("content-length")) > MAX_DRAINED_BYTES) return;
  const reader = body.getReader();
  const stop = (): void => void reader.cancel().catch(() => {});
  let idle = setTimeout(stop, IDLE_MS);
  try {
    for (let size = 0; size <= MAX_DRAINED_BYTES; ) {
      const { done, value } = await reader.read();
      if (done) return;
      size += value.length;
      clearTimeout(idle);
      idle = setTimeout(stop, IDLE_MS);
    }
  } catch {
    // The client has gone or has stalled, and the refusal stands either way.
  } finally {
    clearTimeout(idle);
  }
}
