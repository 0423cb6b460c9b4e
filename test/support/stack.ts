import { randomUUID } from "node:crypto";
import { join } from "node:path";
import pg from "pg";
import { afterAll, afterEach, beforeAll, inject, vi } from "vitest";
import { withDatabase } from "../../cli/database.ts";
import { startBridge } from "../../cli/local/bridge.ts";
import { sparePort } from "../../cli/local/ports.ts";
import { startWorker } from "../../cli/local/worker.ts";
import { Api } from "./api.ts";
import { responseChecker } from "./openapi.ts";
import { rgl8rContract } from "./rgl8r.ts";

export const ADMIN_TOKEN = "test-admin-token";

/** Retries `check` until it passes. */
export const eventually = (check) => vi.waitFor(check, { timeout: 90_000, interval: 50 });

async function copyMigratedDatabase(name) {
  const { postgresUrl } = inject("stack");
  await withDatabase(postgresUrl, (client) => client.query(`create database ${name} template migrated`));
  return postgresUrl.replace(/postgres$/, name);
}

const published = rgl8rContract && responseChecker(rgl8rContract, { otherErrors: true });
const contracts = new Map();

/** Kept by the document's text, since its schemas are slow to compile and every test file has the same ones. */
function contractOf(text) {
  if (!contracts.has(text)) {
    const ours = responseChecker(JSON.parse(text));
    contracts.set(text, (...answer) => {
      ours(...answer);
      published?.(...answer);
    });
  }
  return { openapi: JSON.parse(text), checkResponse: contracts.get(text) };
}

export class Stack {
  logs = [];

  /** `build` is another Worker to start with, as `{bundle, config}`. A restart without it runs today's. */
  async start({ vars = {}, consumeQueues = true, databaseUrl, build, heapLimitMb }) {
    const { folder, bundle, outside } = inject("stack");
    const name = `test_${randomUUID().replaceAll("-", "")}`;
    this.databaseUrl = databaseUrl ?? (await copyMigratedDatabase(name));
    this.bridge = await startBridge(this.databaseUrl);
    // A test may crash Postgres, and the pool then connects again.
    this.pool = new pg.Pool({ connectionString: this.databaseUrl, max: 2 });
    this.pool.on("error", () => {}).on("connect", (client) => client.on("error", () => {}));
    const port = await sparePort();
    this.url = `http://127.0.0.1:${port}`;
    this.workerOptions = {
      bundle,
      port,
      consumeQueues,
      heapLimitMb,
      storage: join(folder, name),
      onLog: (line) => {
        this.logs.push(line);
        if (process.env.WORKER_LOG) console.log(line);
      },
      vars: {
        DATABASE_URL: this.databaseUrl,
        DATABASE_HTTP_URL: this.bridge.url,
        APP_SECRET: "a-secret-that-only-the-tests-use-0123456789",
        PUBLIC_URL: this.url,
        ADMIN_TOKEN,
        MAIL_FROM: "Clearlane <exports@clearlane.example>",
        ...outside,
        ...(typeof vars === "function" ? vars() : vars),
      },
    };
    this.worker = await startWorker({ ...this.workerOptions, ...build });
    await this.readOpenApi();
    this.admin = this.client(ADMIN_TOKEN);
  }

  /** From now on, answers are checked against the document of the Worker that is running. */
  async readOpenApi() {
    Object.assign(this, contractOf(await (await fetch(`${this.url}/openapi.json`)).text()));
  }

  async stop() {
    await this.worker?.stop();
    await Promise.all([this.bridge?.stop(), this.pool?.end()]);
  }

  /** Kills workerd mid-work, which also loses the queues' contents, and starts it again. */
  async restartWorker(options) {
    await this.worker.stop();
    this.worker = await startWorker({ ...this.workerOptions, ...options });
  }

  client(key, account) {
    return new Api(this, key, account);
  }

  /** A client for a new account: a sandbox without a rate limit, unless `fields` says otherwise. */
  async newAccount(fields = {}) {
    const request = { name: "Test Exporter Ltd.", mode: "sandbox", rateLimitPerMinute: 1_000_000, ...fields };
    const { account, apiKey } = await this.admin.ok("post", "/api/admin/accounts", request);
    return this.client(apiKey, account);
  }

  async sql(text, values) {
    return (await this.pool.query(text, values)).rows;
  }

  runCron() {
    return this.worker.runCron();
  }

  /** Ends every backoff and lease, as time would, and runs the cron. */
  async fastForward() {
    await this.sql("update outbox set run_at = now() - interval '1 second' where finished_at is null");
    await this.runCron();
  }

  /** Hands outbox ids to the queue consumer, and waits until it has handled them. */
  async deliver(ids, queue = "clearlane-exports") {
    const messages = ids.map((id) => ({ id: randomUUID(), timestamp: new Date(), attempts: 1, body: { id } }));
    return (await this.worker.runtime.getWorker()).queue(queue, messages);
  }

  /** Ends a task as when each of its attempts has died without a word. */
  async exhaust(id) {
    await this.sql("update outbox set attempts = 99, run_at = now() where id = $1", [id]);
    await this.deliver([id]);
  }

  /** With `consumeQueues: false`: runs the due tasks, and those that they add, until none is due. */
  async drain() {
    for (;;) {
      const due = await this.sql("select id from outbox where finished_at is null and run_at <= now() order by run_at");
      if (due.length === 0) return;
      for (const { id } of due) await this.deliver([id]);
    }
  }

  /** The database round trips made during `work`. Use `consumeQueues: false`, or tasks are counted too. */
  async countTrips(work) {
    let trips = 0;
    this.bridge.intercept((_queries, run) => {
      trips++;
      return run();
    });
    await work();
    this.bridge.intercept(undefined);
    return trips;
  }
}

/**
 * The real Worker in workerd and a database of its own, for one test file. `vars` may be a function, for the URL of
 * a stand-in that was declared earlier. Set WORKER_LOG=1 to see the Worker's log.
 */
export function useStack(options = {}) {
  const stack = new Stack();
  beforeAll(() => stack.start(options));
  afterEach(() => stack.bridge?.intercept(undefined));
  afterAll(() => stack.stop());
  return stack;
}
