import { expect, test } from "vitest";
import { articleName } from "../../src/workbench/wording.ts";
import { aProduct, newShipper } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const stack = useStack({ consumeQueues: false });

const TEE = "6109.10.0012";
const MAKER = { name: "Lotus Garment Co.", address: { street: "12 Mill Road", city: "Hanoi", country: "VN" } };

const variants = (group, title, fields, ...own) =>
  own.map((extra, n) => {
    const sku = `${group}-${n}`;
    return { id: sku, sku, name: `${title} - Size ${n}`, group, ...fields, ...extra };
  });

async function catalog(items) {
  const api = await stack.newAccount();
  await api.ok("post", "/api/products/sync", { items });
  return {
    api,
    list: (query = "") => api.ok("get", `/api/articles?${query}`),
    accept: (...accepted) => api.ok("post", "/api/articles/accept", { items: accepted }),
    product: (id) => api.ok("get", `/api/products/${id}`),
  };
}

test.each([
  [["Tee - S", "Tee - M"], "Tee"],
  [["Tee - Red / S", "Tee - Red / M"], "Tee - Red"],
  [["Mug (small)", "Mug (large)"], "Mug"],
  [["Wool sock 10", "Wool sock 12"], "Wool sock"],
  [["Mug", "Mug - large"], "Mug"],
  [["Red cap", "Blue cap"], "Red cap"],
])("the variants %j are the article %s", (names, name) => {
  expect(articleName(names[0], names)).toBe(name);
});

test("variants are one row, which is paged, filtered and counted by what any of them lacks", async () => {
  const whole = { hsCode: TEE, countryOfOrigin: "VN", manufacturer: MAKER, weightKg: 0.2, customsDescription: "Tee" };
  const { api, list } = await catalog([
    ...variants("a", "Done tee", whole, {}, {}),
    ...variants("b", "Half tee", whole, {}, { countryOfOrigin: null }),
    ...variants("c", "Mixed tee", whole, {}, { hsCode: "6110.20.2041", usmca: { criterion: "B" } }),
    {
      id: "d",
      sku: "d",
      name: "Short 100% tee",
      category: "Tops",
      ...whole,
      hsCode: "610910",
      manufacturer: { name: "X" },
    },
    { sku: "e", name: "Pattern", requiresShipping: false },
    { sku: "f", name: "Kit", components: [{ productId: "d", quantity: 2 }] },
  ]);
  const { data, counts } = await list();
  expect(data).toMatchObject([
    { name: "Done tee", variantCount: 2, missing: [], manufacturer: MAKER, suggestion: null },
    { name: "Half tee", countryOfOrigin: "VN", missing: ["countryOfOrigin"] },
    { name: "Mixed tee", hsCode: null, mixed: ["hsCode", "usmca"], suggestion: null },
    {
      group: null,
      missing: ["hsCode", "manufacturer"],
      suggestion: { hsCode: expect.stringMatching(/^6109\.10\.\d{4}/) },
    },
  ]);
  expect(counts).toEqual({
    all: 4,
    any: 2,
    hsCode: 1,
    countryOfOrigin: 1,
    manufacturer: 1,
    customsDescription: 0,
    weightKg: 0,
  });

  const first = await list("missing=any&limit=1");
  const second = await list(`missing=any&limit=1&cursor=${first.nextCursor}`);
  expect([first.data[0].id, second.data[0].id, second.nextCursor]).toEqual(["b-0", "d", null]);
  expect((await list("q=b-1")).data).toMatchObject([{ id: "b-0", variantCount: 2 }]);
  for (const q of ["tops", "%25"]) expect((await list(`q=${q}`)).counts.all).toBe(1);
  expect(await stack.countTrips(list)).toBe(1);
  expect((await api.get("/api/articles?limit=101")).status).toBe(400);
  expect((await api.ok("get", "/api/manufacturers")).data).toEqual([MAKER]);
});

test("accepting gives every variant the code as reviewed, and a description unless a person wrote one", async () => {
  const words = { description: "Set of four.", materials: "cotton" };
  const { api, list, accept, product } = await catalog(
    variants("tee", "Men's T-shirt", words, {}, {}, { customsDescription: "Our own words" }),
  );
  const [{ id, suggestion }] = (await list()).data;
  expect(suggestion.customsDescription).toMatch(/cotton.*shirt/i);
  expect(await stack.countTrips(() => accept({ id, hsCode: TEE }))).toBe(3);
  expect(await product("tee-1")).toMatchObject({ hsCode: TEE, customsDescription: suggestion.customsDescription });
  expect(await product("tee-2")).toMatchObject({ hsCode: TEE, customsDescription: "Our own words" });
  const { classification } = await api.ok("post", "/api/trade/classify", { sku: "tee-1" });
  expect(classification).toMatchObject({ source: "approved", confidence: 1 });

  await api.ok("post", "/api/products/sync", { items: [{ sku: "tee-0", customsDescription: "Edited" }] });
  await api.ok("post", "/api/products/bulk-update", { groups: ["tee"], set: { materials: "wool" } });
  await accept({ id, hsCode: "6109.90.1510" });
  expect((await product("tee-0")).customsDescription).toBe("Edited");
  expect((await product("tee-1")).customsDescription).toMatch(/wool/i);

  await accept({ id, hsCode: TEE, customsDescription: "Given for all" });
  await accept({ id, hsCode: TEE });
  expect((await list()).data[0].customsDescription).toBe("Given for all");
});

test("an unknown article refuses the whole request, and a doubtful code is named", async () => {
  const { api, accept, product } = await catalog(variants("tee", "Tee", {}, {}));
  const items = ["tee-0", "nothing"].map((id) => ({ id, hsCode: TEE }));
  expect((await api.post("/api/articles/accept", { items })).body.field).toBe("items.1.id");
  expect((await product("tee-0")).hsCode).toBeNull();
  expect((await accept({ id: "tee-0", hsCode: "610910" })).warnings[0].message).toContain("needs ten");
});

test("answers are kept until they are forgotten, and decide the suggestion", async () => {
  const { api, list } = await catalog(variants("top", "Sweater", {}, {}, {}));
  const answer = async (answers) =>
    (await api.ok("post", "/api/articles/answer", { items: [{ id: "top-0", answers }] })).data;
  const before = (await list()).data;
  const { question } = before[0].suggestion;
  const option = question.options.at(-1);
  const answered = await answer({ [question.id]: option.id });
  const digits = answered[0].suggestion.hsCode.replaceAll(".", "");
  expect(option.hsPrefixes.some((prefix) => digits.startsWith(prefix))).toBe(true);
  expect((await list()).data).toEqual(answered);
  expect(await answer(null)).toEqual(before);
});

test("the duty is the base rate without an origin, and all layers with one", async () => {
  const origins = [null, "CN", "CA"];
  const { api } = await catalog(
    origins.map((origin) => ({ id: `${origin}`, sku: `${origin}`, name: "Tee", countryOfOrigin: origin })),
  );
  const { data } = await api.ok("post", "/api/articles/duty", {
    items: origins.map((id) => ({ id: `${id}`, hsCode: TEE })),
  });
  const percent = async (fields) => {
    const quote = { hsCode: TEE, productValue: 100, destinationCountry: "US", ...fields };
    const { duty } = (await api.ok("post", "/api/trade/landed-cost", quote)).breakdown;
    return duty ? `${duty}%` : "Free";
  };
  expect(data).toMatchObject([
    { status: "base_only", rate: "16.5%" },
    { status: "indicative", rate: await percent({ originCountry: "CN" }), rateWithUsmca: null },
    {
      rate: await percent({ originCountry: "CA" }),
      rateWithUsmca: await percent({ originCountry: "CA", usmca: true }),
    },
  ]);
});

test("a plan's kind of message leads to its articles, for a key that may read exports", async () => {
  const shipper = await newShipper(stack);
  const { api } = shipper;
  const { exportId } = await shipper.planProducts([
    ...variants("a", "Tee", { hsCode: TEE }, {}, {}),
    ...variants("b", "Cap", { countryOfOrigin: "VN" }, {}),
  ]);
  const path = `/api/articles?exportId=${exportId}&code=MISSING_COUNTRY_OF_ORIGIN`;
  expect((await api.ok("get", path)).data).toMatchObject([{ name: "Tee" }]);
  expect((await api.get("/api/articles?exportId=batch_none")).status).toBe(404);
  const { apiKey } = await api.ok("post", "/api/keys", { name: "Catalog", scopes: ["catalog:read"] });
  expect((await stack.client(apiKey).get(path)).status).toBe(403);
});

test("a description that only counts the goods gives way to their name, also without the workbench", async () => {
  const shipper = await newShipper(stack);
  const coasters = aProduct("CORK", { name: "Cork coasters", description: "Set of four." });
  const { exportId, messageGroups } = await shipper.planProducts([coasters]);
  expect(messageGroups[0].code).toBe("MISSING_DESCRIPTION");
  const invoice = await shipper.api.ok("get", `/api/exports/${exportId}/draft/commercial_customs_invoice.json`);
  expect(invoice.lines[0].description).toBe("Cork coasters");
});
