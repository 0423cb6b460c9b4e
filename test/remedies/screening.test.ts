import { parse } from "csv-parse/sync";
import { describe, expect, it } from "vitest";
import { connect } from "../../src/platform/db/client.ts";
import { textArray } from "../../src/platform/db/sql.ts";
import { selectStandings, standingOf } from "../../src/remedies/risks.ts";
import { folderOf, fullReference, loadInto, loadTariff, useFullReference } from "../support/reference.ts";
import { useStack } from "../support/stack.ts";
import { finishedJob, upload } from "../support/upload.ts";

const stack = useStack();
const product = (sku, hsCode, countryOfOrigin) => ({ sku, name: `=${sku}`, hsCode, countryOfOrigin });
const CATALOG = [
  product("SCREW/1", "7318.15.6040", "TW"),
  product("SCREW-DE", "7318.15.6040", "DE"),
  product("SCREW-ANON", "7318.15.6040"),
  product("CANDLE", "3406.00.0000", "CN"),
  product("TEE", "6109.10.0012", "CN"),
  product("MYSTERY"),
];

async function screener(items = CATALOG) {
  const api = await stack.newAccount();
  const at = (sku) => `/api/sima/results/${encodeURIComponent(sku)}`;
  const desk = {
    api,
    sync: (some) => api.ok("post", "/api/products/sync", { accountId: api.accountId, items: some }),
    screen: async (body = {}) => finishedJob(api, (await api.ok("post", "/api/sima/batch", body)).jobId),
    list: (query = "") => api.ok("get", `/api/sima/results?${query}`),
    skus: async (query) => (await desk.list(query)).outcomes.map(({ sku }) => sku),
    reasons: async () =>
      Object.fromEntries((await desk.list()).outcomes.map((row) => [row.sku, `${row.outcome} ${row.reasonCode}`])),
    evidence: (sku) => api.ok("get", `${at(sku)}/evidence`),
    act: (sku, action, body = {}) => api.post(`${at(sku)}/${action}`, body),
    value: (sku, annualValueUsd) => api.ok("patch", at(sku), { annualValueUsd }),
  };
  await desk.sync(items);
  return desk;
}

it("never clears a product against an incomplete list", async () => {
  const desk = await screener();
  const job = await desk.screen({ screeningAuthority: " us " });
  expect(job).toMatchObject({
    reconciliation: { skusFound: 6, skusScreened: 6 },
    outcomes: { atRisk: 1, needsReview: 5, cleared: 0 },
  });
  expect(await desk.reasons()).toMatchObject({
    CANDLE: "AT_RISK CODE_AND_ORIGIN_MATCH",
    TEE: "NEEDS_REVIEW LIST_INCOMPLETE",
    MYSTERY: "NEEDS_REVIEW MISSING_HS_CODE",
  });
  expect((await desk.evidence("CANDLE")).result).toMatchObject({
    caseNumber: "A-570-504",
    adRate: null,
    exposureAnnual: null,
  });
});

it("reports unknown SKUs, replays a key, and refuses another authority", async () => {
  const { api, screen } = await screener();
  const job = await screen({ skus: ["TEE", "NOPE"] });
  expect(job).toMatchObject({ reconciliation: { skusScreened: 1 }, skippedRows: { sample: [{ key: "NOPE" }] } });
  const send = (body) => api.post("/api/sima/batch", body, { "idempotency-key": "again" });
  const first = await send({ skus: null });
  expect((await send({ skus: null })).body).toMatchObject({ jobId: first.body.jobId, replayed: true });
  expect((await api.post("/api/sima/batch", { screeningAuthority: "EU" })).body.details.field).toBe(
    "screeningAuthority",
  );
});

it("keeps a decision until the product changes, with its history and audit trail", async () => {
  const desk = await screener();
  await desk.screen();
  expect((await desk.act("SCREW/1", "dismiss", { note: "Stainless." })).body.result.workflowStatus).toBe("DISMISSED");
  expect((await desk.act("SCREW/1", "accept")).status).toBe(409);
  await desk.screen();
  await desk.screen({ runPolicy: "skip_exact_duplicates" });
  expect(await desk.skus("workflow=DISMISSED")).toEqual(["SCREW/1"]);
  await desk.sync([product("SCREW/1", "7318.15.6040", "CN")]);
  expect(await desk.skus("is_stale=True")).toEqual(["SCREW/1"]);
  await desk.screen();
  const { result, history, auditTrail } = await desk.evidence("SCREW/1");
  expect(result).toMatchObject({ workflowStatus: "OPEN", isStale: false });
  expect(history.map((entry) => entry.countryOfOrigin)).toEqual(["CN", "TW", "TW"]);
  expect(auditTrail).toMatchObject([
    { action: "dismiss", note: "Stainless." },
    { action: "reopen", keyId: null },
  ]);
});

it("lets one of several decisions at once win", async () => {
  const desk = await screener();
  await desk.screen();
  const answers = await Promise.all(
    ["accept", "dismiss", "accept", "dismiss"].map((action) => desk.act("TEE", action)),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409]);
});

it("shows each product's latest result, and an overdue review as stale", async () => {
  const desk = await screener();
  await desk.screen();
  await desk.screen({ screeningAuthority: "US", skus: ["SCREW/1", "CANDLE"] });
  expect([(await desk.list()).total, await desk.skus("outcome=AT_RISK")]).toEqual([6, ["CANDLE"]]);
  expect(await desk.skus("outcome=AT_RISK&screeningAuthority=CA")).toEqual(["SCREW/1"]);
  await stack.sql(
    "update screening_results set needs_review_since = now() - interval '31 days' where account_id = $1 and sku = 'TEE'",
    [desk.api.accountId],
  );
  expect((await desk.list("is_stale=true")).outcomes).toMatchObject([{ sku: "TEE", staleReasons: ["REVIEW_OVERDUE"] }]);
});

it("shows the authority that ran last, also when it found nothing changed", async () => {
  const desk = await screener([product("CANDLE", "3406.00.0000", "CN")]);
  await desk.screen({ screeningAuthority: "US" });
  await upload(desk.api, "/api/upload", "sku,name,hs code,origin\nCANDLE,Candle,3406.00.0000,CN");
  expect((await desk.list()).outcomes).toMatchObject([{ screeningAuthority: "CA" }]);
  const job = await desk.screen({ screeningAuthority: "US", runPolicy: "skip_exact_duplicates" });
  expect(job.outcomes.atRisk).toBe(1);
  expect(await desk.evidence("CANDLE")).toMatchObject({ result: { outcome: "AT_RISK" }, history: { length: 1 } });
  expect((await desk.list("screeningAuthority=CA")).outcomes).toMatchObject([{ outcome: "NEEDS_REVIEW" }]);
});

it("takes every way of naming the same SKUs as one request", async () => {
  const { api } = await screener();
  const send = async (key, body) => (await api.post("/api/sima/batch", body, { "idempotency-key": key })).body;
  for (const [key, first, ...same] of [
    [
      "all",
      { skus: null },
      {},
      { skus: [] },
      { screeningAuthority: "ca", runPolicy: "always" },
      { screeningAuthority: "" },
    ],
    ["some", { skus: ["TEE", "CANDLE"] }, { skus: ["CANDLE", "TEE"] }, { skus: ["TEE", "CANDLE", "TEE"] }],
  ]) {
    const { jobId } = await send(key, first);
    for (const body of same) expect(await send(key, body)).toMatchObject({ jobId, replayed: true });
    expect((await send(key, { skus: ["TEE"] })).code).toBe("ACTION_NOT_ALLOWED");
  }
});

it("counts a flag that someone set aside as a false positive, and marks a kit by its parts", async () => {
  const kit = (sku, ...parts) => ({
    sku,
    name: sku,
    components: parts.map((productId) => ({ productId, quantity: 1 })),
  });
  const desk = await screener([
    ...CATALOG.map((each, at) => ({ ...each, id: `p${at}` })),
    kit("BOX", "p0"),
    kit("SET", "p5"),
  ]);
  const marks = async () => (await desk.list()).outcomes.map((row) => [row.sku, row.hasRestrictedComponents]);
  await desk.screen({ skus: ["BOX", "SET"] });
  expect(Object.fromEntries(await marks())).toEqual({ BOX: true, SET: undefined, "SCREW/1": false, MYSTERY: false });
  await desk.act("SCREW/1", "dismiss");
  expect(Object.fromEntries(await marks()).BOX).toBe(false);
  const { outcomes } = await desk.screen({ skus: ["SCREW/1"] });
  expect(outcomes).toEqual({ atRisk: 0, needsReview: 0, cleared: 0, falsePositive: 1 });
});

it("screens a product's Canadian code for Canada", async () => {
  const desk = await screener([
    { ...product("BOLT", "6109.10.0012", "CN"), hsCodesByDestination: { CA: "7318.15.00.42" } },
  ]);
  await desk.screen();
  expect((await desk.list()).outcomes).toMatchObject([
    { outcome: "AT_RISK", currentHs: "7318.15.0042", isStale: false },
  ]);
  await desk.screen({ screeningAuthority: "US" });
  expect((await desk.list()).outcomes).toMatchObject([{ currentHs: "6109.10.0012", isStale: false }]);
});

it("tells a plan what is at risk, until someone rules otherwise", async () => {
  const desk = await screener();
  const tariff = await loadTariff(stack, ["3406000000"]);
  const { db } = connect(stack.databaseUrl, stack.bridge.url);
  const candle = async () => {
    const stored = await selectStandings(db, desk.api.accountId, textArray(["CANDLE"]));
    return standingOf(tariff, stored, { hsCode: "3406000000", countryOfOrigin: "CN" }, "2026-12-18");
  };
  const atRisk = { risks: [{ authority: "US", caseNumbers: ["A-570-504"] }], outsideOrders: false };
  expect(await candle()).toMatchObject(atRisk);
  await desk.screen({ screeningAuthority: "US" });
  await desk.act("CANDLE", "override", { outcome: "CLEARED", note: "Beeswax." });
  expect(await candle()).toEqual({ risks: [], outsideOrders: true });
  await desk.act("CANDLE", "reopen");
  expect(await candle()).toMatchObject(atRisk);
});

it("pages through, and reports, more results than fit in one step", async () => {
  const desk = await screener();
  for (const batch of "ab")
    await desk.sync(Array.from({ length: 1000 }, (_, at) => product(`${batch}${at}`, "731815", "CN")));
  await desk.screen();
  const first = await desk.list("limit=1000&outcome=AT_RISK");
  const second = await desk.list(`limit=1000&outcome=AT_RISK&cursor=${first.cursor}`);
  expect(new Set([...first.outcomes, ...second.outcomes].map(({ sku }) => sku)).size).toBe(2000);
  expect(await desk.list("limit=5&offset=2005")).toMatchObject({
    total: 2006,
    hasMore: false,
    outcomes: { length: 1 },
  });
  expect(await desk.api.ok("get", "/api/sima/report")).toMatchObject({
    totalOutcomes: 2006,
    outcomes: { length: 2006 },
  });
  const rows = parse((await desk.api.get("/api/sima/report?format=csv&status=at_risk")).text, { columns: true });
  expect([rows.length, rows[0].productName]).toEqual([2001, "'=SCREW/1"]);
});

describe.skipIf(!fullReference)("on the published lists", () => {
  useFullReference(stack);

  it("matches SIMA measures at six digits, by origin", async () => {
    const desk = await screener([...CATALOG, product("SUGAR", "1701.99", "IT"), product("TYPO", "6109.55", "CN")]);
    await desk.screen();
    expect(await desk.reasons()).toEqual({
      "SCREW/1": "AT_RISK SUBHEADING_AND_ORIGIN_MATCH",
      SUGAR: "AT_RISK SUBHEADING_AND_ORIGIN_MATCH",
      "SCREW-DE": "CLEARED ORIGIN_NOT_COVERED",
      "SCREW-ANON": "NEEDS_REVIEW MISSING_ORIGIN",
      CANDLE: "CLEARED NO_MEASURE_MATCH",
      TEE: "CLEARED NO_MEASURE_MATCH",
      TYPO: "NEEDS_REVIEW INVALID_HS_CODE",
      MYSTERY: "NEEDS_REVIEW MISSING_HS_CODE",
    });
  });

  it("follows a US code that has been renumbered", async () => {
    const desk = await screener([product("CLIP", "3926.90.9989", "CN")]);
    await desk.screen({ screeningAuthority: "US" });
    expect(await desk.reasons()).toEqual({ CLIP: "NEEDS_REVIEW RENUMBERED_CODE" });
  });
});

it("takes the operator's measures and rates, and computes exposure from them", async () => {
  const desk = await screener();
  await desk.screen();
  const csv = [
    "jurisdiction,case,type,country,product,hs_codes,rate_percent,valid_until",
    "CA,FAS,dumping,Chinese Taipei,Fasteners,,170,",
    "CA,TS,dumping,China,T-shirts,6109.10; 6109.90,20.1,",
    "CA,TS,subsidy,China,T-shirts,6109.10,,",
    "CA,WAX,dumping,China,Candles,3406.00,50,2020-01-01",
  ];
  await loadInto(stack, folderOf({ "trade_measures.csv": csv.join("\n") }));
  expect((await desk.evidence("TEE")).result.staleReasons).toEqual(["MEASURES_CHANGED"]);
  await desk.screen();
  expect(await desk.skus("outcome=AT_RISK")).toEqual(["SCREW/1", "TEE"]);
  expect((await desk.value("TEE", 500)).result).toMatchObject({
    adRate: 20.1,
    cvdRate: null,
    combinedRate: null,
    exposureAnnual: null,
  });
  const [{ id: productId }] = (await desk.api.ok("get", "/api/products?sku=SCREW/1")).data;
  const sale = { destinationCountry: "US", items: [{ productId, quantity: 3, unitValueUsd: 10.1 }] };
  const sales = [{}, {}, { status: "cancelled" }, { orderedAt: "2020-01-01" }];
  const items = sales.map((fields, at) => ({ externalId: `o${at}`, ...sale, ...fields }));
  await desk.api.ok("post", "/api/orders/sync", { accountId: desk.api.accountId, items });
  const estimate = { annualValueUsd: 60.6, annualValueSource: "orders", exposureAnnual: 103.02 };
  expect((await desk.evidence("SCREW/1")).exposure).toMatchObject(estimate);
  expect((await desk.api.ok("get", "/api/sima/summary")).totalExposure).toBe(103.02);
  expect((await desk.value("SCREW/1", 1000.01)).result).toMatchObject({ combinedRate: 170, exposureAnnual: 1700.02 });
  expect(await desk.api.ok("get", "/api/sima/summary")).toMatchObject({
    totalSkus: 6,
    atRisk: 2,
    totalExposure: 1700.02,
    unknownExposures: 1,
  });
  expect((await desk.api.ok("get", "/api/sima/report?filter=covered")).exposures).toMatchObject([{ sku: "SCREW/1" }]);
});
