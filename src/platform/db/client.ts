import { type NeonQueryFunction, neon, neonConfig } from "@neondatabase/serverless";
import type { BatchItem } from "drizzle-orm/batch";
import { drizzle, type NeonHttpDatabase } from "drizzle-orm/neon-http";
import { redeemTickets, withTickets } from "./large-parameters.ts";

export type Database = NeonHttpDatabase & { $client: NeonQueryFunction<false, false> };

/** A query that has not run yet and can join a batch. */
export type Statement = BatchItem<"pg">;

export interface Connection {
  db: Database;
  /** Runs reads in one round trip, all on one snapshot of the database. */
  load: Database["batch"];
}

// Far above the slowest batch, and short enough for a hung database to become a 503.
const QUERY_TIMEOUT_MS = 30_000;

export function connect(url: string, httpUrl?: string): Connection {
  if (httpUrl) neonConfig.fetchEndpoint = httpUrl;
  neonConfig.fetchFunction = (endpoint: string, init: RequestInit): Promise<Response> =>
    fetch(endpoint, { ...init, body: redeemTickets(init.body), signal: AbortSignal.timeout(QUERY_TIMEOUT_MS) });
  const reader = drizzle(withTickets(neon(url, { isolationLevel: "RepeatableRead", readOnly: true })), {
    casing: "snake_case",
  });
  return { db: drizzle(withTickets(neon(url)), { casing: "snake_case" }), load: (queries) => reader.batch(queries) };
}
