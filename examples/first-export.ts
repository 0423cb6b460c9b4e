import { createClient } from "clearlane/client";

const clearlane = createClient({
  baseUrl: process.env.CLEARLANE_URL ?? "http://localhost:3000",
  apiKey: process.env.CLEARLANE_KEY ?? "",
});
const { id: accountId } = await clearlane.getAccount();

const items = [{ productId: "prod_hoodie_001", quantity: 2, unitValueUsd: 89.5 }];
const { data: orders } = await clearlane.syncOrders({
  accountId,
  items: [{ externalId: `web-${Date.now()}`, destinationCountry: "US", items }],
});

const orderIds = orders.map((order) => order.id);
const plan = await clearlane.planExport({ accountId, warehouseId: "wh_123", brokerId: "br_123", orderIds });
if (!plan.exportId || plan.readinessState === "BLOCKED") throw new Error(plan.validationMessages[0]?.message);

await clearlane.executeExport({ accountId, batchId: plan.exportId });
const done = await clearlane.waitForExport(plan.exportId);
console.log(done.state, done.failureReason ?? done.artifacts.map((artifact) => artifact.filename));
