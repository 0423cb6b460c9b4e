import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { dispatcher } from "../support/dispatcher.ts";
import { pdfPages } from "../support/pdf.ts";
import { folderOf, loadInto } from "../support/reference.ts";
import { scanPdf } from "../support/scanner.ts";
import { anOrder, aProduct, newShipper, someOrders } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const stack = useStack();

const PAPS = "EXMP123456789012";
const crossing = { paps: PAPS };
const line = (productId, quantity = 1, unitValueUsd = 10) => ({ productId, quantity, unitValueUsd });
const messageOf = ({ validationMessages }, code) => validationMessages.find((message) => message.code === code);
const draftOf = (shipper, { exportId }, filename) => shipper.api.get(`/api/exports/${exportId}/draft/${filename}`);
const rowsOf = ({ text }) => parse(text, { columns: true, bom: true });
const DEPOT = {
  name: "Border Depot",
  address: { street: "1 Depot Road", city: "Blaine", region: "WA", postalCode: "98230", country: "US" },
};

const quebec = {
  name: "Rucher Nord",
  address: { street: "5 rang Est", city: "Laval", region: "Québec", country: "CA" },
};
const goods = (sku, hsCode, fields) => aProduct(sku, { hsCode, description: `Sample of ${sku}`, ...fields });
const AWKWARD = [
  goods("HONEY", "0409.00.0010", { countryOfOrigin: "CA", manufacturer: quebec, usmca: { criterion: "A" } }),
  goods("SOCKS", "6115.95.9000", { unit: "pair", weightKg: 0.05 }),
  goods("SHOES", "6404.11.9020", { weightKg: null }),
  goods("BOTTLE-A", "7323.93.0080", {
    countryOfOrigin: "CN",
    section_232: { steelMeltCountry: "CN", metalWeightKg: 0.5 },
  }),
  goods("BOTTLE-B", "7323.93.0080", { countryOfOrigin: "CN" }),
];

describe("the entry worksheet", () => {
  test("gives a broker each line, and says what is not known", async () => {
    const shipper = await newShipper(stack);
    await shipper.api.ok("patch", "/api/account", {
      importerNumber: "12-345678900",
      bond: { type: "Continuous", number: "26C000123", suretyCode: "037" },
    });
    const agencyData = { fdaProductCode: "36C--04", fdaFacilityRegistration: "01234567890", lot: "L7" };
    await shipper.syncProducts([{ ...AWKWARD[0], agencyData }, ...AWKWARD.slice(1)]);
    const items = [line("HONEY", 2, 5.25), line("SOCKS", 18, 2), line("SHOES", 1, 30.5), line("prod_cap_002", 6)];
    const done = await shipper.ship([anOrder({ items: [...items, line("BOTTLE-A", 2), line("BOTTLE-B")] })]);

    expect(messageOf(done, "UNIT_NOT_PAIRS").product_id).toBe("SHOES");
    const rows = rowsOf(await shipper.download(done, "entry_worksheet.csv"));
    const bySku = Object.fromEntries(rows.map((row) => [row.skus, row]));
    expect(bySku).toMatchObject({
      HONEY: {
        line: "1",
        province_of_origin: "XQ",
        manufacturer_id: "XQRUCNOR5LAV",
        claim: "S",
        quantity_1: "1.24",
        estimated_fee_usd: "0.00",
        fda_product_code: "36C--04",
        fda_facility_registration: "01234567890",
        other_agency_data: "lot: L7",
        entry_type: "11",
        importer_number: "12-345678900",
        bond_type: "continuous",
        surety_code: "037",
      },
      SOCKS: { quantity_1: "1.5", unit_1: "doz. prs.", quantity_2: "0.9", unit_2: "kg", entered_value_usd: "36" },
      SHOES: { quantity_1: "UNKNOWN", unit_1: "prs.", quantity_sold: "1 pcs", net_weight_kg: "UNKNOWN" },
      "CAP-002": { chapter_99_numbers: expect.stringMatching(/^9903\.88\.03 9903\.05\.\d\d$/), quantity_1: "0.5" },
      "BOTTLE-A": { chapter_99_numbers: "9903.05.90 9903.82.09", steel_melt_country: "CN", metal_weight_kg: "1" },
      "BOTTLE-B": { steel_melt_country: "UNKNOWN" },
    });
    const total = (column) => rows.reduce((sum, row) => sum + Math.round(row[column] * 100), 0) / 100;
    const { duty_usd, fees_usd } = done.export.plan.duty_estimate;
    expect(["entered_value_usd", "estimated_duty_usd", "estimated_fee_usd"].map(total)).toEqual([
      167,
      duty_usd,
      fees_usd,
    ]);
    for (const row of rowsOf(await shipper.download(done, "commercial_customs_invoice.csv")))
      expect(row.entry_line).toBe(bySku[row.sku].line);

    const { brokerActions } = (await shipper.download(done, "commercial_customs_invoice.json")).body;
    expect(brokerActions[0]).toMatch(/^FDA, line 1: .*prior notice/);
    expect(brokerActions.join(" ")).toMatch(/CPSC, line 2.*quantity in prs\. \(line 3\).*only indicative/);
    const [firstPage] = pdfPages((await shipper.download(done, "commercial_customs_invoice.pdf")).bytes);
    for (const text of [...brokerActions, "Continuous bond 26C000123"]) expect(firstPage).toContain(text);
  });

  test("agency data is asked for, and a change to it makes a plan stale unless the plan is older than its use", async () => {
    const shipper = await newShipper(stack);
    const plan = await shipper.planProducts([AWKWARD[0]]);
    expect(messageOf(plan, "MISSING_AGENCY_DATA").details.lacking).toEqual([
      "fdaProductCode",
      "fdaFacilityRegistration",
    ]);
    await shipper.syncProducts([{ sku: "HONEY", agencyData: { fdaProductCode: "36C--04" } }]);
    expect((await shipper.execute(plan.exportId)).body.details.reason).toBe("PLAN_STALE");
    await stack.sql("update exports set request = request - 'crossing' where id = $1", [plan.exportId]);
    expect((await shipper.execute(plan.exportId)).body.planHash).toBe(plan.planHash);
  });
});

describe("the PAPS number", () => {
  test("is read as typed, and refused by name in any other form", async () => {
    const shipper = await newShipper(stack);
    const orderIds = await shipper.sync();
    const planWith = (given) =>
      shipper.api.post("/api/exports/plan", shipper.planRequest(orderIds, { crossing: given }));
    for (const paps of ["EXMP123", "EXM1234567", `${PAPS}3`, "EXMP12*45", ""])
      expect((await planWith({ paps })).body).toMatchObject({ errorCode: "VALIDATION_ERROR", field: "crossing.paps" });
    expect((await planWith({ paps: PAPS, arrivalAt: "tomorrow" })).body.field).toBe("crossing.arrivalAt");
    const [typed, plain] = [await planWith({ paps: " exmp-1234 5678 9012" }), await planWith(crossing)];
    expect(typed.body).toMatchObject({ readinessState: "READY", planHash: plain.body.planHash });
  });

  test("goes to one of the exports that are executed at once, and is spent for three years", async () => {
    const shipper = await newShipper(stack);
    const plans = [];
    for (const id of await shipper.sync(someOrders(4))) plans.push(await shipper.plan([id], { crossing }));
    const answers = await Promise.all(plans.map(({ exportId }) => shipper.execute(exportId)));
    const outcomes = answers.map(({ status, body }) => body.details?.reason ?? status);
    expect(outcomes.toSorted()).toEqual([200, ...Array(3).fill("PAPS_ALREADY_USED")]);
    const [winner, loser] = [200, "PAPS_ALREADY_USED"].map((outcome) => plans[outcomes.indexOf(outcome)].exportId);
    await shipper.reaches(winner, "COMPLETED");

    const planAgain = () => shipper.api.ok("post", "/api/exports/plan", { batchId: loser });
    expect(messageOf(await planAgain(), "PAPS_ALREADY_USED")).toMatchObject({
      severity: "error",
      details: { exportId: winner },
    });
    const other = await newShipper(stack);
    expect((await other.plan(await other.sync(), { crossing })).readinessState).toBe("READY");

    const setWinner = (fields) => stack.sql(`update exports set ${fields} where id = $1`, [winner]);
    await setWinner("state = 'CANCELLED'");
    expect((await planAgain()).readinessState, "the broker has had it").toBe("BLOCKED");
    await setWinner("completed_at = null");
    expect((await planAgain()).readinessState, "the broker never had it").toBe("READY");
    await setWinner("state = 'COMPLETED'");
    await stack.sql("update paps_uses set created_at = now() - interval '37 months' where export_id = $1", [winner]);
    expect((await shipper.execute(loser)).status).toBe(200);
  });

  test("of another carrier than the load's asks for review", async () => {
    const shipper = await newShipper(stack);
    const desk = dispatcher(shipper.api);
    const carrier = await desk.write("/v1/carriers", { name: "Other Freight", scac: "OTHR" });
    const { id: loadId } = await desk.upsert({ externalId: "LD-1", carrierId: carrier.id });
    const plan = await shipper.plan(await shipper.sync(), { crossing, loadId });
    expect(messageOf(plan, "PAPS_CARRIER_MISMATCH").severity).toBe("warning");
  });
});

describe("the truck's papers", () => {
  test("the cover sheet is one page whatever was typed, and a reader decodes its barcode", async () => {
    const shipper = await newShipper(stack);
    const wide = (length) =>
      "山W\n"
        .repeat(length)
        .slice(0, length - 1)
        .concat("W");
    const address = { street: wide(200), city: wide(100), region: wide(100), postalCode: wide(20), country: "US" };
    const party = { name: wide(200), address, phone: wide(40) };
    await shipper.api.ok("patch", "/api/account", { exporter: party, usConsignee: party, portOfEntry: wide(100) });
    await shipper.api.ok("patch", "/api/warehouses/wh_123", { name: wide(200), address });
    await shipper.api.ok("patch", "/api/brokers/br_123", { name: wide(200) });
    await shipper.syncProducts(AWKWARD.map((product, n) => ({ ...product, description: n + wide(1999) })));
    const done = await shipper.ship([anOrder({ items: AWKWARD.map(({ id }) => line(id)) })], {
      crossing: { paps: PAPS, arrivalAt: "2026-12-21T14:30:00-08:00" },
    });
    const { bytes } = await shipper.download(done, "cover_sheet.pdf");
    expect(pdfPages(bytes)).toEqual([expect.stringMatching(/2026-12-21 14:30 UTC-08:00.*FDA prior notice/)]);
    expect(await scanPdf(bytes, [72, 100])).toEqual([[`Code39 ${PAPS}`], [`Code39 ${PAPS}`]]);
  });

  test("the e-manifest's shipment counts each parcel once, with its share of the gross weight", async () => {
    const shipper = await newShipper(stack);
    const plain = someOrders(2);
    const mixed = anOrder({ consignee: null, items: [line("prod_hoodie_001"), line("prod_cap_002", 2)] });
    const orderIds = await shipper.sync([...plain, mixed]);
    const bare = await shipper.plan(orderIds, { crossing, dryRun: true });
    const light = await shipper.plan(orderIds, { crossing, grossWeightKg: 3, dryRun: true });
    expect(messageOf(light, "GROSS_WEIGHT_TOO_LOW").message).toContain("3.28 kg");
    for (const code of ["CONSIGNEE_ASSUMED", "GROSS_WEIGHT_NOT_GIVEN"])
      expect(messageOf(bare, code).severity).toBe("info");

    const { exportId } = await shipper.plan(orderIds, {
      crossing: { paps: PAPS, consignee: DEPOT },
      grossWeightKg: 3.88,
    });
    expect((await shipper.execute(exportId)).status).toBe(200);
    const done = await shipper.reaches(exportId, "COMPLETED");
    const parcels = { packagingUnit: "PCL", weightUnit: "KG" };
    expect((await shipper.download(done, "ace_shipment.json")).body).toEqual({
      data: "ACE_SHIPMENT",
      sendId: done.customsPackage.packageNumber,
      type: "PAPS",
      shipmentControlNumber: PAPS,
      provinceOfLoading: "BC",
      shipper: { name: "Test Exporter Ltd.", address: expect.objectContaining({ stateProvince: "BC" }) },
      consignee: {
        name: "Border Depot",
        address: {
          addressLine: "1 Depot Road",
          city: "Blaine",
          stateProvince: "WA",
          postalCode: "98230",
          country: "US",
        },
      },
      commodities: [
        {
          ...parcels,
          description: expect.stringContaining("sweatshirt"),
          quantity: 2,
          weight: 2.88,
          value: "440.00",
          harmonizedCode: "6110202041",
          countryOfOrigin: "VN",
        },
        {
          ...parcels,
          description: expect.stringMatching(/sweatshirt.*; Woven/),
          quantity: 1,
          weight: 1,
          value: "30.00",
        },
      ],
    });
  });

  test("a weight that nobody gave is null in the shipment, and the plan says so", async () => {
    const shipper = await newShipper(stack);
    const plan = await shipper.planProducts([AWKWARD[2]], { crossing });
    expect(messageOf(plan, "MANIFEST_INCOMPLETE").details.lacking).toEqual(["the gross weight"]);
    expect((await draftOf(shipper, plan, "ace_shipment.json")).body.commodities).toMatchObject([{ weight: null }]);
  });
});

test("every document has a draft, which is marked, unsigned and gone after execute", async () => {
  const shipper = await newShipper(stack);
  await shipper.api.ok("patch", "/api/account", { usmcaCertifier: { name: "Trade Desk", signsElectronically: true } });
  const plan = await shipper.planProducts([AWKWARD[0]], { crossing });
  const { data: drafts } = await shipper.api.ok("get", `/api/exports/${plan.exportId}/draft`);
  expect(drafts).toHaveLength(10);
  for (const { filename, download_url, content_type } of drafts) {
    const { headers, bytes, text } = await shipper.api.get(download_url);
    expect(headers.get("content-type")).toBe(content_type);
    for (const page of filename.endsWith(".pdf") ? pdfPages(bytes) : [text]) {
      expect(page, filename).toContain("DRAFT, not for filing");
      expect(page, filename).not.toContain("/s/ ");
    }
  }
  expect((await draftOf(shipper, plan, "other.pdf")).status).toBe(404);
  expect(await shipper.mailbox()).toEqual([]);

  const { artifacts } = (await shipper.execute(plan.exportId)).body;
  expect(artifacts.map(({ filename }) => filename)).toEqual(drafts.map(({ filename }) => filename));
  expect((await draftOf(shipper, plan, "manifest.json")).body.errorCode).toBe("INVALID_EXPORT_STATE");
  expect(await shipper.api.ok("get", `/api/exports/${plan.exportId}/draft`)).toEqual({ data: [] });
});

test.each([
  ["no order", { destinationCountry: "GB" }, {}],
  ["no code or origin", {}, { hsCode: null, countryOfOrigin: null, manufacturer: null }],
])("a blocked plan with %s has drafts too", async (_name, options, fields) => {
  const shipper = await newShipper(stack);
  const plan = await shipper.planProducts([aProduct("BARE", fields)], { ...options, crossing });
  expect(plan.readinessState).toBe("BLOCKED");
  for (const { download_url } of (await shipper.api.ok("get", `/api/exports/${plan.exportId}/draft`)).data)
    expect((await shipper.api.get(download_url)).status, download_url).toBe(200);
});

test("a port is checked once a list is loaded, which makes no waiting plan stale", async () => {
  const shipper = await newShipper(stack);
  const orderIds = await shipper.sync();
  await shipper.api.ok("patch", "/api/account", { portOfEntry: "Blaine (3004), WA 98230" });
  async function portMessages(options) {
    const { validationMessages } = await shipper.plan(orderIds, { ...options, dryRun: true });
    const about = validationMessages.filter(({ code }) => /_PORT$|^PORT_/.test(code));
    return about.map(({ severity, code }) => `${severity} ${code}`);
  }
  expect(await portMessages()).toEqual(["info PORT_NOT_CHECKED"]);
  const waiting = await shipper.plan(orderIds, { portOfEntry: "9999" });

  await loadInto(stack, folderOf({ "cbp_ports.csv": 'code,name\n0901,Buffalo\n3004,"Blaine, WA"\n' }));
  expect(await portMessages()).toEqual([]);
  expect(await portMessages({ portOfEntry: "0901" })).toEqual([]);
  expect(await portMessages({ portOfEntry: null })).toEqual([]);
  expect(await portMessages({ portOfEntry: "3040 Blaine" })).toEqual(["warning UNKNOWN_PORT"]);
  expect(await portMessages({ portOfEntry: "Blaine" })).toEqual(["info PORT_NOT_CHECKED"]);
  expect((await shipper.execute(waiting.exportId)).status).toBe(200);
});
