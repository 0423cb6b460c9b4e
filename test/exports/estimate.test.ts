import { describe, expect, test } from "vitest";
import { pdfPages } from "../support/pdf.ts";
import { fullReference, loadInto, shipProgrammes } from "../support/reference.ts";
import { anOrder, aProduct, newShipper, someOrders } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";
import { shippedProgrammes } from "../support/tariff.ts";
import { finishedJob } from "../support/upload.ts";

const stack = useStack();
const onDate = { entryDate: "2026-12-18" };
const TEE = "6109.10.0012";

const worth = (productId, unitValueUsd) => ({ items: [{ productId, quantity: 1, unitValueUsd }] });
const messageOf = (plan, code) => plan.validationMessages.filter((message) => message.code === code);

async function planOne(fields, value = 1000, options = onDate) {
  const shipper = await newShipper(stack);
  await shipper.syncProducts([aProduct("P", fields)]);
  return shipper.plan(await shipper.sync([anOrder(worth("P", value))]), options);
}

test("a plan shows duty and fees by layer, and says that its data is a sample", async () => {
  const plan = await planOne({ hsCode: TEE, countryOfOrigin: "CN" });
  expect(plan.readinessState).toBe("READY");
  expect(messageOf(plan, "SAMPLE_DATA")).toMatchObject([{ severity: "info" }]);
  expect(plan.duty_estimate).toMatchObject({
    status: "indicative",
    entry_type: "informal",
    duty_usd: 365,
    fees_usd: 2.77,
    total_usd: 367.77,
    products: [{ sku: "P", layers: [{ rate: "16.5%" }, expect.anything(), expect.anything()] }],
  });
  expect(plan.duty_estimate.layers.map(({ amount_usd }) => amount_usd).sort((a, b) => a - b)).toEqual([75, 125, 165]);
});

test("200 parcels of $60 save their separate fees, less that of one formal entry", async () => {
  const shipper = await newShipper(stack);
  expect(await shipper.plan(await shipper.sync(someOrders(200, worth("prod_cap_002", 60))), onDate)).toMatchObject({
    duty_estimate: { entry_type: "formal", duty_usd: 5400, fees_usd: 41.57 },
    estimated_import_savings_usd: 512.43,
    savings_breakdown: {
      consolidation: { separate_entries: 200, separate_fees_usd: 554, consolidated_fees_usd: 41.57 },
      usmca: { savings_usd: 0 },
    },
  });
  const few = await shipper.plan(await shipper.sync(someOrders(12, worth("prod_cap_002", 300))), onDate);
  expect(few.estimated_import_savings_usd).toBe(-1.34);
  expect(few.recommended_strategy).toContain("USD 1.34 more");
});

test("a USMCA claim saves duty and the fee, and an unusable one saves nothing", async () => {
  const usmca = { criterion: "B" };
  expect(await planOne({ hsCode: TEE, countryOfOrigin: "CA", usmca })).toMatchObject({
    duty_estimate: { duty_usd: 500, fees_usd: 0 },
    estimated_import_savings_usd: 267.77,
    savings_breakdown: { usmca: { duty_usd: 265, fees_usd: 2.77 } },
  });
  const unusable = await planOne({ hsCode: TEE, usmca });
  expect(unusable).toMatchObject({ duty_estimate: { duty_usd: 290 }, estimated_import_savings_usd: 0 });
  expect(messageOf(unusable, "USMCA_CLAIM_UNUSABLE")).toMatchObject([
    { severity: "warning", field: "orders[0].items[0].product.usmca" },
  ]);
});

test("a code that only the sample lacks is no fault, and its duty is not taken as zero", async () => {
  const plan = await planOne({ hsCode: "0101.21.0010" });
  expect(messageOf(plan, "HS_CODE_NOT_IN_SAMPLE")).toMatchObject([{ severity: "info" }]);
  expect(plan.readinessState).not.toBe("BLOCKED");
  expect(plan.duty_estimate).toMatchObject({ unrated_value_usd: 1000, products: [{ duty_usd: null }] });
});

test("goods under Section 232 are asked once for just the metal data that they lack", async () => {
  const asked = async (fields) => messageOf(await planOne(fields), "METALS_REVIEW_RECOMMENDED");
  const steel = { hsCode: "7323.93.0080" };
  expect(await asked(steel)).toMatchObject([{ severity: "warning", details: { lacking: ["steelMeltCountry"] } }]);
  expect(await asked({ ...steel, section_232: { steelMeltCountry: "CN" } })).toEqual([]);
  expect(await asked({ hsCode: "7615.10.3025", section_232: { aluminumSmeltCountry: "CA" } })).toMatchObject([
    { details: { lacking: ["aluminumCastCountry"] } },
  ]);
});

test("agencies are flagged, and the Lacey Act only on a formal entry", async () => {
  const food = await planOne({ hsCode: "0409.00.0010" });
  expect(messageOf(food, "FDA_PRIOR_NOTICE")).toMatchObject([{ severity: "warning", details: { agency: "FDA" } }]);
  expect((await planOne({ hsCode: "9503.00.0073" })).flags).toContain("cpsc_certificate");
  expect((await planOne({ hsCode: "4419.11.0000" }, 2500)).flags).not.toContain("lacey_act");
  expect((await planOne({ hsCode: "4419.11.0000" }, 2500.01)).flags).toContain("lacey_act");
});

test("goods that an AD/CVD order may cover ask for review and a formal entry", async () => {
  const plan = await planOne({ hsCode: "3406.00.0000", countryOfOrigin: "CN" }, 40);
  expect(messageOf(plan, "POSSIBLE_ADCVD")).toMatchObject([
    { severity: "warning", product_id: "P", message: expect.stringContaining("A-570-504") },
  ]);
  expect(plan).toMatchObject({
    flags: expect.arrayContaining(["adcvd_review"]),
    duty_estimate: { entry_type: "formal" },
  });
});

test("a person's ruling that the order does not apply reaches the plan", async () => {
  const shipper = await newShipper(stack);
  const { api } = shipper;
  const before = await shipper.planProducts([aProduct("CANDLE", { hsCode: "3406.00.0000", countryOfOrigin: "CN" })]);
  await finishedJob(api, (await api.ok("post", "/api/sima/batch", { screeningAuthority: "US" })).jobId);
  await api.ok("post", "/api/sima/results/CANDLE/dismiss", { note: "Beeswax, not petroleum wax." });
  const after = await shipper.plan(before.included_order_ids);
  expect([messageOf(after, "POSSIBLE_ADCVD"), after.duty_estimate.entry_type]).toEqual([[], "informal"]);
  expect(after.planHash).not.toBe(before.planHash);
});

test("a destination without rules says so, and still ships", async () => {
  const shipper = await newShipper(stack);
  const done = await shipper.ship([anOrder({ destinationCountry: "GB" })], { destinationCountry: "GB" });
  expect(messageOf(done, "DESTINATION_NOT_COVERED")).toMatchObject([{ severity: "warning" }]);
  expect(done.export.plan).toMatchObject({ duty_estimate: null, estimated_import_savings_usd: 0 });
});

test("the entry date picks the rates and counts in the hash, but today's date does not", async () => {
  const shipper = await newShipper(stack);
  const ids = await shipper.sync();
  const early = await shipper.plan(ids, { entryDate: "2026-01-05" });
  expect(early.duty_estimate.fees_usd).toBe(2.69);
  expect(messageOf(early, "DATE_NOT_COVERED")).toMatchObject([{ severity: "warning" }]);
  const undated = await shipper.plan(ids);
  const dated = await shipper.plan(ids, { entryDate: undated.duty_estimate.entry_date });
  expect(dated.duty_estimate).toEqual(undated.duty_estimate);
  expect(new Set([early, undated, dated].map(({ planHash }) => planHash)).size).toBe(3);
  expect(
    (await shipper.api.post("/api/exports/plan", shipper.planRequest(ids, { entryDate: "2026-02-30" }))).status,
  ).toBe(400);
});

test("the documents carry the estimate, marked as one and outside their total", async () => {
  const shipper = await newShipper(stack);
  const done = await shipper.ship([anOrder(worth("prod_cap_002", 1000))], onDate);
  const text = pdfPages((await shipper.download(done, "commercial_customs_invoice.pdf")).bytes).join(" ");
  expect(text).toMatch(/Estimated total .*452\.77 An estimate only.*informal, on 2026-12-18.*sample/);
  expect((await shipper.download(done, "commercial_customs_invoice.json")).body).toMatchObject({
    totalValueUsd: 1000,
    dutyEstimate: { dutyUsd: 450, feesUsd: 2.77 },
    summary: [{ estimatedDutyUsd: 450 }],
  });
});

test("duty falls on the customs value, and the invoice shows how that is reached", async () => {
  const shipper = await newShipper(stack);
  const orders = [anOrder(worth("prod_cap_002", 700)), anOrder(worth("prod_cap_002", 300.01))];
  const done = await shipper.ship(orders, {
    ...onDate,
    charges: [
      { name: "Truck to Blaine", amountUsd: 120.01, kind: "freight", includedInPrices: true },
      { name: "Prepaid duty", amountUsd: 80, kind: "Duty", includedInPrices: true },
    ],
    discounts: [{ name: "Volume", amountUsd: 50, includedInPrices: false }],
    assists: [{ name: "Logo die", amountUsd: 30 }],
  });
  expect(done.export.plan).toMatchObject({
    totals: { total_value_usd: 1000.01 },
    duty_estimate: { customs_value_usd: 780, duty_usd: 351 },
  });
  const download = (kind) => shipper.download(done, `commercial_customs_invoice.${kind}`);
  const { body } = await download("json");
  expect(body).toMatchObject({
    totalValueUsd: 1000.01,
    customsValueUsd: 780,
    summary: [{ customsValueUsd: 780, chapter99Headings: ["9903.88.03", "9903.05.31"] }],
  });
  expect(body.lines.map((line) => line.customsValueUsd).sort()).toEqual([234.01, 545.99]);
  expect((await download("csv")).text).toMatch(/customs_value_usd.*,545.99/s);
  expect(pdfPages((await download("pdf")).bytes).join(" ")).toMatch(
    /1,000.01 Less a discount.*-50.00 Plus an assist.* 30.00.*Truck to Blaine -120.01.*-80.00 Customs value 780.00/,
  );
});

test("one hint gives what all unmade USMCA claims are worth, which is what making them then saves", async () => {
  const shipper = await newShipper(stack);
  const products = (usmca) =>
    ["CA", "MX"].map((origin) => aProduct(origin, { hsCode: TEE, countryOfOrigin: origin, usmca }));
  const before = await shipper.planProducts(products(null), onDate);
  expect(messageOf(before, "USMCA_OPPORTUNITY")).toMatchObject([
    {
      severity: "info",
      message: expect.stringContaining("four criteria"),
      details: { savingsUsd: 29.27, products: [{ dutyUsd: 13.25 }, {}] },
    },
  ]);
  await shipper.syncProducts(products({ criterion: "B" }));
  const after = await shipper.plan(before.included_order_ids, onDate);
  expect(before.duty_estimate.total_usd - after.duty_estimate.total_usd).toBeCloseTo(29.27);
  expect(messageOf(after, "USMCA_OPPORTUNITY")).toEqual([]);
});

test("a product's facts answer a plan's question, which asks for review if the duty may be higher", async () => {
  const print = { hsCode: "4911.91.4040", countryOfOrigin: "VN" };
  expect(messageOf(await planOne(print), "TARIFF_FACT_NEEDED")).toMatchObject([
    { severity: "warning", field: "orders[0].items[0].product.tariffFacts", details: { dutyIfNoUsd: 125 } },
  ]);
  const answered = await planOne({ ...print, tariffFacts: { informationalMaterial: false } });
  expect([answered.duty_estimate.duty_usd, messageOf(answered, "TARIFF_FACT_NEEDED")]).toEqual([125, []]);
});

test("a foreign importer of record is told of the order from its day on", async () => {
  const shipper = await newShipper(stack);
  const ids = await shipper.sync();
  const toldOn = async (entryDate) =>
    messageOf(await shipper.plan(ids, { entryDate }), "FOREIGN_IMPORTER_OF_RECORD").length;
  expect([await toldOn("2026-06-02"), await toldOn("2026-06-03")]).toEqual([0, 1]);
  const address = { street: "1 Main Street", city: "Blaine", country: "US" };
  await shipper.api.ok("patch", "/api/account", { importerOfRecord: { name: "Example Inc.", address } });
  expect(await toldOn("2026-06-03")).toBe(0);
});

test("a maker in Xinjiang asks for review", async () => {
  const places = [{ region: "Xinjiang" }, { city: "Ürümqi" }, { postalCode: "830000" }, { city: "Kashiwa" }, {}];
  const made = (place) => ({
    name: "Example Mills",
    address: { street: "1 Mill Road", city: "Ningbo", country: "CN", ...place },
  });
  const products = places.map((place, at) => aProduct(`P${at}`, { countryOfOrigin: "CN", manufacturer: made(place) }));
  const plan = await (await newShipper(stack)).planProducts(products);
  expect(
    messageOf(plan, "XINJIANG_MANUFACTURER").map(({ product_id, severity }) => `${product_id} ${severity}`),
  ).toEqual(["P0 warning", "P1 warning", "P2 warning"]);
});

test("a plan that waits through new programmes executes, unless its duty has changed or its goods are banned", async () => {
  const shipper = await newShipper(stack);
  const planFor = (id, hsCode, countryOfOrigin) =>
    shipper.planProducts([aProduct(id, { hsCode, countryOfOrigin })], onDate);
  const plans = [
    await planFor("same", TEE, "IN"),
    await planFor("dearer", TEE, "VN"),
    await planFor("banned", "0101.21.0010", "KE"),
  ];
  const next = shippedProgrammes();
  next.programmes.flatMap(({ rates }) => rates).find(({ origins }) => origins === "VN").percent = 20;
  next.knownListings.push({
    dataset: "import_bans",
    part: "KE",
    codes: "0101",
    certainty: "listed",
    source: "Invented",
  });
  await shipProgrammes(stack, next);
  const outcomes = [];
  for (const { exportId } of plans) outcomes.push((await shipper.execute(exportId)).body);
  expect(outcomes.map(({ state, details }) => state ?? details.reason)).toEqual([
    "EXECUTING",
    "PLAN_STALE",
    "PLAN_STALE",
  ]);
  const replan = ({ exportId }) =>
    shipper.api.ok("post", "/api/exports/plan", { accountId: shipper.accountId, batchId: exportId });
  expect((await replan(plans[2])).validationMessages[0]).toMatchObject({ code: "IMPORT_BANNED", severity: "error" });
  await replan(plans[1]);
  expect((await shipper.execute(plans[1].exportId)).status).toBe(200);
  await shipProgrammes(stack, shippedProgrammes());
});

test("a plan from an earlier day is stale if its goods have been banned since", async () => {
  const shipper = await newShipper(stack);
  const whisky = aProduct("RYE", { hsCode: "2208.30.6020", countryOfOrigin: "CA" });
  const eve = { entryDate: "2026-09-28" };
  const { exportId, included_order_ids: ids, readinessState } = await shipper.planProducts([whisky], eve);
  const now = await shipper.plan(ids, { dryRun: true });
  expect([readinessState, now.readinessState]).toEqual(["REVIEW_REQUIRED", "BLOCKED"]);
  // As if it had been planned on that day, without a date.
  await stack.sql("update exports set request = request - 'entryDate', rated_on = $2, plan_hash = $3 where id = $1", [
    exportId,
    eve.entryDate,
    now.planHash,
  ]);
  expect((await shipper.execute(exportId)).body.details.reason).toBe("PLAN_STALE");
});

describe.skipIf(!fullReference)("with the full schedule", () => {
  test("loading it changes no executed export, and makes a waiting plan stale", async () => {
    const shipper = await newShipper(stack);
    const done = await shipper.ship();
    const waiting = await shipper.plan(await shipper.sync());
    const invoice = async () => (await shipper.download(done, "commercial_customs_invoice.json")).text;
    const before = await invoice();
    await loadInto(stack, fullReference);
    expect(await shipper.inspect(done.exportId)).toEqual(done);
    expect(await invoice()).toBe(before);
    expect((await shipper.execute(waiting.exportId)).body.details.reason).toBe("PLAN_STALE");
  });

  test("the demo's goods are READY, and old data is named", async () => {
    const shipper = await newShipper(stack);
    const plan = await shipper.plan(await shipper.sync([anOrder(), anOrder(worth("prod_cap_002", 35))]), onDate);
    expect(plan.readinessState).toBe("READY");
    expect(messageOf(plan, "STALE_DATA")).toMatchObject([{ severity: "info" }]);
  });

  test("a code that is not in it blocks, with the nearest ones", async () => {
    const plan = await planOne({ hsCode: "6109.10.0013" });
    const [unknown] = messageOf(plan, "UNKNOWN_HS_CODE");
    expect(plan.readinessState).toBe("BLOCKED");
    expect(unknown.details.nearest[0]).toEqual({ hsCode: TEE, description: expect.stringContaining("T-shirts") });
  });

  test("a rate that needs the missing weight is reported", async () => {
    const plan = await planOne({ hsCode: "0409.00.0010", weightKg: null });
    expect(messageOf(plan, "DUTY_NOT_ESTIMATED")).toMatchObject([{ details: { reason: "weight_required" } }]);
  });
});

test("a chapter 98 code warns that it does not classify the goods", async () => {
  const plan = await planOne({ hsCode: "9801.00.1098" });
  expect(messageOf(plan, "SPECIAL_PROVISION")).toMatchObject([{ severity: "warning", product_id: "P" }]);
});

test("a product that was screened as at risk of SIMA is named, without holding the export", async () => {
  const shipper = await newShipper(stack);
  const { api } = shipper;
  const screws = aProduct("SCREW", {
    hsCode: "7318.14.1060",
    countryOfOrigin: "CN",
    description: "Carbon steel screws",
  });
  const { included_order_ids } = await shipper.planProducts([screws]);
  await finishedJob(api, (await api.ok("post", "/api/sima/batch", { screeningAuthority: "CA" })).jobId);
  expect(messageOf(await shipper.plan(included_order_ids), "SIMA_AT_RISK")).toMatchObject([
    { severity: "info", product_id: "SCREW" },
  ]);
});

test("an embargo on the manufacturer's country counts only while it lasts", async () => {
  const manufacturer = { name: "Example Mills", address: { street: "1 Mill Road", city: "Aleppo", country: "SY" } };
  const embargoesOn = async (entryDate) =>
    messageOf(await planOne({ manufacturer }, 1000, { entryDate }), "EMBARGOED_ORIGIN");
  expect(await embargoesOn("2025-06-30")).toMatchObject([{ severity: "error" }]);
  expect(await embargoesOn("2025-07-01")).toEqual([]);
});
