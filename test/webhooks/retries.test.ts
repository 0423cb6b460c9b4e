import { beforeEach, expect, test } from "vitest";
import { useReceiver } from "../support/receiver.ts";
import { newShipper } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const receiver = useReceiver();
const stack = useStack({ vars: receiver.vars, consumeQueues: false });
let shipper;
let api;
let inbox;
let path;

beforeEach(async () => {
  await stack.sql("delete from outbox");
  shipper = await newShipper(stack);
  api = shipper.api;
  inbox = await receiver.subscribe(api, ["export.planned"]);
  path = `/api/webhooks/${inbox.id}`;
});

const latest = async () => (await api.ok("get", `${path}/deliveries`)).data[0];
const secondsToRetry = ({ nextAttemptAt, attempts }) => (new Date(nextAttemptAt) - new Date(attempts.at(-1).at)) / 1000;

async function runNextAttempt() {
  await stack.fastForward();
  await stack.drain();
  return latest();
}

test("retries go on for more than a day, and then the delivery fails", async () => {
  inbox.respond = () => ({ status: 500 });
  await api.ok("post", `${path}/test`);
  let waited = 0;
  let delivery = await runNextAttempt();
  for (; delivery.status === "pending"; delivery = await runNextAttempt()) waited += secondsToRetry(delivery);
  expect(waited).toBeGreaterThan(48 * 3600);
  expect(delivery).toMatchObject({
    status: "failed",
    failureReason: "The receiver answered 500.",
    nextAttemptAt: null,
  });
  expect(delivery.attempts).toHaveLength(14);
  expect((await api.ok("get", `${path}/deliveries?status=succeeded`)).data).toEqual([]);
});

test("Retry-After is heeded, and a redelivery replaces the retry that was waiting", async () => {
  inbox.respond = () => ({ status: 429, headers: { "retry-after": "600" } });
  const { id } = await api.ok("post", `${path}/test`);
  expect(secondsToRetry(await runNextAttempt())).toBeGreaterThanOrEqual(600);
  inbox.respond = () => ({});
  await api.ok("post", `${path}/deliveries/${id}/redeliver`);
  expect((await runNextAttempt()).status).toBe("succeeded");
  expect(inbox.requests).toHaveLength(2);
});

test("a redirect is a failure and is not followed", async () => {
  const elsewhere = await receiver.subscribe(api, ["export.failed"]);
  inbox.respond = () => ({ status: 307, headers: { location: elsewhere.url } });
  await api.ok("post", `${path}/test`);
  expect((await runNextAttempt()).attempts[0].error).toMatch(/Redirects are not followed/);
  expect(elsewhere.requests).toEqual([]);
});

test("the URL is checked again before it is called", async () => {
  await stack.sql("update webhook_endpoints set url = $1 where id = $2", [inbox.url.replace("//", "//a:b@"), inbox.id]);
  await api.ok("post", `${path}/test`);
  expect(await runNextAttempt()).toMatchObject({ status: "failed", failureReason: expect.stringMatching(/password/) });
  expect(inbox.requests).toEqual([]);
});

test("a deleted endpoint gets nothing that was still waiting", async () => {
  await shipper.plan(await shipper.sync());
  expect((await api.send("delete", path)).status).toBe(204);
  await stack.drain();
  expect(inbox.requests).toEqual([]);
  expect(await stack.sql("select from webhook_deliveries where endpoint_id = $1", [inbox.id])).toEqual([]);
});

test("a message that arrives twice is sent once", async () => {
  await shipper.plan(await shipper.sync());
  const [{ id }] = await stack.sql("select id from outbox where lane = 'webhooks'");
  await stack.deliver([id, id], "clearlane-webhooks");
  expect(inbox.requests).toHaveLength(1);
});

test("subscribers add no round trip, and the routes keep to the budget", async () => {
  const orderIds = await shipper.sync();
  expect(await stack.countTrips(() => api.ok("get", `${path}/deliveries`))).toBe(1);
  expect(await stack.countTrips(() => shipper.plan(orderIds))).toBe(3);
  expect(await stack.countTrips(() => receiver.subscribe(api))).toBe(3);
  expect((await latest()).eventType).toBe("export.planned");
});

test("the cron removes old deliveries and tasks, but none that is unfinished", async () => {
  await api.ok("post", `${path}/test`);
  await stack.drain();
  const waiting = await api.ok("post", `${path}/test`);
  const counts = async () => [
    (await api.ok("get", `${path}/deliveries`)).data.length,
    (await stack.sql("select from outbox")).length,
  ];
  await stack.runCron();
  expect(await counts()).toEqual([2, 2]);
  await stack.sql("update webhook_deliveries set created_at = created_at - interval '31 days'");
  await stack.sql("update outbox set finished_at = finished_at - interval '8 days'");
  await stack.runCron();
  expect(await counts()).toEqual([1, 1]);
  expect((await latest()).id).toBe(waiting.id);
});

test("one run of the cron works off a backlog of several batches", async () => {
  await stack.sql(`
    insert into outbox (id, kind, lane, payload, finished_at)
    select 'old_' || n, 'old', 'jobs', '{}', now() - interval '8 days' from generate_series(1, 12000) n`);
  await stack.runCron();
  expect(await stack.sql("select count(*)::int from outbox")).toEqual([{ count: 0 }]);
});
