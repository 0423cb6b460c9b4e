import { ClearlaneError } from "./error.ts";
import { type Endpoint, requestParts } from "./request.ts";

export interface ClientOptions {
  baseUrl: string;
  /** An API key or a token exchanged for one; for operator routes, the admin token. */
  apiKey: string;
  /** Retries after the first attempt. The default is 4. */
  maxRetries?: number;
  /** For each attempt. The default is 60,000. */
  timeoutMs?: number;
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
}

export interface CallOptions {
  /** Pass your own to stay safe across restarts of your program. The default is a new one for each call. */
  idempotencyKey?: string;
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

const FIRST_BACKOFF_MS = 500;

export function pause(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const abort = (): void => {
      clearTimeout(timer);
      reject(signal?.reason);
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener("abort", abort);
      resolve();
    }, ms);
    signal?.addEventListener("abort", abort, { once: true });
  });
}

/** A 429 did nothing. After any other failure the request may have been carried out, so it must be safe to repeat. */
function isWorthRetrying(endpoint: Endpoint, error: unknown): boolean {
  const repeatable = endpoint.method === "GET" || endpoint.idempotent === true;
  if (!(error instanceof ClearlaneError)) return repeatable;
  // A quota renews at midnight, which is too long to wait unasked.
  if (error.status === 429) return error.code !== "QUOTA_EXCEEDED";
  return repeatable && error.status >= 500 && (error.retryAfterMs !== undefined || error.code === undefined);
}

export async function send(
  client: ClientOptions,
  endpoint: Endpoint,
  input: object,
  call: CallOptions,
): Promise<unknown> {
  const { baseUrl, apiKey, maxRetries = 4, timeoutMs = 60_000, fetch: fetcher = fetch } = client;
  const { target, body } = requestParts(endpoint, input);
  const headers = new Headers({ Authorization: `Bearer ${apiKey}`, ...call.headers });
  if (endpoint.body === "json") headers.set("Content-Type", "application/json");
  if (endpoint.idempotent) {
    // The header would override a key in the body.
    const inBody = "idempotencyKey" in input ? (input.idempotencyKey as string | undefined) : undefined;
    headers.set("Idempotency-Key", call.idempotencyKey ?? inBody ?? crypto.randomUUID());
  }

  for (let retry = 0; ; retry++) {
    try {
      const signal = AbortSignal.any([AbortSignal.timeout(timeoutMs), ...(call.signal ? [call.signal] : [])]);
      const response = await fetcher(baseUrl.replace(/\/+$/, "") + target, {
        method: endpoint.method,
        headers,
        body,
        signal,
      });
      if (!response.ok) throw await ClearlaneError.from(response);
      if (endpoint.download) return await response.blob();
      return response.status === 204 ? undefined : await response.json();
    } catch (error) {
      if (retry >= maxRetries || call.signal?.aborted || !isWorthRetrying(endpoint, error)) throw error;
      const asked = error instanceof ClearlaneError ? error.retryAfterMs : undefined;
      await pause(asked ?? FIRST_BACKOFF_MS * 2 ** retry * (0.5 + Math.random() / 2), call.signal);
    }
  }
}
