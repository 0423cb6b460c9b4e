import { type NeonQueryFunction, neon, neonConfig } from "@neondatabase/serverless";
import type { Reservation } from "../memory/budget.ts";
import { readBatch } from "./batch-reader.ts";
import { brokeOff } from "./errors.ts";
import { redeemTickets, ticketFor } from "./large-parameters.ts";

export interface Query {
  text: string;
  values: unknown[];
  arrayMode?: boolean;
  /** It is `select f(…) as result`, so another call can join it as a second column. */
  isCall?: boolean;
}

export interface Result {
  rows: Record<string, unknown>[];
}

/** One HTTP request to the database, and one transaction. */
export interface Trip {
  queries: Query[];
  /** All of its queries see one snapshot. */
  snapshot?: "read-only" | "writable";
  /** Reserves what the first row states, before the others are read. */
  memory?: Reservation;
}

export type Send = (trip: Trip) => Promise<Result[]>;

// Far above the slowest batch, and short enough for a hung database to become a 503.
const QUERY_TIMEOUT_MS = 30_000;

export const NEEDS = "needs bytes ";
const NEEDED = new RegExp(`"${NEEDS}(\\d+)"`);

/** The driver passes its `fetchOptions` on, and asks of a good answer only its `json`. */
async function post(endpoint: string, { memory, ...init }: RequestInit & { memory?: Reservation }): Promise<object> {
  const response = await fetch(endpoint, {
    ...init,
    body: redeemTickets(init.body),
    signal: AbortSignal.timeout(QUERY_TIMEOUT_MS),
  });
  const { ok, body } = response;
  if (!ok || !body) return response;
  const reserve = memory && ((start: string) => memory.reserve(Number(NEEDED.exec(start)?.[1] ?? 0)));
  const json = (): Promise<unknown> =>
    reserve ? readBatch(body, reserve) : response.json().catch((error: unknown) => Promise.reject(brokeOff(error)));
  return { ok, json };
}

export function senderTo(url: string, httpUrl?: string): Send {
  if (httpUrl) neonConfig.fetchEndpoint = httpUrl;
  neonConfig.fetchFunction = post;
  const driver: NeonQueryFunction<false, true> = neon(url, { fullResults: true });
  const prepare = ({ text, values, arrayMode }: Query) =>
    driver.query(text, values.map(ticketFor), { arrayMode: arrayMode as false | undefined });
  return async ({ queries, snapshot, memory }) => {
    const [first] = queries;
    // A lone statement is atomic by itself and saves Postgres the BEGIN and COMMIT.
    if (first && queries.length === 1 && !snapshot) return [await prepare(first)];
    const isolation = snapshot && ({ isolationLevel: "RepeatableRead", readOnly: snapshot === "read-only" } as const);
    return driver.transaction(queries.map(prepare), { ...isolation, fetchOptions: { memory } });
  };
}

/** `name($1, $2)`, with its parameters numbered after the first `taken`. */
export function callText(name: string, values: unknown[], taken = 0): string {
  return `${name}(${values.map((_, n) => `$${taken + n + 1}`).join()})`;
}

export function callQuery(name: string, values: unknown[]): Query {
  return { text: `select ${callText(name, values)} as result`, values, isCall: true };
}
