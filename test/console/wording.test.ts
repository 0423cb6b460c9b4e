import { expect, test } from "vitest";
import { plain, plainError } from "../../console/ui/wording.ts";

test.each([
  ["Product TEE has no tariff code. Sync it with its ten-digit hsCode.", "Product TEE has no tariff code."],
  [
    'Product MUG is described as "gift", which customs may reject as vague. Sync it with a description, such as "cotton T-shirt".',
    'Product MUG is described as "gift", which customs may reject as vague.',
  ],
  [
    "The invoice will show portOfEntry, incoterm as not given. Set defaults with PATCH /api/account, or pass them to the plan.",
    "The invoice will show port of entry, terms of sale as not given.",
  ],
  [
    "The package will have none until the account names a usmcaCertifier (PATCH /api/account).",
    "The package will have none until the account names a USMCA certifier.",
  ],
  [
    "Is metal under 15%? Give weightKg and section_232.metalWeightKg.",
    "Is metal under 15%? Give weight and metal weight.",
  ],
  ['hsCode is "a" in row 2 and "b" in row 3.', 'Tariff code is "a" in row 2 and "b" in row 3.'],
  ["Its data changed. Plan it again with its batchId.", "Its data changed."],
])("%s is said for a person", (message, shown) => {
  expect(plain(message)).toBe(shown);
});

test.each([
  "Product macBookSleeve has no weight.",
  'No product has the SKU "blueMug".',
  "The iPhone case is sold on eBay.",
  "The mail to janeDoe@broker.example was refused.",
])("the user's own words stay in: %s", (message) => {
  expect(plain(message)).toBe(message);
});

test("a refused field goes by its label, or else by its name in words", () => {
  const refusal = (path, message) => ({
    message: `Request validation failed. ${path}: ${message}`,
    details: { issues: [{ path, message }] },
  });
  expect(plainError(refusal("items.0.hsCode", '"x" is not a tariff code.'))).toBe(
    'Tariff code: "x" is not a tariff code.',
  );
  expect(
    plainError(
      refusal("set.manufacturer.address.city", "Too small: expected string to have >=1 characters"),
      () => "City",
    ),
  ).toBe("City: Fill this in.");
});
