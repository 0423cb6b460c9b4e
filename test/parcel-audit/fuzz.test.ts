import fc from "fast-check";
import { expect, test } from "vitest";
import { Auditor, agreedAuditor, aParcel, TERMS } from "../support/auditor.ts";
import { csvOf, fedexFile, upsFile } from "../support/parcel-files.ts";
import { useStack } from "../support/stack.ts";
import { upload } from "../support/upload.ts";

const stack = useStack();

const ODD_NUMBERS = ["0", "-0", "-1", "(5)", "1e9", "1e-9", "1e999", "0.004", "9999999", "1,2,3", "€5", "5%", "NaN"];
const ODD_DATES = ["0000-01-01", "9999-12-31", "2026-02-30", "46000", "2026-03-09T24:00", "2026-03-09 10:00+19:59"];
const ODD_WORDS = ["", " ", "Total", "discount", "__proto__", "constructor", "1x2", "0x0x0", "kg", "ADJ", "a\u0007b"];
const LONG = ["9".repeat(400), `a${"😀".repeat(300)}`, "ﷺ".repeat(100), `1${" ".repeat(5000)}x`];
const oddCell = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...ODD_NUMBERS, ...ODD_DATES, ...ODD_WORDS, ...LONG) },
  fc.string({ unit: "grapheme" }),
);

/** Copies of a good row, each with a cell or two spoiled. */
function spoiled(good, numRuns) {
  const faults = fc.dictionary(fc.constantFrom(...Object.keys(good)), oddCell, { minKeys: 1, maxKeys: 2 });
  return fc.sample(faults, { seed: 7, numRuns }).map((fault) => ({ ...good, ...fault }));
}

const PLAIN = {
  ...aParcel({ Transportation: 12 })[0],
  ...{ length: 4, width: 4, height: 4, weight_unit: "lb", line_type: "shipment" },
  ...{ delivered_at: "2026-03-09 10:00", promised_at: "2026-03-04" },
};
const UPS = {
  ...{ invoice: "1", invoiceDate: "2026-03-07", shipDate: "2026-03-02", delivered: "2026-03-09", tracking: "1Z" },
  ...{ actualWeight: 5, billedWeight: 9, billedUnit: "L", dimensions: "4x4x4", zone: "002", pieces: 1 },
  ...{ category: "SHP", classification: "FRT", description: "Ground", amount: 14, currency: "USD" },
};
const FEDEX = {
  "Express or Ground Tracking ID": "7",
  "Transportation Charge Amount": 12,
  "Net Charge Amount": 13,
  "Shipment Date": "20260302",
  "POD Delivery Date": "20260309",
  "POD Delivery Time": "1030",
  "Rated Weight Amount": 5,
  charge: "Fuel Surcharge",
  amount: 1,
};

/** Puts the rows whose tracking number is unspoiled on shipments of three rows each. */
const spread = (good, key) =>
  spoiled(good, 300).map((row, at) => (row[key] === good[key] ? { ...row, [key]: `${row[key]}${at % 100}` } : row));

test.each([
  ["plain", () => csvOf(spread(PLAIN, "tracking_number"))],
  ["UPS", () => upsFile(spread(UPS, "tracking"))],
  [
    "FedEx",
    () =>
      fedexFile(
        spread(FEDEX, "Express or Ground Tracking ID").map(({ charge, amount, ...row }) => ({
          ...row,
          charges: [[charge, amount]],
        })),
      ),
  ],
])("spoiled rows of a %s invoice are audited or reported, and fail no job", async (_, file) => {
  const auditor = await agreedAuditor(await stack.newAccount());
  const { result } = await auditor.invoice(file(), { decimalSeparator: "." });
  expect(result.rowsUploaded).toBe(300);
  expect((await auditor.api.ok("get", "/api/ship/audit?limit=200")).total).toBe(result.shipmentsAudited);
  for (const { amount } of await auditor.findings()) expect(amount).toBeGreaterThan(0);
});

test("an agreement with a spoiled term is stored whole, or refused with a reason", async () => {
  const auditor = new Auditor(await stack.newAccount());
  await auditor.invoice([PLAIN]);
  const cover = { carrier: "UPS", currency: "USD", effective_from: "2026-01-01" };
  const good = [
    { term: "guarantee", service: "Ground", value: 1, time: "10:30", from: "2026-01-01" },
    { term: "divisor", value: 166, max_volume: 1728, effective_from: "2026-01-01" },
  ];
  let stored = 0;
  for (const term of good.flatMap((each) => spoiled(each, 10))) {
    const file = csvOf([...TERMS, term].map((row) => ({ ...cover, ...row })));
    const job = await upload(auditor.api, "/api/carrier/agreements/upload", file);
    if (job.error) expect(JSON.stringify(job.error)).toMatch(/Row 7|no rate term/);
    else stored++;
  }
  expect((await auditor.api.ok("get", "/api/carrier/agreements")).total).toBe(stored);
});
