import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readAgencyData } from "../../src/catalog/agency-data.ts";
import { inScheduleUnits } from "../../src/exports/documents/entry/quantities.ts";
import { wholeDollars } from "../../src/exports/documents/entry/rounding.ts";
import { buildInvoice, entryLinesOf } from "../../src/exports/documents/invoice.ts";

const at = (dollars, percent) => ({ cents: Math.round(dollars * 100), rate: `${percent}%`, height: percent });
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

describe("whole dollars by 19 CFR 159.3", () => {
  test.each([
    ["in a tie the lower rate drops", [at(10.5, 5), at(20.5, 10), at(30.5, 16.5)], [10, 21, 31]],
    ["whatever the order of the lines", [at(30.5, 16.5), at(20.5, 10), at(10.5, 5)], [31, 21, 10]],
    ["the smallest fraction drops", [at(10.7, 5), at(20.6, 10), at(30.9, 16.5)], [11, 20, 31]],
    ["the largest fraction rises", [at(10.3, 5), at(20.4, 10), at(30.2, 16.5)], [10, 21, 30]],
    ["in a tie the lower rate rises", [at(10.4, 10), at(20.4, 5)], [10, 21]],
    ["goods at one rate are one unit", [at(10.3, 5), at(20.3, 5), at(30.4, 10)], [11, 20, 30]],
  ])("%s", (_name, values, dollars) => {
    expect(wholeDollars(values)).toEqual(dollars);
  });

  test("lines add up to the rounded total, and no line or rate moves by a dollar", () => {
    const line = fc.tuple(fc.nat(5000), fc.nat(4)).map(([cents, percent]) => at(cents / 100, percent));
    const holds = fc.property(fc.array(line, { maxLength: 30 }), (values) => {
      const dollars = wholeDollars(values);
      expect(sum(dollars)).toBe(Math.round(sum(values.map(({ cents }) => cents)) / 100));
      const moves = values.map(({ cents, rate }, index) => ({ rate, by: dollars[index] * 100 - cents }));
      for (const same of [...moves.map((move) => [move]), ...Map.groupBy(moves, ({ rate }) => rate).values()])
        expect(Math.abs(sum(same.map(({ by }) => by)))).toBeLessThan(100);
    });
    fc.assert(holds, { seed: 159, numRuns: 300 });
  });
});

test.each([
  [["doz.", "kg"], "30 pcs", 5.4, [2.5, 5.4]],
  [["doz.", "kg"], "1 pcs", null, [0.08, null]],
  [["doz. prs."], "18 Pairs", 1, [1.5]],
  [["doz. prs."], "18 pcs", 1, [null]],
  [["prs."], "2 dozen pairs", 1, [24]],
  [["No."], "3 pair", 1, [null]],
  [["No. and kg"], "3 sets", 2, [null, 2]],
  [["Dz Pcs"], "2 doz", 1, [2]],
  [["thousands"], "2 pcs", 1, [0.002]],
  [["kg"], "10 lb", null, [4.54]],
  [["g", "Au g"], "2 pcs", 0.01, [10, null]],
  [["liters"], "6 bottle", 3, [null]],
  [["m²", "m"], "4 m", 3, [null, 4]],
])("in %j, %s of %s kg are %j", (units, sold, weightKg, quantities) => {
  const [, quantity, unit] = /(\d+) (.*)/.exec(sold);
  const found = inScheduleUnits(units, [{ quantity: Number(quantity), unit, weightKg }]);
  expect(found.map((each) => each.quantity)).toEqual(quantities);
});

test("a quantity with one unknown part is unknown", () => {
  const sold = ["pair", "pcs"].map((unit) => ({ quantity: 12, unit, weightKg: 1 }));
  expect(inScheduleUnits(["prs."], sold)).toEqual([{ unit: "prs.", quantity: null }]);
});

test("agency data is read in any spelling, and nothing of it is dropped", () => {
  const data = { fda: { productCode: "old", lots: [7] }, fdaProductCode: "36C--04", FDA_facility_registration: 123 };
  expect(readAgencyData({ ...data, blank: " ", none: null })).toEqual({
    fdaProductCode: "36C--04",
    fdaFacilityRegistration: "123",
    other: ["fda.productCode: old", "fda.lots.0: 7"],
  });
});

test("a snapshot of the first release keeps its invoice's lines, and says what it cannot know", () => {
  const party = { name: "Shop", address: { street: "1 Road", city: "Delta", country: "CA" } };
  const layers = [
    { program: "base", name: "General rate", heading: "7326.90.86", rate: "2.9%", amount_usd: 0.29 },
    { program: "section_232", name: "Section 232", heading: "9903.82.02", rate: "50%", amount_usd: 5 },
    { program: "section_301_forced_labour", name: "Labour", heading: "9903.05.20-.84", rate: "10%", amount_usd: 1 },
    { program: "section_301", name: "Section 301", heading: "9903.88.03", rate: "25%", amount_usd: 2.5 },
  ];
  const ids = ["CN", "KR"];
  const snapshot = {
    format: 1,
    exporter: party,
    importerOfRecord: party,
    terms: {},
    usmcaCertifier: null,
    estimate: {
      status: "complete",
      fees_usd: 2.77,
      sources: [],
      products: ids.map((product_id) => ({ product_id, duty_usd: 8.79, layers })),
    },
    products: ids.map((id) => {
      const details = { hsCode: "7326908688", countryOfOrigin: "CN", section_232: { steelMeltCountry: id } };
      return { id, sku: id, name: "Hook", details };
    }),
    orders: [{ id: "o", items: ids.map((productId) => ({ productId, quantity: 1, unitValueUsd: 10.25 })) }],
  };
  expect(entryLinesOf(snapshot)).toMatchObject([
    {
      number: 1,
      goods: [{ productId: "CN" }, { productId: "KR" }],
      enteredUsd: 21,
      scheduleQuantities: null,
      duty: { cents: 1758, headings: ["9903.88.03", "9903.82.02"] },
      feeCents: 277,
    },
  ]);
  const { actions } = buildInvoice(snapshot, { packageId: "cp_1" });
  expect(actions.join(" ")).toMatch(/heading for Labour \(line 1\).*were not screened/);
});
