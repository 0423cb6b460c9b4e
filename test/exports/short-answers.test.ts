import { expect, test } from "vitest";
import { anOrder, aProduct, newShipper } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const stack = useStack({ consumeQueues: false });

async function allMessages(api, exportId, query) {
  const messages = [];
  for (let cursor = ""; cursor !== null; ) {
    const page = await api.ok("get", `/api/exports/${exportId}/messages?${query}&cursor=${cursor}`);
    messages.push(...page.data);
    cursor = page.nextCursor;
  }
  return messages;
}

const counts = ({ messageGroups }) => messageGroups.map(({ code, count }) => `${code} ${count}`);

test("a plan with more messages than it lists counts and pages them all, and its summaries stay short", async () => {
  const shipper = await newShipper(stack);
  const bare = { hsCode: null, countryOfOrigin: null, manufacturer: null };
  const products = Array.from({ length: 520 }, (_, n) => aProduct(`P-${n}`, { ...bare, name: `Item ${n}` }));
  const address = { street: "1 Mill Road", city: "Urumqi", country: "CN" };
  products.push(aProduct("LAST", { countryOfOrigin: "CN", manufacturer: { name: "Mill", address } }));
  const plan = await shipper.planProducts(products, { view: "summary" });
  const inspection = await shipper.api.ok("get", `/api/exports/${plan.exportId}?view=summary`);

  for (const answer of [plan, inspection]) {
    expect(counts(answer).slice(0, 4)).toEqual([
      "MISSING_HS_CODE 520",
      "MISSING_COUNTRY_OF_ORIGIN 520",
      "XINJIANG_MANUFACTURER 1",
      "MISSING_MANUFACTURER 520",
    ]);
    expect(JSON.stringify(answer).length).toBeLessThan(8000);
    expect(JSON.stringify(answer)).not.toMatch(/validationMessages|included_order_ids/);
  }
  expect(inspection.export.plan.totals).toEqual({ order_count: 521, line_count: 521, total_value_usd: 26_050 });
  const full = await shipper.inspect(plan.exportId);
  expect(full.validationMessages).toHaveLength(1000);
  expect(full.export.request).not.toHaveProperty("view");

  const origins = await allMessages(shipper.api, plan.exportId, "code=MISSING_COUNTRY_OF_ORIGIN&limit=250");
  expect(new Set(origins.map(({ sku }) => sku)).size).toBe(520);
  const xinjiang = () => allMessages(shipper.api, plan.exportId, "code=xinjiang_manufacturer");
  expect(await stack.countTrips(xinjiang)).toBe(1);
  expect(await xinjiang()).toMatchObject([{ sku: "LAST", product_name: products.at(-1).name }]);

  await shipper.plan(await shipper.sync(), { batchId: plan.exportId });
  expect(await xinjiang()).toEqual([]);
});

test("a summary counts the orders left out, and a refusal is the first message", async () => {
  const shipper = await newShipper(stack);
  const ids = await shipper.sync([anOrder(), anOrder({ status: "on_hold" })]);
  const { exportId, excluded_order_counts } = await shipper.plan(ids, { view: "summary" });
  expect(excluded_order_counts).toEqual({ ORDER_ON_HOLD: 1 });
  await shipper.syncProducts([{ sku: "HOODIE-001", countryOfOrigin: "BD" }]);
  expect((await shipper.execute(exportId)).status).toBe(409);

  const full = await shipper.inspect(exportId);
  expect(counts(await shipper.api.ok("get", `/api/exports/${exportId}?view=summary`))[0]).toBe("PLAN_STALE 1");
  expect(await allMessages(shipper.api, exportId, "limit=1")).toMatchObject(full.validationMessages);
});
