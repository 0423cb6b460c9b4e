import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Auditor, agreedAuditor, anAgreement, aParcel, CLAIMS, TERMS } from "../support/auditor.ts";
import { csvOf, fedexFile, upsFile } from "../support/parcel-files.ts";
import { plantedInvoice } from "../support/planted-invoice.ts";
import { sharedPath } from "../support/shared.ts";
import { anOrder, stockAccount } from "../support/shipper.ts";
import { eventually, useStack } from "../support/stack.ts";
import { formOf, upload } from "../support/upload.ts";

const stack = useStack();
const newAuditor = async () => agreedAuditor(await stack.newAccount());
const amounts = (findings) =>
  Object.fromEntries(
    findings.map((each) => [`${each.trackingNumber} ${each.findingType}`, Math.round(each.amount * 100)]),
  );

const UPS_PARCEL = { invoice: "A1", invoiceDate: "2026-03-07", shipDate: "2026-03-02", zone: "002", tracking: "1Z1" };
const upsBilling = (fields) =>
  [
    { classification: "FRT", description: "Ground Residential", amount: "10.00", actualWeight: 4.2, billedWeight: 5 },
    { classification: "ACC", description: "Residential Surcharge", amount: "5.00" },
    { classification: "FSC", description: "Fuel Surcharge", amount: "1.50" },
    { classification: "TAX", description: "HST", amount: "2.15" },
    { classification: "INF", description: "Dimensions" },
  ].map((charge) => ({ ...UPS_PARCEL, ...charge, ...fields }));

const FEDEX_PARCEL = {
  "Invoice Number": "8-001",
  "Express or Ground Tracking ID": "794600000001",
  "Transportation Charge Amount": "16.00",
  "Net Charge Amount": "18.70",
  "Ground Service": "Ground",
  "Shipment Date": "20260302",
  "Actual Weight Amount": "4.2",
  "Actual Weight Units": "L",
  "Zone Code": "02",
  charges: [
    ["Performance Pricing", "-3.00"],
    ["Earned Discount", "-1.00"],
    ["Residential Delivery", "5.00"],
    ["Fuel Surcharge", "1.70"],
  ],
};

test.each(["UPS", "FedEx"])(
  "every error planted in a %s invoice is found to the cent, and no other",
  async (carrier) => {
    const { agreement, invoice, planted, cleanCount } = plantedInvoice(2100, { carrier });
    const auditor = new Auditor(await stack.newAccount());
    await auditor.agree(agreement);
    const job = await auditor.invoice(invoice);
    const findings = await auditor.findings();
    expect(amounts(findings)).toEqual(planted);
    expect(findings).toHaveLength(Object.keys(planted).length);
    expect(new Set(findings.map((finding) => finding.findingType)).size).toBe(5);
    expect(job.outcomes).toMatchObject({ cleared: cleanCount, atRisk: 2100 - cleanCount, needsReview: 0 });
    expect((await auditor.api.ok("get", "/api/ship/audit?outcome=CLEAR")).total).toBe(cleanCount);
  },
);

test("the manual's two files give the manual's findings, the agreement coming last", async () => {
  const manual = readFileSync("docs/parcel-audit.md", "utf8");
  const file = (name) => manual.split(`\`\`\`csv ${name}\n`)[1].split("```")[0];
  const listed = [...manual.matchAll(/^\| (1Z\d+) +\| `(\w+)` +\| (\d+)\.(\d\d) +\|$/gm)];
  const auditor = new Auditor(await stack.newAccount());
  await auditor.invoice(file("invoice.csv"));
  expect(await auditor.shipment("1Z0002")).toMatchObject({
    rollupOutcome: "NEEDS_REVIEW",
    expectedAmount: null,
    pricingBlockers: [{ code: "NO_AGREEMENT" }],
  });
  const job = await auditor.agree(file("agreement.csv"));
  expect(listed).toHaveLength(5);
  expect(amounts(await auditor.findings())).toEqual(
    Object.fromEntries(
      listed.map(([, tracking, type, whole, cents]) => [`${tracking} ${type}`, Number(whole + cents)]),
    ),
  );
  const shipment = await auditor.shipment("1Z0002");
  expect(shipment).toMatchObject({ billedAmount: 18.4, expectedAmount: 13.8, totalVariance: 4.6, pricingBlockers: [] });
  expect(shipment.findings[0].discrepancyExplanation).toMatchObject({
    exactness: "EXACT_COMPONENT",
    primaryDriver: "transportation",
    components: [{ delta: 4 }, { delta: 0.6 }, { delta: 0 }],
    expectedMetadata: { fuelPercent: "15", billableWeight: 5, contractVersionId: job.result.agreements[0].id },
  });
});

describe("UPS rows of one tracking number", () => {
  const later = { ...UPS_PARCEL, invoice: "A2", invoiceDate: "2026-03-14", category: "ADJ" };

  test("are no duplicates, nor is a later adjustment, a credit or a return", async () => {
    const auditor = await newAuditor();
    await auditor.invoice(upsFile(upsBilling()));
    expect(await auditor.shipment("1Z1")).toMatchObject({ rollupOutcome: "CLEAR", billedAmount: 18.65 });

    const remeasured = { billedWeight: 8, dimensions: "12.0x 10.0x 9.0" };
    await auditor.invoice(
      upsFile([
        {
          ...later,
          ...remeasured,
          classification: "FRT",
          description: "Shipping Charge Correction Ground",
          amount: "4.00",
        },
        { ...later, classification: "FSC", description: "Shipping Charge Correction Fuel Surcharge", amount: "0.40" },
      ]),
    );
    expect(await auditor.shipment("1Z1")).toMatchObject({ rollupOutcome: "CLEAR", billedWeight: 8, totalVariance: 0 });

    const refund = {
      ...later,
      invoice: "A3",
      classification: "FRT",
      description: "Ground Residential",
      amount: "-10.00",
    };
    await auditor.invoice(upsFile([refund, ...upsBilling({ invoice: "A3", category: "RTN" })]));
    expect(await auditor.findings()).toEqual([]);
    const { shipments } = await auditor.api.ok("get", "/api/ship/audit?outcome=CLEAR");
    expect(shipments.map((each) => each.billedAmount).sort()).toEqual([13.05, 18.65]);
  });

  test("are a duplicate when a later invoice bills them all again", async () => {
    const auditor = await newAuditor();
    await auditor.invoice(upsFile(upsBilling({ invoice: "A2", invoiceDate: "2026-03-14" })));
    await auditor.invoice(upsFile(upsBilling()));
    expect(await auditor.findings()).toMatchObject([
      { findingType: "DUPLICATE_BILLING", amount: 18.65, invoiceNumber: "A2", actionability: "DISPUTE_READY" },
    ]);
  });
});

const upsColumns = sharedPath("data/files/ups-billing-columns.csv");
const fedexHeader = sharedPath("data/files/fedex-billing-header.csv");

test.skipIf(!upsColumns || !fedexHeader)("the carriers' own headers are read", async () => {
  const auditor = await newAuditor();
  const names = readFileSync(upsColumns, "utf8").trim().split(/\r?\n/).slice(1);
  const header = names.map((line) => line.split(",")[1]).join();
  await auditor.invoice(`${header}\r\n${upsFile(upsBilling())}`);
  expect(await auditor.shipment("1Z1")).toMatchObject({
    rollupOutcome: "CLEAR",
    invoiceNumber: "A1",
    actualWeight: 4.2,
  });

  await auditor.agree(anAgreement(TERMS, { carrier: "FedEx" }));
  await auditor.invoice(fedexFile([FEDEX_PARCEL], readFileSync(fedexHeader, "utf8").trim().split(",")));
  expect(await auditor.findings()).toMatchObject([{ carrier: "FEDEX", amount: 2.2, currency: "USD" }]);
});

test("a FedEx credit row settles a finding, and a net amount that does not add up is never clear", async () => {
  const auditor = new Auditor(await stack.newAccount());
  await auditor.agree(anAgreement(TERMS, { carrier: "Federal Express" }));
  const refund = { "Invoice Number": "8-002", "Transportation Charge Amount": "", "Net Charge Amount": "-1.20" };
  const unsound = { "Express or Ground Tracking ID": "794600000002", "Transportation Charge Amount": "14.00" };
  await auditor.invoice(
    fedexFile([FEDEX_PARCEL, { ...FEDEX_PARCEL, ...refund, charges: [] }, { ...FEDEX_PARCEL, ...unsound }]),
  );
  expect(amounts(await auditor.findings())).toEqual({ "794600000001 AMOUNT_VARIANCE": 100 });
  expect((await auditor.shipment("794600000002")).pricingBlockers[0].detail).toContain("Amount not itemised");
});

describe("another upload", () => {
  const overbilled = () => aParcel({ Transportation: 12, Fuel: 1 });

  test("that overlaps makes no second finding, and keeps the workflow state", async () => {
    const auditor = await newAuditor();
    const [first, second, third] = [overbilled(), overbilled(), overbilled()];
    await auditor.invoice([...first, ...second]);
    const [disputed, dismissed] = await auditor.findings();
    await auditor.act(disputed.id, "dispute");
    await auditor.act(dismissed.id, "dismiss");
    const before = await auditor.findings();

    const job = await auditor.invoice([...third, ...second, first[1]]);
    expect(job.result).toMatchObject({ findingsCreated: 1, rowsDeduplicated: 3 });
    expect((await auditor.findings()).slice(1)).toEqual(before);
    const again = await auditor.api.post("/api/ship/upload", formOf(csvOf([...first, ...second])));
    expect([again.status, again.body.code]).toEqual([409, "DUPLICATE_UPLOAD"]);
  });

  test("at the same time makes no second finding", async () => {
    const auditor = new Auditor(await stack.newAccount());
    const common = overbilled();
    await Promise.all([auditor.agree(), ...[1, 2, 3].map(() => auditor.invoice([...common, ...aParcel()]))]);
    expect(await auditor.findings()).toMatchObject([{ amount: 2, findingType: "AMOUNT_VARIANCE" }]);
  });

  test("that lowers a disputed amount keeps its claim from asking for the old one", async () => {
    const auditor = await newAuditor();
    const [id] = await auditor.overbill(1);
    await auditor.act(id, "dispute");
    const { submission } = await auditor.api.ok("post", CLAIMS, {
      carrier: (await auditor.finding(id)).carrier,
      findingIds: [id],
    });
    await auditor.agree(anAgreement([{ ...TERMS[0], value: "11.00" }, ...TERMS.slice(1)]));
    expect((await auditor.finding(id)).currentAmount).toBeGreaterThan(0);
    expect(await auditor.api.post(`${CLAIMS}/${submission.id}/generate-packet`)).toMatchObject({
      status: 409,
      body: { details: { findingIds: [id] } },
    });
  });

  test("of the agreement moves open findings, and leaves the amount of disputed ones", async () => {
    const auditor = await newAuditor();
    const [open, disputed] = await auditor.overbill(2);
    await auditor.act(disputed, "dispute");
    const withRate = (value) => anAgreement([{ ...TERMS[0], value }, ...TERMS.slice(1)]);

    await auditor.agree(withRate("12.00"));
    expect(await auditor.finding(open)).toMatchObject({ workflowStatus: "DISMISSED", amount: 0 });
    expect(await auditor.finding(disputed)).toMatchObject({
      workflowStatus: "DISPUTED",
      amount: 2,
      currentAmount: 0,
      allowedActions: ["credit", "reject"],
      claimBlockerReason: "carrier_blocked",
    });

    await auditor.agree(withRate("9.00"));
    const { finding, history } = await auditor.api.ok("get", `/api/ship/findings/${open}`);
    expect(finding).toMatchObject({ workflowStatus: "OPEN", amount: 3.1 });
    expect(history.map(({ actor, to }) => `${actor} ${to}`)).toEqual(["audit DISMISSED", "audit OPEN"]);
    await auditor.act(disputed, "reject");
    await auditor.act(disputed, "reopen");
    await eventually(async () => expect((await auditor.finding(disputed)).amount).toBe(3.1));
    const { agreements } = await auditor.api.ok("get", "/api/carrier/agreements");
    expect(agreements.map((each) => each.version)).toEqual([3, 2, 1]);
  });

  test("corrects a row that could not be read, whose shipment was blocked meanwhile", async () => {
    const auditor = await newAuditor();
    const [freight, fuel] = aParcel();
    const job = await auditor.invoice([freight, { ...fuel, amount: "one" }, { ...fuel, tracking_number: "7.946E+11" }]);
    expect(job.skippedRows.counts).toEqual({ INVALID_NUMBER: 1, DAMAGED_CODE: 1 });
    const blocked = await auditor.shipment(freight.tracking_number);
    expect(blocked).toMatchObject({ rollupOutcome: "NEEDS_REVIEW", billedAmount: null });
    expect(blocked.pricingBlockers[0].detail).toContain('Row 3: amount: "one" is not a number.');
    await auditor.invoice([freight, fuel]);
    expect((await auditor.shipment(freight.tracking_number)).rollupOutcome).toBe("CLEAR");
  });
});

test("the list filters by outcome and carrier, pages, and links a shipment to its order", async () => {
  const auditor = await newAuditor();
  const [clear, risky] = [aParcel(), aParcel({ Transportation: 12, Fuel: 1 })];
  await auditor.invoice([
    ...clear,
    ...risky,
    ...aParcel({ Total: 20 }),
    ...aParcel(undefined, { carrier: "Purolator" }),
  ]);
  const list = (query) => auditor.api.ok("get", `/api/ship/audit?${query}`);
  for (const [outcome, count] of Object.entries({ CLEAR: 1, AT_RISK: 1, NEEDS_REVIEW: 2 })) {
    const { shipments } = await list(`outcome=${outcome}`);
    expect(shipments.map((each) => each.rollupOutcome)).toEqual(new Array(count).fill(outcome));
  }
  expect(await list("carrier=ups&limit=2")).toMatchObject({ total: 3, hasMore: true, shipments: { length: 2 } });
  expect(await list("carrier=ups&limit=2&offset=2")).toMatchObject({ hasMore: false, shipments: { length: 1 } });

  const shipper = await stockAccount(auditor.api);
  const [orderId] = await shipper.sync([anOrder({ trackingNumber: risky[0].tracking_number })]);
  expect((await auditor.shipment(risky[0].tracking_number)).orderId).toBe(orderId);
  expect((await auditor.shipment(clear[0].tracking_number)).orderId).toBeNull();
});

test("a key's allowlist holds for a named adapter and a detected one", async () => {
  const api = await stack.newAccount();
  await stack.sql("update api_keys set allowed_adapters = '{ups-billing}' where account_id = $1", [api.accountId]);
  const post = (file, fields) => api.post("/api/ship/upload", formOf(file, fields));
  const plain = csvOf(aParcel());
  for (const fields of [{}, { adapter_id: "plain-csv" }, { adapter_id: "another" }]) {
    expect(await post(plain, fields)).toMatchObject({ status: 403, body: { code: "ADAPTER_NOT_ALLOWED" } });
  }
  expect((await post(plain, { adapter_id: "ups-billing" })).body.message).toContain("not a UPS billing file");
  expect(await post(upsFile(upsBilling()))).toMatchObject({ status: 202, body: { adapterId: "ups-billing" } });
});

test("a file of the wrong kind is refused with what it lacks", async () => {
  const api = await stack.newAccount();
  const invoice = await api.post("/api/ship/upload", formOf(anAgreement()));
  expect([invoice.status, invoice.body.details.missing]).toEqual([400, ["trackingNumber", "amount"]]);
  const agreement = await api.post("/api/carrier/agreements/upload", formOf(csvOf(aParcel())));
  expect([agreement.status, agreement.body.message]).toEqual([400, expect.stringContaining('"effective_from"')]);
});

test("one bad term refuses the whole agreement, and each is named", async () => {
  const api = await stack.newAccount();
  const bad = [{ term: "discount", value: 120 }, { term: "rebate" }, TERMS[0], { term: "fuel", weight: 3, value: 1 }];
  const job = await upload(api, "/api/carrier/agreements/upload", anAgreement([...TERMS, ...bad]));
  expect(job.status).toBe("FAILED");
  expect(job.error).toMatch(/Row 7: .*0 to 100.*Row 8: .*"rebate".*Row 9: Row 2 already.*Row 10: .*no weight/);
  expect((await api.ok("get", "/api/carrier/agreements")).total).toBe(0);
});

describe("carriers' own wording", () => {
  const caseFile = (name) => readFileSync(`test/cases/files/${name}.csv`, "utf8");

  async function audited(file, agreement = caseFile("30-agreement")) {
    const auditor = new Auditor(await stack.newAccount());
    await auditor.agree(agreement);
    const job = await auditor.invoice(file);
    const [{ trackingNumber }] = (await auditor.api.ok("get", "/api/ship/audit")).shipments;
    return { auditor, job, shipment: await auditor.shipment(trackingNumber) };
  }

  test.each([
    ["36-ups-not-previously-billed", 15.4],
    ["38-fedex-home-delivery", 13.2],
    ["41-french-charges", 12.65],
    ["42-ups-charge-names", 22],
    ["43-plain-description-column", 15.4],
  ])("%s is clear at %d", async (name, amount) => {
    const { shipment } = await audited(caseFile(name));
    expect(shipment).toMatchObject({
      rollupOutcome: "CLEAR",
      billedAmount: amount,
      expectedAmount: amount,
      findings: [],
    });
  });

  test("amounts without a charge column get a warning, and are no duplicates", async () => {
    const file = caseFile("43-plain-description-column").replace(
      /,(Description|Transportation|Residential|Fuel),/g,
      ",",
    );
    const { job, shipment } = await audited(file);
    expect(job.warnings).toEqual({ NO_CHARGE_COLUMN: 1 });
    expect(shipment).toMatchObject({
      billedAmount: 15.4,
      pricingBlockers: [{ code: "UNNAMED_CHARGES" }],
      findings: [],
    });
  });

  test("a Description of the goods is not taken for the charge", async () => {
    const rows = aParcel({ Shirts: 11 }).map(({ charge, ...row }) => ({ ...row, Description: charge }));
    expect((await audited(rows)).shipment).toMatchObject({ rollupOutcome: "CLEAR", expectedAmount: 11 });
  });

  test("a parcel that UPS bills late is priced as any other", async () => {
    const late = upsBilling().map((row) => ({
      ...row,
      category: "ADJ",
      description: `Not Previously Billed ${row.description}`,
    }));
    const { shipment } = await audited(upsFile(late), anAgreement());
    expect(shipment).toMatchObject({ rollupOutcome: "CLEAR", expectedAmount: 18.65 });
  });

  test("an agreement's aliases name the rest, also on shipments that are already stored", async () => {
    const rows = aParcel({ Transportation: 10, "Home drop": 5, "Energy levy": 1.5, "Provincial levy": 0.8 });
    const { auditor, shipment } = await audited(rows, anAgreement());
    expect(shipment.pricingBlockers).toHaveLength(3);
    const aliases = (names) => Object.entries(names).map(([charge, same_as]) => ({ term: "alias", charge, same_as }));
    await auditor.agree(
      anAgreement([
        ...TERMS,
        ...aliases({ "Home Drop": "Residential", "Energy levy": "Fuel", "Provincial levy": "Tax" }),
      ]),
    );
    expect(await auditor.shipment(shipment.trackingNumber)).toMatchObject({
      rollupOutcome: "CLEAR",
      expectedAmount: 17.3,
    });

    const misspelt = anAgreement([...TERMS, ...aliases({ "Home drop": "Residental" })]);
    expect((await upload(auditor.api, "/api/carrier/agreements/upload", misspelt)).error).toMatch(
      /alias of "home drop" is "residental"/,
    );
    const [, inManual] = readFileSync("docs/parcel-audit.md", "utf8").match(/```csv aliases.csv\n([^`]+)/);
    expect((await upload(auditor.api, "/api/carrier/agreements/upload", inManual)).status).toBe("COMPLETED");
  });
});
