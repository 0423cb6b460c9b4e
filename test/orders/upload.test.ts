import { readFileSync } from "node:fs";
import { beforeEach, describe, expect, test } from "vitest";
import { sharedPath } from "../support/shared.ts";
import { stockAccount } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";
import { formOf, lines, notesOf, upload } from "../support/upload.ts";
import { workbook } from "../support/workbook.ts";

const stack = useStack();
const PATH = "/api/orders/upload";
const HEADER = "Order Number,SKU,Quantity,Unit Value USD,Country,Zip";
let api;
beforeEach(async () => {
  api = await stack.newAccount();
  await api.ok("post", "/api/products/sync", { items: ["CAP", "TEE", "0042"].map((sku) => ({ sku, name: sku })) });
});

const send = (content, fields) => upload(api, PATH, content, fields);
async function orders() {
  const { data } = await api.ok("get", "/api/orders?limit=1000");
  return Object.fromEntries(data.map((order) => [order.externalId, order]));
}
const totals = async () =>
  Object.fromEntries(Object.values(await orders()).map((o) => [o.externalId, o.totalValueUsd]));

test.each([
  ["CSV", lines(HEADER, "A,CAP,2,19.99,US,04101", "A,0042,1,1200.5,US,04101")],
  ["decimal commas", lines("order_id;sku;qty;price;country;zip", "A;CAP;2;19,99 $;usa;04101", "A;0042;1;1.200,50;;")],
  ...[
    "externalId,productId,quantity,unitValueUsd,destinationCountry,destinationPostalCode",
    "external_id,items.product_id,items.quantity,items.unit_value_usd,dest_country,dest_zip",
  ].map((header) => [header, lines(header, "A,CAP,2,19.99,US,04101", "A,0042,1,$1200.50 USD,,")]),
  [
    "a file with a buyer's country and a store's ids",
    lines(
      "order_id,external_id,product_id,variant_sku,qty,price,country,ship_to_country,zip",
      "7,A,1,CAP,2,19.99,CA,US,04101",
      "7,A,2,0042,1,1200.5,CA,US,",
    ),
  ],
  [
    "a workbook that lost zeros",
    workbook({ Orders: [HEADER.split(","), ["A", "CAP", 2, 19.99, "US", 4101], ["A", 42, 1, 1200.5]] }),
  ],
])("%s gives the same order", async (_name, content) => {
  await send(content);
  expect((await orders()).A).toMatchObject({
    totalValueUsd: 1240.48,
    destinationCountry: "US",
    destinationPostalCode: "04101",
  });
});

test("an order is whole however far apart its rows are", async () => {
  const filler = Array.from({ length: 4500 }, (_, n) => `F${n % 1500},CAP,1,1,US,`);
  const job = await send(lines(HEADER, "A,CAP,1,10,US,", filler, "A,TEE,1,5,,"));
  expect(job.result).toMatchObject({ ordersStored: 1501, rowsUploaded: 4502, skusFound: 4502 });
  expect(
    await stack.sql("select line_count, count(*)::int from orders where account_id = $1 group by 1 order by 1", [
      api.accountId,
    ]),
  ).toEqual([
    { line_count: 2, count: 1 },
    { line_count: 3, count: 1500 },
  ]);
});

test("an order with a bad row is not stored short", async () => {
  const job = await send(
    lines(
      HEADER,
      ["A,CAP,1,10,US,", "A,TEE,two,10,US,"],
      ["B,CAP,1,10,US,", "B,HAT,1,10,US,"],
      ["C,CAP,1,10,US,", ",TEE,1,10,,"],
      ["D,CAP,1,10,US,", "D,CAP,1,10,MX,"],
      ["E,CAP,0,10,US,", "F,CAP,1,10,,", "G,CAP,1,10,US,", ",,7,,,"],
      Array(2500).fill("H,CAP,1,1,US,"),
    ),
  );
  expect(await totals()).toEqual({ G: 10 });
  expect(job.reconciliation).toMatchObject({ rowsUploaded: 2512, rowsSkipped: 2511, skusFound: 1 });
  expect((await notesOf(api, job)).map(([, reason]) => reason)).toEqual([
    ...[
      "ORDER_INCOMPLETE",
      "INVALID_NUMBER",
      "ORDER_INCOMPLETE",
      "UNKNOWN_SKU",
      "ORDER_INCOMPLETE",
      "MISSING_ORDER_ID",
    ],
    ...["CONFLICTING_ROWS", "CONFLICTING_ROWS", "INVALID_QUANTITY", "MISSING_DESTINATION", "NOT_AN_ORDER_LINE"],
    ...Array(2500).fill("TOO_MANY_ROWS"),
  ]);
});

test("an upload keeps what it does not mention", async () => {
  await send(
    "order,sku,qty,price,country,zip,ship to name,street,tracking\nA,CAP,1,10,US,04101,Receiving,1 Pier Rd,1Z9",
  );
  await send("order,sku,qty,price,country\nA,TEE,2,10,US");
  expect((await orders()).A).toMatchObject({
    totalValueUsd: 20,
    destinationPostalCode: "04101",
    trackingNumber: "1Z9",
    consignee: { name: "Receiving", street: "1 Pier Rd" },
  });
});

describe("currencies", () => {
  const shopify = lines(
    "Name,Currency,Lineitem quantity,Lineitem price,Lineitem sku,Lineitem requires shipping,Shipping Country,Cancelled at",
    ["#1,USD,1,10.00,CAP,true,US,", "#1,,2,5.00,TEE,true,,", "#1,,1,50.00,,false,,"],
    ["#2,CAD,1,10.00,CAP,true,US,", "#2,,2,5.00,TEE,true,,"],
    ["#3,,1,10.00,CAP,true,US,", "#4,USD,1,10.00,CAP,true,US,2026-12-01"],
  );

  test("Shopify's first row speaks for the order", async () => {
    const job = await send(shopify);
    expect(await totals()).toEqual({ "#1": 20 });
    expect(job.skippedRows.counts).toEqual({
      NOT_SHIPPED: 1,
      CURRENCY_NOT_USD: 2,
      MISSING_CURRENCY: 1,
      ORDER_CANCELLED: 1,
    });
  });

  test("another currency is converted only at a given rate", async () => {
    await send(shopify, { currency: "cad", exchangeRate: "0.73" });
    expect(await totals()).toEqual({ "#1": 20, "#2": 14.6, "#3": 7.3 });
    expect((await api.post(PATH, formOf(shopify, { currency: "USD", exchangeRate: "0.73" }))).status).toBe(400);
    expect(
      (await send(lines("order,sku,qty,price,country", "A,CAP,1,10,US"), { exchangeRate: "0.73" })).error,
    ).toContain("names no currency");
  });

  test.each(["price\nA,CAP,1,US,€10", "Price (CAD)\nA,CAP,1,US,10", "price\nA,CAP,1,US,C$10"])(
    "%j is not USD",
    async (end) => {
      expect((await send(`order,sku,qty,country,${end}`)).skippedRows.counts).toEqual({ CURRENCY_NOT_USD: 1 });
    },
  );

  test.skipIf(!sharedPath("data/files"))("a real Shopify export in rupees stores nothing", async () => {
    const job = await send(readFileSync(sharedPath("data/files/shopify-orders.csv")));
    expect(job.skippedRows.counts).toEqual({ CURRENCY_NOT_USD: 121 });
  });
});

test("the same file is refused, unless it could now give another result", async () => {
  const file = lines(HEADER, "A,HAT,1,10,US,");
  await send(file);
  await api.ok("post", "/api/products/sync", { items: [{ sku: "HAT", name: "Hat" }] });
  const answers = await Promise.all(Array.from({ length: 5 }, () => api.post(PATH, formOf(file))));
  const [accepted, ...refused] = answers.sort((a, b) => a.status - b.status);
  expect(accepted.body).toMatchObject({ status: "PENDING", ingestMode: "PATCH", fileName: "upload.csv" });
  for (const { status, body } of refused) {
    expect([status, body.code, body.details.existingJobId]).toEqual([409, "DUPLICATE_UPLOAD", accepted.body.jobId]);
  }
  expect((await send(file, { allowDuplicate: "true" })).result.ordersStored).toBe(1);
});

test("the catalog says which of a file's products are kits, and which do not ship", async () => {
  const [cap] = (await api.ok("post", "/api/products/sync", { items: [{ sku: "CAP" }] })).data;
  const items = [
    { sku: "PATTERN", name: "Knitting pattern", requiresShipping: false },
    { sku: "PAIR", name: "Two caps", requiresShipping: false, components: [{ productId: cap.id, quantity: 2 }] },
  ];
  await api.ok("post", "/api/products/sync", { items });
  await send(lines(HEADER, "A,CAP,1,20,US,", "A,PATTERN,1,5,US,", "B,PAIR,1,30,US,"));
  expect(await totals()).toEqual({ A: 20, B: 30 });
});

describe("SNAPSHOT", () => {
  const snapshot = (...rows) => send(lines(HEADER, ...rows), { ingestMode: "SNAPSHOT" });
  beforeEach(() => send(lines(HEADER, "A,CAP,1,1,US,", "B,CAP,1,2,US,", "C,CAP,1,3,US,")));

  test("removes what the file lacks, but no exported order and none whose row was skipped", async () => {
    await (await stockAccount(api)).ship();
    const exported = Object.values(await orders()).filter((order) => order.exportId);
    const job = await snapshot("A,CAP,1,9,US,", "B,CAP,oops,2,US,");
    expect(job.result.ordersRemoved).toBe(1);
    expect(exported).not.toEqual([]);
    expect(await totals()).toEqual({
      A: 9,
      B: 2,
      ...Object.fromEntries(exported.map((o) => [o.externalId, o.totalValueUsd])),
    });
  });

  test.each([
    ["fails", ["A,CAP,1,1,US,", 'D,"CAP'], "FAILED"],
    ["has no rows", [], "FAILED"],
    ["has no usable order", ["D,HAT,1,1,US,"], "COMPLETED"],
    ["has a line of an unknown order", ["A,CAP,1,1,US,", ",CAP,1,2,US,"], "COMPLETED"],
  ])("removes nothing if it %s", async (_name, rows, status) => {
    expect((await snapshot(...rows)).status).toBe(status);
    expect(await totals()).toEqual({ A: 1, B: 2, C: 3 });
  });

  test("a planned export whose order it removed cannot be executed", async () => {
    const shipper = await stockAccount(api);
    const plan = await shipper.plan(await shipper.sync());
    await snapshot("A,CAP,1,1,US,");
    const { status, body } = await api.post("/api/exports/execute", {
      accountId: api.accountId,
      batchId: plan.exportId,
    });
    expect([status, body.details?.reason]).toEqual([409, "PLAN_STALE"]);
    expect((await api.ok("get", `/api/exports/${plan.exportId}`)).state).toBe("BATCHED");
  });
});
