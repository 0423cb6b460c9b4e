import { createHash } from "node:crypto";
import { expect, test } from "vitest";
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
