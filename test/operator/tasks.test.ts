import { readFileSync } from "node:fs";
import { beforeEach, describe, expect, inject, test } from "vitest";
import { withDatabase } from "../../cli/database.ts";
import { dispatcher, MC } from "../support/dispatcher.ts";
import { countOf, outcome, times } from "../support/keys.ts";
import { useReceiver } from "../support/receiver.ts";
import { useResend } from "../support/resend.ts";
import { newShipper } from "../support/shipper.ts";
import { eventually, useStack } from "../support/stack.ts";

const resend = useResend();
const receiver = useReceiver();
const stack = useStack({ consumeQueues: false, vars: () => ({ ...resend.vars(), ...receiver.vars }) });

beforeEach(async () => {
  resend.faults.clear();
  await stack.sql("delete from outbox");
});

const listed = async (query = "") => (await stack.admin.ok("get", `/api/admin/tasks?${query}`)).data;
const retry = (id) => stack.admin.post(`/api/admin/tasks/${id}/retry`);
const waitingTasks = () => stack.sql("select id, kind from outbox where finished_at is null");
const mailsTo = (shipper) => resend.sentTo(shipper.brokerEmail);
const isLogged = (event, id) =>
  eventually(() =>
    expect(stack.logs.filter((line) => line.includes(`"error","event":"${event}"`) && line.includes(id))).not.toEqual(
      [],
    ),
  );

async function executed() {
  const shipper = await newShipper(stack, { mode: "live" });
  const exportId = await shipper.start();
  const [{ id }] = await stack.sql("select id from outbox where payload ->> 'exportId' = $1", [exportId]);
  return { shipper, exportId, id };
}

/** A dead delivery, whose mail went out without our hearing of it. */
async function deadInDoubt() {
  const task = await executed();
  resend.faults.set(task.shipper.brokerEmail, (accept) => accept() && "drop");
  await stack.deliver([task.id]);
  await stack.exhaust(task.id);
  resend.faults.clear();
  return task;
}

describe("a task in trouble", () => {
  test("is logged and listed as overdue, repeated and then dead", async () => {
    const { shipper, exportId, id } = await executed();
    expect(await listed()).toEqual([]);
    await stack.sql("update outbox set run_at = now() - interval '6 minutes'");
    expect(await listed()).toMatchObject([{ id, state: "overdue", accountId: shipper.accountId, exportId }]);

    for (const _attempt of [1, 2]) {
      let trips = 0;
      stack.bridge.intercept((_queries, run) => (trips++ === 0 ? run() : Promise.reject(new Error("Died."))));
      await stack.sql("update outbox set run_at = now()");
      await stack.deliver([id]);
    }
    stack.bridge.intercept(undefined);
    await isLogged("task.interrupted", id);
    expect(await listed("state=repeated")).toMatchObject([{ id, attempts: 2, lastError: null }]);
    expect(outcome(await retry(id))).toEqual([409, "TASK_NOT_RETRIED"]);

    await stack.exhaust(id);
    await isLogged("task.dead", id);
    expect(await listed()).toMatchObject([{ id, state: "dead", lastError: expect.stringContaining("interrupted") }]);
    expect((await retry(id)).status).toBe(202);
    await stack.drain();
    await shipper.reaches(exportId, "COMPLETED");
    expect([await listed(), mailsTo(shipper).length]).toEqual([[], 1]);
  });

  test("is found by paging", async () => {
    await stack.sql(`
      insert into outbox (id, kind, lane, payload, finished_at, last_error)
      select 'task_' || n, 'old', 'jobs', '{}', now(), 'Failed.' from generate_series(1, 3) n`);
    const first = await stack.admin.ok("get", "/api/admin/tasks?limit=2&kind=old");
    const all = [...first.data, ...(await listed(`cursor=${first.nextCursor}`))];
    expect(all.map(({ id }) => id)).toEqual(["task_3", "task_2", "task_1"]);
    expect(outcome(await retry("task_1"))).toEqual([409, "TASK_NOT_RETRIED"]);
  });

  test("can be run before its backoff ends", async () => {
    const { shipper, exportId, id } = await executed();
    resend.faults.set(shipper.brokerEmail, () => ({ status: 429, headers: { "retry-after": "600" } }));
    await stack.drain();
    resend.faults.clear();
    expect((await retry(id)).status).toBe(202);
    await stack.drain();
    await shipper.reaches(exportId, "COMPLETED");
    expect((await retry(id)).body.message).toContain("succeeded");
  });

  test("outlasts an outage that made the queue give up its message", async () => {
    const { shipper, exportId, id } = await executed();
    await stack.deliver([id], "clearlane-dead");
    await isLogged("task.dead_letter", id);
    expect((await shipper.inspect(exportId)).state).toBe("EXECUTING");
    await stack.drain();
    await shipper.reaches(exportId, "COMPLETED");
  });
});

describe("a retry", () => {
  test("repeats a mail in doubt under its key, however often it is asked for", async () => {
    const { shipper, exportId, id } = await deadInDoubt();
    expect(countOf(await times(3, () => retry(id)), 202)).toBe(1);
    await stack.drain();
    await shipper.reaches(exportId, "COMPLETED");
    expect(mailsTo(shipper)).toHaveLength(1);
  });

  test("is refused once the provider has forgotten the key, or the account has moved on", async () => {
    const [old, cancelled] = [await deadInDoubt(), await deadInDoubt()];
    await stack.sql(
      "update notifications set unconfirmed_since = unconfirmed_since - interval '1 day' where export_id = $1",
      [old.exportId],
    );
    expect((await retry(old.id)).body.details.reason).toBe("BROKER_MAIL_UNCONFIRMED");
    await cancelled.shipper.api.ok("post", `/api/exports/${cancelled.exportId}/cancel`, { brokerHasNoMail: true });
    expect(outcome(await retry(cancelled.id))).toEqual([409, "INVALID_EXPORT_STATE"]);
    expect(await waitingTasks()).toEqual([]);
  });

  test("sends a void's notice once", async () => {
    const { shipper, exportId } = await executed();
    await stack.drain();
    await shipper.api.ok("post", `/api/exports/${exportId}/void`, { reason: "No truck" });
    const { id } = (await waitingTasks()).find(({ kind }) => kind === "exports.void-notice");
    resend.faults.set(shipper.brokerEmail, (accept) => accept() && "drop");
    await stack.deliver([id]);
    await stack.exhaust(id);
    resend.faults.clear();
    expect((await retry(id)).status).toBe(202);
    await stack.drain();
    expect(mailsTo(shipper)).toHaveLength(2);
    expect((await shipper.inspect(exportId)).notifications).toMatchObject([{ status: "sent" }, { status: "sent" }]);
  });

  test("sends a webhook", async () => {
    const api = await stack.newAccount();
    const inbox = await receiver.subscribe(api, ["export.planned"]);
    await api.ok("post", `/api/webhooks/${inbox.id}/test`);
    const [{ id }] = await waitingTasks();
    await stack.exhaust(id);
    expect((await retry(id)).status).toBe(202);
    await stack.drain();
    expect((await api.ok("get", `/api/webhooks/${inbox.id}/deliveries`)).data).toMatchObject([{ status: "succeeded" }]);
  });
});

describe("lanes", () => {
  test("an async screen does not share the uploads' queue", async () => {
    await dispatcher(await stack.newAccount()).screen(MC.clean, { async: true });
    expect(await stack.sql("select lane from outbox")).toEqual([{ lane: "screens" }]);
  });

  test("after one slow answer, an account's webhooks leave the common queue, also those that were waiting", async () => {
    const [slow, other] = [await newShipper(stack), await newShipper(stack)];
    const inbox = await receiver.subscribe(slow.api, ["export.planned"]);
    await receiver.subscribe(other.api, ["export.planned"]);
    inbox.respond = () => new Promise((resolve) => setTimeout(resolve, inbox.requests.length === 1 ? 2200 : 0, {}));
    const plan = async (shipper) => shipper.plan(await shipper.sync());
    const lanesOf = ({ accountId }) =>
      stack.sql("select lane, attempts from outbox where finished_at is null and account_id = $1", [accountId]);
    await plan(slow);
    await plan(slow);
    for (const { id } of await waitingTasks()) await stack.deliver([id], "clearlane-webhooks");
    await plan(slow);
    await plan(other);
    expect(inbox.requests).toHaveLength(1);
    expect(await lanesOf(slow)).toEqual(Array(2).fill({ lane: "slow", attempts: 0 }));
    expect(await lanesOf(other)).toEqual([{ lane: "webhooks", attempts: 0 }]);
    await stack.drain();
    expect(inbox.requests).toHaveLength(3);
  });
});

describe("the cron of an idle deployment", () => {
  const bucket = () => stack.worker.runtime.getR2Bucket("FILES");
  const read = async (key) => JSON.parse(await (await (await bucket()).get(key)).text());
  const write = async (key, value) => (await bucket()).put(key, JSON.stringify(value));
  const cronTrips = () => stack.countTrips(() => stack.runCron());
  const restMinutes = async () => Math.round(((await read("cron/rest")).until - Date.now()) / 60_000);

  /** As if nothing had happened for ten minutes, and the cron had then looked once. */
  async function fallIdle() {
    await stack.runCron();
    await stack.sql("update bank_rates set ask_again_at = now() + interval '1 day'");
    await write("cron/active", Date.now() - 600_000);
    expect(await cronTrips()).toBeGreaterThan(0);
  }

  test("makes no query until a task, a store's poll or the Bank's rate is due", async () => {
    const { accountId } = await stack.newAccount({ mode: "live" });
    await fallIdle();
    expect([await cronTrips(), await restMinutes()]).toEqual([0, 360]);

    await stack.sql(
      "insert into outbox (id, kind, lane, payload, run_at) values ('later', 'old', 'jobs', '{}', now() + interval '90 minutes')",
    );
    await fallIdle();
    expect(await restMinutes()).toBe(90);

    await stack.sql(
      `insert into stores (account_id, id, platform, shop, name, simulated, credentials, hook_id, can_write_codes, notices, next_poll_at)
       values ($1, 'store_1', 'shopify', 'idle.myshopify.com', 'Idle', false, '', 'hook_1', false, '[]', now() + interval '40 minutes')`,
      [accountId],
    );
    await fallIdle();
    expect(await restMinutes()).toBe(40);
    await stack.sql("delete from stores");

    await stack.sql("update bank_rates set ask_again_at = now() + interval '20 minutes'");
    await write("cron/rest", { ...(await read("cron/rest")), until: Date.now() - 1000 });
    expect(await cronTrips()).toBeGreaterThan(0);
    expect([await cronTrips(), await restMinutes()]).toEqual([0, 20]);
  });

  test("does not rest on a look that failed", async () => {
    await write("cron/active", Date.now() - 600_000);
    stack.bridge.intercept(() => Promise.reject(new Error("Down.")));
    await stack.runCron();
    expect(await cronTrips()).toBeGreaterThan(0);
  });

  test("finds at its next run a task whose Worker died with the commit", async () => {
    const shipper = await newShipper(stack, { mode: "live" });
    const { exportId } = await shipper.plan(await shipper.sync());
    await stack.restartWorker();
    await fallIdle();
    expect(await cronTrips()).toBe(0);

    const idleSince = await read("cron/active");
    const committed = Promise.withResolvers();
    stack.bridge.intercept(async (queries, run) => {
      if (!queries.some(({ query }) => query.includes("insert into outbox"))) return run();
      const markedAt = await read("cron/active");
      await run();
      committed.resolve(markedAt);
      return new Promise(() => {});
    });
    const lost = shipper.execute(exportId).catch(() => {});
    expect(await committed.promise).toBeGreaterThan(idleSince);
    stack.bridge.intercept(undefined);
    await stack.restartWorker({ consumeQueues: true });
    await lost;
    await stack.runCron();
    await eventually(() => expect(mailsTo(shipper)).toHaveLength(1));
    await shipper.reaches(exportId, "COMPLETED");
    await stack.restartWorker();
  });
});

test("the documented restore sends no broker a second mail", async () => {
  const name = new URL(stack.databaseUrl).pathname.slice(1);
  const onServer = (...statements) =>
    withDatabase(inject("stack").postgresUrl, async (client) => {
      for (const statement of statements) await client.query(statement);
    });
  const { shipper, exportId } = await executed();
  await onServer(
    `select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = '${name}'`,
    `create database ${name}_backup template ${name}`,
  );
  await stack.drain();
  await shipper.reaches(exportId, "COMPLETED");
  resend.forgetKeys();

  const { RESEND_API_KEY: _, ...withoutKey } = stack.workerOptions.vars;
  await stack.restartWorker({ vars: withoutKey });
  await onServer(`drop database ${name} with (force)`, `alter database ${name}_backup rename to ${name}`);
  await stack.drain();
  const [, step] = /### Restoring.*?```sql\n(.*?)```/s.exec(readFileSync("docs/operations.md", "utf8"));
  expect(await stack.sql(step)).toContainEqual(expect.objectContaining({ id: exportId }));
  await stack.restartWorker();

  const [{ id }] = await listed("state=dead");
  for (const refused of [await retry(id), await shipper.execute(exportId)]) {
    expect(refused.body.details.reason).toBe("BROKER_MAIL_UNCONFIRMED");
  }
  await stack.drain();
  expect(mailsTo(shipper)).toHaveLength(1);
});
