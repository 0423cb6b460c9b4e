import { beforeEach, describe, expect, test } from "vitest";
import { useStack } from "../support/stack.ts";
import { formOf, lines } from "../support/upload.ts";

const stack = useStack({ consumeQueues: false });
const DEFAULTS = { originCountry: "cn", defaultDestinationCountry: "US" };
const CLEAN = lines("sku,name,origin,hs code", "TEE,Men's knitted cotton T-shirt,VN,", "CAP,Cotton cap,,6505.00.2060");
let api;
beforeEach(async () => {
  api = await stack.newAccount();
});

async function openFeed(content, fields) {
  const { sessionId } = await api.ok("post", "/api/trade/feeds/upload", formOf(content, { ...DEFAULTS, ...fields }));
  await stack.drain();
  const path = `/api/trade/feeds/${sessionId}`;
  return {
    get: (part = "") => api.ok("get", path + part),
    post: (part, body) => api.post(path + part, body),
    async refusal(part, body) {
      const answer = await api.post(path + part, body);
      expect([answer.status, answer.body.code]).toEqual([409, "ACTION_NOT_ALLOWED"]);
      return answer.body.details.reason;
    },
    async preview() {
      const { previewJobId } = await api.ok("post", `${path}/classify-preview`);
      await stack.drain();
      return api.ok("get", `/api/jobs/${previewJobId}`);
    },
  };
}

const review = (job, rows, toggles) =>
  api.send("put", `/api/trade/classify/preview/${job.id}/review`, { rows, toggles });
async function catalog() {
  const { data } = await api.ok("get", "/api/products");
  return Object.fromEntries(data.map(({ sku, hsCode, countryOfOrigin }) => [sku, [hsCode, countryOfOrigin]]));
}

test.each([
  ["sku_row", CLEAN],
  [
    "attribute_row",
    lines(
      "SKU,Attribute Name,Attribute Value",
      ["TEE,Product Name,Men's knitted cotton T-shirt", "CAP,hs_code,6505.00.2060", "TEE,Colour,Navy"],
      ["CAP,name,Cotton cap", "TEE,Country of Origin,Vietnam"],
    ),
  ],
])("a %s feed is previewed, reviewed and applied", async (profile, content) => {
  const feed = await openFeed(content, { screeningAuthority: "US" });
  expect(await feed.get()).toMatchObject({
    status: "READY",
    profile,
    normalizedSkuCount: 2,
    issueCount: 0,
    previewable: true,
  });
  expect(await feed.get("/skus?limit=1")).toMatchObject({
    total: 2,
    items: [
      {
        sku: "CAP",
        productName: "Cotton cap",
        originCountry: "CN",
        destinationCountry: "US",
        providedHs: "6505002060",
      },
    ],
  });
  const job = await feed.preview();
  expect(job.result.rows.map(({ hsCode }) => hsCode.slice(0, 6))).toEqual(["650500", "610910"]);
  expect((await review(job, job.result.rows)).body).toMatchObject({ jobId: job.id, staleOnApply: false });
  expect(await catalog()).toEqual({});

  const answers = await Promise.all([feed.post("/apply"), feed.post("/apply")]);
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect(await catalog()).toEqual({ CAP: ["6505.00.2060", "CN"], TEE: [expect.stringMatching(/^6109\.10/), "VN"] });
  const { classification } = await api.ok("post", "/api/trade/classify", { name: "Men's knitted cotton T-shirt" });
  expect(classification.source).toBe("approved");

  await stack.drain();
  const applied = await feed.get();
  expect(applied).toMatchObject({ status: "APPLIED", applyable: false, previewable: false, reviewStale: false });
  expect((await api.ok("get", `/api/jobs/${applied.screeningJobId}`)).reconciliation.skusScreened).toBe(2);
});

test("a suggestion that nobody accepted reaches no product, and the default origin replaces none", async () => {
  await api.ok("post", "/api/products/sync", { items: [{ sku: "CAP", name: "Cap", countryOfOrigin: "BD" }] });
  const feed = await openFeed(lines(CLEAN, "SOCK,Wool socks,,", "MUG,Stoneware mug,,"));
  const job = await feed.preview();
  expect((await review(job, [{ sku: "HAT", accepted: true }])).status).toBe(400);
  await review(job, [{ sku: "MUG", accepted: true }]);
  await review(job, [
    { sku: "TEE", hsCode: "610910", accepted: false },
    { skuKey: "SOCK", chosenHsCode: "6115.94" },
  ]);
  expect(await stack.countTrips(() => feed.post("/apply"))).toBe(3);
  expect(await catalog()).toEqual({
    CAP: ["6505.00.2060", "BD"],
    TEE: [null, "VN"],
    SOCK: ["6115.94", "CN"],
    MUG: [null, "CN"],
  });
});

test("acceptConfident takes the suggestions that need no review", async () => {
  const job = await (await openFeed(lines(CLEAN, "X,Assorted thing,,"))).preview();
  await review(job, [], { acceptConfident: true });
  const { items } = await api.ok("get", `/api/trade/classify/preview/${job.id}`);
  expect(new Set(items.map(({ needsReview }) => needsReview)).size).toBe(2);
  for (const { needsReview, hsCode, reviewedHs } of items) expect(reviewedHs).toBe(needsReview ? null : hsCode);
});

test.each([
  [
    "a correction",
    (feed) => feed.post("/corrections", { items: [{ skuKey: "TEE", productName: "Women's silk blouse" }] }),
  ],
  ["a newer preview", (feed) => feed.preview()],
  [
    "a new code in the catalog",
    () => api.post("/api/products/sync", { items: [{ sku: "TEE", name: "Tee", hsCode: "610990" }] }),
  ],
])("%s makes a review stale", async (_name, change) => {
  const feed = await openFeed(CLEAN);
  const rows = [{ sku: "TEE", hsCode: "6109100012" }];
  const job = await feed.preview();
  await review(job, rows);
  await change(feed);
  expect(await feed.get()).toMatchObject({ reviewStale: true, applyable: false });
  expect(await feed.refusal("/apply")).toBe("STALE_REVIEW");
  expect((await review(job, rows)).body.staleOnApply).toBe(true);
  expect((await review(await feed.preview(), rows)).body.staleOnApply).toBe(false);
  expect((await feed.post("/apply")).body.status).toBe("APPLIED");
  expect((await catalog()).TEE).toEqual(["6109.10.0012", "VN"]);
});

describe("issues", () => {
  const FLAWED = lines("sku,name,origin,hs code", [
    "A,Coffee,CO,901210020",
    "B,Cap,CN,",
    "B,Cap,VN,",
    "C,Belt,Narnia,12345678901",
    ",No SKU,,",
    "D,Scarf,,none",
  ]);

  test("blocking ones must be resolved, and the others acknowledged", async () => {
    const feed = await openFeed(FLAWED);
    expect(await feed.get()).toMatchObject({
      status: "PREVIEW_BLOCKED",
      totalRows: 6,
      issueCount: 6,
      blockingIssueCount: 4,
    });
    const { items } = await feed.get("/issues");
    expect(items.map(({ skuKey, issueType, isBlocking }) => [skuKey, issueType, isBlocking])).toEqual([
      ["B", "CONFLICTING_VALUES", true],
      ["C", "INVALID_COUNTRY", true],
      ["row:6", "MISSING_SKU", true],
      ["D", "INVALID_HS_CODE", true],
      ["A", "HS_CODE_REPAIRED", false],
      ["C", "DOUBTFUL_HS_CODE", false],
    ]);
    expect((await feed.get("/skus")).items[2]).toMatchObject({
      blockingIssueKeys: [items[1].issueKey],
      warningIssueKeys: [items[5].issueKey],
    });
    for (const step of ["/classify-preview", "/apply"]) expect(await feed.refusal(step)).toBe("BLOCKING_ISSUES");
    expect(await feed.refusal("/issues/acknowledge", { issueKeys: [items[0].issueKey] })).toBe("BLOCKING_ISSUES");
    expect((await feed.post("/corrections", { items: [{ skuKey: "row:6", productName: "Hat" }] })).status).toBe(400);

    await feed.post("/corrections", {
      items: [
        { skuKey: "row:6", excluded: true },
        { skuKey: "D", providedHs: null },
      ],
    });
    const corrected = await feed.post("/corrections", {
      items: [{ skuKey: "B", originCountry: "BD" }],
      excludeBlocked: true,
    });
    expect(corrected.body).toEqual(await feed.get());
    expect(corrected.body).toMatchObject({
      status: "PREVIEW_BLOCKED",
      normalizedSkuCount: 3,
      issueCount: 1,
      applyable: true,
    });
    expect(await feed.refusal("/classify-preview")).toBe("UNACKNOWLEDGED_ISSUES");

    expect((await feed.post("/issues/acknowledge", { issueKeys: [items[4].issueKey] })).body.status).toBe("READY");
    expect(await feed.get("/issues")).toMatchObject({ total: 1, items: [{ acknowledgedAt: expect.any(String) }] });
    await feed.post("/apply");
    expect(await catalog()).toEqual({ A: ["0901.21.0020", "CO"], B: [null, "BD"], D: [null, "CN"] });
    expect(await feed.refusal("/issues/acknowledge")).toBe("WRONG_STATUS");
  });

  test("acknowledging them all leaves the blocking ones", async () => {
    const { body } = await (await openFeed(FLAWED)).post("/issues/acknowledge");
    expect(body).toMatchObject({ status: "PREVIEW_BLOCKED", blockingIssueCount: 4, unacknowledgedIssueCount: 0 });
  });
});

test("a FAILED feed says why, and can be retried three times", async () => {
  const feed = await openFeed("colour,size\nred,L");
  expect(await feed.get()).toMatchObject({
    status: "FAILED",
    latestNormalizeJob: { error: expect.stringContaining("SKU") },
  });
  expect(await feed.refusal("/apply")).toBe("WRONG_STATUS");
  for (let retry = 1; retry <= 3; retry++) {
    await feed.post("/retry");
    expect(await feed.get()).toMatchObject({ status: "NORMALIZING", normalizeRetryCount: retry });
    await stack.drain();
  }
  expect(await feed.refusal("/retry")).toBe("NO_RETRY_LEFT");
});

test("previews are capped, and one that has not completed cannot be reviewed", async () => {
  const feed = await openFeed(CLEAN);
  const answers = await Promise.all(Array.from({ length: 5 }, () => feed.post("/classify-preview")));
  expect(answers.map(({ status }) => status).sort()).toEqual([202, 202, 202, 429, 429]);
  expect((await review({ id: (await feed.get()).latestPreviewJobId }, [])).status).toBe(409);
});

test("only a key replays an upload, and both countries are required", async () => {
  const send = (fields, headers) => api.post("/api/trade/feeds/upload", formOf(CLEAN, fields), headers);
  const key = { "idempotency-key": "feed-1" };
  const { body: first } = await send(DEFAULTS, key);
  expect((await send({ ...DEFAULTS, originCountry: "CN" }, key)).body).toEqual({ ...first, replayed: true });
  expect((await send({ ...DEFAULTS, originCountry: "VN" }, key)).status).toBe(409);
  expect((await send(DEFAULTS)).body.sessionId).not.toBe(first.sessionId);
  expect((await send({ originCountry: "CN" })).body.details.field).toBe("defaultDestinationCountry");
});

test("a trade upload screens its products as they are after the merge", async () => {
  await api.ok("post", "/api/products/sync", { items: [{ sku: "TEE", name: "Tee", hsCode: "6109100012" }] });
  const { jobId } = await api.ok("post", "/api/upload", formOf(CLEAN));
  await stack.drain();
  const { reconciliation, outcomes } = await api.ok("get", `/api/jobs/${jobId}`);
  expect(reconciliation).toMatchObject({ skusFound: 2, skusScreened: 2 });
  expect(outcomes.atRisk + outcomes.cleared + outcomes.needsReview).toBe(2);
  expect(
    await stack.sql("select hs_code, origin from screening_results where account_id = $1 and sku = 'TEE'", [
      api.accountId,
    ]),
  ).toEqual([{ hs_code: "6109100012", origin: "VN" }]);
});

describe("destinations", () => {
  const codes = async () => {
    const { data } = await api.ok("get", "/api/products");
    return Object.fromEntries(data.map((each) => [each.sku, { US: each.hsCode, ...each.hsCodesByDestination }]));
  };
  const TEE = { sku: "TEE", name: "Men's knitted cotton T-shirt", hsCode: "6109.10.0012" };

  test("a feed for Canada keeps its codes, and leaves the US ones alone", async () => {
    await api.ok("post", "/api/products/sync", { items: [{ ...TEE, hsCodesByDestination: { MX: "610910" } }] });
    const file = lines("sku,name,hs code", "TEE,,6109.10.00.22", "CAP,Woven cotton baseball cap,");
    const feed = await openFeed(file, { defaultDestinationCountry: "CA", screeningAuthority: "CA" });
    const job = await feed.preview();
    expect(job.result.rows.map(({ hsCode }) => hsCode)).toEqual(["650500", "6109100022"]);
    await review(job, job.result.rows);
    expect((await feed.post("/apply")).body).toMatchObject({ status: "APPLIED", issueCount: 0 });
    expect(await codes()).toEqual({
      TEE: { US: "6109.10.0012", CA: "6109.10.0022", MX: "6109.10" },
      CAP: { US: null, CA: "6505.00" },
    });
  });

  const ROWS = lines(
    "sku,name,destination,hs code",
    "TEE,Tee,Canada,6109.10.00.22",
    "TEE,Tee,US,6109.10.0012",
    "CAP,Cap,MX,6505.00.04",
  );
  const BY_ROW = { TEE: { US: "6109.10.0012", CA: "6109.10.0022" }, CAP: { US: null, MX: "6505.00.04" } };

  test("each row of a catalog upload gives the code of its own destination", async () => {
    await api.ok("post", "/api/catalog/upload", formOf(ROWS));
    await stack.drain();
    expect(await codes()).toEqual(BY_ROW);
  });

  test("a catalog upload warns when it cannot tell whose code a row has", async () => {
    const file = lines("sku,name,destination,hs code", "TEE,Tee,Aisle 4,6109.10.0012", "CAP,Cap,Aisle 5,");
    const { jobId } = await api.ok("post", "/api/catalog/upload", formOf(file));
    await stack.drain();
    const { data } = await api.ok("get", `/api/jobs/${jobId}/warnings`);
    expect(data).toMatchObject([
      { row: 2, reason: "UNKNOWN_DESTINATION", message: expect.stringContaining("Aisle 4") },
    ]);
    expect(await codes()).toEqual({ TEE: { US: "6109.10.0012" }, CAP: { US: null } });
  });

  test("each row of a feed gives its own destination's code, and a corrected destination takes its code along", async () => {
    const feed = await openFeed(ROWS);
    expect(await feed.get()).toMatchObject({ status: "READY", issueCount: 0 });
    await feed.post("/corrections", { items: [{ skuKey: "CAP", destinationCountry: "GB" }] });
    await feed.post("/apply");
    expect(await codes()).toEqual({ ...BY_ROW, CAP: { US: null, GB: "6505.00.04" } });
  });
});

describe("a feed of 120 SKUs, through the contract's routes alone", () => {
  const FILE = lines(
    "sku,name",
    Array.from({ length: 120 }, (_, at) => `T${1000 + at},Men's knitted cotton T-shirt`),
  );
  const uncoded = async () => (await api.ok("get", "/api/products?missing=hsCode")).data.length;

  test("has every suggestion in its job, and applies them all", async () => {
    const feed = await openFeed(FILE);
    const job = await feed.preview();
    expect(job.result).toMatchObject({ rows: { length: 120 }, rowsTruncated: false });
    expect((await review(job, job.result.rows)).body.omittedSkuCount).toBe(0);
    expect([(await feed.post("/apply")).body.issueCount, await uncoded()]).toEqual([0, 0]);
  });

  test("reports the SKUs that a review left without a code", async () => {
    await api.ok("post", "/api/products/sync", { items: [{ sku: "T1119", name: "Tee", hsCode: "6109.10.0012" }] });
    const feed = await openFeed(FILE);
    const job = await feed.preview();
    expect((await review(job, job.result.rows.slice(0, 100))).body.omittedSkuCount).toBe(20);
    expect([(await feed.post("/apply")).body.issueCount, await uncoded()]).toEqual([19, 19]);
    expect(await feed.get("/issues?limit=1")).toMatchObject({
      total: 19,
      items: [{ skuKey: "T1100", row: 102, issueType: "APPLIED_WITHOUT_CODE", isBlocking: false }],
    });
  });
});
