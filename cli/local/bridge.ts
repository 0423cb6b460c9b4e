import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import { buffer } from "node:stream/consumers";
import pg from "pg";
import { LOOPBACK, listen } from "./ports.ts";

export interface Query {
  query: string;
  params: unknown[];
}

/** Sees each round trip, and may delay it, fail it or lose its reply. A reply of `undefined` is a 200 without its body. */
export type Interceptor = (queries: Query[], run: () => Promise<unknown>) => Promise<unknown>;

export interface Bridge {
  url: string;
  intercept(interceptor: Interceptor | undefined): void;
  stop(): Promise<void>;
}

const ISOLATION_LEVELS: Record<string, string> = {
  ReadUncommitted: "read uncommitted",
  ReadCommitted: "read committed",
  RepeatableRead: "repeatable read",
  Serializable: "serializable",
};

// Neon's limits, which are lower than those of Postgres.
const MAX_PARAMETERS = 32_767;
const MAX_BODY_BYTES = 64_000_000;

/** What Neon's proxy refuses by itself. */
class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

function statusOf(error: Error): number {
  return error instanceof Refusal ? error.status : error instanceof pg.DatabaseError ? 400 : 500;
}

// The Neon driver parses values itself, from Postgres's text.
const rawText = { getTypeParser: () => (value: string) => value } as pg.CustomTypesConfig;

async function runQuery(client: pg.PoolClient, { query, params }: Query): Promise<object> {
  if (params.length > MAX_PARAMETERS) throw new Refusal(400, `a statement takes ${MAX_PARAMETERS} parameters`);
  const config = { text: query, values: params, rowMode: "array", queryMode: "extended", types: rawText } as const;
  const { fields, rows, command, rowCount } = await client.query(config);
  return { fields, rows, command, rowCount, rowAsArray: true };
}

async function runBatch(client: pg.PoolClient, queries: Query[], { headers }: IncomingMessage): Promise<object> {
  const isolation = ISOLATION_LEVELS[String(headers["neon-batch-isolation-level"])] ?? "read committed";
  await client.query(
    `begin isolation level ${isolation} ${headers["neon-batch-read-only"] === "true" ? "read only" : ""}`,
  );
  try {
    const results = [];
    for (const query of queries) results.push(await runQuery(client, query));
    await client.query("commit");
    return { results };
  } catch (error) {
    await client.query("rollback").catch(() => {});
    throw error;
  }
}

/** The driver rewrites the rest of a connection string. */
function loginOf(connectionString: string): string {
  const url = URL.parse(connectionString);
  return `${url?.username}:${url?.password}${url?.pathname}`;
}

/** Serves Neon's SQL-over-HTTP protocol from an ordinary Postgres, so the Worker runs its production driver. */
export async function startBridge(databaseUrl: string): Promise<Bridge> {
  const pool = new pg.Pool({ connectionString: databaseUrl, max: 20, idleTimeoutMillis: 0 });
  // A lost connection fails its query and leaves the pool; unheard, the events would end the process.
  pool.on("error", () => {}).on("connect", (client) => client.on("error", () => {}));
  let interceptor: Interceptor | undefined;

  async function answer(request: IncomingMessage): Promise<unknown> {
    const bytes = await buffer(request);
    if (bytes.length > MAX_BODY_BYTES) throw new Refusal(413, `request is too large (max is ${MAX_BODY_BYTES} bytes)`);
    const body: Query | { queries: Query[] } = JSON.parse(bytes.toString());
    const run = async (): Promise<object> => {
      const client = await pool.connect();
      const result = "queries" in body ? runBatch(client, body.queries, request) : runQuery(client, body);
      return result.finally(() => client.release());
    };
    return interceptor ? interceptor("queries" in body ? body.queries : [body], run) : run();
  }

  // The Worker keeps connections open, and one that we closed as idle would fail its next query.
  const server = createServer({ keepAliveTimeout: 0, noDelay: true }, (request, response) => {
    const send = (status: number, body: unknown): void => {
      const json = JSON.stringify(body) ?? "";
      if (Buffer.byteLength(json) > MAX_BODY_BYTES)
        send(507, { message: `response is too large (max is ${MAX_BODY_BYTES} bytes)` });
      else response.writeHead(status, { "Content-Type": "application/json" }).end(json);
    };
    if (loginOf(String(request.headers["neon-connection-string"])) !== loginOf(databaseUrl))
      return send(401, { message: "Wrong connection string." });
    answer(request).then(
      (result) => send(200, result),
      (error: Error) => send(statusOf(error), { ...error, message: error.message }),
    );
  });

  return {
    url: `http://${LOOPBACK}:${await listen(server)}/sql`,
    intercept(next) {
      interceptor = next;
    },
    async stop() {
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await Promise.all([closed, pool.end()]);
    },
  };
}
