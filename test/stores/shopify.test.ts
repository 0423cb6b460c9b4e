import { NoDeprecatedCustomRule, parse, specifiedRules, validate } from "graphql";
import { describe, expect, test } from "vitest";
import { shopify as platform } from "../../src/stores/shopify/platform.ts";
import { QUERIES } from "../../src/stores/shopify/queries.ts";
import { afterPage, beginPass } from "../../src/stores/sync/pass.ts";
import { Bucket } from "../support/shopify/cost.ts";
import { adminSchema, realSchemaPath } from "../support/shopify/schema.ts";
import { daysAgo } from "../support/shopify/shop.ts";
import { useShopify } from "../support/shopify/stand-in.ts";

const shopify = useShopify();

function clientOf(shop) {
  const link = { config: shopify.vars(), shop: shop.domain, credentials: shop.app };
  return platform.open({ ...link, keepSession: async () => {}, keepAlive: async () => {} });
}

async function walk(read) {
  const pages = [await read()];
  while (pages.at(-1).next) pages.push(await read(pages.at(-1).next));
  return pages;
}

describe.skipIf(!realSchemaPath)("against Shopify's schema (needs SHARED_DIR)", () => {
  test.each(Object.entries(QUERIES))("%s is valid, and uses nothing deprecated", (_name, query) => {
    expect(validate(adminSchema(), parse(query), [...specifiedRules, NoDeprecatedCustomRule])).toEqual([]);
  });
});

test.each([
  "maple.myshopify.com",
  "Maple.MyShopify.com",
  "https://maple.myshopify.com/admin/orders",
  "https://admin.shopify.com/store/maple/settings",
])("%s is the store maple", (typed) => {
  expect(platform.readShop(typed)).toBe("maple.myshopify.com");
});

test.each([
  "maple",
  "maple.example",
  "maple.myshopify.com.shop.example",
  "shop.example/maple.myshopify.com",
  "maple.myshopify.com@shop.example",
  "shop.example#.myshopify.com",
  "maple.myshopify.com:8443",
  "a.b.myshopify.com",
  "-maple.myshopify.com",
  "maple.myshopify.com\nshop.example",
])("%j is no place for secrets", (typed) => {
  expect(() => platform.readShop(typed)).toThrow("myshopify.com address");
});

test("a webhook is checked with the published example's signature", () => {
  const signed = {
    "x-shopify-hmac-sha256": "sEqC/m4E+uKBk9xItivhG8mqfRtog5Awq7qlnhyu1ro=",
    "x-shopify-topic": "orders/delete",
  };
  const read = (credentials, body) => platform.readWebhook(credentials, new Headers(signed), Buffer.from(body));
  expect(read({ clientSecret: "test-secret" }, '{"id":1001}')).toEqual([{ kind: "order", ref: "1001" }]);
  expect(read({ clientSecret: "test-secret" }, '{"id":1002}')).toBeUndefined();
  expect(read({ accessToken: "test-secret" }, '{"id":1001}')).toBeUndefined();
});

test("a throttled query waits for its cost, and the next ones wait before they ask", async () => {
  const shop = shopify.newShop();
  for (let n = 0; n < 200; n++) shop.addVariant(`V-${n}`);
  shop.bucket = new Bucket(1000, 4000);
  shop.bucket.available = -1000;
  const pages = await walk(clientOf(shop).variants);
  expect(pages.flatMap(({ records }) => records)).toHaveLength(200);
  expect(shop.throttled).toBeLessThanOrEqual(2);
});

test("a page that costs too much is halved, and so is one that the bucket could never hold", async () => {
  for (const limit of [{ maxCost: 200 }, { bucket: new Bucket(200, 100_000) }]) {
    const shop = Object.assign(shopify.newShop(), limit);
    const variant = shop.addVariant("TEE");
    for (let n = 0; n < 12; n++) shop.addOrder(Array.from({ length: 60 }, () => ({ variant })));
    const orders = (await walk((cursor) => clientOf(shop).changedOrders(undefined, cursor))).flatMap(
      ({ records }) => records,
    );
    expect(orders.map(({ lines }) => lines.length)).toEqual(Array(12).fill(60));
  }
});

test("a walk goes on past Shopify's 25,000 records", async () => {
  const shop = shopify.newShop();
  for (let n = 0; n < 25_300; n++) shop.addVariant(`V-${n}`, { itemUpdatedAt: daysAgo(9) });
  const client = clientOf(shop);
  const pages = await walk((cursor) => client.changedVariants(new Date(daysAgo(1)), cursor));
  expect(new Set(pages.flatMap(({ hints }) => hints.map(({ ref }) => ref))).size).toBe(25_300);
});

test("an order that is edited between two pages of its lines is not put together from both", async () => {
  const shop = shopify.newShop();
  const variant = shop.addVariant("TEE");
  const order = shop.addOrder(
    Array.from({ length: 8 }, () => ({ variant })),
    { createdAt: daysAgo(1) },
  );
  shop.fault = (operation) => void (operation === "Lines" && shop.removeUnit(order, 0));
  expect(await clientOf(shop).changedOrders()).toMatchObject({
    records: [],
    faults: [{ key: "#1001", reason: "STORE_ERROR" }],
    hints: [{ kind: "order", ref: String(order.id) }],
  });
});

test("a token that is about to expire is renewed before it is refused", async () => {
  const shop = Object.assign(shopify.newShop(), { tokenSeconds: 30 });
  const client = clientOf(shop);
  await client.variants();
  await client.variants();
  expect(shop.operations).toEqual(["token", "Variants", "token", "Variants"]);
});

describe("the window of a pass", () => {
  const now = new Date("2026-12-19T12:00:00Z");
  const state = {
    ordersThrough: "2026-12-19T08:00:00.000Z",
    passAt: "2026-12-19T11:55:00.000Z",
    thoroughAt: "2026-12-19T01:00:00.000Z",
  };
  const begin = (wanted, fields) => beginPass({ state: { ...state, ...fields }, ordersSince: null }, wanted, now);

  test("overlaps the last, and is thorough once a day", () => {
    expect(begin("changes").pass).toMatchObject({ depth: "changes", ordersSince: "2026-12-19T11:45:00.000Z" });
    expect(begin("changes", { thoroughAt: "2026-12-18T11:00:00.000Z" }).pass).toMatchObject({
      depth: "thorough",
      ordersSince: "2026-12-19T07:50:00.000Z",
    });
    expect(begin("full").pass.ordersSince).toBeUndefined();
  });

  test("never starts in the future, whatever the store's clock says", () => {
    const begun = begin("changes");
    expect(
      afterPage(begun, { ...begun.pass, phases: ["orders"] }, { ordersThrough: "2027-01-01T00:00:00.000Z" }, now)
        .ordersThrough,
    ).toBe(now.toISOString());
  });
});
