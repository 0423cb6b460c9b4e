import { beforeAll, expect, test } from "vitest";
import { anOrder, aProduct, newShipper, someOrders } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const stack = useStack();
let shipper;
beforeAll(async () => {
  shipper = await newShipper(stack);
});

const sync = (items) => shipper.api.post("/api/orders/sync", { accountId: shipper.accountId, items });
const syncText = () => JSON.stringify({ accountId: shipper.accountId, items: [anOrder()] });
const line = (fields) => ({ productId: "prod_cap_002", quantity: 1, unitValueUsd: 5, ...fields });
const nested = (levels) => (levels === 0 ? 1 : { a: nested(levels - 1) });
const countOrders = async () => (await stack.sql("select count(*)::int from orders"))[0].count;

test.each([
  ["a NUL", { externalId: "a\0b" }, "items.1.externalId"],
  ["a NUL in a metadata key", { metadata: { "a\0": 1 } }, "items.1.metadata"],
  ["half a surrogate pair", { externalId: "a\ud800" }, "items.1.externalId"],
  ["a quantity of 0", { items: [line({ quantity: 0 })] }, "items.1.items.0.quantity"],
  ["a quantity of 1e308", { items: [line({ quantity: 1e308 })] }, "items.1.items.0.quantity"],
  ["a negative value", { items: [line({ unitValueUsd: -1 })] }, "items.1.items.0.unitValueUsd"],
  ["a line over the limit", { items: [line({ quantity: 1e6, unitValueUsd: 1e6 })] }, "items.1.items.0.unitValueUsd"],
  ["an unknown product", { items: [line({ productId: "nope" })] }, "items.1.items.0.productId"],
  ["a repeated externalId", { externalId: "first" }, "items.1.externalId"],
  ["an unreadable country", { destinationCountry: "XX" }, "items.1.destinationCountry"],
  ["a ZIP code as a number", { destinationPostalCode: 4101 }, "items.1.destinationPostalCode"],
  ["no lines", { items: [] }, "items.1.items"],
  ["501 lines", { items: Array(501).fill(line()) }, "items.1.items"],
  ["17 KB of metadata", { metadata: { note: "x".repeat(17_000) } }, "items.1.metadata"],
  ["17 levels of metadata", { metadata: nested(17) }, "items.1.metadata"],
])("%s is refused by name, and nothing is stored", async (_name, fields, field) => {
  const before = await countOrders();
  const response = await sync([anOrder({ externalId: "first" }), anOrder(fields)]);
  expect(response).toMatchObject({ status: 400, body: { errorCode: "VALIDATION_ERROR", field } });
  expect(response.body.details.issues[0].path).toBe(field);
  expect(await countOrders()).toBe(before);
});

test("input at each limit is accepted", async () => {
  expect((await sync([anOrder({ metadata: nested(16), items: Array(500).fill(line()) })])).status).toBe(200);
  expect((await sync(someOrders(1000))).status).toBe(200);
});

test("too many orders, products or lines are refused", async () => {
  expect((await sync(someOrders(1001))).body).toMatchObject({ errorCode: "VALIDATION_ERROR", field: "items" });
  const items = Array.from({ length: 1001 }, (_, n) => aProduct(`P${n}`));
  expect((await shipper.api.post("/api/products/sync", { items })).body.field).toBe("items");
  const plan = (orderIds) => shipper.api.post("/api/exports/plan", shipper.planRequest(orderIds));
  expect((await plan(Array.from({ length: 10_001 }, (_, n) => `ord_${n}`))).body.field).toBe("orderIds");
  const response = await plan(await shipper.sync(someOrders(101, { items: Array(500).fill(line()) })));
  expect(response).toMatchObject({
    status: 400,
    body: { field: "orderIds", message: expect.stringContaining("50000") },
  });
});

test.each([
  ["malformed JSON", '{"accountId": ', "INVALID_REQUEST"],
  ["an empty body", "", "INVALID_REQUEST"],
  ["Windows-1252", Buffer.from('{"a":"é"}', "latin1"), "INVALID_REQUEST"],
  ["null", "null", "VALIDATION_ERROR"],
  ["a number past any double", '{"a":1e999}', "VALIDATION_ERROR"],
  ["100,000 levels", "[".repeat(100_000) + "]".repeat(100_000), "VALIDATION_ERROR"],
])("%s gets 400", async (_name, body, errorCode) => {
  expect(await shipper.api.post("/api/orders/sync", body)).toMatchObject({ status: 400, body: { errorCode } });
});

test("a body over 10 MB gets 413, with or without a declared length", async () => {
  const body = JSON.stringify({ padding: "x".repeat(11_000_000) });
  for (const form of [body, new Blob([body]).stream()]) {
    const response = await shipper.api.post("/api/orders/sync", form);
    expect([response.status, response.body.errorCode]).toEqual([413, "PAYLOAD_TOO_LARGE"]);
  }
});

test.each([
  ["a byte-order mark", () => Buffer.from(`\uFEFF${syncText()}`), { "content-type": "application/json" }],
  ["UTF-16", () => Buffer.from(`\uFEFF${syncText()}`, "utf16le"), {}],
  ["no content type", () => Buffer.from(syncText()), {}],
  ["curl's default content type", syncText, { "content-type": "application/x-www-form-urlencoded" }],
])("JSON with %s is read", async (_name, body, headers) => {
  expect((await shipper.api.post("/api/orders/sync", body(), headers)).body.data).toHaveLength(1);
});

test.each(["/api/orders/a%00", "/api/orders?externalId=%00", "/api/orders?limit=0", "/api/orders?cursor=!"])(
  "%s gets 400",
  async (path) => {
    expect((await shipper.api.get(path)).status).toBe(400);
  },
);

test("an unknown route answers in the envelope of its path", async () => {
  expect((await shipper.api.get("/api/nothing")).body.errorCode).toBe("NOT_FOUND");
  expect((await shipper.api.get("/api/trade/nothing")).body.code).toBe("NOT_FOUND");
  expect((await shipper.api.get("/v1/nothing")).body).toMatchObject({
    error: { code: "not_found" },
    requestId: expect.any(String),
  });
  expect((await shipper.api.get("/api/v1/nothing")).body.error).toMatchObject({
    code: "not_found",
    request_id: expect.any(String),
  });
});

test("a database outage gets 503 with Retry-After", async () => {
  stack.bridge.intercept(() => Promise.reject(new Error("connection refused")));
  const response = await shipper.api.get("/api/orders");
  expect([response.status, response.headers.get("retry-after")]).toEqual([503, "2"]);
});

test("half a million invalid lines are refused by the first of them", async () => {
  const response = await sync(someOrders(1000, { items: Array(500).fill({}) }));
  expect(response).toMatchObject({ status: 400, body: { field: "items.0.items.0.productId" } });
  expect(response.body.details.issues).toHaveLength(20);
  expect(response.body.details.issueCount).toBeLessThan(1000);
});

test("an empty cursor asks for the first page", async () => {
  expect((await shipper.api.get("/api/orders?cursor=")).status).toBe(200);
});

test("a map with 300,000 invalid entries is refused by its size", async () => {
  const amountsByFinding = Object.fromEntries(Array.from({ length: 300_000 }, (_, n) => [`f${n}`, "x"]));
  const path = Object.keys(stack.openapi.paths).find((each) => each.endsWith("/confirm-credit"));
  const { status, body } = await shipper.api.post(path.replace(/\{\w+\}/, crypto.randomUUID()), { amountsByFinding });
  expect([status, body.message]).toEqual([400, expect.stringContaining("10000 fields")]);
});
