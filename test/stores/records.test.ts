import { describe, expect, test } from "vitest";
import { DEMO_BROKER, DEMO_WAREHOUSE } from "../../cli/local/demo-data.ts";
import { useResend } from "../support/resend.ts";
import { Shipper } from "../support/shipper.ts";
import { caseFile, newShop } from "../support/shop.ts";
import { newMerchant } from "../support/shopify/merchant.ts";
import { daysAgo, stamp } from "../support/shopify/shop.ts";
import { useShopify } from "../support/shopify/stand-in.ts";
import { useStack } from "../support/stack.ts";
import { finishedJob, formOf, lines, upload } from "../support/upload.ts";

const shopify = useShopify();
const resend = useResend();
const stack = useStack({ vars: () => ({ ...shopify.vars(), ...resend.vars() }) });

async function merchant(settings) {
  const shop = Object.assign(shopify.newShop(), settings);
  return { shop, tee: shop.addVariant("TEE"), user: await newMerchant(stack, shop) };
}

const each = (records, pick) => Object.fromEntries(Object.entries(records).map(([key, record]) => [key, pick(record)]));

async function shipperOf({ api }) {
  await Promise.all([api.ok("post", "/api/warehouses", DEMO_WAREHOUSE), api.ok("post", "/api/brokers", DEMO_BROKER)]);
  return new Shipper(api);
}

async function exportAll(user) {
  const shipper = await shipperOf(user);
  const { exportId } = await shipper.plan(undefined, { allOpenOrders: true });
  expect((await shipper.execute(exportId)).status).toBe(200);
  return exportId;
}

describe("variants", () => {
  test("become grouped products with their codes, origins and weights", async () => {
    const { shop, user } = await merchant();
    const hoodie = { handle: "hoodie", title: "Dock Hoodie", type: "Sweaters" };
    shop.addVariant("H-S", { ...hoodie, options: ["S", "Red"], weight: { value: 1.5, unit: "POUNDS" } });
    shop.addVariant("H-M", {
      ...hoodie,
      options: ["M", "Red"],
      code: "6110200022",
      codes: {},
      weight: { value: 0, unit: "GRAMS" },
    });
    const countries = "AT BE CZ DE DK ES FI FR GB IE IT".split(" ").map((country) => [country, "6109100010"]);
    shop.addVariant("WORLD", {
      codes: { ...Object.fromEntries(countries), US: "6109100014" },
      weight: { value: 8, unit: "OUNCES" },
    });
    shop.addVariant("CARD", { isGiftCard: true, code: null, codes: {}, origin: null, weight: null });
    shop.addVariant("ODD", {
      code: "61",
      codes: {},
      origin: "ZZ",
      weight: { value: -1, unit: "KILOGRAMS" },
      title: "A\0 <b>\ud800",
    });
    shop.addVariant("BROKEN", { broken: true });
    await user.connect();
    const products = await user.products();
    expect(
      each(products, (product) => [
        product.hsCode,
        product.countryOfOrigin,
        product.weightKg,
        product.requiresShipping,
      ]),
    ).toEqual({
      TEE: ["6109.10.0012", "VN", 0.18, true],
      "H-S": ["6109.10.0012", "VN", 0.680389, true],
      "H-M": ["6110.20", "VN", null, true],
      WORLD: ["6109.10.0014", "VN", 0.226796, true],
      CARD: [null, null, null, false],
      ODD: [null, null, null, true],
    });
    expect(products["H-S"]).toMatchObject({
      name: "Dock Hoodie - S / Red",
      group: "hoodie",
      category: "Sweaters",
      description: expect.stringContaining("cotton"),
    });
    expect(await user.problems()).toEqual([
      expect.stringMatching(/^\d+: error STORE_ERROR/),
      ...["COUNTRY", "HS_CODE", "WEIGHT"].map((what) => `ODD: warning INVALID_${what}`),
    ]);
  });

  test("follow the store, but never clear or replace what was entered here", async () => {
    const { shop, user, tee } = await merchant();
    const [mine, short, bare] = [
      shop.addVariant("MINE"),
      shop.addVariant("SHORT", { codes: {} }),
      shop.addVariant("BARE"),
    ];
    shop.addVariant("EARLIER");
    const maker = { name: "Lotus Garment Co.", address: null };
    await user.setProducts({
      sku: "EARLIER",
      name: "My name",
      countryOfOrigin: "CA",
      description: "Mine",
      usmca: { criterion: "B" },
    });
    await user.connect();
    await user.setProducts(
      { sku: "MINE", hsCode: "6110.20.2041", weightKg: 0.3, manufacturer: maker },
      { sku: "SHORT", hsCode: "6109.10.0014" },
    );
    for (const variant of [tee, mine])
      shop.changeItem(variant, { code: "620520", codes: {}, origin: "BD", weight: { value: 1, unit: "KILOGRAMS" } });
    shop.changeItem(short, { origin: "KH" });
    shop.changeItem(bare, { code: null, codes: {}, origin: null, weight: null });
    await user.sync();
    expect(await user.products()).toMatchObject({
      TEE: { hsCode: "6205.20", countryOfOrigin: "BD", weightKg: 1 },
      MINE: { hsCode: "6110.20.2041", countryOfOrigin: "BD", weightKg: 0.3, manufacturer: maker },
      SHORT: { hsCode: "6109.10.0014", countryOfOrigin: "KH" },
      BARE: { hsCode: "6109.10.0012", countryOfOrigin: "VN", weightKg: 0.18 },
      EARLIER: {
        name: "My name",
        description: "Mine",
        countryOfOrigin: "CA",
        hsCode: "6109.10.0012",
        usmca: { criterion: "B" },
      },
    });
    expect(await user.problems()).toEqual(["EARLIER: warning ORIGIN_DIFFERS", "MINE: warning CODE_DIFFERS"]);

    const sibling = shop.addVariant("MINE-XL", { handle: "mine", code: null, codes: {}, origin: null });
    await user.poll();
    expect((await user.products())["MINE-XL"]).toMatchObject({
      hsCode: "6110.20.2041",
      manufacturer: { name: maker.name },
    });
    shop.changeItem(sibling, { origin: "CN" });
    await user.poll();
    expect((await user.products())["MINE-XL"].countryOfOrigin).toBe("CN");
  });

  test("are told apart by their ids when a SKU is missing, shared, changed or used again", async () => {
    const { shop, user, tee } = await merchant();
    const mug = shop.addVariant("TEE", { handle: "mug", code: "691200", codes: {}, origin: "CN" });
    const bare = shop.addVariant(null, { handle: "scarf", title: "Scarf", options: ["Red"] });
    const file = lines(
      "Handle,Title,Option1 Name,Option1 Value,Variant SKU,Variant Price",
      "scarf,Scarf,Colour,Red,,20",
    );
    await upload(user.api, "/api/catalog/upload", file);
    const order = shop.addOrder([{ variant: tee }, { variant: mug }, { variant: bare }]);
    await user.connect();
    const first = await user.products();
    const made = Object.keys(first).find((sku) => sku.startsWith("scarf-red-"));
    expect(each(first, ({ hsCode }) => hsCode)).toEqual({
      TEE: "6109.10.0012",
      [`TEE~${mug.id}`]: "6912.00",
      [made]: "6109.10.0012",
    });
    expect(await user.problems()).toEqual([`TEE~${mug.id}: warning DUPLICATE_SKU`]);
    const goods = async (number) => (await user.orders())[number].items.map(({ productId }) => productId);
    const sold = ["TEE", `TEE~${mug.id}`, made].map((sku) => first[sku].id);
    expect(await goods("#1001")).toEqual(sold);

    await user.setProducts({ sku: made, customsDescription: "Knitted wool scarf" });
    shop.changeVariant(bare, { sku: "SCARF" });
    shop.changeVariant(mug, { sku: "MUG" });
    shop.deleteVariant(tee);
    const again = shop.addVariant("TEE");
    shop.changeOrder(order, {});
    shop.addOrder([{ variant: again }, { variant: mug }, { variant: bare }]);
    await user.sync();
    const later = await user.products();
    expect(later.SCARF.customsDescription).toBe("Knitted wool scarf");
    expect([await goods("#1001"), await goods("#1002")]).toEqual([
      sold,
      ["TEE", "MUG", "SCARF"].map((sku) => later[sku].id),
    ]);
    expect(await user.problems()).toEqual([]);
  });
});

describe("orders", () => {
  test("reported faults: discounts of the order, edits, and the buyer's own currency give the price paid", async () => {
    const { shop, user, tee } = await merchant();
    await user.api.ok("patch", "/api/account", { exchangeRates: { CAD: 0.73 } });
    shop.addOrder([
      { variant: tee, quantity: 2, cents: 3000, discount: 1200 },
      { variant: tee, cents: 4000, discount: 800 },
    ]);
    shop.addOrder([{ variant: tee, quantity: 2, cents: 4800, discount: 1920, removed: 1 }]);
    shop.addOrder([{ variant: tee, quantity: 3, cents: 3333, discount: 1000 }], { currency: "CAD" });
    shop.addOrder([{ variant: tee, cents: 11_300, taxInside: 1300 }], { taxesIncluded: true, dutiesIncluded: true });
    await user.connect();
    const orders = await user.orders();
    expect(each(orders, ({ totalValueUsd, sale }) => [totalValueUsd, sale.currency, sale.total])).toEqual({
      "#1001": [80, "USD", 80],
      "#1002": [38.4, "USD", 38.4],
      "#1003": [65.69, "CAD", 89.99],
      "#1004": [100, "USD", 100],
    });
    expect(orders["#1002"]).toMatchObject({
      storeId: shop.handle,
      connectedStoreId: shop.handle,
      consignee: { name: "Test Buyer", street: "1 Sample Road", city: "Portland" },
      items: [{ quantity: 1, sale: { unitPrice: 48, discount: 9.6 } }],
    });
    expect(await user.problems()).toEqual(["#1004: warning DUTIES_INCLUDED"]);
  });

  test("reported faults: a deleted product, a custom item and a free line stop nothing, and the plan asks about them", async () => {
    const { shop, user, tee } = await merchant();
    const gone = shop.addVariant("GONE");
    shop.addOrder([{ variant: gone }, { name: "Engraved plate" }, { name: "Tip", requiresShipping: false }]);
    shop.addOrder([{ variant: tee }, { variant: shop.addVariant("GIFT"), cents: 500, discount: 500 }]);
    shop.deleteVariant(gone);
    expect((await user.connect()).status).toBe("COMPLETED");
    expect(each(await user.orders(), ({ items }) => items.map(({ unitValueUsd }) => unitValueUsd))).toEqual({
      "#1001": [30, 30],
      "#1002": [30, 0],
    });
    expect((await user.products()).GONE).toMatchObject({ name: "The gone", hsCode: null });
    const plan = JSON.stringify(await (await shipperOf(user)).plan(undefined, { allOpenOrders: true }));
    for (const code of ["MISSING_HS_CODE", "ZERO_VALUE"]) expect(plan).toContain(code);
  });

  test("stand as a file's would, and a person's decision outlasts the next sync", async () => {
    const { shop, user, tee } = await merchant();
    const card = shop.addVariant("CARD", { isGiftCard: true });
    const cases = {
      paid: {},
      pending: { financial: "PENDING" },
      held: { fulfillment: "ON_HOLD" },
      labelled: { fulfillment: "FULFILLED", fulfilledAt: daysAgo(1) },
      left: { fulfillment: "FULFILLED", fulfilledAt: daysAgo(5) },
      partly: { fulfillment: "PARTIALLY_FULFILLED" },
      voided: { financial: "VOIDED" },
      cancelled: { cancelledAt: stamp() },
      test: { test: true },
      pickup: { address: null },
      old: { createdAt: daysAgo(20), updatedAt: stamp() },
    };
    const made = each(cases, (fields) => shop.addOrder([{ variant: tee }, { variant: card }], fields));
    for (const [name, order] of Object.entries(made)) order.name = name;
    shop.addOrder([{ variant: card }], { name: "card" });
    await user.connect({ ordersSince: daysAgo(10).slice(0, 10) });
    const standing = async () => each(await user.orders(), ({ status, statusReason }) => statusReason ?? status);
    const first = {
      paid: "open",
      pending: "unpaid",
      held: "store_hold",
      labelled: "open",
      left: "fulfilled",
      partly: "open",
      voided: "voided",
    };
    expect(await standing()).toEqual(first);
    expect(await user.problems()).toEqual(["partly: warning ORDER_PARTLY_FULFILLED"]);

    const orders = await user.orders();
    expect(orders.paid.totalValueUsd).toBe(30);
    await user.api.ok("patch", `/api/orders/${orders.left.id}`, { status: "open" });
    await user.api.ok("patch", `/api/orders/${orders.labelled.id}`, { status: "on_hold" });
    shop.changeOrder(made.pending, { financial: "PAID" });
    shop.changeOrder(made.partly, { address: null });
    shop.removeUnit(made.paid, 0);
    await user.api.ok("patch", user.path, { ordersSince: null });
    await user.idle();
    expect(await standing()).toEqual({
      ...first,
      paid: "emptied",
      pending: "open",
      labelled: "on_hold",
      left: "open",
      partly: "emptied",
      old: "open",
    });
  });

  test("the plan names each order of which a part may have left, until the store takes that back", async () => {
    const { shop, user, tee } = await merchant();
    const card = shop.addVariant("CARD", { isGiftCard: true });
    const partly = { fulfillment: "PARTIALLY_FULFILLED" };
    const earlier = { fulfilledAt: daysAgo(9) };
    const half = shop.addOrder([{ variant: tee, quantity: 2 }], { ...partly, ...earlier });
    shop.addOrder([{ variant: tee, quantity: 2 }], {
      fulfillment: "FULFILLED",
      fulfilledAt: daysAgo(1),
      alsoFulfilled: [earlier],
    });
    shop.addOrder([{ variant: tee }, { variant: card }], { ...partly, ...earlier, requiresShipping: false });
    shop.addOrder([{ variant: tee }]);
    await user.connect();
    const [shipper, orders] = [await shipperOf(user), await user.orders()];
    async function named() {
      const { validationMessages, included_order_ids } = await shipper.plan(undefined, { allOpenOrders: true });
      expect(included_order_ids).toHaveLength(4);
      return validationMessages
        .filter(({ code }) => code === "ORDER_PARTLY_FULFILLED")
        .sort((a, b) => a.message.localeCompare(b.message));
    }
    const warning = (number) => ({
      severity: "warning",
      order_id: orders[number].id,
      message: expect.stringContaining(number),
    });
    expect(await named()).toMatchObject([warning("#1001"), warning("#1002")]);

    await shipper.sync([{ ...orders["#1001"], trackingNumber: "T2" }]);
    expect(await named()).toHaveLength(2);

    shop.changeOrder(half, { fulfillment: "UNFULFILLED", fulfilledAt: undefined });
    await user.sync();
    expect(await named()).toMatchObject([warning("#1002")]);
  });

  test("the plan also names an order that a file called partly fulfilled, when its second label is bought", async () => {
    const user = await newShop(stack);
    const file = caseFile("files/02-shopify-removed-line.csv").toString();
    const laterFile = file.replace("paid,partial", "paid,fulfilled").replaceAll("pending", "fulfilled");
    for (const content of [file, laterFile]) {
      await user.upload(content);
      const { validationMessages } = await user.planAll({ dryRun: true });
      expect(validationMessages.filter(({ code }) => code === "ORDER_PARTLY_FULFILLED")).toMatchObject([
        { order_id: (await user.orders())["#12"].id },
      ]);
    }
  });

  test("one shop under two addresses is connected once, and its orders are stored once", async () => {
    const { shop, user, tee } = await merchant();
    shop.addOrder([{ variant: tee }]);
    await user.connect();
    const renamed = { ...shop.app, shop: "renamed.myshopify.com" };
    const { status, body } = await user.tryConnect(renamed);
    expect([status, body]).toMatchObject([
      409,
      { errorCode: "STORE_ALREADY_CONNECTED", field: "shop", details: { storeId: shop.handle } },
    ]);
    expect(body.message).toContain(shop.domain);

    await user.api.ok("delete", user.path);
    const both = await Promise.all([
      user.tryConnect(renamed),
      user.tryConnect({ ...shop.app, shop: "third.myshopify.com" }),
    ]);
    expect(both.map((response) => response.status).sort()).toEqual([201, 409]);
    const connected = both.find((response) => response.status === 201).body;
    await finishedJob(user.api, connected.jobId);
    expect(each(await user.orders(), (order) => order.connectedStoreId)).toEqual({ "#1001": connected.id });
  });

  test("one that was fulfilled in several parcels has a warning, and a download is no parcel", async () => {
    const { shop, user, tee } = await merchant();
    const labelled = { fulfillment: "FULFILLED", fulfilledAt: daysAgo(1), tracking: "T1" };
    shop.addOrder([{ variant: tee, quantity: 2 }], { ...labelled, alsoFulfilled: [{ fulfilledAt: daysAgo(9) }] });
    shop.addOrder([{ variant: tee }], {
      ...labelled,
      alsoFulfilled: [{ fulfilledAt: stamp(), requiresShipping: false }],
    });
    await user.connect();
    expect(await user.problems()).toEqual(["#1001: warning SEVERAL_FULFILMENTS"]);
    expect((await user.orders())["#1002"].trackingNumber).toBe("T1");
  });

  test("stay open when another shop is connected under their store's id", async () => {
    const { shop, user, tee } = await merchant();
    shop.addOrder([{ variant: tee }]);
    await user.connect({ id: "main" });
    await user.api.ok("delete", user.path);
    const next = await newMerchant(stack, shopify.newShop(), user.api);
    expect((await next.connect({ id: "main" })).status).toBe("COMPLETED");
    expect((await user.orders())["#1001"].status).toBe("open");
  });

  test("a plan warns of a store that is behind, and of orders that could not be read", async () => {
    const { shop, user, tee } = await merchant();
    shop.addOrder([{ variant: tee }]);
    await user.connect();
    const shipper = await shipperOf(user);
    const warnings = async () =>
      (await shipper.plan(undefined, { allOpenOrders: true })).validationMessages
        .filter(({ code }) => code.startsWith("STORE_"))
        .map(({ code, message }) => `${code} ${message}`);
    expect(await warnings()).toEqual([]);
    await stack.sql("update stores set last_sync_at = now() - interval '1 hour' where id = $1", [shop.handle]);
    expect(await warnings()).toEqual([expect.stringMatching(/^STORE_BEHIND .* 30 minutes/)]);
    shop.addOrder([{ variant: tee }], { currency: "EUR" });
    await user.sync();
    shop.uninstall();
    await user.sync();
    expect(await warnings()).toEqual([
      expect.stringMatching(/^STORE_BEHIND .* credentials/),
      expect.stringMatching(/^STORE_ORDERS_UNREAD 1 order /),
    ]);
  });

  test("a kit that is listed with its parts is declared as those", async () => {
    const { shop, user, tee } = await merchant();
    const [cap, set] = [shop.addVariant("CAP"), shop.addVariant("SET", { title: "Gift Set", weight: null })];
    shop.addOrder([
      { variant: set, cents: 5001 },
      { variant: tee, cents: 0 },
      { variant: cap, cents: 0 },
    ]);
    await user.connect();
    const { TEE, CAP } = await user.products();
    expect((await user.orders())["#1001"].items).toEqual([
      { productId: TEE.id, quantity: 1, unitValueUsd: 25.01 },
      { productId: CAP.id, quantity: 1, unitValueUsd: 25 },
    ]);
    expect(await user.problems()).toEqual(["#1001: warning KIT_ASSUMED"]);
  });

  test("a bad order is reported and stops no other, and comes in once it is mended", async () => {
    const { shop, user, tee } = await merchant();
    const add = (name, fields, line) =>
      shop.addOrder([{ variant: tee, ...line }], { name, createdAt: daysAgo(5), ...fields });
    add("euro", { currency: "EUR" });
    const broken = add("broken", { broken: true });
    const nowhere = add("nowhere", { address: { countryCodeV2: "ZZ" } });
    add("long", { address: { address1: "x".repeat(201) } });
    add("huge", {}, { quantity: 2_000_000 });
    add("negative", {}, { cents: -100 });
    shop.addOrder(
      Array.from({ length: 501 }, () => ({ variant: tee })),
      { name: "many" },
    );
    shop.addOrder(
      Array.from({ length: 130 }, () => ({ variant: tee })),
      { name: "large" },
    );
    add("good", { address: { name: "Zoë\0 O'Brien\n<b>" } });
    const twin = add("good", {}, { quantity: 2 });
    const job = await user.connect();
    expect(job).toMatchObject({ status: "COMPLETED", skippedRows: { counts: { INVALID_COUNTRY: 1 } } });
    expect(each(await user.orders(), ({ totalValueUsd }) => totalValueUsd)).toEqual({
      large: 3900,
      good: 30,
      [`good (${twin.id})`]: 60,
    });
    const lasting = [
      "huge: error INVALID_QUANTITY",
      "long: error VALUE_TOO_LONG",
      "many: error TOO_MANY_LINES",
      "negative: error INVALID_PRICE",
    ];
    const curable = [
      `${broken.id}: error STORE_ERROR`,
      "euro: error MISSING_EXCHANGE_RATE",
      "nowhere: error INVALID_COUNTRY",
    ];
    expect(await user.problems()).toEqual([...curable, ...lasting].sort());

    broken.broken = false;
    shop.changeOrder(nowhere, { address: { ...nowhere.address, countryCodeV2: "US" } });
    expect((await user.poll()).problems).toEqual({ errors: 5, warnings: 0 });
    await user.api.ok("patch", "/api/account", { exchangeRates: { EUR: 1.1 } });
    await user.sync();
    expect(await user.problems()).toEqual(lasting);
    expect(Object.keys(await user.orders())).toHaveLength(6);
  });

  test("a label undoes no correction and converts nothing anew, and a change after the export is flagged", async () => {
    const { shop, user, tee } = await merchant();
    await user.api.ok("patch", "/api/account", { exchangeRates: { CAD: 0.73 } });
    const free = shop.addOrder([{ variant: tee, cents: 0 }]);
    const cad = shop.addOrder([{ variant: tee, quantity: 2, cents: 5000 }], { currency: "CAD" });
    await user.connect();
    const stored = (await user.orders())["#1001"];
    const corrected = { ...stored, destinationPostalCode: "04102", items: [{ ...stored.items[0], unitValueUsd: 12 }] };
    await user.api.ok("post", "/api/orders/sync", { accountId: user.api.accountId, items: [corrected] });
    await user.api.ok("patch", "/api/account", { exchangeRates: { CAD: 0.7 } });
    for (const order of [free, cad])
      shop.changeOrder(order, { fulfillment: "FULFILLED", fulfilledAt: stamp(), tracking: `T${order.name}` });
    await user.hear();
    const kept = { totalValueUsd: 12, destinationPostalCode: "04102", trackingNumber: "T#1001" };
    expect(await user.orders()).toMatchObject({ "#1001": kept, "#1002": { totalValueUsd: 73 } });
    await user.sync({ full: true });
    expect(await user.orders()).toMatchObject({ "#1001": kept, "#1002": { totalValueUsd: 70 } });

    const exportId = await exportAll(user);
    shop.removeUnit(cad, 0);
    await user.sync({ full: true });
    expect(await user.orders()).toMatchObject({
      "#1001": { changedAfterExport: false },
      "#1002": { exportId, changedAfterExport: true, totalValueUsd: 35 },
    });
  });
});

describe("an order that also comes by file", () => {
  const HEAD =
    "Name,Id,Created at,Financial Status,Currency,Lineitem quantity,Lineitem name,Lineitem price,Lineitem sku,Shipping Name,Shipping Street,Shipping City,Shipping Zip,Shipping Province,Shipping Country";

  /** Shopify's export, which still lists a unit that was removed. */
  const fileOf = (order, { id = order.id, at = order.createdAt, buyer = "Test Buyer" } = {}) =>
    lines(HEAD, `${order.name},${id},${at},paid,USD,2,The tee,30.00,TEE,${buyer},1 Sample Road,Portland,4101,ME,US`);

  async function withOrder(settings) {
    const made = await merchant(settings);
    await made.user.setProducts({ sku: "TEE", name: "The tee" });
    const createdAt = daysAgo(1).replace(/\d\dZ/, "33Z");
    return { ...made, order: made.shop.addOrder([{ variant: made.tee, quantity: 2, removed: 1 }], { createdAt }) };
  }

  const FILES = [
    ["no store name", {}, () => ({})],
    ["the store's id", {}, (shop) => ({ storeId: shop.handle })],
    ["another name for the store", {}, () => ({ storeId: "Main shop" })],
    ["an Id and a time that a spreadsheet has spoiled", { id: "6.79848E+12", at: "" }, () => ({})],
    ["an Id that was rounded, and a buyer who was corrected", { id: "6798480000000", buyer: "T. Buyer" }, () => ({})],
  ];

  test.each(FILES)("is one order in either sequence, with %s", async (_name, cells, fieldsFor) => {
    for (const fileFirst of [true, false]) {
      const { shop, user, order } = await withOrder();
      const send = () => user.upload(fileOf(order, cells), fieldsFor(shop));
      if (fileFirst) await send();
      const before = (await user.orders())["#1001"];
      await user.connect();
      expect((await send()).skippedRows.counts).toEqual({ ORDER_OF_CONNECTED_STORE: 1 });
      const { data } = await user.api.ok("get", `/api/orders?storeId=${shop.handle}`);
      expect(data).toMatchObject([
        { ...(before && { id: before.id }), status: "open", totalValueUsd: 30, connectedStoreId: shop.handle },
      ]);
      expect([Object.keys(await user.orders()), await user.problems()]).toEqual([["#1001"], []]);
    }
  });

  test("is one order when both arrive at the same moment", async () => {
    const { user, order } = await withOrder();
    const arrivals = [Promise.withResolvers(), Promise.withResolvers()];
    let arrived = 0;
    stack.bridge.intercept(async (queries, run) => {
      if (queries.some(({ query }) => query.includes("upsert_orders"))) {
        arrivals[arrived++]?.resolve();
        await arrivals[1].promise;
      }
      return run();
    });
    const connected = user.connect();
    await arrivals[0].promise;
    const { jobId } = await user.api.ok("post", "/api/orders/upload", formOf(fileOf(order)));
    // The local queue would wait for the sync to end.
    const [task] = await stack.sql("select id from outbox where payload ->> 'jobId' = $1", [jobId]);
    await stack.deliver([task.id]);
    expect([await connected, await finishedJob(user.api, jobId)]).toMatchObject([{ error: null }, { error: null }]);
    expect(each(await user.orders(), ({ totalValueUsd }) => totalValueUsd)).toEqual({ "#1001": 30 });
  });

  test("does not ship again if the file's copy was exported", async () => {
    const { user, order } = await withOrder();
    order.lines[0].removed = 0;
    await user.setProducts({
      sku: "TEE",
      hsCode: "6109.10.0012",
      countryOfOrigin: "VN",
      description: "Men's cotton T-shirt",
    });
    await user.upload(fileOf(order));
    const exportId = await exportAll(user);
    await user.connect();
    expect(await user.orders()).toEqual({ "#1001": expect.objectContaining({ exportId, changedAfterExport: false }) });
  });

  test("is updated by the file while the store is not syncing, and no snapshot removes it", async () => {
    const { user, order } = await withOrder();
    await user.upload(fileOf(order));
    await user.connect();
    await user.upload(fileOf({ ...order, name: "#7", id: 7 }), { ingestMode: "SNAPSHOT" });
    const totals = async () => each(await user.orders(), ({ totalValueUsd }) => totalValueUsd);
    await user.api.ok("patch", user.path, { status: "paused" });
    expect(await totals()).toEqual({ "#1001": 30, "#7": 60 });
    await user.upload(fileOf(order));
    expect(await totals()).toEqual({ "#1001": 60, "#7": 60 });
    await user.api.ok("patch", user.path, { status: "active" });
    await user.idle();
    expect(await totals()).toEqual({ "#1001": 30, "#7": 60 });
  });

  test("loses a refunded unit that a file put back, as soon as a failing store recovers", async () => {
    const { shop, user, order } = await withOrder();
    await user.connect();
    shop.fault = () => ({ status: 423 });
    await user.poll();
    await user.upload(fileOf(order));
    expect((await user.orders())["#1001"].totalValueUsd).toBe(60);
    shop.fault = undefined;
    expect(await user.poll()).toMatchObject({ error: null });
    expect((await user.orders())["#1001"].totalValueUsd).toBe(30);
  });

  test("is updated by the file once it is too old for Shopify to show", async () => {
    const { user, order } = await withOrder();
    await user.connect();
    order.createdAt = daysAgo(70);
    await stack.sql("update orders set ordered_at = $1 where account_id = $2", [order.createdAt, user.api.accountId]);
    await user.upload(fileOf(order).replace(",paid,", ",refunded,"));
    expect((await user.orders())["#1001"]).toMatchObject({ status: "cancelled", statusReason: "refunded" });
  });

  test("stays apart from another store's order of its number, and a doubt is named", async () => {
    const { shop, user, tee, order } = await withOrder();
    const second = shop.addOrder([{ variant: tee }]);
    await user.upload(fileOf(order, { id: 555 }));
    await user.upload(fileOf(second, { id: "", at: "", buyer: "Someone Else" }));
    await user.connect();
    expect(await user.problems()).toEqual(["#1002: warning POSSIBLE_DUPLICATE"]);
    // Its ids and numbers are the first shop's again.
    const outlet = shopify.newShop();
    outlet.addOrder([{ variant: outlet.addVariant("TEE") }]);
    await (await newMerchant(stack, outlet, user.api)).connect();
    const { data } = await user.api.ok("get", "/api/orders?externalId=%231001");
    expect(data.map(({ storeId, status }) => [storeId, status])).toEqual(
      [outlet.handle, shop.handle, null].map((id) => [id, "open"]),
    );
  });

  test.each(["fields", "whole", "unplaced"])(
    "gets from the file the address that Shopify withholds (%s)",
    async (withholds) => {
      const { shop, user, order } = await withOrder({ withholds });
      expect((await user.tryConnect()).body.notices).toMatchObject([{ code: "ADDRESS_WITHHELD" }]);
      await user.idle();
      expect(await user.problems()).toEqual([
        `#1001: ${withholds === "fields" ? "warning" : "error"} ADDRESS_WITHHELD`,
      ]);
      await user.upload(fileOf(order));
      shop.changeOrder(order, {});
      await user.hear();
      expect((await user.orders())["#1001"]).toMatchObject({
        totalValueUsd: 30,
        destinationPostalCode: "04101",
        consignee: { street: "1 Sample Road" },
      });
      expect(await user.problems()).toEqual([]);
    },
  );

  test("a shop's products file and its connection make the same products", async () => {
    const { shop, user } = await merchant();
    shop.variants.clear();
    await upload(user.api, "/api/catalog/upload", caseFile("shop/products_export.csv"));
    const before = await user.products();
    const tee = {
      handle: "algonquin-tee",
      title: "Algonquin Tee",
      type: "T-Shirts",
      description: "100% organic cotton jersey knit, unisex fit.",
    };
    shop.addVariant("ALGTEE-M", { ...tee, options: ["M"], code: null, codes: {}, origin: null });
    const fresh = await newMerchant(stack, shop);
    await fresh.connect();
    expect((await fresh.products())["ALGTEE-M"]).toEqual({ ...before["ALGTEE-M"], id: expect.any(String) });
  });
});
