import fc from "fast-check";
import { expect, it } from "vitest";
import { excessDutyNotices, spreadValue, valuationOf } from "../../src/exports/estimate/valuation.ts";

const amount = (includedInPrices, kind, amountUsd = 100) => [{ name: "Freight", amountUsd, includedInPrices, kind }];

it.each([
  [{ charges: amount(true, "freight") }, -100, false],
  [{ charges: amount(true, "insurance") }, -100, false],
  [{ charges: amount(true, "duty") }, -100, false],
  [{ charges: amount(false, "freight") }, 0, false],
  [{ charges: amount(null, "freight") }, 0, true],
  [{ charges: amount(true) }, 0, true],
  [{ charges: amount(false) }, 0, false],
  [{ charges: amount(true, "brokerage") }, 0, true],
  [{ charges: amount(true, "other") }, 0, false],
  [{ charges: amount(false, "other") }, 0, true],
  [{ discounts: amount(false) }, -100, false],
  [{ discounts: amount(true) }, 0, false],
  [{ discounts: amount() }, 0, true],
  [{ assists: amount() }, 100, false],
  [{ assists: amount(true) }, 0, false],
  [{ charges: amount(true, "freight", 1000) }, 0, true],
])("%j changes the customs value of $1,000 by %d; in doubt: %s", (terms, dollars, inDoubt) => {
  const { adjustments, notices } = valuationOf(terms, 100_000);
  expect([adjustments.reduce((sum, { cents }) => sum + cents, 0), notices.length > 0]).toEqual([
    dollars * 100,
    inDoubt,
  ]);
});

it("says when more duty is taken off than is due", () => {
  const valuation = valuationOf({ charges: amount(true, "duty") }, 100_000);
  expect([9_999, 10_000].map((due) => excessDutyNotices(valuation, due).length)).toEqual([1, 0]);
});

it("spreads a value over the lines to the cent, each within a cent of its share", () => {
  const cents = fc.integer({ min: 1, max: 10_000_000 });
  const sum = (parts) => parts.reduce((all, part) => all + part, 0);
  const holds = (value, prices) => {
    const shares = spreadValue(value, prices);
    return (
      sum(shares) === value && shares.every((share, at) => Math.abs(share - (value * prices[at]) / sum(prices)) < 1)
    );
  };
  fc.assert(fc.property(cents, fc.array(cents, { minLength: 1 }), holds), { seed: 3 });
});
