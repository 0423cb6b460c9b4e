import { ClearlaneError, type Client, createClient } from "../../client/index.ts";
import { storedKey, takeKeyFromLink } from "./key.ts";

export * from "../../client/index.ts";

/** Someone is watching, so a failure is shown soon. An upload of 50 MB may take minutes. */
export function clientFor(apiKey: string, maxRetries = 1): Client {
  return createClient({ baseUrl: location.origin, apiKey, maxRetries, timeoutMs: 600_000 });
}

takeKeyFromLink();

export const api: Client = clientFor(storedKey() ?? "");

/** For routes that send mail or take no key. A retry would wait out their limits, which last up to a day. */
export const apiOnce: Client = clientFor(storedKey() ?? "", 0);

/** Either answer says that the key or the session opens nothing now. */
export function isRefusedKey(error: unknown): boolean {
  return error instanceof ClearlaneError && [401, 403].includes(error.status);
}

export interface Page<Row> {
  data: Row[];
  nextCursor: string | null;
}

export const PAGE_SIZE = 50;

/** Gives a list that counts its rows or pages the shape of one with cursors. */
export function numberedPage<Row>(data: Row[], next: number): Page<Row> {
  return { data, nextCursor: data.length === PAGE_SIZE ? String(next) : null };
}
