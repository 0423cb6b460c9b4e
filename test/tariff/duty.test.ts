import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { dutyOn } from "../../src/tariff/duty/duty.ts";
import { estimateEntry } from "../../src/tariff/duty/entry.ts";
import { chargeRate } from "../../src/tariff/duty/rate.ts";
import { rateGoods } from "../../src/tariff/duty/rated.ts";
import { agencyFlags, missingMetalData } from "../../src/tariff/requirements.ts";
import { fullReference, loadTariff, useFullReference } from "../support/reference.ts";
import { useStack } from "../support/stack.ts";

const stack = useStack({ consumeQueues: false });
const DATE = "2026-12-18";
const [SHIRT, CAP, BOWL, PAN, CANDLE] = ["6109100012", "6505002060", "7323930080", "7615103025", "3406000000"];
const THOUSAND = { valueCents: 100_000 };

let tariff;
const duty = (hsCode, origin, more = {}, date = DATE) =>
  dutyOn(tariff, rateGoods(tariff, { hsCode, origin, ...more }, date), THOUSAND, date);
const codesOf = (result) => result.notices.map(({ code }) => code);

function workedDuties() {
  it.each([
    [SHIRT, "CN", false, 365],
    [SHIRT, "VN", false, 290],
    [SHIRT, "IT", false, 165],
    [SHIRT, "CA", true, 500],
    [SHIRT, "CA", false, 765],
    [SHIRT, "MX", true, 0],
    [CAP, "CN", false, 450],
    [BOWL, "CN", false, 270],
    ["5512190090", "CA", true, 500],
    ["5512190090", "CA", false, 736],
  ])("charges %s from %s (USMCA %s) $%d on $1,000", (hsCode, origin, usmca, dollars) => {
    expect(duty(hsCode, origin, { usmca }).cents).toBe(dollars * 100);
  });
}

describe("a printed rate", () => {
  const lot = { valueCents: 100_000, quantity: 24, weightKg: 10 };

  it.each([
    ["Free", "pcs", 0],
    ["33 1/3%", "pcs", 33_333],
    ["46.3¢/kg + 14.9%", "pcs", 15_363],
    ["$1.035/kg +13.6%", "pcs", 14_635],
    ["76¢/pr. + 32%", "Pairs", 33_824],
    ["0.9¢ each", "doz.", 259],
    ["8¢/doz.", "pcs", 16],
    ["89.6¢/1000", "No.", 2],
    ["$1.24/t", "pcs", 1],
    ["29.1¢/m²", "m2", 698],
    ["6.3¢/liter", "gal", 572],
  ])("%s on 24 %s", (rate, unit, cents) => {
    expect(chargeRate(rate, { unit }, lot)).toEqual({ cents, notices: [] });
  });

  it.each([
    ["20¢/kg + 7%", { valueCents: 100 }, "weight_required"],
    ["6.3¢/liter", lot, "quantity_required"],
    ["See additional U.S. note 1", lot, "rate_not_computable"],
    ["40¢ each + 8.5% on the case", { valueCents: 100 }, "rate_not_computable"],
  ])("%s is reported, not taken as zero", (rate, given, reason) => {
    expect(chargeRate(rate, {}, given)).toEqual({ reason, message: expect.stringContaining(rate) });
  });

  it("of any wording gives whole cents or a reason", () => {
    const piece = fc.constantFrom(..."0|16.5|.9|1.|1/3|1/0| |%|¢|$|/|+|kg|pr.|each|1000|Free|e9|-".split("|"));
    const rate = fc.array(piece, { maxLength: 6 }).map((pieces) => pieces.join(""));
    const holds = (printed, unit) => {
      const { cents, reason } = chargeRate(printed, { unit }, lot);
      return reason !== undefined || (Number.isInteger(cents) && cents >= 0);
    };
    fc.assert(fc.property(rate, fc.oneof(piece, fc.string()), holds), { seed: 3, numRuns: 5000 });
  });

  it.each([
    ["1.4606¢/kg less 0.020668¢/kg for each degree under 100 degrees but not less than 0.943854¢/kg", 15],
    ["5¢/kg on contents and container", 50],
    ["2.5% on the value of the lead content", 2_500],
    ["3.8% on the value of the rifle + 10% on the value of the telescopic sight, if any", 3_800],
  ])("%s rests on an assumption", (rate, cents) => {
    expect(chargeRate(rate, {}, lot)).toMatchObject({ cents, notices: [{ indicative: true }] });
  });

  it("says when the net weight stands in for a part of it", () => {
    expect(chargeRate("6¢/kg on drained weight", {}, lot)).toMatchObject({
      cents: 60,
      notices: [{ indicative: true }],
    });
  });
});

describe("the sample", () => {
  beforeAll(async () => {
    tariff = await loadTariff(stack, [SHIRT, CAP, BOWL, PAN, CANDLE, "5512190090", "8517620090"]);
  });

  workedDuties();

  it.each([
    ["2026-07-23", ["base", "section_122"], 26_500],
    ["2026-07-24", ["base", "section_301_forced_labour"], 26_500],
    ["2026-12-18", ["base", "section_301_forced_labour", "section_338"], 76_500],
  ])("applies the programmes of %s", (date, programs, cents) => {
    const result = duty(SHIRT, "CA", {}, date);
    expect([result.layers.map(({ program }) => program), result.cents]).toEqual([programs, cents]);
  });

  it("tops up to a floor, uses column 2, and leaves other origins alone", () => {
    expect(duty(CAP, "DE").cents).toBe(10_000);
    expect(duty(CAP, "JP").cents).toBe(12_500);
    expect(duty(CAP, "KE").cents).toBe(7_500);
    expect(duty(SHIRT, "BY").layers).toMatchObject([{ name: "Column 2 rate", rate: "90%" }]);
  });

  it("ignores and reports a USMCA claim for other origins", () => {
    const result = duty(SHIRT, "CN", { usmca: true });
    expect([result.cents, result.usmca, codesOf(result)]).toEqual([36_500, false, ["USMCA_CLAIM_UNUSABLE"]]);
  });

  it("charges Section 232 despite USMCA, by where the metal is from and how much there is", () => {
    expect(duty(BOWL, "CA", { usmca: true }).cents).toBe(25_000);
    expect(duty(PAN, "MX", { usmca: true, metals: { aluminumSmeltCountry: "RU" } }).cents).toBe(200_000);
    expect(duty(PAN, "MX", { usmca: true, metals: { aluminumSmeltCountry: "UN" } }).cents).toBe(200_000);
    const light = { weightKg: 1, metals: { metalWeightKg: 0.1 } };
    expect(duty(BOWL, "KE", light).cents).toBe(27_000);
  });

  it("charges a line that two China lists share under the one that holds its suffix", () => {
    expect(duty("8517620090", "CN")).toMatchObject({ cents: 7_500, notices: [] });
  });

  it("says what it cannot decide", () => {
    expect(codesOf(duty(CANDLE, "CN"))).toContain("POSSIBLE_ADCVD");
    expect(codesOf(duty(CANDLE, "VN"))).not.toContain("POSSIBLE_ADCVD");
  });

  it("knows what the entry needs", () => {
    const missing = (hsCode, metals) => missingMetalData(tariff, { hsCode, origin: "CN", metals }, DATE);
    expect(missing(SHIRT)).toBeUndefined();
    expect(missing(BOWL)).toEqual(["steelMeltCountry"]);
    expect(missing(PAN, { aluminumSmeltCountry: "CN" })).toEqual(["aluminumCastCountry"]);
    expect(agencyFlags(tariff, SHIRT, DATE).map(({ agency }) => agency)).toEqual(["CPSC"]);
    expect(agencyFlags(tariff, SHIRT, "2026-07-07")).toEqual([]);
  });

  describe("an entry", () => {
    function estimate(parcels, date) {
      const rated = new Map(parcels.flat().map(({ goods }) => [goods, goods && rateGoods(tariff, goods, date)]));
      return estimateEntry(
        tariff,
        parcels.map((lines) => lines.map((line) => ({ ...line, goods: rated.get(line.goods) }))),
        date,
      );
    }
    const vietnamese = { hsCode: SHIRT, origin: "VN" };
    const mexican = { hsCode: SHIRT, origin: "MX", usmca: true };
    const parcels = (count, goods, valueCents = 6000) =>
      Array.from({ length: count }, () => [{ goods, quantity: 1, valueCents }]);

    it("saves fees, not duty, by consolidation", () => {
      expect(estimate(parcels(200, vietnamese), DATE)).toMatchObject({
        entryType: "formal",
        dutyCents: 348_000,
        mpfCents: 4157,
        savings: { consolidation: { separateMpfCents: 55_400 }, usmca: { cents: 0 }, cents: 51_243 },
      });
      expect(estimate(parcels(12, vietnamese, 30_000), DATE).savings.cents).toBe(3324 - 3458);
    });

    it.each([
      [250_000, DATE, "informal", 277],
      [250_001, DATE, "formal", 3458],
      [250_001, "2026-09-30", "formal", 3358],
      [50_000_000, DATE, "formal", 67_086],
    ])("of %d cents on %s is %s", (value, date, entryType, mpfCents) => {
      expect(estimate(parcels(1, vietnamese, value), date)).toMatchObject({ entryType, mpfCents });
    });

    it("charges no fee on USMCA lines, and counts what it could not rate", () => {
      expect(estimate(parcels(1, mexican, 100_000), DATE)).toMatchObject({
        mpfCents: 0,
        savings: { usmca: { dutyCents: 26_500, mpfCents: 277 } },
      });
      const mixed = [
        ...parcels(1, mexican, 5_000_000),
        ...parcels(1, null),
        ...parcels(1, { ...vietnamese, hsCode: "0101210010" }),
      ];
      expect(estimate(mixed, DATE)).toMatchObject({ mpfCents: 3458, unratedValueCents: 12_000 });
    });

    it("saves exactly what separate, unclaimed entries would cost more", () => {
      const goods = fc.constantFrom(vietnamese, mexican, { hsCode: CANDLE, origin: "CN" });
      const line = fc.record({
        goods,
        quantity: fc.constant(1),
        valueCents: fc.integer({ min: 0, max: 4000 }).map((dollars) => dollars * 200),
      });
      const cost = (entry) => entry.dutyCents + entry.mpfCents;
      const unclaimed = (parcel) => parcel.map((one) => ({ ...one, goods: { ...one.goods, usmca: false } }));
      const holds = (given) => {
        const apart = given.reduce((sum, parcel) => sum + cost(estimate([unclaimed(parcel)], DATE)), 0);
        const together = estimate(given, DATE);
        expect(together.savings.cents).toBe(apart - cost(together));
      };
      fc.assert(fc.property(fc.array(fc.array(line, { minLength: 1 }), { minLength: 1 }), holds), {
        seed: 3,
        numRuns: 40,
      });
    });
  });
});

describe.skipIf(!fullReference)("the full schedule", () => {
  useFullReference(stack);
  let codes;
  beforeAll(async () => {
    codes = (await stack.sql("select code from tariff_lines where length(code) = 10 and code < '98'")).map(
      ({ code }) => code,
    );
    tariff = await loadTariff(stack, [...codes, "61091000", "611020", "6109100099", "9102111010"]);
  });

  workedDuties();

  it.each([
    ["9403200082", "CA", { usmca: true }, 750],
    ["8471300100", "CN", {}, 0],
    ["8516500060", "CN", {}, 145],
    ["4901990093", "CA", {}, 0],
    ["4901990093", "CN", {}, 75],
    ["9701910000", "FR", {}, 0],
    ["7009100000", "VN", { facts: { carPart: true } }, 289],
    [SHIRT, "HN", {}, 265],
    ["8518302000", "VN", {}, 125],
    ["0901210040", "BR", {}, 0],
    ["6307909891", "CN", { facts: { chinaExclusion: false } }, 270],
    ["6307909870", "CN", {}, 695],
  ])("charges %s from %s with %j $%d on $1,000", (hsCode, origin, more, dollars) => {
    expect(duty(hsCode, origin, more).cents).toBe(dollars * 100);
  });

  it.each([false, true])("bans Canadian beer (USMCA %s), and not cheese", (usmca) => {
    expect(duty("2203000030", "CA", { usmca }).reason).toBe("import_banned");
    expect(duty("0406900810", "CA", { usmca }).reason).toBeUndefined();
  });

  it("describes the exclusions that it asks about, and says when two lists share a code", () => {
    expect(duty("4202923120", "CN").notices).toMatchObject([{ message: expect.stringContaining("Backpacks") }]);
    expect(codesOf(duty("9401710011", "CN"))).toContain("SEVERAL_LISTS");
  });

  it("gives every ten-digit line a duty or a reason, and at least 97% a duty", () => {
    const lot = { valueCents: 100_000, quantity: 10, weightKg: 5 };
    for (const origin of ["CN", "CA"]) {
      const results = codes.map((hsCode) => dutyOn(tariff, rateGoods(tariff, { hsCode, origin }, DATE), lot, DATE));
      const gaps = results.filter((result) => !Number.isInteger(result.cents));
      const reasons = ["quantity_required", "rate_not_computable", ...(origin === "CA" ? ["import_banned"] : [])];
      expect(new Set(gaps.map(({ reason }) => reason))).toEqual(new Set(reasons));
      expect(1 - gaps.length / codes.length).toBeGreaterThan(0.97);
      const sure = results.filter(({ notices }) => notices?.every(({ indicative }) => !indicative));
      expect(sure.length / codes.length).toBeGreaterThan(0.8);
    }
  });

  it("answers a short code with its lines' duty, or the highest of them", () => {
    expect(duty("61091000", "CN")).toMatchObject({ cents: 36_500, notices: [{ indicative: false }] });
    expect(duty("611020", "VN")).toMatchObject({ cents: 29_000, notices: [{ code: "DUTY_DEPENDS_ON_FULL_CODE" }] });
  });

  it("spares a derivative article that holds little metal", () => {
    const hinge = (metalWeightKg) => duty("8302106090", "KE", { weightKg: 1, metals: { metalWeightKg } });
    expect(hinge(0.14)).toMatchObject({ cents: 3_500, exemptions: [{ program: "section_232" }] });
    expect(hinge(0.15).cents).toBe(28_500);
  });

  it("says when a derivative's rate depends on which metal it holds", () => {
    expect(codesOf(duty("8302106090", "RU"))).toContain("METAL_UNKNOWN");
    expect(codesOf(duty("8302106090", "RU", { metals: { steelMeltCountry: "RU" } }))).not.toContain("METAL_UNKNOWN");
    expect(codesOf(duty("8302106090", "KE"))).not.toContain("METAL_UNKNOWN");
  });

  it("tells an unknown code from a watch's statistical suffix", () => {
    expect(duty("6109100099", "CN").reason).toBe("hs_code_not_found");
    expect(tariff.codes.get("6109100099").nearest[0].code).toBe("6109100070");
    expect(duty("9102111010", "CH").reason).toBe("rate_not_computable");
  });
});
