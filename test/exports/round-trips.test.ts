import { expect, test } from "vitest";
import { dispatcher } from "../support/dispatcher.ts";
import { aProduct, newShipper, someOrders } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const stack = useStack({ consumeQueues: false });

test.each([1, 1000])("with %i orders, a read takes 1 round trip, a sync 2 and another write 3", async (count) => {
  const shipper = await newShipper(stack);
  const { api, accountId } = shipper;
  async function within(budget, method, path, body) {
    let answer;
    const trips = await stack.countTrips(async () => {
      answer = await api.ok(method, path, body, { "idempotency-key": path });
    });
    expect(trips, path).toBeGreaterThan(0);
    expect(trips, path).toBeLessThanOrEqual(budget);
    return answer;
  }

  await within(2, "post", "/api/products/sync", { items: Array.from({ length: count }, (_, n) => aProduct(`P${n}`)) });
  const items = someOrders(count).map((order, n) => ({
    ...order,
    items: [{ productId: `P${n}`, quantity: 1, unitValueUsd: 2 }],
  }));
  const { data } = await within(2, "post", "/api/orders/sync", { accountId, items });
  const request = shipper.planRequest(data.map(({ id }) => id));
  const uncoded = await shipper.syncProducts([aProduct("UNCODED", { hsCode: null })]);
  const lacking = await shipper.sync(
    someOrders(1, { items: [{ productId: uncoded[0].id, quantity: 1, unitValueUsd: 2 }] }),
  );
  const { id: loadId } = await dispatcher(api).upsert({ externalId: "LD-1" });
  expect(await stack.countTrips(() => shipper.plan([...request.orderIds, ...lacking], { loadId }))).toBe(3);
  const spare = await shipper.plan(request.orderIds);
  const { exportId } = await within(3, "post", "/api/exports/plan", request);
  await within(3, "post", `/api/exports/${spare.exportId}/cancel`);
  const execution = await within(3, "post", "/api/exports/execute", { accountId, batchId: exportId });
  await stack.drain();

  const customsPackage = `/api/customs-packages/${execution.customs_package_id}`;
  const reads = [`/api/exports/${exportId}`, customsPackage, `${customsPackage}/artifacts/manifest.json`];
  for (const path of [
    ...reads,
    "/api/exports",
    "/api/orders?limit=1000&withTotal=true",
    "/api/products",
    "/api/account",
  ])
    await within(1, "get", path);
});
