import { describe, expect, it } from "vitest";
import { unlikeLines } from "../../src/tariff/duty/unlike-lines.ts";
import { rulesSchema } from "../../src/tariff/reference/rules-file.ts";
import { quoteOf, shippedProgrammes, tariffOf, warningOf } from "../support/tariff.ts";

const SHORT = "611020";
const CODES = ["6110202010", "6110202020", "6110202030", "6110202040"];
const [FIRST, , THIRD] = CODES;

function sweaters(third = {}, options = {}) {
  const lines = CODES.map((code) => [code, { general: "16.5%", ...(code === THIRD && third) }]);
  return tariffOf(Object.fromEntries(lines), options);
}

function withProgrammeOn(codes) {
  const file = shippedProgrammes();
  const rates = [{ heading: "9903.99.01", percent: 40, codes }];
  const [{ source }] = file.programmes;
  file.programmes.push({ program: "knitwear", name: "Knitwear duty", from: "2026-01-01", source, rates });
  return { file: rulesSchema.parse(file) };
}

const ratedOf = ({ rules, codes }) => unlikeLines(rules, SHORT, codes.get(SHORT).lines).map(({ code }) => code);

describe("the lines under a short code", () => {
  it("are rated once if they differ only for statistics", () => {
    expect(ratedOf(sweaters())).toEqual([FIRST]);
    expect(ratedOf(sweaters({}, withProgrammeOn("6110")))).toEqual([FIRST]);
  });

  it.each([
    ["its rate", () => sweaters({ general: "32%" })],
    ["a loaded list", () => sweaters({ on: [["section_301", "9903.88.15"]] })],
    ["a programme's code", () => sweaters({}, withProgrammeOn(THIRD))],
    ["the start of a programme's range", () => sweaters({}, withProgrammeOn("6110202025-6111"))],
  ])("keep the one that %s makes dearer", (_cause, make) => {
    const tariff = make();
    const [short, first, third] = [SHORT, FIRST, THIRD].map((code) => quoteOf(tariff, code, "CN"));
    expect(ratedOf(tariff)).toEqual([FIRST, THIRD]);
    expect(third.breakdown.duty).toBeGreaterThan(first.breakdown.duty);
    expect(short.breakdown.duty).toBe(third.breakdown.duty);
    expect(warningOf(short, "DUTY_DEPENDS_ON_FULL_CODE")).toBeDefined();
  });
});
