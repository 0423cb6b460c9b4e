import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { examine } from "../../src/parcel-audit/audit/examine.ts";
import { reconcile } from "../../src/parcel-audit/audit/reconcile.ts";
import { chargeOf } from "../../src/parcel-audit/invoices/adapter.ts";
import { chargeName } from "../../src/parcel-audit/names.ts";

const lb = (value) => ({ value, unit: "lb" });
const inches = (...sides) => ({ sides, unit: "in" });

/** Ground costs 9.00 and 1.00 a pound, with 10% for fuel. */
const TERMS = [
  ...Array.from({ length: 50 }, (_, at) => ({ type: "rate", service: "ground", weight: at + 1, value: `${10 + at}` })),
  { type: "fuel", value: "10", from: "2025-01-01" },
  { type: "accessorial", name: "residential", value: "5.50" },
  { type: "waived", name: "delivery area" },
];

function agreement(terms = [], fields = {}) {
  const cover = { carrier: "UPS", currency: "USD", weightUnit: "lb", effectiveFrom: "2025-01-01", effectiveTo: null };
  return { id: "v1", version: 1, ...cover, terms: [...TERMS, ...terms], ...fields };
}

/** A row with charges in cents by name. By default, a 1 lb parcel that was billed right. */
function row(charges = { Transportation: 1000, Fuel: 100 }, parcel = {}, fields = {}) {
  return {
    file: 1,
    line: 1,
    invoiceNumber: "1",
    currency: "USD",
    parcel: { service: "Ground", shipDate: "2026-03-06", actualWeight: lb(1), billedWeight: lb(1), ...parcel },
    charges: Object.entries(charges).map(([name, cents]) => chargeOf(name, cents, false)),
    ...fields,
  };
}

const audit = (rows, agreed = agreement()) => examine(agreed.carrier, [rows].flat(), [agreed]);
const owed = (...given) => Object.fromEntries(audit(...given).overcharges.map(({ type, cents }) => [type, cents]));
const total = (items, key) => items.reduce((sum, item) => sum + item[key], 0);

function findingsAfter(examination, existing = []) {
  const steps = reconcile({ id: "s", updatedAt: new Date(0), ...examination.shipment }, examination, existing);
  return [...new Map([...existing, ...steps.map((step) => step.finding)].map((each) => [each.id, each])).values()];
}

describe("the billable weight", () => {
  const weightOf = (parcel, agreed, charges) => audit(row(charges, parcel), agreed).shipment.facts.billableWeight;

  test.each([
    ["2025-08-17", [11.1, 8.1, 4.1], 3],
    ["2025-08-18", [11.1, 8.1, 4.1], 4],
    ["2025-08-17", [10.2, 8.7, 5.1], 4],
    ["2025-08-18", [10.2, 8.7, 5.1], 5],
  ])("on %s of %j inches is %i lb", (shipDate, sides, pounds) => {
    expect(weightOf({ shipDate, size: inches(...sides) })).toBe(pounds);
  });

  test("uses the agreed divisor up to its volume", () => {
    const agreed = agreement([{ type: "divisor", value: "250", maxVolume: 1728 }]);
    expect([12, 13].map((side) => weightOf({ size: inches(side, 12, 12) }, agreed))).toEqual([7, 14]);
  });

  test("goes by half kilograms and 5000 in a metric agreement, and converts an invoice's units", () => {
    const parcel = { actualWeight: { value: 2.1, unit: "kg" }, size: { sides: [30, 20, 10], unit: "cm" } };
    const metric = agreement([], { weightUnit: "kg" });
    expect([weightOf(parcel, metric), weightOf(parcel)]).toEqual([2.5, 5]);
    expect(weightOf({ ...parcel, size: { sides: [40, 30, 20], unit: "cm" } }, metric)).toBe(5);
  });

  test("is at least 40 lb with FedEx's additional handling by dimensions", () => {
    const charges = { Transportation: 4900, "AHS - Dimensions": 2800 };
    expect(["FEDEX", "UPS"].map((carrier) => weightOf({}, agreement([], { carrier }), charges))).toEqual([40, 1]);
  });

  test("is in doubt without dimensions", () => {
    const heavier = (size) =>
      audit(row({ Transportation: 1400, Fuel: 140 }, { billedWeight: lb(5), size })).overcharges;
    expect(heavier(inches(4, 4, 4))).toMatchObject([{ type: "WRONG_BILLED_WEIGHT", cents: 440, doubts: [] }]);
    expect(heavier()[0].doubts).toHaveLength(1);
  });
});

describe("the price", () => {
  test("has the discount, the minimum, and fuel on the accessorials", () => {
    const agreed = agreement([
      { type: "discount", value: "50" },
      { type: "minimum", value: "10.97" },
      { type: "fuel", value: "15.25", from: "2026-03-02" },
    ]);
    expect(audit(row({ Freight: 1097, Residential: 550, Fuel: 251 }), agreed).shipment.expectedCents).toBe(1898);
  });

  test("has the discounts of an accessorial and of fuel, and no peak fee outside its dates", () => {
    const agreed = agreement([
      { type: "discount", name: "residential", value: "20" },
      { type: "discount", name: "fuel", value: "50" },
      { type: "accessorial", name: "peak", value: "2", from: "2026-10-25" },
    ]);
    const charges = { Transportation: 1000, Residential: 550, "Peak Surcharge": 200, Fuel: 175 };
    expect(owed(row(charges), agreed)).toEqual({ AMOUNT_VARIANCE: 110 + 200 + 103 });
  });

  test("of a variant of a service or a fee is that of the plain one, unless it has its own", () => {
    const billed = row(
      { Transportation: 1000, "DAS Resi": 400, Fuel: 140 },
      { service: "Ground Commercial Third Party" },
    );
    expect(owed(billed)).toEqual({ WAIVED_SURCHARGE: 440 });
    const own = { type: "accessorial", name: "delivery area residential", value: "3" };
    expect(owed(billed, agreement([own]))).toEqual({ AMOUNT_VARIANCE: 110 });
  });

  test("comes from the agreement that started last before the ship date", () => {
    const versions = [
      agreement([], { id: "current", effectiveFrom: "2026-01-01" }),
      agreement([], { id: "backfilled", version: 2 }),
      agreement([], { id: "future", version: 3, effectiveFrom: "2026-03-07" }),
      agreement([], { id: "ended", version: 4, effectiveFrom: "2026-02-01", effectiveTo: "2026-03-05" }),
    ];
    expect(examine("UPS", [row()], versions).shipment.facts.contractVersionId).toBe("current");
  });

  test.each([
    ["TOTAL_ONLY", { Total: 1500 }],
    ["ASSUMPTION_BEARING", { Transportation: 1200, Fuel: 120, Oversize: 900 }],
    ["EXACT_COMPONENT", { Transportation: 1200, Fuel: 120 }],
  ])("gives a variance the exactness %s", (exactness, charges) => {
    expect(audit(row(charges)).overcharges[0].explanation.exactness).toBe(exactness);
  });

  test("says when the fuel rate was carried forward", () => {
    const terms = [TERMS[0], { type: "fuel", value: "10", from: "2026-01-05", to: "2026-01-11" }];
    expect(audit(row({ Transportation: 1000, Fuel: 150 }), agreement([], { terms })).overcharges).toMatchObject([
      { cents: 50, explanation: { exactness: "ASSUMPTION_BEARING", expectedMetadata: { fuelEstimated: true } } },
    ]);
  });
});

test.each([
  ["NO_SHIP_DATE", row(undefined, { shipDate: undefined })],
  ["NO_AGREEMENT", row(undefined, { shipDate: "2024-12-31" })],
  ["CURRENCY_MISMATCH", row({ Transportation: 9999 }, {}, { currency: "CAD" })],
  ["MIXED_CURRENCY", [row(), row(undefined, {}, { currency: "CAD", invoiceNumber: "2" })]],
  ["NO_FREIGHT_CHARGE", row({ Residential: 550 })],
  ["MULTI_PIECE", row({ Transportation: 3000 }, { pieces: 3 })],
  ["NO_SERVICE", row(undefined, { service: undefined })],
  ["NO_WEIGHT", row(undefined, { actualWeight: undefined, billedWeight: undefined })],
  ["NO_RATE", row(undefined, { actualWeight: lb(51) })],
  ["NO_FUEL_RATE", row(), agreement([], { terms: [TERMS[0]] })],
  ["UNPRICED_ACCESSORIAL", row({ Transportation: 1000, Oversize: 900, Fuel: 190 })],
])("%s blocks the price and makes no finding", (code, rows, agreed) => {
  const { shipment, overcharges } = audit(rows, agreed);
  expect(shipment).toMatchObject({ expectedCents: null, blockers: [{ code }] });
  expect(overcharges ?? []).toEqual([]);
});

describe("a parcel shipped on a Friday", () => {
  const guarantee = { type: "guarantee", service: "ground", value: "1", time: "10:30" };
  const holiday = { type: "holiday", from: "2026-03-09", value: "0" };

  test.each([
    [{ deliveredAt: "2026-03-09T10:30" }, [guarantee], false],
    [{ deliveredAt: "2026-03-09" }, [guarantee], false],
    [{ deliveredAt: "2026-03-09T10:31" }, [guarantee], true],
    [{ deliveredAt: "2026-03-10T09:00" }, [guarantee, holiday], false],
    [{ deliveredAt: "2026-03-20", promisedAt: "2026-03-09" }, [], false],
    [{ deliveredAt: "2026-03-11", promisedAt: "2026-03-11T12:00" }, [guarantee], false],
    [{ deliveredAt: "2026-03-09T14:00Z", promisedAt: "2026-03-09T10:30-04:00" }, [guarantee], false],
  ])("with %j is judged by its guarantee", (parcel, terms, late) => {
    expect(owed(row(undefined, parcel), agreement(terms))).toEqual(late ? { LATE_DELIVERY: 1000 } : {});
  });
});

test.each([
  ["DAS Extended Resi", "Delivery Area Surcharge - Extended Residential"],
  ["Residential Delivery", "residential discount"],
  ["Performance Pricing", "Freight"],
  ["FSC", "Shipping Charge Correction Fuel Surcharge"],
])("%s and %s are one charge", (a, b) => {
  expect(chargeName(a)).toEqual(chargeName(b));
});

describe("no dollar is claimed twice", () => {
  const second = (charges) => row(charges, {}, { invoiceNumber: "2", file: 2 });

  test("when a bill is reversed and replaced", () => {
    const rows = [row({ Transportation: 2000, Fuel: 200 }), second({ Credit: -2200, Transportation: 1000, Fuel: 100 })];
    expect(findingsAfter(audit(rows))).toEqual([]);
  });

  test("when a later invoice bills the difference to a heavier weight, and does not call it an adjustment", () => {
    const reweighed = (size) =>
      row({ Transportation: 400, Fuel: 40 }, { billedWeight: lb(5), size }, { invoiceNumber: "2", file: 2 });
    expect(owed([row(), reweighed(inches(10, 8, 8))])).toEqual({});
    expect(audit([row(), reweighed(inches(4, 4, 4))]).overcharges).toMatchObject([
      { type: "WRONG_BILLED_WEIGHT", cents: 440, doubts: [expect.stringContaining("corrected the weight")] },
    ]);
  });

  test("when a spreadsheet has saved the same invoice with its codes as numbers", () => {
    const agreed = agreement([{ type: "rate", service: "ground", zone: "2", value: "9" }]);
    const saved = (zone, invoiceNumber, file) =>
      row({ Transportation: 1000, Fuel: 90 }, { zone }, { invoiceNumber, file });
    expect(owed([saved("002", "000123", 1), saved("2.0", "123", 2)], agreed)).toEqual({ AMOUNT_VARIANCE: 100 });
  });

  test("when a total stands beside its charges", () => {
    expect(owed(row({ Transportation: 1000, Fuel: 100, Total: 1100 }))).toEqual({});
  });

  test("when the carrier's credit for a disputed finding comes on a later invoice", () => {
    const first = row({ Transportation: 1200, "Delivery Area": 400, Fuel: 160 });
    const [waived, variance] = findingsAfter(audit(first));
    const after = findingsAfter(audit([first, second({ Refund: -440 })]), [
      { ...waived, status: "SUBMITTED" },
      variance,
    ]);
    expect(after).toMatchObject([
      { amountCents: 440, currentCents: 0, status: "SUBMITTED" },
      { amountCents: 220, status: "OPEN" },
    ]);
  });

  test("when a new agreement explains a disputed amount in another way", () => {
    const billed = row({ Transportation: 1000, Residential: 750, Fuel: 175 });
    const disputed = { ...findingsAfter(audit(billed))[0], status: "DISPUTED" };
    const after = findingsAfter(audit(billed, agreement([{ type: "waived", name: "residential" }])), [disputed]);
    expect(after.map((finding) => finding.amountCents)).toEqual([220, 825 - 220]);
  });

  test("whatever errors overlap", () => {
    const cents = (max) => fc.integer({ min: 0, max });
    const errors = fc.record({
      pounds: fc.integer({ min: 1, max: 20 }),
      freight: cents(3000),
      fuel: cents(500),
      waived: cents(900),
      refund: cents(2000),
      twice: fc.boolean(),
      late: fc.boolean(),
    });
    const agreed = agreement([
      { type: "guarantee", service: "ground", value: "1" },
      { type: "tolerance", value: "0" },
    ]);
    const property = fc.property(errors, ({ pounds, freight, fuel, waived, refund, twice, late }) => {
      const charges = { Transportation: 1000 + freight, Fuel: 100 + fuel, "Delivery Area": waived };
      const parcel = { billedWeight: lb(pounds), deliveredAt: late ? "2026-03-20" : "2026-03-09" };
      const examination = audit([row(charges, parcel), second({ ...(twice && charges), Refund: -refund })], agreed);
      const findings = findingsAfter(examination);
      const due = late ? 100 : 1100;
      expect(total(findings, "amountCents")).toBe(Math.max(0, examination.shipment.billedCents - due));
      expect(reconcile({ id: "s" }, examination, findings)).toEqual([]);
    });
    fc.assert(property, { seed: 7, numRuns: 300 });
  });
});

describe("charge names", () => {
  /** By the plain name of a term: what UPS and FedEx invoices call it, and then French wordings, which are unconfirmed. */
  const WORDINGS = {
    Residential: [
      "Shipment Residential Surcharge",
      "Not Previously Billed Canada Residential Surcharge",
      "Residential Surcharge Adjustment",
      "RESIDENTIAL DELIVERY",
      "Supplément résidentiel",
      "Frais de livraison résidentielle",
    ],
    "Additional Handling": [
      "Addl. Handling longest side",
      "Addl. Handling weight",
      "Additional Handling - Length+Girth",
      "Shipping Charge Correction Additional Handling",
      "AHS - Dimensions",
      "Add'l Handling-Packaging",
      "Add'l Handling-Weight",
      "Frais de manutention supplémentaire",
    ],
    "Delivery Area": [
      "Delivery Area Surcharge (Com)",
      "Not Previously Billed Delivery Area Surcharge (Resi)",
      "Delivery Area Surcharge Adjustment (Com)",
      "DAS Comm",
      "Supplément de zone de livraison",
    ],
    "Extended Delivery Area": [
      "Delivery Area Surcharge - Extended",
      "Delivery Area Surcharge - Extended (Com)",
      "Delivery Area Surcharge - Extended Adjustment (Resi)",
      "DAS Extended Resi",
    ],
    "Remote Area": ["Remote Area Surcharge (Com)", "Remote Area Surcharge (Resi)", "DAS Remote Residential"],
    Peak: [
      "Demand Surcharge-Com",
      "Not Previously Billed Demand Surcharge-Resi",
      "Peak/Demand Surcharge-Com",
      "Demand-Residential Del.",
    ],
    "Peak Additional Handling": [
      "Demand Surcharge-Addl Handling",
      "PEAK/DEMAND SURCHARGE-ADDL.HANDLING",
      "Demand-Add'l Handling",
    ],
    "Peak Large Package": ["Demand-Oversize"],
    "Large Package": ["Oversize Charge", "OVERSIZE FEE"],
    Signature: ["Delivery Confirmation Signature", "Delivery Confirmation Signature - Commercial Adjustment"],
    "Adult Signature": ["Adult Signature Required"],
    "Return to Sender": ["Return To Sender - Phone Request", "Return To Sender - Web Request"],
    Reroute: ["Reroute - Web Request"],
    "Address Correction": ["Address Correction Next Day Air", "Correction d'adresse"],
  };
  const names = Object.keys(WORDINGS);
  const priced = (prices) => ({
    ...agreement(),
    terms: [
      TERMS[0],
      ...Object.entries(prices).map(([name, value]) => ({ type: "accessorial", name: chargeName(name).code, value })),
    ],
  });
  const feeFor = (wording, agreed) => {
    const { expectedCents } = audit(row({ Transportation: 1000, [wording]: 1 }), agreed).shipment;
    return expectedCents && (expectedCents - 1000) / 100;
  };

  test.each(names)("the carriers' names for %s take that term, and no other", (name) => {
    const all = Object.fromEntries(names.map((each, at) => [each, `${at + 1}`]));
    const { [name]: own, ...others } = all;
    for (const wording of WORDINGS[name]) {
      expect([wording, feeFor(wording, priced(all)), feeFor(wording, priced(others))]).toEqual([
        wording,
        Number(own),
        null,
      ]);
    }
  });

  test("the closest term wins, and the invoice's own wording before all", () => {
    const agreed = priced({
      "Additional Handling": "1",
      "AHS Dimensions": "2",
      Peak: "3",
      Demand: "4",
      "Demand Resi": "5",
    });
    const wordings = [
      "Addl. Handling weight",
      "Addl. Handling longest side",
      "Peak Surcharge",
      "Demand Surcharge",
      "Peak Surcharge-Resi",
    ];
    expect(wordings.map((wording) => feeFor(wording, agreed))).toEqual([1, 2, 3, 4, 5]);
  });

  test("a fee that is billed again in other words is owed back", () => {
    const again = { Transportation: 1000, Residential: 550, "Shipment Residential Surcharge": 550, Fuel: 155 };
    expect(owed(row(again))).toEqual({ DUPLICATE_BILLING: 550 });
  });
});
