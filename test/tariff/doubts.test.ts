import { describe, expect, it } from "vitest";
import { rulesSchema } from "../../src/tariff/reference/rules-file.ts";
import { quoteOf, shippedProgrammes, tariffOf, warningOf } from "../support/tariff.ts";

const [SHIRT, BOOK, CARD, BATTERY, PACK] = ["6109100012", "4901990093", "4909004000", "8507600090", "4202923120"];
const [PHONES, PUMP, SILK, FRIDGE, PAN] = ["8518302000", "8413500010", "5007200065", "8418100010", "7615103025"];
const aircraft = ["forced_labour_conditional", "aircraft"];
const LINES = {
  [SHIRT]: { general: "16.5%", on: [["section_338", "9903.03.14"]] },
  [BOOK]: { on: [["section_301", "9903.88.15"]] },
  [CARD]: {},
  [BATTERY]: { general: "3.4%", on: [["section_232_other", "auto_parts"]] },
  [PACK]: {
    on: [
      ["section_301", "9903.88.03"],
      ["china_exclusions", "9903.88.69 in part"],
    ],
  },
  [PHONES]: { on: [aircraft] },
  [PUMP]: { on: [aircraft] },
  [SILK]: {},
  [FRIDGE]: { on: [["section_232", "1b"]] },
  [PAN]: { on: [["section_232", "1b"]] },
};
const tariff = tariffOf(LINES);
const outcome = ({ status, breakdown }) => [status, breakdown.duty];

describe("a fact that decides a duty", () => {
  it.each([
    ["carPart", BATTERY, "VN", false, 284, 159],
    ["informationalMaterial", CARD, "VN", false, 0, 125],
    ["chinaExclusion", PACK, "CN", false, 125, 375],
    ["civilAircraft", PUMP, "VN", false, 0, 125],
  ])("%s is asked with both figures, and its answer settles the duty", (fact, code, origin, assumed, yes, no) => {
    const open = quoteOf(tariff, code, origin);
    expect(outcome(open)).toEqual(["indicative", assumed ? yes : no]);
    expect(warningOf(open, "TARIFF_FACT_NEEDED")).toMatchObject({
      message: expect.stringMatching(
        new RegExp(`\\?.* \\$${yes}.00 if so and \\$${no}.00 if not.*tariffFacts.${fact}`),
      ),
      details: { fact, assumed, dutyIfYesUsd: yes, dutyIfNoUsd: no },
    });
    const answered = (answer) => outcome(quoteOf(tariff, code, origin, { tariffFacts: { [fact]: answer } }));
    expect([answered(true), answered(false)]).toEqual([
      ["authoritative", yes],
      ["authoritative", no],
    ]);
  });

  it("is not asked where it changes nothing", () => {
    expect(outcome(quoteOf(tariff, CARD, "KE"))).toEqual(["authoritative", 0]);
    expect(outcome(quoteOf(tariff, BATTERY, "MX", { usmca: true }))).toEqual(["authoritative", 0]);
    expect(outcome(quoteOf(tariff, BOOK, "CN"))).toEqual(["authoritative", 75]);
  });

  it("is still asked when another doubt hides it", () => {
    const wiper = tariffOf({
      8512404000: {
        on: [
          ["section_232_other", "auto_parts"],
          ["section_232", "1b"],
        ],
      },
    });
    expect(quoteOf(wiper, "8512404000", "KE").warnings).toMatchObject([
      { details: { fact: "carPart", dutyIfYesUsd: 250, dutyIfNoUsd: 0 } },
      ...quoteOf(wiper, "8512404000", "KE", { tariffFacts: { carPart: true } }).warnings,
    ]);
  });

  it("leaves consumer goods authoritative where it is only a claim for aircraft use", () => {
    const answer = quoteOf(tariff, PHONES, "VN");
    expect(outcome(answer)).toEqual(["authoritative", 125]);
    expect(warningOf(answer, "EXEMPTION_NOT_CLAIMED").details).toMatchObject({
      fact: "civilAircraft",
      dutyIfYesUsd: 0,
    });
  });

  it("may be the weight or the origin of the metal", () => {
    expect(warningOf(quoteOf(tariff, FRIDGE, "VN"), "METAL_WEIGHT_UNKNOWN").details).toMatchObject({
      dutyIfYesUsd: 125,
      dutyIfNoUsd: 250,
    });
    expect(warningOf(quoteOf(tariff, PAN, "VN"), "METAL_ORIGIN_UNKNOWN").message).toContain("200%");
    const section_232 = { metalWeightKg: 1, aluminumSmeltCountry: "VN" };
    expect(outcome(quoteOf(tariff, PAN, "VN", { section_232 }))).toEqual(["authoritative", 250]);
    expect(outcome(quoteOf(tariff, FRIDGE, "VN", { section_232, weightKg: 2 }))).toEqual(["authoritative", 250]);
  });
});

it("a USMCA quota leaves Mexican goods free, and charges Canadian ones as beyond it", () => {
  const cream = tariffOf({ "0401402500": { general: "5%", special: "Free (P) See 9823.01.01-9823.01.07 (S+)" } });
  const from = (origin) => outcome(quoteOf(cream, "0401402500", origin, { usmca: true }));
  expect([from("MX"), from("CA")]).toEqual([
    ["authoritative", 0],
    ["indicative", 150],
  ]);
});

describe("a list", () => {
  it("that is not loaded makes only the codes indicative that it could name", () => {
    const silk = quoteOf(tariff, SILK, "TW");
    expect(outcome(silk)).toEqual(["indicative", 0]);
    expect(warningOf(silk, "LIST_NOT_LOADED").details).toMatchObject({
      dataset: "forced_labour_by_country",
      dutyIfNoUsd: 100,
    });
    expect(outcome(quoteOf(tariff, SILK, "VN"))).toEqual(["authoritative", 125]);
    expect(outcome(quoteOf(tariff, SHIRT, "TW"))).toEqual(["authoritative", 165]);

    const bare = tariffOf(
      { [SHIRT]: {}, [FRIDGE]: {}, "0901210040": {}, 6403999065: {} },
      { without: ["section_232"] },
    );
    expect([SHIRT, FRIDGE].map((code) => quoteOf(bare, code, "KE").status)).toEqual(["authoritative", "indicative"]);
    expect(["6403999065", "0901210040"].map((code) => quoteOf(bare, code, "BR").status)).toEqual([
      "authoritative",
      "indicative",
    ]);
  });

  it("that is loaded decides", () => {
    const loaded = tariffOf({ [SILK]: { on: [["forced_labour_by_country", "TW"]] } });
    expect(quoteOf(loaded, SILK, "TW")).toMatchObject({
      status: "authoritative",
      breakdown: { exemptions: [{ heading: "9903.06.14" }] },
    });
    expect(outcome(quoteOf(loaded, SILK, "ID"))).toEqual(["authoritative", 100]);
  });

  it.each([
    ["PROVISIONAL_LIST", "VN", { forced_labour_exemptions: { provisional: true } }],
    ["LIST_OUTDATED", "CA", { section_338: { lastChange: "2026-09-15" } }],
  ])("in doubt gives %s, also where it does not name the code", (code, origin, versions) => {
    const answer = quoteOf(tariffOf(LINES, { versions }), SILK, origin);
    expect([answer.status, warningOf(answer, code)?.code]).toEqual(["indicative", code]);
  });
});

describe("an operator's programmes", () => {
  it("in the first release's form still give a duty, without ranges, and a warning", () => {
    const { questions, knownListings, agreements, domestic, foreignImporter, ...common } = shippedProgrammes();
    const rates = [{ heading: "9903.05.20-9903.05.84", percent: 10 }];
    const programmes = [{ program: "p", name: "P", source: "Invented", rates, exempt: { usmca: true } }];
    const old = tariffOf(LINES, { file: rulesSchema.parse({ ...common, asOf: "2027-02-01", programmes }) });
    const answer = quoteOf(old, SILK, "MX");
    expect(answer).toMatchObject({
      status: "indicative",
      breakdown: { layers: [{}, { heading: "", chapter99Heading: null, amount: 100 }] },
    });
    expect(warningOf(answer, "PROGRAMMES_OUTDATED")).toBeDefined();
    expect(quoteOf(old, SILK, "MX", { usmca: true }).breakdown).toMatchObject({
      duty: 0,
      exemptions: [{ heading: null }],
    });
  });

  it.each([
    ["2026-01-01", "indicative"],
    ["2027-06-01", "authoritative"],
  ])("dated %s give an answer that is %s", (asOf, status) => {
    const file = rulesSchema.parse({ ...shippedProgrammes(), asOf });
    expect(quoteOf(tariffOf(LINES, { file }), SHIRT, "VN").status).toBe(status);
  });
});

describe("a claim that was not made", () => {
  it.each([
    ["CA", "USMCA_OPPORTUNITY", 765, 267.77, "authoritative"],
    ["HN", "TRADE_AGREEMENT_OPPORTUNITY", 265, 265, "authoritative"],
    ["KR", "TRADE_AGREEMENT_OPPORTUNITY", 165, 40, "authoritative"],
    ["US", "US_GOODS_RETURNED", 165, 165, "indicative"],
    ["PR", "US_GOODS_RETURNED", 165, 165, "indicative"],
  ])("on a shirt from %s is a hint", (origin, code, duty, savingsUsd, status) => {
    const answer = quoteOf(tariff, SHIRT, origin);
    expect([...outcome(answer), warningOf(answer, code).details.savingsUsd]).toEqual([status, duty, savingsUsd]);
  });

  it("is not offered where it saves no duty, or the line has no such rate", () => {
    const hints = (...goods) => quoteOf(tariff, ...goods).warnings.filter(({ details }) => details?.savingsUsd);
    expect(
      [hints(BOOK, "CA"), hints(SHIRT, "CA", { usmca: true }), hints(SHIRT, "AU"), hints(SHIRT, "VN")].flat(),
    ).toEqual([]);
  });
});

it.each([
  [250, "VN", false],
  [250.01, "VN", true],
  [2500, "VN", true],
  [2500.01, "VN", false],
  [1000, "KE", false],
])("an entry of $%d from %s is warned of the informal limit: %s", (productValue, origin, warned) => {
  expect(warningOf(quoteOf(tariff, SHIRT, origin, { productValue }), "INFORMAL_ENTRY_LIMIT") !== undefined).toBe(
    warned,
  );
});
