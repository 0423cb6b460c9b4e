import { readFileSync } from "node:fs";
import { quote } from "../../src/tariff/quotes/quote.ts";
import { toRules } from "../../src/tariff/reference/rules.ts";
import { rulesSchema } from "../../src/tariff/reference/rules-file.ts";

export const shippedProgrammes = () => JSON.parse(readFileSync("cli/reference/data/programmes.json", "utf8"));

const SHIPPED = rulesSchema.parse(shippedProgrammes());
const USUAL_LISTS = ["section_301", "section_232", "section_338", "forced_labour_exemptions", "adcvd"];

/**
 * A tariff of invented lines, without a database. `lines` gives each code's rate and its list entries as
 * `[dataset, part]`. A list counts as loaded if it is a usual one, is in `loaded`, or has an entry.
 */
export function tariffOf(lines, { loaded = [], without = [], file = SHIPPED, versions = {} } = {}) {
  const entries = Object.entries(lines).map(([code, { general = "Free", special = "Free (S,P,KR)", on = [] }]) => {
    const listings = on.map(([dataset, part]) => ({
      dataset,
      part,
      prefix: code,
      from: null,
      until: null,
      note: null,
    }));
    return { code, units: [], general, special, column2: "50%", listings };
  });
  const named = entries.flatMap(({ listings }) => listings.map(({ dataset }) => dataset));
  const datasets = new Set(["schedule", "rules", ...USUAL_LISTS, ...loaded, ...named]).difference(new Set(without));
  const under = (code) => [code, { code, lines: entries.filter((line) => line.code.startsWith(code)), nearest: [] }];
  return {
    edition: 1,
    versions: [...datasets].map((dataset) => ({
      dataset,
      sample: false,
      loadedOn: "2099-01-01",
      ...versions[dataset],
    })),
    rules: toRules(file, SHIPPED.asOf),
    codes: new Map(entries.flatMap(({ code }) => [under(code), under(code.slice(0, 6))])),
    measures: [],
  };
}

/** The landed cost of $1,000 of goods. */
export function quoteOf(tariff, hsCode, originCountry, fields = {}, date = "2026-12-18") {
  return quote(tariff, { hsCode, originCountry, productValue: 1000, ...fields }, date);
}

export const warningOf = ({ warnings }, code) => warnings.find((warning) => warning.code === code);
