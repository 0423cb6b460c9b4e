import { describe, expect, test } from "vitest";
import { useStack } from "../support/stack.ts";
import { formOf, lines, notesOf } from "../support/upload.ts";

const stack = useStack({ consumeQueues: false });
const sync = (api, items) => api.post("/api/products/sync", { accountId: api.accountId, items });

test("a sync upserts by SKU, keeps what it leaves out and clears nulls", async () => {
  const api = await stack.newAccount();
  const first = await sync(api, [
    { sku: "A", name: "Tee", hsCode: "6109.10.00.12", countryOfOrigin: " uk ", weightKg: 1 },
  ]);
  const second = await sync(api, [{ sku: "A", name: "T-shirt", weightKg: null }]);
  const expected = {
    id: first.body.data[0].id,
    name: "T-shirt",
    hsCode: "6109.10.0012",
    countryOfOrigin: "GB",
    weightKg: null,
  };
  expect(second.body.data).toMatchObject([expected]);
  expect((await api.get("/api/products")).body).toEqual({ data: second.body.data, nextCursor: null });
});

test("an unreadable code or origin is refused by name", async () => {
  const api = await stack.newAccount();
  const { body } = await sync(api, [{ sku: "A", name: "Tee", hsCode: "shirts", countryOfOrigin: "Atlantis" }]);
  expect(body.details.issues).toMatchObject([
    { path: "items.0.hsCode", message: expect.stringContaining('"shirts"') },
    { path: "items.0.countryOfOrigin", message: expect.stringContaining('"Atlantis"') },
  ]);
});

test("a chosen id is unique in its account and stays with its SKU", async () => {
  const [api, other] = [await stack.newAccount(), await stack.newAccount()];
  await sync(api, [{ id: "p1", sku: "A", name: "Tee" }]);
  expect((await sync(other, [{ id: "p1", sku: "B", name: "Cap" }])).status).toBe(200);
  expect((await sync(api, [{ id: "p1", sku: "B", name: "Cap" }])).body.errorCode).toBe("ID_CONFLICT");
  expect((await sync(api, [{ id: "p2", sku: "A", name: "Tee" }])).body.errorCode).toBe("ID_CONFLICT");
});

test("concurrent syncs of one SKU lose no field", async () => {
  const api = await stack.newAccount();
  const fields = [{ weightKg: 2 }, { countryOfOrigin: "CA" }, { description: "Wool scarf" }, { materials: "wool" }];
  await Promise.all(fields.map((field) => sync(api, [{ sku: "A", name: "Scarf", ...field }])));
  expect((await api.get("/api/products?q=scar")).body.data).toMatchObject([Object.assign({}, ...fields)]);
});

const skusOf = async (api, query) => (await api.ok("get", `/api/products?${query}`)).data.map(({ sku }) => sku).sort();
const bulk = (api, body) => api.post("/api/products/bulk-update", body);
const faultOf = ({ status, body }) => [status, body.field];
const part = (productId, quantity = 1) => ({ productId, quantity });
const named = (sku, fields) => ({ id: sku, sku, name: sku, ...fields });
const LOTUS = { name: "Lotus", address: { street: "12 Tan Thuan Road", city: "Hue", country: "VN" } };

test("the fields for variants, kits and agencies are stored and cleared, and a known SKU needs no name", async () => {
  const api = await stack.newAccount();
  const fields = {
    group: "sets",
    customsDescription: "Mug in a box",
    requiresShipping: false,
    components: [{ productId: "MUG", quantity: 2, share: 12.5 }],
    agencyData: { fda: { productCode: "52A--01" } },
    tariffFacts: { carPart: false },
  };
  await sync(api, [named("SET", fields), named("MUG")]);
  expect(await api.ok("get", "/api/products/SET")).toMatchObject(fields);
  const nulls = Object.fromEntries(Object.keys(fields).map((field) => [field, null]));
  await sync(api, [{ sku: "SET", ...nulls }]);
  expect(await api.ok("get", "/api/products/SET")).toMatchObject({ ...nulls, name: "SET", requiresShipping: true });
  expect(faultOf(await sync(api, [{ sku: "SET" }, { sku: "NEW" }]))).toEqual([400, "items.1.name"]);
});

test("a kit's parts exist and are no kits", async () => {
  const api = await stack.newAccount();
  await sync(api, [named("MUG"), named("TEE"), named("SET", { components: [part("MUG")] })]);
  for (const [items, path] of [
    [[named("BOX", { components: [part("MUG"), part("GHOST")] })], "items.0.components.1.productId"],
    [[named("BOX", { components: [part("BOX")] })], "items.0.components.0.productId"],
    [[named("BOX", { components: [part("SET")] })], "items.0.components.0.productId"],
    [[named("BOX", { components: [part("MUG"), part("MUG")] })], "items.0.components.1.productId"],
    [[named("BOX", { components: [part("MUG", 0)] })], "items.0.components.0.quantity"],
    [[named("BOX"), named("MUG", { components: [part("TEE")] })], "items.1.components"],
  ]) {
    expect(faultOf(await sync(api, items))).toEqual([400, path]);
  }
  expect(await skusOf(api, "")).toEqual(["MUG", "SET", "TEE"]);
  const swapped = [named("SET", { components: [] }), named("MUG", { components: [part("SET")] })];
  expect((await sync(api, swapped)).status).toBe(200);
});

test("two syncs at once cannot put a kit in a kit", async () => {
  const api = await stack.newAccount();
  await sync(api, [named("A"), named("B"), named("C")]);
  let rival;
  stack.bridge.intercept(async (queries, run) => {
    if (!rival && JSON.stringify(queries).includes("insert into products")) {
      rival = sync(api, [{ sku: "B", components: [part("C")] }]);
      await rival;
    }
    return run();
  });
  const loser = await sync(api, [{ sku: "A", components: [part("B")] }]);
  expect([(await rival).status, ...faultOf(loser)]).toEqual([200, 400, "items.0.components.0.productId"]);
});

test("a new variant takes what its group agrees on, and only that", async () => {
  const api = await stack.newAccount();
  const tee = { group: "tee", hsCode: "6109.10.0012", manufacturer: LOTUS };
  const spelledOut = { ...LOTUS, address: { ...LOTUS.address, region: null } };
  await sync(api, [
    named("S", { ...tee, countryOfOrigin: "VN" }),
    named("M", { ...tee, countryOfOrigin: "BD", manufacturer: spelledOut }),
    named("L", { group: "tee" }),
  ]);
  const { body } = await sync(api, [
    named("XL", { group: "tee" }),
    named("XS", { group: "tee", hsCode: null }),
    named("L", { weightKg: 1 }),
    named("CAP", { group: "cap" }),
  ]);
  expect(body.data).toMatchObject([
    { ...tee, countryOfOrigin: null },
    { hsCode: null, manufacturer: LOTUS },
    { hsCode: null, manufacturer: null },
    { hsCode: null },
  ]);
  expect(await api.ok("get", "/api/products/XL")).toEqual(body.data[0]);
  const disputed = await sync(api, [named("KID", { ...tee, hsCode: "6109.10.0014" }), named("XXL", { group: "tee" })]);
  expect(disputed.body.data[1]).toMatchObject({ hsCode: null, manufacturer: LOTUS });
});

test("a bulk update sets fields by id and by group, and the list finds what is still missing", async () => {
  const [api, other] = [await stack.newAccount(), await stack.newAccount()];
  await sync(other, [named("S", { group: "tee" })]);
  await sync(api, [
    ...["S", "M"].map((sku) => named(sku, { group: "tee", weightKg: 1, countryOfOrigin: "VN" })),
    named("CAP"),
    named("MUG", { hsCode: null, components: null, manufacturer: LOTUS }),
    named("PDF", { requiresShipping: false }),
    named("SET", { components: [part("MUG")] }),
  ]);
  expect(await skusOf(api, "missing=hsCode")).toEqual(["CAP", "M", "MUG", "S"]);
  expect(await skusOf(api, "missing=manufacturer")).toEqual(["CAP", "M", "S"]);
  const set = { hsCode: "6109.10.00.12", countryOfOrigin: null };
  expect((await bulk(api, { productIds: ["S", "CAP"], groups: ["tee", "none"], set })).body).toEqual({ updated: 3 });
  expect(await api.ok("get", "/api/products/M")).toMatchObject({ name: "M", hsCode: "6109.10.0012", weightKg: 1 });
  expect(await skusOf(api, "missing=hsCode")).toEqual(["MUG"]);
  expect(await skusOf(api, "missing=countryOfOrigin&group=tee")).toEqual(["M", "S"]);
  expect(await skusOf(other, "missing=hsCode")).toEqual(["S"]);

  for (const [body, path] of [
    [{ set }, "productIds"],
    [{ productIds: ["MUG", "GHOST"], set }, "productIds.1"],
    [{ groups: ["tee"], set: {} }, "set"],
    [{ groups: ["tee"], set: { hs_code: "610910" } }, "set"],
    [{ groups: ["tee"], set: { components: [part("M")] } }, "set.components.0.productId"],
    [{ productIds: ["MUG"], set: { components: [part("CAP")] } }, "set.components"],
  ]) {
    expect(faultOf(await bulk(api, body))).toEqual([400, path]);
  }
  expect(await skusOf(api, "missing=hsCode")).toEqual(["MUG"]);
});

test("a read takes 1 round trip, a sync 2 and another write 3", async () => {
  const api = await stack.newAccount();
  const items = [named("MUG", { group: "mug" }), named("SET", { components: [part("MUG")] })];
  const set = { components: [part("MUG", 2)] };
  // A key's first request takes one more.
  await api.ok("get", "/api/account");
  expect(await stack.countTrips(() => api.ok("post", "/api/products/sync", { items }))).toBe(2);
  expect(await stack.countTrips(() => api.ok("post", "/api/products/bulk-update", { productIds: ["SET"], set }))).toBe(
    3,
  );
  expect(await stack.countTrips(() => skusOf(api, "missing=hsCode&group=mug"))).toBe(1);
});

test("a product is classified by its customs description", async () => {
  const api = await stack.newAccount();
  const words = { description: "Goes with our stoneware mug", customsDescription: "Men's knitted cotton T-shirt" };
  await sync(api, [named("Harbour", words)]);
  const { classification } = await api.ok("post", "/api/trade/classify", { sku: "Harbour" });
  expect(classification.hsCode).toMatch(/^6109/);
});

describe("a queued file", () => {
  const queue = async (api, ...rows) => (await api.ok("post", "/api/catalog/upload", formOf(lines(...rows)))).jobId;
  const product = async (api, sku) => (await api.ok("get", `/api/products?sku=${sku}`)).data[0];

  test("only fills the gaps of a product that changed after its upload, and gives way to a later file", async () => {
    const api = await stack.newAccount();
    await sync(api, [named("A", { unit: "pair" }), named("B"), named("C")]);
    const header = "sku,name,hs code,origin,unit";
    const row = (name, hsCode) => (sku) => `${sku},${name},${hsCode},VN,set`;
    const first = await queue(api, header, ["A", "B", "C", "D", "E"].map(row("First", "610910")));
    await sync(api, [{ sku: "A", name: "Synced", hsCode: "650500", unit: null }, named("E")]);
    await bulk(api, { productIds: ["B"], set: { countryOfOrigin: "BD" } });
    const second = await queue(api, header, ["C", "D", "E"].map(row("Second", "691200")));
    await stack.drain();

    expect(await Promise.all([..."ABCDE"].map((sku) => product(api, sku)))).toMatchObject([
      { name: "Synced", hsCode: "6505.00", countryOfOrigin: "VN", unit: null },
      { name: "B", hsCode: "6109.10", countryOfOrigin: "BD" },
      ...Array(3).fill({ name: "Second", hsCode: "6912.00" }),
    ]);
    expect(await notesOf(api, { id: first }, "warnings")).toEqual([2, 3, 6].map((at) => [at, "CHANGED_AFTER_UPLOAD"]));
    expect(await notesOf(api, { id: second }, "warnings")).toEqual([]);
  });

  test("gives way to a sync that comes between its load and its commit", async () => {
    const api = await stack.newAccount();
    await queue(api, "sku,name,hs code,origin", "A,Filed,610910,VN");
    let rival;
    stack.bridge.intercept(async (queries, run) => {
      if (!rival && JSON.stringify(queries).includes("insert into products")) {
        rival = sync(api, [{ sku: "A", name: "Synced", hsCode: "650500" }]);
        await rival;
      }
      return run();
    });
    await stack.drain();
    expect(await product(api, "A")).toMatchObject({ name: "Synced", hsCode: "6505.00", countryOfOrigin: "VN" });
  });

  test.each([
    ["reading", { row: 2 }, ["Tee - M", "Tee - S"]],
    ["storing", { key: "", row: 0, stored: 0 }, ["Tee - S"]],
  ])("is finished where version 0.1.0 left off %s it", async (_phase, cursor, names) => {
    const api = await stack.newAccount();
    const id = await queue(api, "Handle,Title,Option1 Value,Variant SKU", "tee,Tee,S,S", "tee,,M,M");
    const begun = { counts: { rowsUploaded: 1 }, result: { file: { columns: { sku: "Variant SKU", name: "Title" } } } };
    await stack.sql("update jobs set status = 'PROCESSING', cursor = $2, report = report || $3 where id = $1", [
      id,
      cursor,
      begun,
    ]);
    await stack.sql("insert into staged_rows values ($1, $2, 'S', 2, $3)", [api.accountId, id, { name: "Tee - S" }]);
    await stack.drain();
    expect((await api.ok("get", `/api/jobs/${id}`)).status).toBe("COMPLETED");
    expect((await api.ok("get", "/api/products")).data.map(({ name }) => name).sort()).toEqual(names);
  });
});
