import { expect, test } from "vitest";
import { anOrder, newShipper } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const stack = useStack();
const broker = (name) => ({ name, email: "a@broker.example" });
const key = (value) => ({ "idempotency-key": value });

test("a retry gets the first answer, and another payload gets 409", async () => {
  const api = await stack.newAccount();
  const first = await api.post("/api/brokers", broker("A"), key("k"));
  const retry = await api.post("/api/brokers", { email: "a@broker.example", name: "A" }, key('"k"'));
  expect([retry.status, retry.body, retry.headers.get("idempotent-replayed")]).toEqual([201, first.body, "true"]);
  expect((await api.post("/api/brokers", broker("B"), key("k"))).body.errorCode).toBe("IDEMPOTENCY_CONFLICT");
  expect((await api.get("/api/brokers")).body.data).toHaveLength(1);
});

test("keys are scoped by account and route, and last 24 hours", async () => {
  const [one, other] = [await stack.newAccount(), await stack.newAccount()];
  await one.ok("post", "/api/brokers", broker("A"), key("k"));
  expect((await other.post("/api/brokers", broker("B"), key("k"))).status).toBe(201);
  expect((await one.patch("/api/account", { name: "New" }, key("k"))).status).toBe(200);
  await stack.sql("update idempotency_records set expires_at = expires_at - interval '24 hours'");
  expect((await one.post("/api/brokers", broker("B"), key("k"))).status).toBe(201);
});

test("the key may be in the body, and the header wins", async () => {
  const shipper = await newShipper(stack);
  const orderIds = await shipper.sync();
  const first = await shipper.plan(orderIds, { idempotencyKey: "a" });
  const plan = (inBody, inHeader) =>
    shipper.api.ok(
      "post",
      "/api/exports/plan",
      shipper.planRequest(orderIds, { idempotencyKey: inBody }),
      key(inHeader),
    );
  expect((await plan("b", "a")).exportId).toBe(first.exportId);
  expect((await plan("a", "b")).exportId).not.toBe(first.exportId);
});

test("a late retry of a sync does not undo a newer one", async () => {
  const { api, accountId } = await newShipper(stack);
  const order = anOrder();
  const { data } = await api.ok("post", "/api/orders/sync", { accountId, items: [order] }, key("old"));
  await api.ok("post", "/api/orders/sync", { accountId, items: [{ ...order, destinationRegion: "NY" }] });
  await api.ok("post", "/api/orders/sync", { accountId, items: [order] }, key("old"));
  expect((await api.get(`/api/orders/${data[0].id}`)).body.destinationRegion).toBe("NY");
});

test("a commit whose reply is lost is not repeated by the retry", async () => {
  const api = await stack.newAccount();
  stack.bridge.intercept(async (queries, run) => {
    const result = await run();
    if (queries.some(({ query }) => query.includes('insert into "brokers"'))) throw new Error("reply lost");
    return result;
  });
  expect((await api.post("/api/brokers", broker("A"), key("k"))).status).toBe(503);
  stack.bridge.intercept(undefined);
  expect((await api.post("/api/brokers", broker("A"), key("k"))).status).toBe(201);
  expect((await api.get("/api/brokers")).body.data).toHaveLength(1);
});

test("a request that changed nothing still uses up its key", async () => {
  const api = await stack.newAccount();
  const { id } = await api.ok("post", "/api/webhooks", { url: "https://partner.example/hooks" });
  await api.ok("patch", `/api/webhooks/${id}`, {}, key("k"));
  expect((await api.patch(`/api/webhooks/${id}`, { enabled: false }, key("k"))).status).toBe(409);
});

test("a duplicate that is overtaken between its admission and its load gets the first answer", async () => {
  const api = await stack.newAccount();
  const { id } = await api.ok("post", "/api/webhooks", { url: "https://partner.example/hooks" });
  const remove = () => api.send("delete", `/api/webhooks/${id}`, undefined, key("k"));
  stack.bridge.intercept(async (queries, run) => {
    if (!queries[0].query.includes('from "webhook_endpoints"')) return run();
    stack.bridge.intercept(undefined);
    await remove();
    return run();
  });
  const { status, headers } = await remove();
  expect([status, headers.get("idempotent-replayed")]).toEqual([204, "true"]);
});
