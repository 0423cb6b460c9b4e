import { beforeEach, describe, expect, test } from "vitest";
import { anOrder, stockAccount } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const stack = useStack({ consumeQueues: false });
const REVIEWS = "/api/trade/classify/reviews";
const APPLY = "/api/trade/classify/apply";
const TEE = "6109100012";
let api;

beforeEach(async () => {
  api = await stack.newAccount();
});

const request = (fields) => ({
  sku: "TEE",
  originCountry: "CN",
  classificationArtifact: { hsCode: TEE, needsReview: true },
  ...fields,
});
const create = async (fields) => (await api.ok("post", REVIEWS, request(fields))).review;
const classify = async (item) => (await api.ok("post", "/api/trade/classify", item)).classification;
const product = async (sku) => (await api.ok("get", `/api/products?sku=${sku}`)).data[0];
const sync = (item) => api.ok("post", "/api/products/sync", { items: [item] });

describe("a review", () => {
  test("needs a result that asks for one, or forceReview, and a SKU", async () => {
    const sure = { classificationArtifact: { hsCode: TEE, needsReview: false } };
    for (const [fields, field] of [
      [sure, "forceReview"],
      [{ sku: undefined }, "sku"],
      [{ originCountry: "Narnia" }, "originCountry"],
    ]) {
      const { status, body } = await api.post(REVIEWS, request(fields));
      expect([status, body.code, body.details.field]).toEqual([400, "INVALID_REQUEST", field]);
    }
    expect((await api.post(REVIEWS, request({ ...sure, forceReview: true }))).status).toBe(201);
  });

  test("keeps its artifact in the canonical form", async () => {
    const kept = { needsReview: false, confidence: 0, latencyMs: 0, alternatives: [], note: " ", extra: { a: null } };
    const classificationArtifact = { ...kept, hsCode: ` ${TEE} `, hs10Code: null, model: "  ", gone: null };
    const review = await create({ classificationArtifact, forceReview: true });
    expect(review.classificationArtifact).toEqual({ ...kept, hsCode: TEE });
    expect((await api.ok("get", `${REVIEWS}/${review.id}`)).review).toEqual(review);
    expect((await api.ok("get", REVIEWS)).data).toEqual([review]);
  });

  test("takes any well-formed chosen code, flags a doubtful one, and lets nothing else be patched", async () => {
    const path = `${REVIEWS}/${(await create()).id}`;
    const { review } = await api.ok("patch", path, { chosenHsCode: "9903.85.12" });
    expect(review).toMatchObject({
      revision: 2,
      hsCode: "99038512",
      warnings: [expect.stringContaining("chapter 98 or 99")],
    });
    for (const body of [{ chosenHsCode: "61091" }, { chosenHsCode: TEE, sku: "OTHER" }, {}]) {
      expect((await api.patch(path, body)).status).toBe(400);
    }
    const cleared = await api.ok("patch", path, { chosenHsCode: null });
    expect(cleared.review).toMatchObject({ revision: 3, hsCode: TEE, warnings: [] });
  });

  test("is not approved at an old revision, without one, or without a code", async () => {
    const { id, revision } = await create({ classificationArtifact: { needsReview: true } });
    const approve = (body) => api.post(`${REVIEWS}/${id}/approve`, body);
    expect((await approve({ revision })).body.details.reason).toBe("NO_CODE");
    await api.ok("patch", `${REVIEWS}/${id}`, { chosenHsCode: TEE });
    const stale = await approve({ revision: String(revision) });
    expect([stale.status, stale.body.details]).toMatchObject([409, { reason: "STALE_REVISION", currentRevision: 2 }]);
    expect((await approve({})).status).toBe(400);
    expect(await product("TEE")).toBeUndefined();
  });

  test("is decided once under a race", async () => {
    const { id, revision } = await create();
    const actions = ["approve", "reject", "approve", "reject", "approve"];
    const answers = await Promise.all(actions.map((action) => api.post(`${REVIEWS}/${id}/${action}`, { revision })));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409, 409]);
    const { review } = await api.ok("get", `${REVIEWS}/${id}`);
    expect((await product("TEE")) !== undefined).toBe(review.status === "APPROVED");
  });

  test("once rejected changes no product and is closed", async () => {
    const [{ id }] = [await create(), await create({ sku: "OTHER" })];
    await api.ok("post", `${REVIEWS}/${id}/reject`, { reason: "It is woven." });
    expect((await api.patch(`${REVIEWS}/${id}`, { chosenHsCode: TEE })).body.details.reason).toBe("REVIEW_CLOSED");
    expect((await api.ok("get", `${REVIEWS}?status=rejected`)).data).toMatchObject([
      { id, rejectionReason: "It is woven." },
    ]);
    expect(await product("TEE")).toBeUndefined();
  });

  test("once approved unblocks the product's export", async () => {
    const shipper = await stockAccount(api);
    await sync({ id: "tee", sku: "TEE", name: "Men's cotton T-shirt" });
    const orderIds = await shipper.sync([anOrder({ items: [{ productId: "tee", quantity: 1, unitValueUsd: 9 }] })]);
    expect(JSON.stringify(await shipper.plan(orderIds))).toContain("MISSING_HS_CODE");
    await api.ok("post", `${REVIEWS}/${(await create()).id}/approve`, { revision: 1 });
    expect(JSON.stringify(await shipper.plan(orderIds))).not.toMatch(/MISSING_HS_CODE|MISSING_COUNTRY_OF_ORIGIN/);
  });
});

describe("apply", () => {
  test("creates a product from a classification", async () => {
    const classification = await classify({ description: "Men's knitted cotton T-shirt" });
    expect(await product("NEW")).toBeUndefined();
    const { applied } = await api.ok("post", APPLY, { sku: "NEW", originCountry: "vn", classification });
    expect(applied).toMatchObject({ hsCode: TEE, productCreated: true });
    expect(await product("NEW")).toMatchObject({ name: classification.description, countryOfOrigin: "VN" });
  });

  test("needs no origin, and neither does a review", async () => {
    await api.ok("post", APPLY, { sku: "PLAIN", hsCode: TEE });
    const { id, originCountry } = await create({ originCountry: undefined });
    const { warnings } = await api.ok("post", `${REVIEWS}/${id}/approve`, { revision: 1 });
    expect([originCountry, warnings]).toEqual(["", []]);
    for (const sku of ["PLAIN", "TEE"]) {
      expect(await product(sku)).toMatchObject({ hsCode: "6109.10.0012", countryOfOrigin: null });
    }
  });

  test("of a suggestion leaves it as unsure as it was, and teaches nothing, until a person names the code", async () => {
    const classification = await classify({ name: "Harbour cotton T-shirt" });
    const { hsCode, confidence } = classification;
    await api.ok("post", APPLY, { sku: "NEW", classification });
    expect(await classify({ sku: "NEW" })).toMatchObject({ hsCode, confidence, needsReview: true });
    expect((await classify({ name: "Loon cotton T-shirt" })).source).toBe("retrieval");
    await api.ok("post", APPLY, { sku: "NEW", hsCode });
    expect(await classify({ sku: "NEW" })).toMatchObject({ confidence: 1, needsReview: false });
    expect((await classify({ name: "Loon cotton T-shirt" })).source).toBe("similar");
  });

  test("changes only the code of a stored product", async () => {
    await sync({ id: "mine", sku: "TEE", name: "Harbour", description: "Ours", countryOfOrigin: "PT", weightKg: 0.2 });
    const before = await product("TEE");
    const { warnings } = await api.ok("post", APPLY, request({ productDescription: "Something else" }));
    expect(await product("TEE")).toEqual({ ...before, hsCode: "6109.10.0012" });
    expect(warnings).toEqual([expect.stringContaining("keeps its origin PT")]);
  });

  test.each([true, false])("keeps a name that was synced while it decided (stored before: %s)", async (stored) => {
    if (stored) await sync({ sku: "TEE", name: "Old name" });
    stack.bridge.intercept(async (queries, run) => {
      if (JSON.stringify(queries).includes("approved_codes")) {
        stack.bridge.intercept(undefined);
        await sync({ sku: "TEE", name: "New name" });
      }
      return run();
    });
    await api.ok("post", APPLY, request());
    expect(await product("TEE")).toMatchObject({ name: "New name", hsCode: "6109.10.0012" });
  });

  test("teaches the account, and no other, for as long as the product keeps the code", async () => {
    await api.ok("post", APPLY, request({ productDescription: "The Lighthouse Keeper, navy, M" }));
    const variant = { name: "The lighthouse keeper - Red / XL" };
    expect(await classify({ sku: "TEE" })).toMatchObject({ hsCode: TEE, source: "approved", needsReview: false });
    expect(await classify(variant)).toMatchObject({ hsCode: TEE, source: "approved", needsReview: false });
    const stranger = await stack.newAccount();
    expect((await stranger.ok("post", "/api/trade/classify", variant)).classification.source).toBe("retrieval");

    await sync({ sku: "TEE", name: "Renamed", hsCode: "6110.20.2041" });
    expect((await classify(variant)).source).toBe("retrieval");
    expect(await classify({ sku: "TEE" })).toMatchObject({ hs6Code: "611020", source: "catalog" });
  });
});

test("a read takes 1 round trip and a write at most 3", async () => {
  const path = `${REVIEWS}/${(await create()).id}`;
  const items = Array.from({ length: 200 }, (_, n) => ({ sku: `S${n}`, name: `Cotton cap ${n}` }));
  for (const [budget, ...call] of [
    [1, "post", "/api/trade/classify/batch", { items }],
    [1, "get", REVIEWS],
    [3, "post", REVIEWS, request()],
    [3, "patch", path, { chosenHsCode: TEE }],
    [3, "post", `${path}/approve`, { revision: 2 }],
    [3, "post", APPLY, request()],
  ]) {
    expect(await stack.countTrips(() => api.ok(...call)), call[1]).toBeLessThanOrEqual(budget);
  }
});

test("a code for another destination is kept apart, and leaves a US plan as it was", async () => {
  const shipper = await stockAccount(api);
  const { exportId } = await shipper.plan(await shipper.sync());
  const identity = { sku: "HOODIE-001", originCountry: "VN" };
  const review = await create({ ...identity, destinationCountry: "CA", chosenHsCode: "6110.20.00.12" });
  expect(review.warnings).toEqual([]);
  const { applied } = await api.ok("post", `${REVIEWS}/${review.id}/approve`, { revision: 1 });
  expect(applied).toMatchObject({ destinationCountry: "CA", previousHsCode: null });
  await Promise.all(
    ["MX", "GB"].map((destinationCountry) =>
      api.ok("post", APPLY, { ...identity, destinationCountry, hsCode: "611020" }),
    ),
  );
  expect(await product("HOODIE-001")).toMatchObject({
    hsCode: "6110.20.2041",
    hsCodesByDestination: { CA: "6110.20.0012", MX: "6110.20", GB: "6110.20" },
  });
  expect((await shipper.execute(exportId)).status).toBe(200);

  const codeFor = async (destinationCountry) => (await classify({ sku: "HOODIE-001", destinationCountry })).hsCode;
  expect(await Promise.all(["CA", "US", "PR", "DE"].map(codeFor))).toEqual([
    "6110200012",
    "6110202041",
    "6110202041",
    "611020",
  ]);
  for (const name of ["US", "Atlantis"]) {
    const items = [{ sku: "HOODIE-001", hsCodesByDestination: { [name]: TEE } }];
    expect((await api.post("/api/products/sync", { items })).body.field).toBe(`items.0.hsCodesByDestination.${name}`);
  }
});
