import { expect, test } from "vitest";
import { changesBetween } from "../../src/exports/amendments/changes.ts";

const address = { street: "1 Dock Road", city: "Richmond", country: "CA" };
const line = (productId, quantity, unitValueUsd) => ({ productId, quantity, unitValueUsd });

const SNAPSHOT = {
  format: 1,
  destinationCountry: "US",
  exporter: { name: "Exporter", address },
  importerOfRecord: { name: "Exporter", address },
  warehouse: { name: "Dock", address },
  broker: { name: "Broker", email: "a@broker.example" },
  load: null,
  carrier: null,
  terms: { incoterm: null, charges: [{ name: "Freight", amountUsd: 5, kind: "freight" }] },
  usmcaCertifier: null,
  estimate: null,
  products: ["a", "b"].map((id) => ({ id, sku: id.toUpperCase(), name: "Tee", details: { hsCode: "6109100012" } })),
  orders: [{ id: "o", externalId: "1", destinationCountry: "US", items: [line("a", 1, 10), line("b", 1, 20)] }],
};

function changesAfter(edit) {
  const after = structuredClone(SNAPSHOT);
  edit(after);
  return changesBetween(SNAPSHOT, after).map(({ message }) => message);
}

test.each([
  ["the order of an order's lines", (s) => s.orders[0].items.reverse()],
  ["a null in place of nothing", (s) => Object.assign(s.products[0].details, { usmca: null })],
  ["the broker's address", (s) => Object.assign(s.broker, { email: "b@broker.example" })],
  ["what follows from the rest", (s) => Object.assign(s, { filing: { facts: [] } })],
])("%s is no change", (_name, edit) => expect(changesAfter(edit)).toEqual([]));

test.each([
  [
    (s) => Object.assign(s.orders[0], { items: [line("a", 1, 20), line("b", 1, 10)] }),
    "Order 1: the value of A was USD 10.00 and is now USD 20.00; the value of B was USD 20.00 and is now USD 10.00.",
  ],
  [(s) => Object.assign(s.orders[0], { orderedAt: "2026-12-01" }), "Order 1: the details of its sale have changed."],
  [(s) => Object.assign(s.terms.charges[0], { kind: "other" }), "Other details of the shipment have changed."],
  [(s) => Object.assign(s.products[0].details, { agencyData: { a: 1 } }), "Product A: its agency data has changed."],
  [
    (s) => Object.assign(s, { importerNumber: "123-45-6789" }),
    "The importer number was none and is now one ending in 6789.",
  ],
])("a change that leaves the totals as they are is still listed: %#", (edit, message) =>
  expect(changesAfter(edit)).toEqual([message]),
);
