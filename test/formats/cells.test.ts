import fc from "fast-check";
import { expect, test } from "vitest";
import { readHsCell } from "../../src/catalog/import/hs-repair.ts";
import { dateOrderOf, readDate } from "../../src/formats/table/dates.ts";
import { readMoney, readNumber, readUsdCents } from "../../src/formats/table/numbers.ts";

const unknown = { decimal: undefined, certain: false };

test("an amount reads back from every locale's spelling", () => {
  const locale = fc.constantFrom("en-US", "en-IN", "fr-CA", "de-DE", "de-CH", "sv-SE");
  const property = fc.property(fc.integer({ min: -1e11, max: 1e11 }), locale, (cents, name) => {
    expect(readUsdCents((cents / 100).toLocaleString(name, { minimumFractionDigits: 2 }), unknown)).toBe(cents);
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});

test("1,250 is read only when the file's decimal mark is known", () => {
  expect(readNumber("1,250", { decimal: ".", certain: true })).toBe(1250);
  expect(readNumber("1,250", { decimal: ",", certain: true })).toBe(1.25);
  expect(readNumber("0,250", unknown)).toBe(0.25);
  for (const style of [unknown, { decimal: ".", certain: false }]) {
    expect(() => readNumber("1,250", style)).toThrow(/1250 or 1.250/);
  }
});

test.each(["abc", "1.2.3", "12,34,5", "1e5", "--1", "0x10", "-", "1 2"])("%j is no number", (text) =>
  expect(() => readNumber(text, unknown)).toThrow(/not a number/),
);

test.each([
  ["($1,200.50)", "-1200.50", undefined],
  ["1.999E+01", "19.99", undefined],
  ["US$ 5", "5", "USD"],
  ["12,50 €", "12.50", "EUR"],
  ["C$9.99", "9.99", "CAD"],
  ["9,99 $ CA", "9.99", "CAD"],
  ["9.99 cad", "9.99", "CAD"],
  ["$5.00 USD", "5.00", "USD"],
  ["$5.00 CAD", "5.00", "CAD"],
])("money %j", (text, amount, currency) => expect(readMoney(text, unknown)).toEqual({ amount, currency }));

test.each(["#DIV/0!", "12€50", "€5 USD", "USD 1.2.3"])("%j is no amount, and is quoted as it is", (text) =>
  expect(() => readMoney(text, unknown)).toThrow(`"${text}" is not a number.`),
);

test.each([
  "2026-12-18",
  "20261218",
  "2026/12/18 10:37:33 -0500",
  "12/18/2026",
  "18.12.26",
  "18-Dec-2026",
  "December 18, 2026",
])("date %j", (text) => expect(readDate(text)).toBe("2026-12-18"));

test("01/02/2026 is read only when the order is known", () => {
  expect(() => readDate("01/02/2026")).toThrow(/day first or month first/);
  expect(readDate("01/02/2026", dateOrderOf(["01/02/2026", "13/02/2026"]))).toBe("2026-02-01");
  expect(dateOrderOf(["02/13/2026", "13/02/2026"])).toBeUndefined();
  for (const text of ["2026-02-30", "soon"]) expect(() => readDate(text)).toThrow(/not a date/);
});

test.each([
  ["901210020", "0901210020", true],
  ["901.21", "090121", true],
  ["6109.1", "610910", true],
  ["6109,1", "610910", true],
  ["6109.10.00.12", "6109100012", false],
  ["6109100012.0", "6109100012", false],
  // There is no heading 0610, so this one lost something else.
  ["610910001", "610910001", false],
])("tariff code %j", (text, digits, repaired) => expect(readHsCell(text)).toEqual({ digits, repaired }));
