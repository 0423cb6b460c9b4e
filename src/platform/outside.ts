export interface OutsideReply {
  status: number;
  headers: Headers;
  /** At most `maxBytes` of the body. */
  text: string;
}

/** No reply came, so the other side may or may not have acted. The message never holds the URL, which can hold a key. */
export class NoReplyError extends Error {}

/** One call to an outside service, bounded in time and size. Redirects are returned, not followed. */
export async function callOutside(
  url: string,
  init: RequestInit,
  timeoutSeconds: number,
  maxBytes = 1_000_000,
): Promise<OutsideReply> {
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), timeoutSeconds * 1000);
  try {
    const response = await fetch(url, { ...init, redirect: "manual", signal: abort.signal });
    const decoder = new TextDecoder();
    let text = "";
    let room = maxBytes;
    for await (const chunk of response.body ?? []) {
      text += decoder.decode(chunk.subarray(0, room), { stream: true });
      room -= chunk.length;
      if (room <= 0) break;
    }
    return { status: response.status, headers: response.headers, text: text.replaceAll("\0", "") };
  } catch {
    throw new NoReplyError(abort.signal.aborted ? `no answer within ${timeoutSeconds} s` : "the connection failed");
  } finally {
    clearTimeout(timer);
  }
}

const MAX_RETRY_AFTER_SECONDS = 3600;

export function retryAfterSeconds(reply: OutsideReply): number | undefined {
  const seconds = Number(reply.headers.get("retry-after"));
  return seconds > 0 ? Math.min(seconds, MAX_RETRY_AFTER_SECONDS) : undefined;
}

export function parseJsonOrNull(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

export function joinUrl(base: string, path: string): string {
  return `${base.replace(/\/+$/, "")}${path}`;
}
