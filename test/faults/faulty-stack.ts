import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { inject } from "vitest";
import { DEMO_BROKER } from "../../cli/local/demo-data.ts";
import { sparePort } from "../../cli/local/ports.ts";
import { startPostgres } from "../../cli/local/postgres.ts";
import { migrate } from "../../cli/migrate.ts";
import { seededRandom } from "../support/random.ts";
import { Resend } from "../support/resend.ts";
import { Stack } from "../support/stack.ts";
import { startStandIn } from "../support/stand-in.ts";

// Longer than the Worker waits for the mail provider.
const MAIL_HANG_MS = 22_000;

/** A stack with a Postgres of its own, which breaks on purpose. The seed fixes the dice, not the timing. */
export class FaultyStack extends Stack {
  resend = new Resend();
  injected = {
    "Worker kills": 0,
    "Postgres crashes": 0,
    "replies lost after the commit": 0,
    "messages dropped": 0,
    "messages repeated": 0,
    "mail errors": 0,
    "mail refusals": 0,
    "mail connections dropped after accepting": 0,
    "mail time-outs after accepting": 0,
  };
  #crashes = Promise.resolve();

  static async start(seed) {
    const stack = new FaultyStack();
    stack.random = seededRandom(seed);
    const folder = mkdtempSync(join(inject("stack").folder, "faults-"));
    stack.postgresOptions = { folder, password: "test", port: await sparePort() };
    stack.postgres = await startPostgres(stack.postgresOptions);
    await migrate(stack.postgres.url);
    stack.mailServer = await startStandIn(stack.resend.handle);
    stack.resend.url = stack.mailServer.url;
    await stack.start({ databaseUrl: stack.postgres.url, vars: stack.resend.vars() });
    return stack;
  }

  async stop() {
    await this.endFaults();
    await super.stop();
    this.mailServer.stop();
    await this.postgres.stop();
  }

  /** True with this probability, and always the first time, so that even a short run meets every fault. */
  #strikes(fault, probability) {
    const hit = this.random() < probability || this.injected[fault] === 0;
    if (hit) this.injected[fault]++;
    return hit;
  }

  killWorker() {
    this.#crashes = this.#crashes.then(async () => {
      await this.restartWorker();
      this.injected["Worker kills"]++;
    });
  }

  crashPostgres() {
    this.#crashes = this.#crashes.then(async () => {
      await this.postgres.stop("immediate");
      this.postgres = await startPostgres(this.postgresOptions);
      this.injected["Postgres crashes"]++;
    });
  }

  beginFaults() {
    this.bridge.intercept((queries, run) => this.#databaseFault(queries, run));
    this.resend.faults.set(DEMO_BROKER.email, (accept) => this.#mailFault(accept));
    this.running = true;
    this.clock = this.#runClock();
  }

  async endFaults() {
    this.running = false;
    this.bridge.intercept(undefined);
    this.resend.faults.clear();
    await Promise.all([this.#crashes, this.clock]);
  }

  async #databaseFault(queries, run) {
    const [{ query, params }] = queries;
    if (query.startsWith('update "outbox"')) {
      // A claim that finds nothing is acknowledged, so its message is gone as if never delivered.
      if (this.#strikes("messages dropped", 0.1)) return { fields: [], rows: [] };
      const id = params.find((param) => String(param).startsWith("task_"));
      if (this.#strikes("messages repeated", 0.2)) this.deliver([id]).catch(() => {});
    }
    const result = await run();
    const wrote = queries.length > 1 && queries.some((each) => /\b(insert into|update)\b/.test(each.query));
    if (wrote && this.#strikes("replies lost after the commit", 0.03)) throw new Error("reply lost");
    return result;
  }

  async #mailFault(accept) {
    if (this.#strikes("mail errors", 0.1))
      return { status: 500, body: { name: "application_error", message: "Try again" } };
    if (this.#strikes("mail refusals", 0.03))
      return { status: 422, body: { name: "validation_error", message: "Refused" } };
    const reply = accept();
    if (this.#strikes("mail connections dropped after accepting", 0.08)) return "drop";
    if (this.#strikes("mail time-outs after accepting", 0.02)) await sleep(MAIL_HANG_MS, undefined, { ref: false });
    return reply;
  }

  /** Leases and backoffs pass ten times as fast, so a slow run is also overtaken by the next while it still lives. */
  async #runClock() {
    while (this.running) {
      await sleep(2000);
      await this.sql("update outbox set run_at = run_at - interval '18 seconds' where finished_at is null")
        .then(() => this.runCron())
        .catch(() => {});
    }
  }
}
