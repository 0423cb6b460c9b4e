import { beforeAll, describe, expect, it } from "vitest";
import { fullReference, loadInto, useFullReference } from "../support/reference.ts";
import { sharedPath } from "../support/shared.ts";
import { useStack } from "../support/stack.ts";

const stack = useStack({ consumeQueues: false });
const shirt = { hsCode: "6109.10.0012", originCountry: "CN", destinationCountry: "US", entryDate: "2026-12-18" };
let api;
beforeAll(async () => {
  api = await stack.newAccount();
});

const cost = (fields, client = api) =>
  client.ok("post", "/api/trade/landed-cost", { ...shirt, productValue: 1000, ...fields });
const check = (fields, client = api) =>
  client.ok("post", "/api/compliance/check", { ...shirt, entityType: "SKU", entityId: "TEE", ...fields });
const codesOf = (items) => items.map(({ code }) => code);

describe("on the sample", () => {
  it("gives banned goods no quote, and names the ban as a prohibition", async () => {
    const whisky = { hsCode: "2208.30.6020", originCountry: "CA" };
    expect(await cost(whisky)).toMatchObject({ status: "unavailable", reason: "import_banned", breakdown: null });
    expect((await check(whisky)).obligations[0]).toMatchObject({ type: "prohibition", code: "IMPORT_BANNED" });
  });

  it("takes facts about the goods, and refuses one that it does not know", async () => {
    const print = (tariffFacts) => ({
      ...shirt,
      productValue: 1000,
      hsCode: "4911.91.4040",
      originCountry: "VN",
      tariffFacts,
    });
    expect((await cost(print({ informationalMaterial: false }))).breakdown.duty).toBe(125);
    expect((await cost(print({ informationalMaterial: true }))).breakdown.exemptions).toMatchObject([
      { heading: "9903.05.92" },
    ]);
    const { status, text } = await api.post("/api/trade/landed-cost", print({ poster: true }));
    expect([status, text]).toEqual([400, expect.stringContaining("poster")]);
  });

  it("adds up a landed cost, keeps freight out of the duty, and says that it is a sample", async () => {
    const answer = await cost({ shippingCost: 40.1, insurance: 5.2 });
    expect(answer).toMatchObject({ authority: "internal", status: "indicative", metadata: { policyMode: "legacy" } });
    expect(answer.breakdown).toMatchObject({ customsValue: 1000, duty: 365, fees: 2.77, total: 1413.07 });
    expect(answer.breakdown.layers.map(({ heading, rate, amount }) => [heading, rate, amount])).toEqual([
      ["6109.10.00", "16.5%", 165],
      ["9903.88.15", "7.5%", 75],
      ["9903.05.31", "12.5%", 125],
    ]);
    expect(codesOf(answer.warnings)).toContain("SAMPLE_DATA");
  });

  it.each([
    [{ hsCode: "6505.00.6090" }, "weight_required"],
    [{ hsCode: "9608.10.0000" }, "quantity_required"],
    [{ hsCode: "0101.21.0010" }, "hs_code_not_in_sample"],
    [{ hsCode: "99038512" }, "special_provision"],
    [{ destinationCountry: "DE" }, "destination_not_supported"],
  ])("has no figure for %o", async (fields, reason) => {
    expect(await cost(fields)).toMatchObject({ status: "unavailable", breakdown: null, reason });
  });

  it.each([
    [{ hsCode: "610910001" }, "hsCode"],
    [{ entryDate: "2026-02-30" }, "entryDate"],
    [{ productValue: -1 }, "productValue"],
    [{ currency: "CAD" }, "currency"],
  ])("refuses %o", async (fields, field) => {
    const { status, body } = await api.post("/api/trade/landed-cost", { ...shirt, productValue: 1, ...fields });
    expect([status, body.code, body.details.field]).toEqual([400, "INVALID_REQUEST", field]);
  });

  it("warns that aluminium needs its smelt country", async () => {
    const pan = { productValue: 100, hsCode: "7615103025", originCountry: "MX", destinationCountry: "US" };
    const codes = async (section_232) =>
      (await api.ok("post", "/api/trade/landed-cost", { ...pan, section_232 })).warnings.map(({ code }) => code);
    expect(await codes()).toContain("SECTION_232_DATA");
    expect(await codes({ aluminumSmeltCountry: "CA", aluminumCastCountry: "CA" })).not.toContain("SECTION_232_DATA");
  });

  it("takes one round trip", async () => {
    for (const work of [cost, check, () => api.ok("get", "/api/tariff/lookup?code=6109")]) {
      expect(await stack.countTrips(() => work())).toBe(1);
    }
  });
});

describe("corridors", () => {
  const add = (client, fields) => client.ok("post", "/api/corridors", { destinationCountry: "US", ...fields });

  it("leave readiness null in legacy mode, and still give the obligations", async () => {
    const answer = await check({ originCountry: "IR" });
    expect(answer).toMatchObject({
      policyMode: "legacy",
      quoteReadiness: null,
      blockingReasons: [],
      missingRequiredDocuments: [],
    });
    expect(codesOf(answer.obligations)).toEqual(["EMBARGOED_ORIGIN", "CPSC_CERTIFICATE"]);
  });

  it("match exactly, then by any origin, and only when enabled", async () => {
    const client = await stack.newAccount();
    const exact = await add(client, { originCountry: "cn" });
    expect((await check({ originCountry: "VN" }, client)).quoteReadiness).toBe("unconfigured");
    expect(await cost({ originCountry: "VN" }, client)).toEqual({
      authority: "internal",
      status: "unconfigured_corridor",
      breakdown: null,
      reason: "no_enabled_matching_corridor",
      warnings: [],
      metadata: { policyMode: "configured", originCountry: "VN", destinationCountry: "US", corridorConfigured: false },
    });
    const any = await add(client, { originCountry: "*" });
    expect(await check({}, client)).toMatchObject({ quoteReadiness: "quoteable", corridorId: exact.id });
    expect((await check({ originCountry: "VN" }, client)).corridorId).toBe(any.id);
    expect((await check({ destinationCountry: "MX" }, client)).quoteReadiness).toBe("unconfigured");
    await client.ok("patch", `/api/corridors/${exact.id}`, { enabled: false });
    expect((await check({}, client)).corridorId).toBe(any.id);
    await client.ok("delete", `/api/corridors/${any.id}`);
    expect((await cost({}, client)).status).toBe("unconfigured_corridor");
    expect((await client.post("/api/corridors", { originCountry: "CN", destinationCountry: "US" })).status).toBe(409);
  });

  it("require documents that are valid on the entry date, and block what they bar", async () => {
    const client = await stack.newAccount();
    const requiredDocuments = ["CERTIFICATE_OF_ORIGIN", { documentType: "TOY_TEST", hsPrefixes: ["9503"] }];
    await add(client, { originCountry: "*", requiredDocuments, blockedHsPrefixes: ["93"] });
    const lacking = { quoteReadiness: "requires_documents", missingRequiredDocuments: ["CERTIFICATE_OF_ORIGIN"] };
    expect(await check({}, client)).toMatchObject(lacking);
    await client.ok("post", "/api/sku-documents", {
      sku: "TEE",
      documentType: "Certificate of origin",
      validUntil: "2026-12-18",
    });
    expect((await check({}, client)).quoteReadiness).toBe("quoteable");
    expect((await check({ hsCode: "99038512" }, client)).quoteReadiness).toBe("quoteable");
    expect(await check({ entryDate: "2026-12-19" }, client)).toMatchObject(lacking);
    expect(await check({ entityId: "OTHER" }, client)).toMatchObject(lacking);
    expect((await check({ hsCode: "9503.00.0073" }, client)).missingRequiredDocuments).toEqual(["TOY_TEST"]);
    expect(await check({ hsCode: "930400", originCountry: "KP" }, client)).toMatchObject({
      quoteReadiness: "blocked",
      blockingReasons: ["EMBARGOED_ORIGIN", "HS_CODE_BLOCKED"],
    });
  });
});

describe.skipIf(!fullReference)("on the full schedule without its lists", () => {
  it("is only indicative", async () => {
    await loadInto(stack, `${fullReference}/hts_2026_rev_10.json.gz`);
    const answer = await cost();
    expect([answer.status, codesOf(answer.warnings)[0]]).toEqual(["indicative", "LIST_NOT_LOADED"]);
  });
});

describe.skipIf(!fullReference)("on the full data", () => {
  useFullReference(stack);

  it("is authoritative, and names its data and their age", async () => {
    const { status, warnings, metadata } = await cost();
    expect(status).toBe("authoritative");
    expect(codesOf(warnings)).toEqual(["ADCVD_LIST_INCOMPLETE", "STALE_DATA", "INFORMAL_ENTRY_LIMIT"]);
    expect(metadata.referenceData).toContainEqual(
      expect.objectContaining({ revision: "2026 Revision 10", asOf: "2026-06-08" }),
    );
  });

  it.each([
    [{ hsCode: "3406.00.0000" }, "POSSIBLE_ADCVD"],
    [{ hsCode: "8708.30.5090", originCountry: "JP" }, "TARIFF_FACT_NEEDED"],
    [{ entryDate: "2025-12-01" }, "DATE_NOT_COVERED"],
    [{ entryDate: "2028-01-01" }, "FEES_NOT_COVERED"],
  ])("is indicative for %o", async (fields, code) => {
    const { status, warnings } = await cost(fields);
    expect([status, codesOf(warnings)]).toEqual(["indicative", expect.arrayContaining([code])]);
  });

  it("looks up a code, or names the nearest", async () => {
    const { lines, harmonizedSystem } = await api.ok("get", "/api/tariff/lookup?code=7323.93.00.80");
    expect(harmonizedSystem.map(({ code }) => code)).toEqual(["73", "7323", "732393"]);
    expect(lines).toMatchObject([{ description: "Other", rates: { general: "2%" } }]);
    expect(lines[0].listings).toContainEqual(expect.objectContaining({ part: "9903.88.16", dormant: true }));
    const { status, body } = await api.get("/api/tariff/lookup?code=6109100013");
    expect([status, body.details.nearestCodes[0].hsCode]).toEqual([404, "6109.10.0012"]);
  });

  it("searches by words and by digits, page by page", async () => {
    const search = (query) => api.ok("get", `/api/tariff/search?${query}`);
    expect((await search("q=men's cotton sweatshirt&limit=3")).data.map(({ hsCode }) => hsCode)).toContain(
      "6110.20.2041",
    );
    const first = await search("q=6109.10&limit=10");
    const second = await search(`q=6109.10&cursor=${first.nextCursor}`);
    expect([first.data.length, second.data.length, second.nextCursor]).toEqual([10, 4, null]);
    expect((await search("q=%25(*")).data).toEqual([]);
  });
});

describe.skipIf(!sharedPath("data/older"))("on the forced-labour exemptions as they were proposed", () => {
  it("is indicative for a code that they exempt", async () => {
    await loadInto(stack, sharedPath("data/older/s301fl_exempt_products.csv"));
    const { status, warnings } = await cost({ hsCode: "8518.30.2000" });
    expect([status, codesOf(warnings)]).toEqual(["indicative", expect.arrayContaining(["PROVISIONAL_LIST"])]);
  });
});
