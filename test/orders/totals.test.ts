import Big from "big.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { buildInvoice } from "../../src/exports/documents/invoice.ts";
import { invoiceJson, manifestJson } from "../../src/exports/documents/json.ts";
import { packer } from "../../src/exports/plan/pack.ts";
import { placeOf } from "../../src/exports/plan/territory.ts";
import { presentOrder } from "../../src/orders/order.ts";
import { keepUnits, paidCents } from "../../src/orders/pricing.ts";
import { orderInput } from "../../src/orders/schemas.ts";
import { plainOrder } from "../../src/orders/sync/build.ts";

const cents = (amount) => Number(new Big(amount).times(100).round(0, Big.roundHalfUp));
const sum = (numbers) => numbers.reduce((all, each) => all + each, 0);
const PLAIN = ["A", "B", "C"];

const aLine = fc.record({
  productId: fc.constantFrom(...PLAIN, "KIT"),
  quantity: fc.oneof(
    fc.integer({ min: 1, max: 12 }),
    fc.integer({ min: 1, max: 9999 }),
    fc.constantFrom(0.5, 1.25, 2.333),
  ),
  unitPrice: fc.oneof(
    fc.integer({ min: 1, max: 500_000 }).map((n) => n / 100),
    fc.integer({ min: 200, max: 99_999 }).map((n) => n / 10_000),
  ),
  off: fc.oneof(fc.constant(0), fc.integer({ min: 0, max: 90 })),
});
const aSale = fc.record({
  lines: fc.array(aLine, { minLength: 1, maxLength: 8 }),
  off: fc.integer({ min: 0, max: 50 }),
  money: fc.oneof(
    fc.constant({ currency: "USD" }),
    fc.integer({ min: 600_000, max: 900_000 }).map((n) => ({ currency: "CAD", exchangeRate: n / 1e6 })),
    fc.integer({ min: 5000, max: 9000 }).map((n) => ({ currency: "JPY", exchangeRate: n / 1e6 })),
  ),
});
const someParts = fc.uniqueArray(
  fc.record({
    productId: fc.constantFrom(...PLAIN),
    quantity: fc.integer({ min: 1, max: 7 }),
    share: fc.option(fc.integer({ min: 1, max: 9999 }), { nil: undefined }),
  }),
  { minLength: 1, selector: ({ productId }) => productId },
);

function toInput({ lines, off, money }, externalId) {
  const items = lines.map(({ off, ...line }) => {
    const gross = cents(new Big(line.unitPrice).times(line.quantity));
    const discount = Math.floor((gross * off) / 100);
    return { ...line, discount: discount / 100, left: gross - discount };
  });
  const left = sum(items.map((item) => item.left));
  const discount = Math.floor((left * off) / 100);
  return {
    paid: left - discount,
    input: orderInput.parse({ externalId, destinationCountry: "US", ...money, discount: discount / 100, items }),
  };
}

test("any discounts, currency and kit leave line, order, invoice and manifest totals equal to the cent", () => {
  const property = fc.property(fc.array(aSale, { minLength: 1, maxLength: 4 }), someParts, (sales, components) => {
    const products = [...PLAIN, "KIT"].map((id) => ({
      id,
      sku: id,
      name: id,
      details: id === "KIT" ? { components } : {},
    }));
    const sold = sales.map((sale, n) => toInput(sale, `order-${n}`));
    const orders = sold.map(({ input }) => plainOrder("acc", input));
    const packed = orders.map(packer(new Map(products.map((product) => [product.id, product]))));
    const model = buildInvoice(
      { products, orders: packed, terms: {}, warehouse: {}, importerOfRecord: {}, estimate: null },
      {},
    );
    const [invoice, manifest] = [invoiceJson, manifestJson].map((write) => JSON.parse([...write(model)].join("")));

    orders.map(presentOrder).forEach((order, n) => {
      const total = cents(order.totalValueUsd);
      const declared = invoice.lines.filter((line) => line.orderId === order.id);
      expect(cents(order.sale.total)).toBe(sold[n].paid);
      expect(Math.abs(total - sold[n].paid * order.sale.exchangeRate)).toBeLessThanOrEqual(
        order.items.length / 2 + 1e-6,
      );
      expect(sum(order.items.map((line) => cents(new Big(line.unitValueUsd).times(line.quantity))))).toBe(total);
      expect(sum(declared.map((line) => cents(line.totalValueUsd)))).toBe(total);
      expect(sum(declared.map((line) => cents(line.sale?.total ?? line.totalValueUsd)))).toBe(sold[n].paid);
      expect(manifest.orders[n]).toMatchObject({ totalValueUsd: order.totalValueUsd, sale: order.sale });
    });
    for (const line of invoice.lines) {
      expect(PLAIN).toContain(line.sku);
      expect(cents(new Big(line.unitValueUsd).times(line.quantity))).toBe(cents(line.totalValueUsd));
    }
    const total = sum(orders.map((order) => order.totalCents));
    const totals = [[invoice], [manifest], invoice.summary, invoice.sales].map((rows) =>
      sum(rows.map((row) => cents(row.totalValueUsd))),
    );
    expect(totals).toEqual([total, total, total, total]);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test("a removed unit takes its part of the discount with it", () => {
  expect(paidCents(keepUnits({ quantity: 2, unitPrice: 48, discountCents: 1920 }, 1))).toBe(3840);
});

test.each([
  ["US", "Guam", null, "GU"],
  ["US", "U.S. Virgin Islands", null, "VI"],
  ["US", null, "96799", "AS"],
  ["US", "HI", "96950-1234", "MP"],
  ["US", "Puerto Rico", "00716", "PR"],
  ["US", "HI", "96701", "US"],
  ["US", "AP", "96349", "US"],
  ["IT", "VI", "00802", "IT"],
])("an address in %s, %s, %s is in %s", (destinationCountry, destinationRegion, destinationPostalCode, place) => {
  expect(placeOf({ destinationCountry, destinationRegion, destinationPostalCode })).toBe(place);
});
