import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readDutyFile } from "../../src/entries/broker/duty-file.ts";
import { dutyByLine, dutyByOrder, feesByOrder } from "../../src/entries/duty/split.ts";
import { readEntryNumber } from "../../src/entries/entry-number.ts";
import { statusOf } from "../../src/entries/log.ts";

const SEEDED = { seed: 7501, numRuns: 300 };
const sum = (amounts) => [...amounts].reduce((all, each) => all + each, 0);

describe("an entry number", () => {
  const VALID = ["B76-0324527-8", "N01-5000003-7", "112-1234567-9", "SZ9-0000001-8", "JRS-9999999-5", "001-0000000-9"];

  test.each(VALID)("%s has the right check digit, and no other digit will do", (number) => {
    const accepted = [..."0123456789"].flatMap((digit) => readEntryNumber(number.slice(0, -1) + digit).number ?? []);
    expect(accepted).toEqual([number]);
  });

  test.each(["b7603245278", "B76 0324527 8", "B76–0324527–8"])("%s is read as it is printed", (typed) => {
    expect(readEntryNumber(typed)).toEqual({ number: "B76-0324527-8" });
  });

  test("a refusal says what is wrong", () => {
    expect(readEntryNumber("B76-0324527-7").problem).toMatch(/check digit of "B76-0324527-7"/);
    expect(readEntryNumber("B76-032452-8").problem).toMatch(/seven digits/);
  });
});

describe("an entry's status", () => {
  const logOf = (...statuses) => statuses.map((status, at) => ({ status, number: at + 1, occurredAt: new Date(0) }));

  test.each([
    [["released", "filed", "received"], "released"],
    [["filed", "queried"], "filed"],
    [["queried", "received"], "queried"],
    [["held", "released"], "released"],
    [["released", "held"], "held"],
    [["liquidated", "held"], "liquidated"],
  ])("after %j is %s", (statuses, expected) => {
    expect(statusOf(logOf(...statuses))).toBe(expected);
  });

  test("a hold that is reported late, with its time, does not undo the release", () => {
    const [released, held] = logOf("released", "held");
    expect(statusOf([{ ...released, occurredAt: new Date(1000) }, held])).toBe("released");
  });
});

describe("duty back to orders", () => {
  const aLine = (line, values, fields) => ({
    line,
    estimatedCents: 0,
    unrated: false,
    paysFee: true,
    shares: Object.entries(values).map(([orderId, cents]) => ({ orderId, valueCents: cents, weight: cents })),
    ...fields,
  });

  test("10.00 in three is 3.34, 3.33 and 3.33", () => {
    const lines = [aLine(1, { a: 500, b: 500, c: 500 })];
    expect(Object.fromEntries(dutyByOrder(lines, [1000]))).toEqual({ a: 334, b: 333, c: 333 });
  });

  test("a total follows the estimates, and what exceeds them goes to goods that had none", () => {
    const rated = [aLine(1, { a: 100 }, { estimatedCents: 30 }), aLine(2, { b: 900 }, { estimatedCents: 10 })];
    expect(dutyByLine(rated, 80, new Map())).toEqual([60, 20]);
    expect(dutyByLine([...rated, aLine(3, { c: 1 }, { unrated: true })], 80, new Map())).toEqual([30, 10, 40]);
    expect(dutyByLine(rated, 80, new Map([[1, 5]]))).toEqual([5, 75]);
  });

  test("fees spare goods with a USMCA claim, unless all have one", () => {
    const claimed = aLine(1, { a: 300, b: 100 }, { paysFee: false });
    expect(Object.fromEntries(feesByOrder([claimed, aLine(2, { b: 5 })], 269))).toEqual({ b: 269 });
    expect(Object.fromEntries(feesByOrder([claimed], 400))).toEqual({ a: 300, b: 100 });
  });

  test("no cent is lost or made, whatever the goods are worth", () => {
    const cents = fc.oneof(fc.constant(0), fc.nat(1e9));
    const line = fc.record({
      values: fc.dictionary(fc.constantFrom(..."abcdef"), cents, { minKeys: 1 }),
      fields: fc.record({ estimatedCents: cents, unrated: fc.boolean(), paysFee: fc.boolean() }),
    });
    const property = fc.property(fc.array(line, { minLength: 1 }), cents, (made, total) => {
      const lines = made.map(({ values, fields }, at) => aLine(at + 1, values, fields));
      for (const parts of [dutyByOrder(lines, dutyByLine(lines, total, new Map())), feesByOrder(lines, total)]) {
        expect(sum(parts.values())).toBe(total);
        expect(Math.min(...parts.values())).toBeGreaterThanOrEqual(0);
      }
    });
    fc.assert(property, SEEDED);
  });
});

describe("a broker's file", () => {
  const read = (text) => readDutyFile(new TextEncoder().encode(text));

  test("has its rows of one line added up, and its title and total left out", async () => {
    const file = `Entry B76-0324527-8\nLine No.,HTS,Duty\n001,9903.88.03,"$3,543.00"\n,7326.90.8688,410.99\n002,4901.99,0\n003,,\nTotal,,3953.99`;
    expect(await read(file)).toEqual([
      { line: 1, cents: 395_399 },
      { line: 2, cents: 0 },
    ]);
  });

  test("may be saved in French", async () => {
    expect(await read("Ligne;Droits\n1;1 234,50 $\n")).toEqual([{ line: 1, cents: 123_450 }]);
  });

  test.each([
    ["line,estimated_duty_usd\n1,5.00", /Missing column/],
    ["line,estimated_duty_usd,actual_duty_usd\n1,5.00,", /has no amounts/],
    ["Line,Duty\n1,5.00\n,33.58", /Row 3: It has an amount, but no line number/],
    ["Line,Duty\n1,10\n2,20\nTotal,99", /Row 4: The total is 99.00, but the lines add up to 30.00/],
    ["Line,Duty\n1,five", /Row 2: Duty: "five" is not a number/],
    ["Line,Duty\n1,CAD 5.00", /not USD/],
    ["Line,Duty\n1,(5.00)", /cannot be negative/],
  ])("%j is refused", (file, message) => expect(read(file)).rejects.toThrow(message));
});
