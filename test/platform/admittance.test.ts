import { expect, test } from "vitest";
import { newKey, outcome, withToken } from "../support/keys.ts";
import { newShipper, someOrders } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

// A key that has just been used has its admission sent with its load. These are the three ways in which it travels.

const stack = useStack({ consumeQueues: false });

async function warmKey(fields, accountFields) {
  const shipper = await newShipper(stack, accountFields);
  const { exportId } = await shipper.plan(await shipper.sync());
  const api = await newKey(shipper.api, fields);
  await api.ok("get", "/api/v1/status");
  const reads = [`/api/exports/${exportId}`, "/api/orders", `/api/exports/${exportId}/messages`];
  const sync = (headers, items = someOrders(1)) =>
    api.post("/api/orders/sync", { accountId: shipper.accountId, items }, headers);
  const orderCount = async () => (await shipper.api.ok("get", "/api/orders?withTotal=true")).total;
  return { shipper, api, reads, sync, orderCount };
}

const setKey = (api, change) => stack.sql(`update api_keys set ${change} where id = $1`, [api.record.id]);
const left = ({ headers }) => Number(/r=(\d+)/.exec(headers.get("ratelimit"))[1]);

test("a key's first request admits it alone, and later reads take one trip", async () => {
  const { shipper, reads } = await warmKey();
  for (const api of [await newKey(shipper.api), await withToken(await newKey(shipper.api))]) {
    expect(await stack.countTrips(() => api.ok("get", reads[0]))).toBe(2);
    for (const path of reads) expect(await stack.countTrips(() => api.ok("get", path)), path).toBe(1);
  }
});

test.each([
  ["is revoked", (api) => setKey(api, "revoked_at = now()"), [401, "INVALID_API_KEY"]],
  ["is deleted", (api) => stack.sql("delete from api_keys where id = $1", [api.record.id]), [401, "INVALID_API_KEY"]],
  ["loses its scope", (api) => setKey(api, "scopes = '{trade:read}'"), [403, "SCOPE_DENIED"]],
  [
    "has its account disabled",
    (api) => stack.sql("update accounts set access_level = 'disabled' where id = $1", [api.accountId]),
    [403, "PARTNER_ACCESS_DISABLED"],
  ],
])("a key that %s is refused from its next request, which stores nothing", async (_name, change, refusal) => {
  for (const at of [0, 1, 2, 3]) {
    const { shipper, api, reads, sync } = await warmKey();
    const stored = () => stack.sql("select id from orders where account_id = $1", [shipper.accountId]);
    const before = await stored();
    await change(api);
    expect(outcome(await (reads[at] ? api.get(reads[at]) : sync()))).toEqual(refusal);
    expect(await stored()).toEqual(before);
  }
});

test("an expired key is not told its faults, nor readmitted though its row is as it was", async () => {
  const { api } = await warmKey();
  await setKey(api, "expires_at = now() - interval '1 second'");
  expect(outcome(await api.get("/api/orders?limit=x"))).toEqual([401, "INVALID_API_KEY"]);

  const [{ stamp }] = await stack.sql(
    "select concat(k.xmin, '.', a.xmin) as stamp from api_keys k join accounts a on a.id = account_id where k.id = $1",
    [api.record.id],
  );
  const readmit = "select readmit_request($1, $2, 'read', 60, null, null) as counted";
  expect(await stack.sql(readmit, [api.record.id, stamp])).toEqual([{ counted: null }]);
});

test("a change to a key holds from its next request, which is counted once", async () => {
  const { api, reads } = await warmKey({ scopes: ["orders:read"], rateLimitPerMinute: 100 });
  const before = left(await api.get("/api/orders"));
  await setKey(api, "scopes = '{exports:read}'");
  const widened = await api.get(reads[0]);
  expect([widened.status, left(widened)]).toEqual([200, before - 1]);
  await setKey(api, "warehouse_id = 'another'");
  const narrowed = await api.get(reads[0]);
  expect([narrowed.status, left(narrowed)]).toEqual([404, before - 2]);
});

test("requests at once are each counted once, and exactly the limit are served", async () => {
  const { api, reads } = await warmKey({ rateLimitPerMinute: 40 });
  const answers = await Promise.all(Array.from({ length: 60 }, (_, n) => api.get(reads[n % reads.length])));
  const served = answers.filter(({ status }) => status === 200);
  expect(served.map(left).sort((a, b) => a - b)).toEqual(Array.from({ length: 40 }, (_, n) => n));
  expect(answers.filter(({ status }) => status === 429)).toHaveLength(20);
  const loads = [];
  stack.bridge.intercept((queries, run) => {
    loads.push(...queries.filter(({ query }) => query.includes("orders")));
    return run();
  });
  expect([(await api.get("/api/orders")).status, loads]).toEqual([429, []]);
});

test("a sync takes two trips, its replay one, and one past the limit stores nothing", async () => {
  const { sync, orderCount } = await warmKey({ rateLimitPerMinute: 2 });
  const [before, items, answers] = [await orderCount(), someOrders(1), []];
  const send = async () => answers.push(await sync({ "idempotency-key": "once" }, items));
  expect([await stack.countTrips(send), await stack.countTrips(send)]).toEqual([2, 1]);
  expect([answers[1].text, answers[1].headers.get("idempotent-replayed")]).toEqual([answers[0].text, "true"]);
  expect([(await sync()).status, await orderCount()]).toEqual([429, before + 1]);
});

test("a load that the database refuses is still counted, and one whose reply is lost is not counted twice", async () => {
  const { api, reads } = await warmKey({ rateLimitPerMinute: 100 });
  const before = left(await api.get(reads[1]));
  stack.bridge.intercept((queries, run) => {
    if (queries.length > 1) queries[0] = { query: "select 1 / 0", params: [] };
    return run();
  });
  const failed = await api.get(reads[1]);
  expect([failed.status, left(failed)]).toEqual([500, before - 1]);
  await api.ok("get", reads[0]);
  stack.bridge.intercept((_queries, run) => run().then(() => Promise.reject(new Error("reply lost"))));
  expect((await api.get(reads[1])).status).toBe(503);
  stack.bridge.intercept(undefined);
  expect(left(await api.get(reads[1]))).toBe(before - 4);
});

test("a reply that breaks off is an outage, and its query is not logged", async () => {
  const { api, reads } = await warmKey();
  stack.bridge.intercept((_queries, run) => run().then(() => undefined));
  for (const path of reads) expect((await api.get(path)).status, path).toBe(503);
  expect(stack.logs.join()).not.toContain("Failed query");
});
