import { type NeonQueryFunction, neon, neonConfig } from "@neondatabase/serverless";
import { type SQL, sql } from "drizzle-orm";
import type { BatchItem, BatchResponse } from "drizzle-orm/batch";
import { drizzle, type NeonHttpDatabase } from "drizzle-orm/neon-http";
import type { Reservation } from "../memory/budget.ts";
import { readBatch } from "./batch-reader.ts";
import { redeemTickets, withTickets } from "./large-parameters.ts";

export type Database = NeonHttpDatabase & { $client: NeonQueryFunction<false, false> };

/** A query that has not run yet and can join a batch. */
export type Statement = BatchItem<"pg">;

export interface Connection {
  db: Database;
  /** Runs reads in one round trip, all on one snapshot of the database. */
  load: Database["batch"];
  /**
   * As `load`, for rows that may be many. The database first works out `bytes`, the memory that the caller will need,
   * and that is reserved before the rows are read.
   */
  loadHeavy<Queries extends readonly Statement[]>(
    memory: Reservation,
    bytes: SQL,
    queries: readonly [...Queries],
  ): Promise<BatchResponse<Queries>>;
}

// Far above the slowest batch, and short enough for a hung database to become a 503.
const QUERY_TIMEOUT_MS = 30_000;

const NEEDS = "needs bytes ";
const NEEDED = new RegExp(`"${NEEDS}(\\d+)"`);

/** The driver passes its `fetchOptions` on, and asks of a good answer only its `json`. */
async function send(endpoint: string, { memory, ...init }: RequestInit & { memory?: Reservation }): Promise<object> {
  const response = await fetch(endpoint, {
    ...init,
    body: redeemTickets(init.body),
    signal: AbortSignal.timeout(QUERY_TIMEOUT_MS),
  });
  const { ok, body } = response;
  if (!memory || !ok || !body) return response;
  return { ok, json: () => readBatch(body, (start) => memory.reserve(Number(NEEDED.exec(start)?.[1] ?? 0))) };
}

export function connect(url: string, httpUrl?: string): Connection {
  if (httpUrl) neonConfig.fetchEndpoint = httpUrl;
  neonConfig.fetchFunction = send;
  const readerWith = (fetchOptions?: { memory: Reservation }): Database =>
    drizzle(withTickets(neon(url, { isolationLevel: "RepeatableRead", readOnly: true, fetchOptions })), {
      casing: "snake_case",
    });
  const reader = readerWith();
  return {
    db: drizzle(withTickets(neon(url)), { casing: "snake_case" }),
    load: (queries) => reader.batch(queries),
    async loadHeavy(memory, bytes, queries) {
      const needs = reader.execute(sql`select ${NEEDS} || coalesce(${bytes}, 0)::bigint`);
      const [, ...results] = await readerWith({ memory }).batch([needs, ...queries]);
      return results as never;
    },
  };
}
