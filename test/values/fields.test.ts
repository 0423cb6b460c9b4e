import fc from "fast-check";
import { expect, test } from "vitest";
import { z } from "zod";
import { readCountry } from "../../src/values/countries.ts";
import { list, text, uniqueBy } from "../../src/values/fields.ts";
import { formatHsCode, readHsCode } from "../../src/values/hs-code.ts";
import { displayCents, formatCents, lineCents, toDollars } from "../../src/values/money.ts";

test.each([
  ["us", "US"],
  [" US ", "US"],
  ["U.S.A.", "US"],
  ["UK", "GB"],
  ["NA", "NA"],
  ["Viet Nam", "VN"],
  ["XX", undefined],
  ["N/A", undefined],
  ["Congo", undefined],
])("the country %j is %s", (typed, code) => {
  expect(readCountry(typed)).toBe(code);
});

test.each(["0101.21.0010", "0101.21.00.10", "0101210010", " 0101 21 00 10 "])(
  "the code %j keeps its zeros",
  (typed) => {
    expect(formatHsCode(readHsCode(typed))).toBe("0101.21.0010");
  },
);

test("a line is rounded half up, from decimals and not from floats", () => {
  expect([lineCents(1, 1.005), lineCents(3, 0.1), lineCents(3, 0.335), lineCents(0.5, 0.01)]).toEqual([
    101, 30, 101, 1,
  ]);
  expect([displayCents(123_456_705), displayCents(-5)]).toEqual(["1,234,567.05", "-0.05"]);
});

test("any total that an export can reach is exact as a JSON number", () => {
  const exact = fc.property(fc.integer({ min: 0, max: 5e15 }), (cents) => {
    expect(String(toDollars(cents))).toBe(formatCents(cents).replace(/\.?0*$/, "") || "0");
  });
  fc.assert(exact, { seed: 1, numRuns: 2000 });
});

test("a list stops at its hundredth fault, and hides the unread items from later checks", () => {
  const schema = list(z.object({ sku: text(5) }), 1, 1000).superRefine(uniqueBy("sku"));
  expect(schema.parse([{ sku: " A " }])).toEqual([{ sku: "A" }]);
  expect([schema.safeParse("A").success, schema.safeParse([]).success]).toEqual([false, false]);
  const { issues } = schema.safeParse([...Array(500).fill({ sku: "" }), null]).error;
  expect([issues.length, issues.at(-1).path]).toEqual([100, [99, "sku"]]);
});
