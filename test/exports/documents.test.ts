import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { anOrder, aProduct, newShipper } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const stack = useStack();

async function documentsOf(shipper, inspection) {
  const get = (filename) => shipper.download(inspection, filename);
  return {
    html: (await get("commercial_customs_invoice.html")).text,
    csv: parse((await get("commercial_customs_invoice.csv")).text, { columns: true }),
    json: (await get("commercial_customs_invoice.json")).body,
    manifest: (await get("manifest.json")).body,
    packingList: (await get("packing_list.json")).body,
  };
}

const cents = (amount) => Math.round(Number(amount) * 100);
const total = (amounts) => amounts.reduce((sum, amount) => sum + cents(amount), 0);

test("totals agree to the cent across the orders, every invoice and the manifest", async () => {
  const shipper = await newShipper(stack);
  // Quantities in tenths and prices in ten-thousandths, so that the expected total is integer arithmetic.
  const line = fc.tuple(fc.integer({ min: 5, max: 9999 }), fc.integer({ min: 100, max: 99_999_999 }));
  const orders = fc.array(fc.array(line, { minLength: 1, maxLength: 6 }), { minLength: 1, maxLength: 8 });
  const agree = fc.asyncProperty(orders, async (generated) => {
    const expected = generated
      .flat()
      .reduce((sum, [tenths, price]) => sum + Math.floor((tenths * price + 500) / 1000), 0);
    const toLine = ([tenths, price]) => ({
      productId: "prod_cap_002",
      quantity: tenths / 10,
      unitValueUsd: price / 10_000,
    });
    const done = await shipper.ship(generated.map((lines) => anOrder({ items: lines.map(toLine) })));
    const stored = await shipper.api.ok("get", `/api/orders?exportId=${done.exportId}`);
    const { html, csv, json, manifest } = await documentsOf(shipper, done);
    const totals = [
      total(stored.data.map((order) => order.totalValueUsd)),
      cents(done.snapshot.totals.total_value_usd),
      cents(json.totalValueUsd),
      total(json.lines.map((each) => each.totalValueUsd)),
      total(csv.map((row) => row.total_value_usd)),
      cents(manifest.totalValueUsd),
      total(manifest.orders.map((order) => order.totalValueUsd)),
    ];
    expect(totals).toEqual(totals.map(() => expected));
    expect(html).toContain((expected / 100).toLocaleString("en-US", { minimumFractionDigits: 2 }));
  });
  await fc.assert(agree, { seed: 2026, numRuns: 12 });
});

test("codes keep their zeros, and users' text stays text", async () => {
  const shipper = await newShipper(stack, { name: "Acme\r\nBcc: spy@elsewhere.example" });
  await shipper.syncProducts([
    aProduct("HORSE", { name: "=SUM(A1)", description: "<script>alert(1)</script> horse", hsCode: "0101.21.0010" }),
  ]);
  const consignee = { name: '@cmd "quoted", <b>', street: "+1\nStreet", city: "Portland" };
  const done = await shipper.ship([
    anOrder({ consignee, items: [{ productId: "HORSE", quantity: 1, unitValueUsd: 5 }] }),
  ]);
  const { html, csv, json, packingList } = await documentsOf(shipper, done);

  expect(html).toMatch(/&lt;script&gt;.*0101\.21\.0010/s);
  expect(html).toContain("04101");
  expect(html).not.toContain("<script");
  expect(csv).toMatchObject([
    {
      hs_code: "0101.21.0010",
      consignee_postal_code: "04101",
      name: "'=SUM(A1)",
      consignee_name: `'${consignee.name}`,
      consignee_street: `'${consignee.street}`,
    },
  ]);
  expect(json.lines).toMatchObject([{ hsCode: "0101.21.0010", name: "=SUM(A1)", destinationPostalCode: "04101" }]);
  expect(packingList.packages).toMatchObject([{ consignee, items: [{ sku: "HORSE", quantity: 1 }] }]);
  for (const mail of await shipper.mailbox()) expect(mail.subject).not.toMatch(/[\r\n]/);
});
