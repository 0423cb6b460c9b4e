import { describe, expect, test } from "vitest";
import { anOrder, aProduct, someOrders } from "../support/shipper.ts";
import { newShop } from "../support/shop.ts";
import { useStack } from "../support/stack.ts";
import { useStandIn } from "../support/stand-in.ts";
import { finishedJob, formOf, lines, notesOf } from "../support/upload.ts";

const bank = useStandIn(({ url }) => bank.answer(url), { answer: () => ({ status: 503 }) });
// Without consumers, a test decides when a queued file is read.
const stack = useStack({ consumeQueues: false, vars: () => ({ BANK_OF_CANADA_BASE_URL: bank.url }) });

const line = (productId, quantity, price) => ({ productId, quantity, ...price });
const order = (fields) => anOrder({ items: [line("TEE", 2, { unitValueUsd: 20 })], ...fields });
const inCad = (fields) => order({ currency: "CAD", items: [line("TEE", 1, { unitPrice: 100 })], ...fields });

async function open() {
  const shop = await newShop(stack, null);
  await shop.syncProducts([
    aProduct("TEE"),
    aProduct("MUG"),
    aProduct("PDF", { requiresShipping: false, hsCode: null }),
  ]);
  return Object.assign(shop, {
    send: (...items) => shop.api.post("/api/orders/sync", { accountId: shop.accountId, items }),
    async one(input) {
      return (await shop.api.ok("post", "/api/orders/sync", { accountId: shop.accountId, items: [input] })).data[0];
    },
    async exported(...inputs) {
      const ids = await shop.sync(inputs);
      const { exportId } = await shop.plan(ids);
      expect((await shop.execute(exportId)).status).toBe(200);
      await stack.drain();
      return { ids, exportId };
    },
    events: async () =>
      (
        await stack.sql(
          "select payload from events where account_id = $1 and type = 'order.changed_after_export' order by seq",
          [shop.accountId],
        )
      ).map(({ payload }) => payload),
  });
}

/** Runs `other` just before the first commit whose SQL matches, so that the commit's load is out of date. */
function overtake(pattern, other) {
  stack.bridge.intercept(async (queries, run) => {
    if (!queries.some(({ query }) => pattern.test(query))) return run();
    stack.bridge.intercept(undefined);
    await other();
    return run();
  });
}

describe("status", () => {
  test("is kept by a sync that leaves it out, and plans say why an order stays behind", async () => {
    const shop = await open();
    const inputs = [
      order(),
      order({ status: "on_hold" }),
      order({ status: "Canceled" }),
      order({ items: [line("PDF", 1, { unitValueUsd: 8 })] }),
    ];
    const ids = await shop.sync(inputs);
    await shop.sync(inputs.map(({ status: _, ...rest }) => rest));
    const plan = await shop.plan(ids);
    expect(plan.excluded_orders.map(({ reason }) => reason)).toEqual([
      "ORDER_ON_HOLD",
      "ORDER_CANCELLED",
      "NOTHING_TO_SHIP",
    ]);
    expect(Object.keys(await shop.orders("exported=false"))).toHaveLength(2);
    expect(Object.values(await shop.orders("exported=false&status=on_hold"))).toMatchObject([{ id: ids[1] }]);

    await shop.setStatus(ids[1], "open");
    const again = await shop.api.ok("post", "/api/exports/plan", { batchId: plan.exportId });
    expect(again.included_order_ids.toSorted()).toEqual(ids.slice(0, 2).toSorted());
    await shop.setStatus(ids[0], "cancelled");
    expect((await shop.execute(plan.exportId)).body.details.reason).toBe("PLAN_STALE");
  });

  test("a plan made again keeps its options, takes new ones, and forgets a deleted order", async () => {
    const shop = await open();
    const ids = await shop.sync([order({ destinationCountry: "GB" }), order({ destinationCountry: "GB" })]);
    const { exportId: batchId } = await shop.planAll({ destinationCountry: "GB", incoterm: "DAP" });
    await shop.api.ok("delete", `/api/orders/${ids[0]}`);
    expect(
      (await shop.api.ok("post", "/api/exports/plan", { batchId, paymentTerms: "Card" })).included_order_ids,
    ).toEqual([ids[1]]);
    expect((await shop.inspect(batchId)).export.request).toMatchObject({
      destinationCountry: "GB",
      incoterm: "DAP",
      paymentTerms: "Card",
    });
    expect((await shop.api.post("/api/exports/plan", shop.planRequest(undefined))).body.field).toBe("orderIds");
    expect((await shop.api.post("/api/exports/plan", { batchId: "batch_none" })).status).toBe(404);
  });

  test("a selection is held or deleted whole, and an exported order stays", async () => {
    const shop = await open();
    const {
      ids: [gone],
    } = await shop.exported(order());
    const orderIds = await shop.sync([order(), order()]);
    const hold = (ids) => shop.api.post("/api/orders/bulk-update", { orderIds: ids, set: { status: "on_hold" } });
    expect((await hold([...orderIds, "ord_none"])).body.errorCode).toBe("INVALID_ORDER_REFERENCE");
    expect(await shop.orders("status=on_hold")).toEqual({});
    expect((await hold(orderIds)).body).toEqual({ updated: 2 });
    expect((await shop.api.send("delete", `/api/orders/${gone}`)).status).toBe(409);
    expect((await shop.api.post("/api/orders/bulk-delete", { orderIds: [...orderIds, gone] })).status).toBe(409);
    expect(await shop.api.ok("post", "/api/orders/bulk-delete", { orderIds })).toEqual({ deleted: 2 });
    expect(Object.values(await shop.orders())).toMatchObject([{ id: gone }]);
  });
});

test("the list sorts by date across pages, counts, and finds a part of a number", async () => {
  const shop = await open();
  const days = ["03", "01", "02", "02", "04"];
  await shop.sync(days.map((day, n) => order({ externalId: `#240${n}`, orderedAt: `2026-11-${day}T20:00:00-05:00` })));
  for (const sort of ["orderedAt", "-orderedAt"]) {
    const seen = [];
    for (let cursor = ""; cursor !== null; ) {
      const page = await shop.api.ok("get", `/api/orders?sort=${sort}&limit=2&withTotal=true&cursor=${cursor}`);
      expect(page.total).toBe(5);
      seen.push(...page.data.map(({ orderedAt }) => orderedAt.slice(8, 13)));
      cursor = page.nextCursor;
    }
    expect(sort === "orderedAt" ? seen : seen.toReversed()).toEqual(["02T01", "03T01", "03T01", "04T01", "05T01"]);
  }
  expect(Object.keys(await shop.orders("q=2401"))).toEqual(["#2401"]);
  expect(await shop.orders("q=%25")).toEqual({});
});

describe("a sync", () => {
  test("tells two stores' orders apart, and warns when one may be stored without its store", async () => {
    const shop = await open();
    const [plain] = await shop.sync([order({ externalId: "1001" })]);
    const { body } = await shop.send(
      order({ externalId: "1001", storeId: "a" }),
      order({ externalId: "1001", storeId: "b" }),
    );
    expect(new Set([plain, ...body.data.map(({ id }) => id)]).size).toBe(3);
    expect(body.warnings.map(({ code }) => code)).toEqual(["POSSIBLE_DUPLICATE", "POSSIBLE_DUPLICATE"]);
  });

  test("names what it does not read, and refuses no order in USD for it", async () => {
    const shop = await open();
    const own = {
      wave: 7,
      status: "picked",
      storeId: 12,
      orderedAt: "today",
      discount: 99,
      note: null,
      metadata: { free: { form: 1 } },
    };
    const { body } = await shop.send(
      order({ ...own, items: [line("TEE", 2, { unitValueUsd: 20, colour: "red", discount: "SAVE10" })] }),
    );
    expect(body.data).toMatchObject([{ totalValueUsd: 40, status: "open", storeId: null }]);
    expect(body.warnings.map(({ code, path }) => `${code} ${path}`).sort()).toEqual([
      "DISCOUNT_NOT_APPLIED items.0.discount",
      "UNKNOWN_FIELD items.0.items.0.colour",
      "UNKNOWN_FIELD items.0.wave",
      "UNKNOWN_STATUS items.0.status",
      "UNREADABLE_FIELD items.0.items.0.discount",
      "UNREADABLE_FIELD items.0.orderedAt",
      "UNREADABLE_FIELD items.0.storeId",
    ]);
    const many = (
      await shop.send(
        ...someOrders(50, { ...order(), externalId: undefined, wave: 1 }).map((each, n) => ({
          ...each,
          externalId: `m${n}`,
        })),
      )
    ).body.warnings;
    expect([many.length, many.at(-1).message]).toEqual([20, expect.stringContaining("30 more")]);
  });

  test.each([
    [{}, "exchangeRate", "no exchange rate"],
    [{ exchangeRate: 1.37 }, "exchangeRate", "upside down"],
    [{ exchangeRate: 0.073 }, "exchangeRate", "about 0.73"],
    [{ exchangeRate: "0.73" }, "exchangeRate", "a number"],
    [{ currency: undefined }, "currency", "needs its currency"],
    [{ exchangeRate: 0.73, discount: 100.01 }, "discount", "more than the price"],
    [{ exchangeRate: 0.73, discount: -1 }, "discount", "a number from 0"],
  ])("refuses an order in CAD with %o, and stores nothing", async (fields, field, cause) => {
    const shop = await open();
    const { status, body } = await shop.send(order(), inCad(fields));
    expect([status, body.field, body.message]).toEqual([400, `items.1.${field}`, expect.stringContaining(cause)]);
    expect(await shop.orders()).toEqual({});
  });

  test("converts the price paid, and keeps it when the order is sent back as it was read", async () => {
    const shop = await open();
    const items = [line("TEE", 2, { unitPrice: 30, discount: 10 }), line("MUG", 1, { unitValueUsd: 37.5 })];
    const stored = await shop.one(inCad({ exchangeRate: 0.75, discount: 20, items }));
    expect(stored).toMatchObject({
      totalValueUsd: 60,
      sale: { currency: "CAD", total: 80, exchangeRate: 0.75, rateSource: "request" },
      items: [{ unitValueUsd: 15, sale: { unitPrice: 30, discount: 20, total: 40 } }, { unitValueUsd: 30 }],
    });
    expect(await shop.one({ ...stored, trackingNumber: "1Z9" })).toEqual({ ...stored, trackingNumber: "1Z9" });
  });
});

test("the rate is the account's or else the Bank's, which is asked once a day and may be down", async () => {
  const shop = await open();
  const asked = [];
  async function cron(reply) {
    bank.answer = (url) => asked.push(url) && reply;
    await stack.runCron();
  }
  const due = () => stack.sql("update bank_rates set ask_again_at = now()");
  const rates = (...days) => ({ body: { observations: days.map(([d, v]) => ({ d, FXUSDCAD: { v } })) } });
  const today = new Date().toISOString().slice(0, 10);

  for (const reply of [{ status: 503 }, "drop", { body: { observations: null } }, rates([today, "0.73"])]) {
    await cron(reply);
    expect((await shop.send(inCad())).status).toBe(400);
    await due();
  }
  expect(stack.logs.filter((entry) => entry.includes('"level":"error"'))).toEqual([]);

  asked.length = 0;
  await cron(rates(["2026-01-05", "1.2500"], ["2026-01-06", ""], ["2026-01-02", "1.3000"]));
  await cron(rates([today, "1.4000"]));
  expect(asked).toEqual(["/valet/observations/FXUSDCAD/json?recent=5"]);
  expect((await shop.send(inCad())).body).toMatchObject({
    data: [{ totalValueUsd: 80, sale: { rateSource: "bank_of_canada", rateDate: "2026-01-05" } }],
    warnings: [{ code: "STALE_EXCHANGE_RATE" }],
  });
  await due();
  await cron(rates([today, "1.3760"]));
  expect((await shop.send(inCad())).body).toMatchObject({ data: [{ totalValueUsd: 72.67 }], warnings: [] });

  expect((await shop.api.patch("/api/account", { exchangeRates: { CAD: 1.37 } })).body.field).toBe("exchangeRates.CAD");
  await shop.configure({ exchangeRates: { cad: 0.7 } });
  expect(await shop.one(inCad())).toMatchObject({ totalValueUsd: 70, sale: { rateSource: "account" } });
  expect((await shop.api.ok("get", "/api/exchange-rates")).data).toEqual([
    { currency: "CAD", exchangeRate: 0.7, rateSource: "account", stale: false },
  ]);
  expect(await stack.countTrips(() => shop.one(inCad({ storeId: "a" })))).toBe(2);
  expect(await stack.countTrips(() => shop.planAll())).toBe(3);
  await stack.sql("delete from bank_rates");
});

describe("an exported order", () => {
  test("is flagged, announced and listed when it changes, until it is as declared again", async () => {
    const shop = await open();
    const input = order();
    const {
      ids: [orderId],
      exportId,
    } = await shop.exported(input);
    const poll = async (etag) => shop.api.get(`/api/exports/${exportId}`, { "if-none-match": etag });
    const etag = (await poll("")).headers.get("etag");
    expect((await shop.one({ ...input, trackingNumber: "1Z9", metadata: { a: 1 } })).changedAfterExport).toBe(false);
    expect((await poll(etag)).status).toBe(304);

    const changed = { ...input, destinationPostalCode: "04102", discount: 10 };
    expect(await shop.one(changed)).toMatchObject({ changedAfterExport: true, totalValueUsd: 30, exportId });
    await shop.one(changed);
    expect((await poll(etag)).body.discrepancies).toEqual([
      { orderId, message: expect.stringMatching(/USD 40\.00.*USD 30\.00; its address/) },
    ]);
    expect(await shop.events()).toMatchObject([{ orderId, exportId, changedAfterExport: true }]);

    expect((await shop.one(input)).changedAfterExport).toBe(false);
    expect((await shop.inspect(exportId)).discrepancies).toEqual([]);
    expect((await shop.setStatus(orderId, "cancelled")).changedAfterExport).toBe(true);
    expect(await shop.events()).toHaveLength(3);
    const unpacked = { ...input, status: "open", items: [{ ...input.items[0], requiresShipping: false }] };
    expect((await shop.one(unpacked)).changedAfterExport).toBe(true);
  });

  test("lists a declared product whose code, origin or claim is corrected", async () => {
    const shop = await open();
    const { exportId } = await shop.exported(order());
    const etag = (await shop.api.get(`/api/exports/${exportId}`)).headers.get("etag");
    const poll = () => shop.api.get(`/api/exports/${exportId}`, { "if-none-match": etag });
    await shop.syncProducts([aProduct("MUG", { countryOfOrigin: "PT" }), aProduct("TEE", { weightKg: 9 })]);
    expect((await poll()).status).toBe(304);
    await shop.syncProducts([aProduct("TEE", { countryOfOrigin: "CA", usmca: { criterion: "B" } })]);
    expect((await poll()).body.discrepancies).toEqual([
      { productId: "TEE", message: expect.stringMatching(/origin was \w\w and is now CA; its USMCA claim was none/) },
    ]);
  });

  test.each([
    ["a sync", /upsert_orders/, (shop, input) => shop.one({ ...input, discount: 1 })],
    ["a cancellation", /update orders set version/, (shop, _input, id) => shop.setStatus(id, "cancelled")],
  ])("%s that the execute overtakes is flagged", async (_name, commit, change) => {
    const shop = await open();
    const input = order();
    const [id] = await shop.sync([input]);
    const { exportId } = await shop.plan([id]);
    overtake(commit, () => shop.execute(exportId));
    expect(await change(shop, input, id)).toMatchObject({ exportId, changedAfterExport: true });
    expect((await shop.inspect(exportId)).discrepancies).toHaveLength(1);
  });

  test.each([
    ["a sync", (shop, input) => shop.one({ ...input, discount: 1 })],
    ["a hold", (shop, _input, id) => shop.setStatus(id, "on_hold")],
    [
      "a deletion and a new order of that number",
      async (shop, input, id) => {
        await shop.api.ok("delete", `/api/orders/${id}`);
        await shop.one({ ...input, discount: 1 });
      },
    ],
  ])("an execute that %s overtakes is stale", async (_name, change) => {
    const shop = await open();
    const input = order();
    const [id] = await shop.sync([input]);
    const { exportId } = await shop.plan([id]);
    overtake(/update orders set export_id/, () => change(shop, input, id));
    expect((await shop.execute(exportId)).body.details?.reason).toBe("PLAN_STALE");
  });
});

test("a sync does not undo a hold that overtakes it", async () => {
  const shop = await open();
  const input = order();
  const [id] = await shop.sync([input]);
  overtake(/upsert_orders/, () => shop.setStatus(id, "on_hold"));
  expect(await shop.one({ ...input, discount: 1 })).toMatchObject({ status: "on_hold", totalValueUsd: 39 });
});

test("a queued file does not undo a newer sync, also one that comes while it is stored", async () => {
  const shop = await open();
  const rows = ["before", "during", "untouched"].map((number) => `${number},TEE,1,5,US`);
  const { jobId } = await shop.api.ok(
    "post",
    "/api/orders/upload",
    formOf(lines("Order,SKU,Qty,Price USD,Country", rows)),
  );
  await shop.sync([order({ externalId: "before" })]);
  overtake(/upsert_orders/, () => shop.sync([order({ externalId: "during" })]));
  await stack.drain();
  await stack.fastForward();
  await stack.drain();
  expect(await notesOf(shop.api, await finishedJob(shop.api, jobId))).toEqual([
    [2, "NEWER_ORDER_STORED"],
    [3, "NEWER_ORDER_STORED"],
  ]);
  expect(await shop.outcomes()).toEqual({ before: 40, during: 40, untouched: 5 });
});

test("a kit is declared as its parts, once, also where the order lists them beside it", async () => {
  const shop = await open();
  const components = [
    { productId: "TEE", quantity: 1, share: 20 },
    { productId: "MUG", quantity: 2, share: 5 },
    { productId: "PDF", quantity: 1, share: 10 },
  ];
  await shop.syncProducts([{ id: "KIT", sku: "KIT", name: "Gift set", components }]);
  const usd = (productId, quantity, unitValueUsd) => line(productId, quantity, { unitValueUsd });
  const { exportId } = await shop.exported(
    order({ externalId: "1", items: [usd("KIT", 2, 40), usd("PDF", 1, 8)] }),
    order({ externalId: "2", items: [usd("KIT", 1, 40), usd("TEE", 1, 0), usd("MUG", 2, 0)] }),
    order({ externalId: "3", items: [usd("KIT", 1, 0), usd("TEE", 1, 18), usd("MUG", 2, 6)] }),
  );
  const inspection = await shop.inspect(exportId);
  const invoice = (await shop.download(inspection, "commercial_customs_invoice.json")).body;
  expect(
    invoice.lines.map((each) => `${each.orderExternalId} ${each.sku} ${each.quantity} ${each.totalValueUsd}`),
  ).toEqual([...["1 TEE 2 40", "1 MUG 4 20", "2 TEE 1 20", "2 MUG 2 10", "3 TEE 1 18", "3 MUG 2 12"]]);
  expect(inspection.validationMessages).toContainEqual(
    expect.objectContaining({ code: "LINES_NOT_SHIPPED", order_count: 2 }),
  );
});
