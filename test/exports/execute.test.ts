import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { newKey, outcome } from "../support/keys.ts";
import { anOrder, newShipper, someOrders } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const stack = useStack();
const twenty = (call) => Promise.all(Array.from({ length: 20 }, (_, n) => call(n)));
const brokerMails = async (shipper) => (await shipper.mailbox()).filter((mail) => mail.to === shipper.brokerEmail);

async function planned(orders) {
  const shipper = await newShipper(stack);
  const orderIds = await shipper.sync(orders);
  return { shipper, orderIds, exportId: (await shipper.plan(orderIds)).exportId };
}

test("execute answers at once, and inspect then shows every step", async () => {
  const { shipper, exportId } = await planned();
  const { body } = await shipper.execute(exportId);
  expect(body).toMatchObject({ state: "EXECUTING", brokerSubmission: { status: "queued", sent_at: null } });
  expect(body.artifacts.map((artifact) => artifact.generated_at)).toEqual(body.artifacts.map(() => null));

  const done = await shipper.reaches(exportId, "COMPLETED");
  expect(done.events.map((event) => event.type)).toEqual([
    "export.planned",
    "export.executed",
    ...body.artifacts.map(() => "artifact.generated"),
    "broker.notified",
    "warehouse.notified",
    "export.completed",
  ]);
  expect(done.customsPackage).toMatchObject({ id: body.customs_package_id, state: "sent_to_broker" });
  expect(done.brokerSubmission).toMatchObject({ id: body.brokerSubmission.id, status: "sent" });
  expect((await shipper.api.get(`/api/customs-packages/${body.customs_package_id}`)).body).toMatchObject({
    exportBatchId: exportId,
    artifacts: done.artifacts,
  });
  for (const artifact of done.artifacts) {
    const { bytes } = await shipper.api.get(artifact.download_url);
    expect([createHash("sha256").update(bytes).digest("hex"), bytes.length]).toEqual([
      artifact.sha256,
      artifact.size_bytes,
    ]);
  }
  const [mail] = await brokerMails(shipper);
  expect(mail.attachments.map(({ filename }) => filename)).toEqual(done.artifacts.map(({ filename }) => filename));
  expect((await shipper.api.get("/api/exports?state=COMPLETED")).body.data).toMatchObject([
    { exportId, totalValueUsd: 220 },
  ]);
});

test("Prefer: wait answers the finished shape, on a replay too", async () => {
  const { shipper, exportId } = await planned();
  const headers = { prefer: "wait=25", "idempotency-key": "k" };
  const { body } = await shipper.execute(exportId, headers);
  expect(body).toMatchObject({ state: "COMPLETED", brokerSubmission: { status: "sent" } });
  expect((await shipper.execute(exportId, headers)).body).toEqual(body);
  expect((await shipper.execute("batch_other", headers)).body).toMatchObject({
    errorCode: "IDEMPOTENCY_CONFLICT",
    details: { batchId: exportId },
  });
});

test("inspect answers 304 until something changes", async () => {
  const { shipper, exportId } = await planned();
  const headers = { "if-none-match": (await shipper.api.get(`/api/exports/${exportId}`)).headers.get("etag") };
  expect((await shipper.api.get(`/api/exports/${exportId}`, headers)).status).toBe(304);
  await shipper.execute(exportId);
  expect((await shipper.api.get(`/api/exports/${exportId}`, headers)).status).toBe(200);
});

test("20 executes with one key give 20 equal answers, one package and one broker mail", async () => {
  const { shipper, exportId } = await planned();
  const responses = await twenty(() => shipper.execute(exportId, { "idempotency-key": "same" }));
  expect(responses.map(({ status, text }) => [status, text])).toEqual(Array(20).fill([200, responses[0].text]));
  const done = await shipper.reaches(exportId, "COMPLETED");
  expect(done.events.filter(({ type }) => type === "export.executed")).toHaveLength(1);
  expect(await brokerMails(shipper)).toHaveLength(1);
});

test("of 20 executes with different keys, one wins", async () => {
  const { shipper, exportId } = await planned();
  const responses = await twenty((n) => shipper.execute(exportId, { "idempotency-key": `key-${n}` }));
  expect(responses.map(({ body }) => body.errorCode ?? "won").toSorted()).toEqual([
    ...Array(19).fill("INVALID_EXPORT_STATE"),
    "won",
  ]);
  await shipper.reaches(exportId, "COMPLETED");
  expect(await brokerMails(shipper)).toHaveLength(1);
});

test("exports that share an order never both execute", async () => {
  const shipper = await newShipper(stack);
  const [shared, ...own] = await shipper.sync(someOrders(21));
  const plans = await twenty((n) => shipper.plan([own[n], shared]));
  const responses = await twenty((n) => shipper.execute(plans[n].exportId));
  expect(responses.map(({ body }) => body.details?.reason ?? "won").toSorted()).toEqual([
    ...Array(19).fill("ORDER_ALREADY_EXPORTED"),
    "won",
  ]);
  expect((await shipper.api.get("/api/orders?exported=true")).body.data).toHaveLength(2);
});

test("an edit before execute makes the plan stale, and one after changes no document", async () => {
  const order = anOrder();
  const { shipper, exportId, orderIds } = await planned([order]);
  const reprice = (unitValueUsd) => shipper.sync([{ ...order, items: [{ ...order.items[0], unitValueUsd }] }]);
  await reprice(7);
  expect(await shipper.execute(exportId)).toMatchObject({ status: 409, body: { details: { reason: "PLAN_STALE" } } });
  await shipper.plan(orderIds, { batchId: exportId });
  await shipper.execute(exportId);
  await reprice(9);
  const invoice = await shipper.download(
    await shipper.reaches(exportId, "COMPLETED"),
    "commercial_customs_invoice.json",
  );
  expect(invoice.body.totalValueUsd).toBe(14);
});

test("of a cancel and an execute at once, one wins", async () => {
  const { shipper, exportId } = await planned();
  const responses = await Promise.all([shipper.api.post(`/api/exports/${exportId}/cancel`), shipper.execute(exportId)]);
  expect(responses.map(({ status }) => status).toSorted()).toEqual([200, 409]);
  await shipper.reaches(exportId, responses[0].status === 200 ? "CANCELLED" : "COMPLETED");
});

test("a plan is stale once one of its orders is removed", async () => {
  const { shipper, orderIds, exportId } = await planned(someOrders(2));
  await stack.sql("delete from orders where id = $1", [orderIds[0]]);
  expect(await shipper.execute(exportId)).toMatchObject({ status: 409, body: { details: { reason: "PLAN_STALE" } } });
});

test.each([
  ["PLAN_STALE", (shipper, [order]) => shipper.sync([{ ...order, trackingNumber: "1Z9" }])],
  ["ORDER_ALREADY_EXPORTED", (shipper, [order]) => shipper.start([order])],
])("after execute refuses with %s, inspect says why and recommends planning again", async (reason, disturb) => {
  const orders = someOrders(2);
  const { shipper, exportId } = await planned(orders);
  const headers = { "if-none-match": (await shipper.api.get(`/api/exports/${exportId}`)).headers.get("etag") };
  await disturb(shipper, orders);
  const execute = () => shipper.execute(exportId, { "idempotency-key": "k" });
  const { body: refused } = await execute();
  expect(refused.details.reason).toBe(reason);

  const { body } = await shipper.api.get(`/api/exports/${exportId}`, headers);
  const again = { next_recommended_action: "fix_errors_then_replan" };
  expect(body).toMatchObject({
    state: "BATCHED",
    readinessState: "BLOCKED",
    complianceScore: 75,
    refusal: { reason, message: refused.message },
    batch: again,
    export: { plan: { readinessState: "BLOCKED", ...again } },
  });
  expect(body.validationMessages[0]).toMatchObject({ code: reason, severity: "error" });
  expect((await shipper.api.ok("get", "/api/exports?readinessState=BLOCKED")).data).toMatchObject([{ exportId }]);

  await shipper.api.ok("post", "/api/exports/plan", { batchId: exportId });
  expect(await shipper.inspect(exportId)).toMatchObject({ readinessState: "READY", refusal: null });
  expect((await execute()).status).toBe(200);
});

test("an export that was refused executes once its data is as it was planned", async () => {
  const order = anOrder();
  const { shipper, exportId } = await planned([order]);
  await shipper.sync([{ ...order, trackingNumber: "1Z9" }]);
  expect((await shipper.execute(exportId)).status).toBe(409);
  await shipper.sync([order]);
  await shipper.execute(exportId);
  expect(await shipper.reaches(exportId, "COMPLETED")).toMatchObject({ readinessState: "READY", refusal: null });
});

test("a batchId under three characters is invalid", async () => {
  const { shipper, orderIds } = await planned();
  const replan = shipper.api.post("/api/exports/plan", shipper.planRequest(orderIds, { batchId: "b1" }));
  for (const { status, body } of [await shipper.execute("b1"), await replan]) {
    expect([status, body]).toMatchObject([400, { field: "batchId", details: { issues: [{ code: "too_small" }] } }]);
  }
  expect((await shipper.execute("b12")).status).toBe(404);
});

test("a key with exports:plan plans, and neither executes nor cancels", async () => {
  const { shipper, orderIds } = await planned();
  const writer = await newKey(shipper.api, { scopes: ["exports:write", "keys:manage"] });
  const planner = await newKey(writer, { scopes: ["exports:plan"] });
  const { exportId } = await planner.ok("post", "/api/exports/plan", shipper.planRequest(orderIds));
  const request = { accountId: shipper.accountId, batchId: exportId };
  expect(outcome(await planner.post("/api/exports/execute", request))).toEqual([403, "SCOPE_DENIED"]);
  expect(outcome(await planner.post(`/api/exports/${exportId}/cancel`))).toEqual([403, "SCOPE_DENIED"]);
  await writer.ok("post", "/api/exports/plan", request);
  await writer.ok("post", "/api/exports/execute", request);
});

test("a key for one warehouse reaches only that warehouse's exports", async () => {
  const { shipper, orderIds, exportId: waiting } = await planned();
  const { api, accountId } = shipper;
  const shipped = await shipper.ship();
  const { name, address } = await api.ok("get", "/api/warehouses/wh_123");
  await api.ok("post", "/api/warehouses", { id: "wh_east", name, address });
  const east = await newKey(api, { warehouseId: "wh_east" });

  const theirs = shipper.planRequest(orderIds);
  await api.ok("post", "/api/exports/plan", theirs, { "idempotency-key": "k" });
  expect((await east.post("/api/exports/plan", theirs, { "idempotency-key": "k" })).status).toBe(409);
  expect(outcome(await east.post("/api/exports/plan", theirs))).toEqual([403, "INVALID_ACCOUNT_SCOPE"]);
  const hidden = await Promise.all([
    east.get(`/api/exports/${shipped.exportId}`),
    east.get(`/api/customs-packages/${shipped.customsPackage.id}`),
    east.get(shipped.artifacts[0].download_url),
    east.get("/api/warehouses/wh_123"),
    east.post("/api/exports/plan", { batchId: waiting }),
    east.post("/api/exports/plan", { ...theirs, warehouseId: "wh_east", batchId: waiting }),
    east.post("/api/exports/execute", { accountId, batchId: waiting }),
    east.post(`/api/exports/${waiting}/cancel`),
  ]);
  expect(hidden.map(({ status }) => status)).toEqual(hidden.map(() => 404));
  for (const path of ["/api/sandbox/emails", "/api/webhooks"]) expect((await east.get(path)).status).toBe(403);

  const { exportId } = await east.ok("post", "/api/exports/plan", { ...theirs, warehouseId: "wh_east" });
  expect((await east.post("/api/exports/plan", { batchId: exportId, warehouseId: "wh_123" })).status).toBe(403);
  const done = await east.ok("post", "/api/exports/execute", { accountId, batchId: exportId }, { prefer: "wait=25" });
  for (const path of [`/api/exports/${exportId}`, done.artifacts[0].download_url])
    expect((await east.get(path)).status).toBe(200);
  expect((await east.ok("get", "/api/exports")).data).toMatchObject([{ exportId }]);
  expect((await east.ok("get", "/api/warehouses")).data).toMatchObject([{ id: "wh_east" }]);
});

test("a plan's hash covers what it left out, and it still executes", async () => {
  const shipper = await newShipper(stack);
  const held = anOrder({ status: "on_hold" });
  const [open, other, abroad] = await shipper.sync([anOrder(), held, anOrder({ destinationCountry: "MX" })]);
  const plans = [await shipper.plan([open]), await shipper.plan([open, abroad]), await shipper.plan([open, other])];
  await shipper.sync([{ ...held, status: "cancelled" }]);
  plans.push(await shipper.plan([open, other]));
  expect(new Set(plans.map(({ planHash }) => planHash)).size).toBe(4);
  const [one, another] = [await shipper.plan([open, other, abroad]), await shipper.plan([abroad, other, open])];
  expect(one.planHash).toBe(another.planHash);
  expect((await shipper.execute(one.exportId)).body.planHash).toBe(one.planHash);
});

test("a claim that cannot be used changes the hash, though the documents leave it out", async () => {
  const { shipper, orderIds } = await planned();
  const plain = await shipper.plan(orderIds);
  await shipper.syncProducts([{ sku: "HOODIE-001", usmca: { criterion: "B" } }]);
  const claimed = await shipper.plan(orderIds);
  expect([plain.readinessState, claimed.readinessState]).toEqual(["READY", "REVIEW_REQUIRED"]);
  expect(claimed.planHash).not.toBe(plain.planHash);
});

test("an export for another country declares that country's code, and notices its correction", async () => {
  const shipper = await newShipper(stack);
  const setCode = (MX) => shipper.syncProducts([{ sku: "HOODIE-001", hsCodesByDestination: { MX } }]);
  await setCode("6110.20.0501");
  const done = await shipper.ship([anOrder({ destinationCountry: "MX" })], { destinationCountry: "MX" });
  const { body } = await shipper.download(done, "commercial_customs_invoice.json");
  expect([body.lines[0].hsCode, done.discrepancies]).toEqual(["6110.20.0501", []]);
  await setCode("6110.20.0599");
  expect((await shipper.inspect(done.exportId)).discrepancies).toMatchObject([{ productId: "prod_hoodie_001" }]);
});
