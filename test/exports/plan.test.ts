import { expect, test } from "vitest";
import { anOrder, aProduct, newShipper, someOrders } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const stack = useStack();
const problems = (plan) => plan.validationMessages.filter(({ severity }) => severity !== "info");

test("complete data is READY", async () => {
  const shipper = await newShipper(stack);
  const orderIds = await shipper.sync(someOrders(2));
  expect(await shipper.plan([...orderIds, orderIds[0]])).toMatchObject({
    state: "BATCHED",
    readinessState: "READY",
    complianceScore: 100,
    included_order_ids: orderIds,
    totals: { order_count: 2, total_value_usd: 440 },
    next_recommended_action: "execute",
  });
});

test("the hash follows the documents' data, not the order of ids or the batch", async () => {
  const shipper = await newShipper(stack);
  const orders = someOrders(3);
  const ids = await shipper.sync(orders);
  const hash = async (orderIds = ids) => (await shipper.plan(orderIds)).planHash;
  const hashes = [await hash()];
  await shipper.sync([{ ...orders[0], metadata: { wave: 2 } }]);
  expect(await hash(ids.toReversed())).toBe(hashes[0]);

  for (const edit of [
    () => shipper.sync([{ ...orders[0], trackingNumber: "1Z1" }]),
    () => shipper.syncProducts([{ sku: "HOODIE-001", name: "Harbour hoodie", weightKg: 3 }]),
    () => shipper.api.ok("patch", "/api/brokers/br_123", { email: "new@broker.example" }),
    () => shipper.api.ok("patch", "/api/account", { name: "Renamed Ltd." }),
  ]) {
    await edit();
    hashes.push(await hash());
  }
  expect(new Set(hashes).size).toBe(5);
});

test("a dry run stores nothing and gives the same hash", async () => {
  const shipper = await newShipper(stack);
  const ids = await shipper.sync();
  const dry = await shipper.plan(ids, { dryRun: true, idempotencyKey: "k" });
  expect(dry.exportId).toBeNull();
  expect((await shipper.api.get("/api/exports")).body.data).toEqual([]);
  expect((await shipper.plan(ids, { idempotencyKey: "k" })).planHash).toBe(dry.planHash);
});

test("orders for another country or already executed are excluded, and none left is BLOCKED", async () => {
  const shipper = await newShipper(stack);
  const [shipped] = (await shipper.ship()).snapshot.included_order_ids;
  const [fresh, british] = await shipper.sync([anOrder(), anOrder({ destinationCountry: "GB" })]);
  expect(await shipper.plan([shipped, fresh, british])).toMatchObject({
    included_order_ids: [fresh],
    excluded_order_ids: [shipped, british],
    excluded_orders: [{ reason: "ORDER_ALREADY_EXPORTED" }, { reason: "DESTINATION_MISMATCH" }],
  });
  expect((await shipper.plan([shipped, british])).readinessState).toBe("BLOCKED");
});

test("unknown references get the contract's errors", async () => {
  const shipper = await newShipper(stack);
  const [id] = await shipper.sync();
  const plan = (orderIds, fields) => shipper.api.post("/api/exports/plan", shipper.planRequest(orderIds, fields));
  expect(await plan([id, "ord_missing"])).toMatchObject({
    status: 400,
    body: {
      errorCode: "INVALID_ORDER_REFERENCE",
      details: { requestedOrderIds: [id, "ord_missing"], foundOrderIds: [id] },
    },
  });
  expect(await plan([id], { brokerId: "br_other" })).toMatchObject({
    status: 400,
    body: { errorCode: "INVALID_ACCOUNT_SCOPE" },
  });
  expect((await plan([id], { batchId: "batch_missing" })).status).toBe(404);
});

test("a product's fault is said once, and a re-plan after the fix executes", async () => {
  const shipper = await newShipper(stack);
  await shipper.syncProducts([aProduct("BARE", { hsCode: null })]);
  const ids = await shipper.sync(someOrders(1000, { items: [{ productId: "BARE", quantity: 1, unitValueUsd: 2 }] }));
  const plan = await shipper.plan(ids);
  expect(plan).toMatchObject({ readinessState: "BLOCKED", complianceScore: 75, missing_data: ["hsCode"] });
  expect(problems(plan)).toMatchObject([
    {
      code: "MISSING_HS_CODE",
      field: "orders[0].items[0].product.hsCode",
      product_id: "BARE",
      order_id: ids[0],
      order_count: 1000,
    },
  ]);
  expect((await shipper.execute(plan.exportId)).body.details).toEqual({ currentState: "BATCHED", reason: "BLOCKED" });

  await shipper.syncProducts([aProduct("BARE")]);
  expect((await shipper.plan(ids, { batchId: plan.exportId })).exportId).toBe(plan.exportId);
  expect((await shipper.execute(plan.exportId)).status).toBe(200);
  await shipper.reaches(plan.exportId, "COMPLETED");
  const late = await shipper.api.post("/api/exports/plan", shipper.planRequest(ids, { batchId: plan.exportId }));
  expect([late.status, late.body.details.currentState]).toEqual([409, "COMPLETED"]);
});

test("a line without value blocks the export", async () => {
  const shipper = await newShipper(stack);
  const ids = await shipper.sync([
    anOrder(),
    anOrder({ items: [{ productId: "prod_hoodie_001", quantity: 1, unitValueUsd: 0 }] }),
  ]);
  expect(problems(await shipper.plan(ids))).toMatchObject([
    { code: "ZERO_VALUE", severity: "error", field: "orders[1].items[0].unitValueUsd", order_id: ids[1] },
  ]);
});

test("a product without a code gets a suggestion, which is not applied", async () => {
  const shipper = await newShipper(stack);
  const tee = { hsCode: null, name: "Dock T-shirt", description: "Men's knitted cotton T-shirt", materials: "cotton" };
  const unknowable = { hsCode: null, name: "Zqx", description: "Zqx vrrp", materials: null };
  const plan = await shipper.planProducts([aProduct("TEE", tee), aProduct("ZQX", unknowable)]);
  const [suggested, bare] = problems(plan);
  expect(suggested).toMatchObject({
    code: "MISSING_HS_CODE",
    message: expect.stringContaining("suggests 6109.10"),
    details: { suggestion: { hsCode: expect.stringMatching(/^6109\.10/), confidence: expect.any(Number) } },
  });
  expect([bare.code, bare.details]).toEqual(["MISSING_HS_CODE", undefined]);
  expect(plan).toMatchObject({ readinessState: "BLOCKED", duty_estimate: { unrated_value_usd: 100 } });
});
