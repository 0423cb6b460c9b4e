import { type SQL, sql } from "drizzle-orm";
import type { BatchItem, BatchResponse } from "drizzle-orm/batch";
import { type NeonHttpClient, NeonHttpDatabase, NeonHttpDriver, NeonHttpSession } from "drizzle-orm/neon-http";
import { PgDialect } from "drizzle-orm/pg-core";
import type { Reservation } from "../memory/budget.ts";
import { NEEDS, type Query, type Result, type Send, senderTo, type Trip } from "./trips.ts";

/** Drizzle, and the way that its trips take. */
export type Database = NeonHttpDatabase & { send: Send };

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

// Shared, since it remembers each column's name.
const dialect = new PgDialect({ casing: "snake_case" });

/** A query of Drizzle's, which is sent alone if it is awaited. */
class Pending implements Query {
  constructor(
    private readonly send: Send,
    readonly text: string,
    readonly values: unknown[],
    readonly arrayMode: boolean,
  ) {}

  // biome-ignore lint/suspicious/noThenProperty: Drizzle awaits what Neon's driver gives, which is as lazy.
  then(onResult: (result?: Result) => unknown, onError: (error: unknown) => unknown): Promise<unknown> {
    return this.send({ queries: [this] }).then(([result]) => onResult(result), onError);
  }
}

function drizzleOn(send: Send, options?: Omit<Trip, "queries">): Database {
  const client = {
    query: (text: string, values: unknown[], { arrayMode }: { arrayMode: boolean }) =>
      new Pending(send, text, values, arrayMode),
    transaction: (queries: Query[]) => send({ ...options, queries }),
  };
  const session = new NeonHttpSession(client as unknown as NeonHttpClient, dialect, undefined);
  return Object.assign(new NeonHttpDatabase(dialect, session as never, undefined), { send });
}

/** It costs little enough to be made for one request. */
export function connectionOn(send: Send): Connection {
  const db = drizzleOn(send);
  return {
    db,
    load: (queries) => drizzleOn(send, { snapshot: "read-only" }).batch(queries),
    async loadHeavy(memory, bytes, queries) {
      const needs = db.execute(sql`select ${NEEDS} || coalesce(${bytes}, 0)::bigint`);
      const [, ...results] = await drizzleOn(send, { snapshot: "read-only", memory }).batch([needs, ...queries]);
      return results as never;
    },
  };
}

export function connect(url: string, httpUrl?: string): Connection {
  // Drizzle parses dates itself, and this tells the driver to leave them as text.
  NeonHttpDriver.prototype.initMappers();
  return connectionOn(senderTo(url, httpUrl));
}
