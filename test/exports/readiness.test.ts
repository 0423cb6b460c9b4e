import { expect, test } from "vitest";
import { checkMetalContent, checkProduct } from "../../src/exports/readiness/product-rules.ts";
import { summariseReadiness } from "../../src/exports/readiness/score.ts";
import { isVague } from "../../src/exports/readiness/vague.ts";

const isEmbargoed = (country) => country === "KP";

const madeIn = (city, country) => ({ name: "Maker", address: { street: "1 Road", city, country } });
const complete = {
  description: "Cotton T-shirt",
  hsCode: "6109100012",
  countryOfOrigin: "VN",
  weightKg: 1,
  manufacturer: madeIn("Hue", "VN"),
};
function check(details) {
  const product = { id: "p", sku: "SKU-1", name: "Harbour shirt", details: { ...complete, ...details } };
  return [...checkProduct(product, isEmbargoed), ...checkMetalContent(product)];
}

test.each([
  [{ hsCode: null }, "MISSING_HS_CODE", "error"],
  [{ hsCode: "101210010" }, "INVALID_HS_CODE", "error"],
  [{ hsCode: "610910" }, "INCOMPLETE_HS_CODE", "warning"],
  [{ countryOfOrigin: null }, "MISSING_COUNTRY_OF_ORIGIN", "error"],
  [{ countryOfOrigin: "KP", manufacturer: madeIn("Nampo", "KP") }, "EMBARGOED_ORIGIN", "error"],
  [{ countryOfOrigin: "UA", manufacturer: madeIn("Donetsk", "UA") }, "EMBARGOED_ORIGIN", "error"],
  [{ description: null }, "MISSING_DESCRIPTION", "warning"],
  [{ description: "Gifts & accessories" }, "VAGUE_DESCRIPTION", "warning"],
  [{ description: "Hand-carved cherry." }, "VAGUE_DESCRIPTION", "warning"],
  [{ description: "100% organic cotton jersey knit, unisex fit." }, "VAGUE_DESCRIPTION", "warning"],
  [{ weightKg: 0 }, "MISSING_WEIGHT", "warning"],
  [{ manufacturer: { name: "Maker" } }, "MISSING_MANUFACTURER", "warning"],
  [{ manufacturer: madeIn("Laval", "CA") }, "MANUFACTURER_ID_UNAVAILABLE", "info"],
  [{ countryOfOrigin: "BD" }, "MANUFACTURER_OUTSIDE_ORIGIN", "info"],
  [{ hsCode: "7323930080" }, "METALS_REVIEW_RECOMMENDED", "warning"],
  [{ materials: "nylon, aluminium poles" }, "METALS_REVIEW_RECOMMENDED", "warning"],
])("%j is %s", (details, code, severity) => {
  expect(check(details)).toMatchObject([{ code, severity, message: expect.stringContaining("SKU-1") }]);
});

test.each([
  {},
  { description: "Hand-carved cherry.", customsDescription: "Cooking spoon of cherry wood" },
  { description: "Woven 100% linen.", hsCode: "5309110090" },
  { countryOfOrigin: "SY", manufacturer: madeIn("Homs", "SY") },
  { hsCode: "7323930080", section_232: { steelMeltCountry: "CA" } },
])("%j passes", (details) => {
  expect(check(details)).toEqual([]);
});

test("a description is vague when no word names an article", () => {
  expect(
    ["gift", "Daily necessities", "auto parts", "12345", "Said to contain"].filter((text) => !isVague(text)),
  ).toEqual([]);
  expect(["Cardboard gift box", "Brake parts of steel", "Cap"].filter(isVague)).toEqual([]);
});

test("a description of mere qualities passes if the product is named after one of them", () => {
  const codesOf = (name) =>
    checkProduct({ sku: "SKU-1", name, details: { ...complete, description: "Cotton jersey" } }, isEmbargoed).map(
      ({ code }) => code,
    );
  expect(["Home Jerseys", "Home Jersey - Red / XL"].flatMap(codesOf)).toEqual([]);
  expect(["Jersey Tee", "Tee - Jersey"].flatMap(codesOf)).toEqual(["VAGUE_DESCRIPTION", "VAGUE_DESCRIPTION"]);
});

test("the score is 100 less 25 an error and 5 a warning, and errors are listed first", () => {
  const summarise = (...severities) =>
    summariseReadiness(severities.map((severity) => ({ code: "X", severity, field: "f", message: "m" })));
  expect(summarise("info")).toMatchObject({ readinessState: "READY", complianceScore: 100 });
  expect(summarise("warning", "warning")).toMatchObject({ readinessState: "REVIEW_REQUIRED", complianceScore: 90 });
  expect(summarise("warning", "error")).toMatchObject({ readinessState: "BLOCKED", complianceScore: 70 });
  const many = summarise(...Array(1200).fill("warning"), "error");
  expect([many.complianceScore, many.validationMessages[0].severity, many.omitted_message_count]).toEqual([
    0,
    "error",
    201,
  ]);
});
