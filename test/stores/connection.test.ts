import { describe, expect, test } from "vitest";
import { newKey } from "../support/keys.ts";
import { useReceiver } from "../support/receiver.ts";
import { newMerchant } from "../support/shopify/merchant.ts";
import { daysAgo, stamp } from "../support/shopify/shop.ts";
import { useShopify } from "../support/shopify/stand-in.ts";
import { eventually, useStack } from "../support/stack.ts";
import { finishedJob } from "../support/upload.ts";

const shopify = useShopify();
const receiver = useReceiver();
const stack = useStack({ vars: () => ({ ...shopify.vars(), ...receiver.vars }) });

/** A merchant whose shop has a tee and an order of it. */
async function merchant(settings) {
  const shop = Object.assign(shopify.newShop(), settings);
  const tee = shop.addVariant("TEE", { updatedAt: daysAgo(3) });
  const order = shop.addOrder([{ variant: tee, quantity: 2 }], { createdAt: daysAgo(2) });
  return { shop, tee, order, user: await newMerchant(stack, shop) };
}

async function connected(settings) {
  const made = await merchant(settings);
  expect((await made.user.connect()).status).toBe("COMPLETED");
  made.shop.operations.length = 0;
  return made;
}

describe("connecting", () => {
  test("client credentials start a sync and webhooks, and no secret is stored, shown or logged in clear", async () => {
    const { shop, user } = await merchant();
    const send = () =>
      user.api.post(
        "/api/stores",
        { platform: "shopify", shop: shop.domain, ...shop.app },
        { "idempotency-key": "once" },
      );
    const { status, body, text } = await send();
    expect([status, body]).toMatchObject([
      201,
      { id: shop.handle, status: "active", name: `The ${shop.handle} shop`, syncing: true },
    ]);
    expect((await send()).text).toBe(text);
    expect(await finishedJob(user.api, body.jobId)).toMatchObject({
      type: "store_sync",
      status: "COMPLETED",
      progress: 100,
      result: { variantsRead: 1, productsCreated: 1, ordersRead: 1, ordersCreated: 1 },
    });
    const [store] = await user.all("/api/stores");
    expect(store).toMatchObject({
      webhooks: true,
      canWriteCodes: true,
      syncing: false,
      notices: [],
      error: null,
      lastSyncAt: expect.any(String),
    });

    const tables = await Promise.all(
      ["stores", "jobs", "outbox", "events", "idempotency_records"].map((name) => stack.sql(`select * from ${name}`)),
    );
    const seen = JSON.stringify([text, store, tables, stack.logs]);
    for (const secret of [shop.app.clientSecret, ...shop.tokens]) expect(seen).not.toContain(secret);
    expect((await user.tryConnect()).body.errorCode).toBe("STORE_ALREADY_CONNECTED");
  });

  test("an older app's token works, and gets webhooks only with its secret key", async () => {
    const { shop, user } = await merchant();
    await user.connect({ clientId: undefined, clientSecret: undefined, accessToken: shop.accessToken });
    expect(await user.store()).toMatchObject({ webhooks: false, notices: [{ code: "NO_WEBHOOKS" }] });
    expect([shop.subscriptions, Object.keys(await user.orders())]).toEqual([[], ["#1001"]]);
    await user.api.ok("patch", user.path, { accessToken: shop.accessToken, clientSecret: shop.app.clientSecret });
    expect(await user.idle()).toMatchObject({ webhooks: true, notices: [] });
  });

  test("reported fault: a merchant who cannot find a token is told what to use instead", async () => {
    const { shop, user } = await merchant();
    const { status, body } = await user.tryConnect({ accessToken: shop.app.clientSecret });
    expect([status, body.message]).toEqual([
      400,
      expect.stringMatching(/no token for a new app.*client ID and secret/),
    ]);
    expect(body.message).not.toContain(shop.app.clientSecret);
    expect((await user.connect()).status).toBe("COMPLETED");
  });

  test.each([
    ["a wrong secret", {}, { clientSecret: "wrong" }, 400, /does not accept this client ID and secret/],
    ["half of the credentials", {}, { clientSecret: undefined }, 400, /clientId with clientSecret/],
    ["another organization", { grantRefusal: "shop_not_permitted" }, {}, 400, /different Shopify organizations/],
    ["an app that is not installed", { uninstalled: true }, {}, 400, /not installed/],
    ["missing scopes", { scopes: ["write_products"] }, {}, 400, /lacks read_orders, read_inventory\./],
    ["a frozen shop", { fault: () => ({ status: 402 }) }, {}, 400, /frozen/],
    [
      "a redirect",
      { fault: () => ({ status: 301, headers: { location: "/elsewhere" } }) },
      {},
      400,
      /no store at this address/,
    ],
    ["an outage", { fault: () => ({ status: 503 }) }, {}, 502, /status 503/],
  ])("%s is named, and nothing is stored", async (_name, settings, fields, status, message) => {
    const { shop, user } = await merchant(settings);
    const response = await user.tryConnect({ ...shop.app, ...fields });
    expect([response.status, response.body.message]).toEqual([status, expect.stringMatching(message)]);
    expect([await user.all("/api/stores"), (await user.api.ok("get", "/api/jobs")).count]).toEqual([[], 0]);
  });

  test("another host gets no call, and neither does a sandbox's store", async () => {
    const { shop, user } = await merchant();
    const before = shopify.requests;
    expect((await user.tryConnect({ ...shop.app, shop: "shop.example" })).body).toMatchObject({
      errorCode: "VALIDATION_ERROR",
      field: "shop",
    });

    const sandbox = await newMerchant(stack, shop, await stack.newAccount());
    expect((await sandbox.connect()).result).toMatchObject({
      productsCreated: 6,
      ordersCreated: 5,
      ordersOnHold: 1,
      ordersCancelled: 1,
    });
    expect((await sandbox.orders())["#1002"].totalValueUsd).toBe(68.4);
    expect((await sandbox.sync()).result.ordersCreated).toBe(0);
    const { jobId } = await sandbox.api.ok("post", `${sandbox.path}/write-codes`);
    expect((await finishedJob(sandbox.api, jobId)).result.variantsUnchanged).toBe(4);
    expect(await sandbox.poll()).toMatchObject({
      simulated: true,
      notices: [{ code: "SIMULATED" }],
      problems: { errors: 0 },
    });
    await sandbox.api.ok("post", `/api/sandboxes/${sandbox.api.accountId}/reset`);
    expect(await sandbox.all("/api/stores")).toEqual([]);
    expect(shopify.requests).toBe(before);
  });

  test("a key needs the scopes for orders and for products, and no new one", async () => {
    const { shop, user } = await merchant();
    const holder = async (...scopes) => newMerchant(stack, shop, await newKey(user.api, { scopes }));
    expect((await (await holder("orders:write")).tryConnect()).body.details.required).toEqual(["catalog:write"]);
    expect((await (await holder("orders:write", "catalog:write")).connect()).status).toBe("COMPLETED");
  });

  test("a store that refuses webhooks, or answers in another version, says so and still syncs", async () => {
    const { user } = await connected({
      refusesWebhooks: "Address protocol http:// is not supported",
      version: "2027-10",
    });
    expect((await user.store()).notices).toMatchObject([
      { code: "API_VERSION_RETIRED" },
      { message: expect.stringContaining("http://") },
    ]);
    expect(Object.keys(await user.orders())).toEqual(["#1001"]);
  });
});

describe("keeping up", () => {
  test("webhooks that are repeated and reversed are only hints, and one with a wrong signature is none", async () => {
    const { shop, user, tee, order } = await connected();
    shop.removeUnit(order, 0);
    const [genuine] = shop.webhooks;
    expect(
      await user.hear(() => [
        { ...genuine, body: `${genuine.body} ` },
        { ...genuine, headers: {} },
      ]),
    ).toEqual([401, 401]);
    expect(shop.operations).toEqual([]);

    const cap = shop.addVariant("CAP");
    const second = shop.addOrder([{ variant: cap }]);
    shop.changeOrder(second, { lines: [shop.lineOf({ variant: cap, quantity: 3 })] }, "ORDERS_EDITED");
    shop.changeItem(tee, { origin: "BD" });
    const statuses = await user.hear((all) => [genuine, ...all, ...all].reverse());
    expect(new Set(statuses)).toEqual(new Set([200]));
    expect(await user.orders()).toMatchObject({ "#1001": { totalValueUsd: 30 }, "#1002": { totalValueUsd: 90 } });
    expect((await user.products()).TEE.countryOfOrigin).toBe("BD");
  });

  test("each kind of webhook alone brings its change, without a poll", async () => {
    const { shop, user, tee, order } = await connected();
    const changes = [
      [() => shop.removeUnit(order, 0, "ORDERS_EDITED"), "orders", { "#1001": { totalValueUsd: 30 } }],
      [
        () => shop.changeOrder(order, { financial: "REFUNDED" }, "REFUNDS_CREATE"),
        "orders",
        { "#1001": { statusReason: "refunded" } },
      ],
      [() => shop.addOrder([{ variant: tee }]), "orders", { "#1002": { status: "open" } }],
      [
        () => shop.deleteOrder([...shop.orders.values()][1]),
        "orders",
        { "#1002": { status: "cancelled", statusReason: "deleted" } },
      ],
      [() => shop.changeVariant(tee, { title: "New tee" }), "products", { TEE: { name: "New tee" } }],
      [() => shop.changeItem(tee, { origin: "KH" }), "products", { TEE: { countryOfOrigin: "KH" } }],
    ];
    for (const [change, list, expected] of changes) {
      change();
      await user.hear();
      expect(await user[list]()).toMatchObject(expected);
    }
    expect(shop.operations).not.toContain("Orders");
    expect((await user.api.ok("get", "/api/jobs")).count).toBe(1);
  });

  test("the poll brings what webhooks have missed, also a change that the search showed late", async () => {
    const { shop, user, tee, order } = await connected();
    const late = shop.addOrder([{ variant: tee }], { createdAt: stamp(Date.now() - 300_000), unindexed: true });
    shop.changeOrder(order, { cancelledAt: stamp() });
    shop.changeItem(tee, { codes: { US: "6109100014" } });
    shop.addVariant("CAP");
    await user.poll();
    expect(await user.orders()).toEqual({ "#1001": expect.objectContaining({ status: "cancelled" }) });
    expect(await user.products()).toMatchObject({ TEE: { hsCode: "6109.10.0014" }, CAP: {} });
    late.unindexed = false;
    await user.poll();
    expect((await user.orders())["#1002"].status).toBe("open");
    expect(shop.operations).not.toContain("Variants");
  });

  test("once a day, a poll finds deleted orders and old labels, and restores lost subscriptions", async () => {
    const { shop, user, tee, order } = await merchant();
    const labelled = shop.addOrder([{ variant: tee }], {
      createdAt: daysAgo(9),
      fulfillment: "FULFILLED",
      fulfilledAt: daysAgo(1),
      tracking: "1Z1",
    });
    const aged = shop.addOrder([{ variant: tee }], { createdAt: daysAgo(30) });
    shop.addOrder([{ variant: tee }]);
    await user.connect();
    expect((await user.orders())["#1002"]).toMatchObject({ status: "open", trackingNumber: "1Z1" });

    shop.deleteOrder(order);
    shop.subscriptions.length = 0;
    labelled.fulfilledAt = daysAgo(4);
    aged.createdAt = daysAgo(61);
    await stack.sql("update orders set ordered_at = $1 where source_id = $2 and account_id = $3", [
      aged.createdAt,
      aged.id,
      user.api.accountId,
    ]);
    await stack.sql("update stores set state = state || $1 where id = $2", [{ thoroughAt: daysAgo(1.1) }, shop.handle]);
    await user.poll();
    const orders = Object.values(await user.orders());
    expect(Object.fromEntries(orders.map((each) => [each.externalId, each.statusReason]))).toEqual({
      "#1001": "deleted",
      "#1002": "fulfilled",
      "#1003": null,
      "#1004": null,
    });
    expect(shop.subscriptions).toHaveLength(10);
  });

  test("a sync that is asked for while one runs is the same job, and still sees the latest change", async () => {
    const { shop, user, tee } = await connected();
    const [reached, gate] = [Promise.withResolvers(), Promise.withResolvers()];
    shop.fault = (operation, answer) => {
      if (operation !== "Orders") return undefined;
      const reply = answer();
      reached.resolve();
      return gate.promise.then(() => reply);
    };
    const { jobId } = await user.api.ok("post", `${user.path}/sync`);
    await reached.promise;
    shop.addOrder([{ variant: tee }]);
    expect(await user.api.ok("post", `${user.path}/sync`)).toMatchObject({ jobId, replayed: true });
    gate.resolve();
    await finishedJob(user.api, jobId);
    expect(Object.keys(await user.orders())).toHaveLength(2);
  });

  test("reported fault: a page that is lost fails the sync, and the cursor does not pass it", async () => {
    const { shop, user, tee } = await merchant();
    for (let n = 0; n < 44; n++) shop.addOrder([{ variant: tee }], { createdAt: daysAgo(1.9 - n / 40) });
    const lastOfPage = [...shop.orders.values()][19];
    shop.changeOrder(lastOfPage, { indexedAt: lastOfPage.updatedAt });
    let pages = 0;
    shop.fault = (operation) => (operation === "Orders" && ++pages > 1 ? { status: 423 } : undefined);
    expect(await user.connect()).toMatchObject({
      status: "FAILED",
      error: "Shopify has locked the store.",
      progress: 45,
    });
    expect(await user.store()).toMatchObject({
      status: "active",
      lastSyncAt: null,
      error: "Shopify has locked the store.",
    });
    expect(Object.keys(await user.orders())).toHaveLength(20);

    const broken = [{ body: {} }, { body: '{"data":{"orders":{"nod' }, { body: { data: { orders: null } } }];
    shop.fault = (operation) => (operation === "Orders" ? broken.shift() : undefined);
    expect(await user.poll()).toMatchObject({ error: null, lastSyncAt: expect.any(String) });
    expect(Object.keys(await user.orders())).toHaveLength(45);
  });

  test("a failing poll and a revoked token each show on the store and raise one event", async () => {
    const { shop, user, tee } = await connected();
    const inbox = await receiver.subscribe(user.api, ["store.unauthorized", "store.sync_failed"]);
    shop.expireTokens();
    expect(await user.poll()).toMatchObject({ status: "active", error: null });
    shop.fault = () => ({ status: 402 });
    await user.poll();
    expect(await user.poll()).toMatchObject({ status: "active", error: expect.stringContaining("frozen") });
    await inbox.events(1);

    shop.fault = undefined;
    shop.uninstall();
    await user.hear();
    expect(await user.store()).toMatchObject({
      status: "unauthorized",
      error: expect.stringContaining("not installed"),
    });
    expect(await user.sync()).toMatchObject({ status: "FAILED", error: expect.stringContaining("not installed") });
    const before = shopify.requests;
    await user.poll();
    expect(shopify.requests).toBe(before);
    const events = await inbox.events(2);
    expect(events.map(({ type, data }) => [type, data.storeId])).toEqual([
      ["store.sync_failed", shop.handle],
      ["store.unauthorized", shop.handle],
    ]);

    shop.addOrder([{ variant: tee }]);
    Object.assign(shop, { uninstalled: false, app: { ...shop.app, clientSecret: "shpss_rotated" } });
    expect((await user.api.patch(user.path, { ...shop.app, clientSecret: "wrong" })).status).toBe(400);
    await user.api.ok("patch", user.path, shop.app);
    expect(await user.idle()).toMatchObject({ status: "active", error: null });
    expect(Object.keys(await user.orders())).toHaveLength(2);
  });

  test("a scope that is taken away, and a replaced APP_SECRET, are named on the store", async () => {
    const { shop, user } = await connected();
    shop.scopes = ["read_products", "read_inventory"];
    expect(await user.poll()).toMatchObject({ status: "unauthorized", error: expect.stringContaining("read_orders") });
    shop.scopes.push("read_orders");
    await user.sync();
    expect(await user.store()).toMatchObject({ status: "active", canWriteCodes: false });
    await stack.sql("update stores set credentials = $1 where id = $2", [
      Buffer.alloc(60).toString("base64"),
      shop.handle,
    ]);
    expect(await user.poll()).toMatchObject({ status: "unauthorized", error: expect.stringContaining("APP_SECRET") });
  });

  test("a paused store is left alone and catches up, and a disconnected one keeps its records", async () => {
    const { shop, user, tee } = await connected();
    await user.api.ok("patch", user.path, { status: "paused" });
    shop.addOrder([{ variant: tee }]);
    const [webhook] = shop.webhooks;
    expect(await user.hear()).toEqual([200]);
    await user.poll();
    expect([(await user.api.post(`${user.path}/sync`)).status, shop.operations]).toEqual([409, []]);
    await finishedJob(user.api, (await user.api.ok("patch", user.path, { status: "active" })).jobId);

    await user.api.ok("delete", user.path);
    await eventually(() => expect(shop.subscriptions).toEqual([]));
    expect(await shop.sendWebhooks(() => [webhook])).toEqual([404]);
    const ids = Object.values(await user.orders()).map(({ id }) => id);
    expect(ids).toHaveLength(2);
    expect((await user.connect({ id: "again" })).result).toMatchObject({ ordersStored: 2, ordersCreated: 0 });
  });

  test("each read takes one trip to the database", async () => {
    const { user } = await connected();
    for (const path of ["/api/stores", user.path, `${user.path}/problems`]) {
      expect(await stack.countTrips(() => user.api.ok("get", path)), path).toBe(1);
    }
  });

  test("with no store due,, the cron asks the database about stores once", async () => {
    const asked = [];
    stack.bridge.intercept((queries, run) => {
      asked.push(...queries.filter(({ query }) => query.includes("stores")));
      return run();
    });
    await stack.sql("update stores set next_poll_at = now() + interval '1 hour'");
    await stack.runCron();
    expect(asked).toHaveLength(1);
  });
});

describe("writing codes back", () => {
  const write = async (user, fields) =>
    finishedJob(user.api, (await user.api.ok("post", `${user.path}/write-codes`, fields)).jobId);

  test("only on request, only what differs, and a refusal stops no other", async () => {
    const { shop, user, tee } = await merchant();
    const bare = shop.addVariant("BARE", { code: null, codes: {}, origin: null });
    const canadian = shop.addVariant("CANADIAN", { code: "6109100022", codes: {} });
    const stubborn = shop.addVariant("STUBBORN", { codes: { GB: "6109100010" } });
    await user.connect();
    await user.setProducts(
      { sku: "BARE", hsCode: "6505.00.2060", countryOfOrigin: "CN" },
      { sku: "CANADIAN", hsCode: "6109.10.0012", countryOfOrigin: "BD" },
      { sku: "STUBBORN", hsCode: "6110.20.2041" },
    );
    await user.sync();
    // Not yet read, and newer than what the product took from the store.
    tee.origin = "KH";
    expect((await write(user, { dryRun: true })).result).toMatchObject({ variantsWritten: 3, variantsUnchanged: 1 });
    expect(shop.operations).not.toContain("WriteCodes");

    const { BARE } = await user.products();
    expect((await write(user, { productIds: [BARE.id] })).result).toMatchObject({
      variantsWritten: 1,
      variantsUnchanged: 0,
    });
    const job = await write(user);
    expect(job).toMatchObject({
      result: { variantsWritten: 1, variantsUnchanged: 2, variantsRefused: 1 },
      warnings: { VALUE_REPLACED: 1 },
    });
    expect(job.skippedRows.sample).toMatchObject([
      { key: "STUBBORN", message: expect.stringContaining("must start with") },
    ]);
    expect([bare, canadian, stubborn, tee]).toMatchObject([
      { code: "650500", codes: { US: "6505002060" }, origin: "CN" },
      { code: "610910", codes: { US: "6109100012" }, origin: "BD" },
      { code: "610910" },
      { origin: "KH" },
    ]);
    await user.hear();
    expect(await user.problems()).toEqual(["STUBBORN: warning CODE_DIFFERS"]);
  });

  test("a missing scope is named, and the store goes on syncing", async () => {
    const { user } = await connected({ scopes: ["read_orders", "read_products", "read_inventory"] });
    expect(await write(user)).toMatchObject({ status: "FAILED", error: expect.stringContaining("write_inventory") });
    expect((await user.store()).status).toBe("active");
  });
});
