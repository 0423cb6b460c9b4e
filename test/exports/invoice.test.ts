import { expect, test } from "vitest";
import { pdfPages } from "../support/pdf.ts";
import { anOrder, aProduct, newShipper, someOrders } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const stack = useStack();
const PDF = "commercial_customs_invoice.pdf";
const CERTIFICATION = "usmca_certification.pdf";

const pagesOf = async (shipper, done, filename = PDF) => pdfPages((await shipper.download(done, filename)).bytes);
const invoiceOf = async (shipper, done) => (await shipper.download(done, "commercial_customs_invoice.json")).body;
const orderOf = (...ids) => anOrder({ items: ids.map((productId) => ({ productId, quantity: 2, unitValueUsd: 10 })) });
const codesOf = ({ validationMessages }) => validationMessages.map(({ code }) => code);

const canadian = (sku) =>
  aProduct(sku, {
    countryOfOrigin: "CA",
    usmca: { criterion: "B" },
    manufacturer: {
      name: "Tricots Exemple",
      address: { street: "55 rue Nord", city: "Laval", region: "QC", country: "CA" },
    },
  });

test("terms that nobody gave are shown as not given, and hold nothing back", async () => {
  const shipper = await newShipper(stack);
  const done = await shipper.ship();
  expect(done.readinessState).toBe("READY");
  expect(codesOf(done)).toContain("INVOICE_TERMS_NOT_GIVEN");
  expect(await invoiceOf(shipper, done)).toMatchObject({ portOfEntry: null, charges: null, signer: null });
  const [page] = await pagesOf(shipper, done);
  for (const label of ["PORT OF ENTRY", "TERMS OF SALE", "CHARGES", "ASSISTS", "RESPONSIBLE EMPLOYEE"])
    expect(page).toContain(`${label} Not given`);
});

test("a plan's options replace the account's defaults, and null leaves one out", async () => {
  const shipper = await newShipper(stack);
  const defaults = { portOfEntry: "3004 Blaine", incoterm: "DDP", paymentTerms: "Prepaid", discounts: [] };
  await shipper.api.ok("patch", "/api/account", { ...defaults, signer: { name: "Export Desk", phone: "555-0100" } });
  const charges = [{ name: "Freight", amountUsd: 1250.5, includedInPrices: false }];
  const signer = { name: "Night Desk", title: "Lead", email: "night@exporter.example" };
  const done = await shipper.ship(undefined, { portOfEntry: "0901 Buffalo", paymentTerms: null, charges, signer });

  expect(await invoiceOf(shipper, done)).toMatchObject({ incoterm: "DDP", charges, signer, totalValueUsd: 220 });
  const [page] = await pagesOf(shipper, done);
  const html = (await shipper.download(done, "commercial_customs_invoice.html")).text;
  for (const shown of ["0901 Buffalo", "DDP", "Freight: 1,250.50 (not in the prices)", "Night Desk, Lead"]) {
    expect(page).toContain(shown);
    expect(html).toContain(shown);
  }
  expect(page).toMatch(/TERMS OF PAYMENT Not given.*DISCOUNTS None/);
  const mail = (await shipper.mailbox()).find(({ to }) => to === shipper.brokerEmail);
  expect(mail.text).toContain("Send replies and questions to: Night Desk, Lead, night@exporter.example");
});

test("a default that changes after the plan makes it stale", async () => {
  const shipper = await newShipper(stack);
  const { exportId } = await shipper.plan(await shipper.sync());
  await shipper.api.ok("patch", "/api/account", { portOfEntry: "3004 Blaine" });
  expect((await shipper.execute(exportId)).body.details.reason).toBe("PLAN_STALE");
});

test("the summary groups by code, origin, manufacturer and claim, and adds up to the invoice", async () => {
  const shipper = await newShipper(stack);
  const otherMaker = { name: "Delta Knit", address: { street: "7 Canal Road", city: "Hue", country: "VN" } };
  const products = [
    aProduct("A"),
    aProduct("B", { unit: "pair" }),
    aProduct("C", { manufacturer: otherMaker }),
    canadian("D"),
    { ...canadian("E"), usmca: null },
  ];
  await shipper.syncProducts(products);
  const done = await shipper.ship([orderOf("A", "B", "C"), orderOf("A", "D", "E")]);
  const quantities = [
    { quantity: 4, unit: "pcs" },
    { quantity: 2, unit: "pair" },
  ];
  expect(await invoiceOf(shipper, done)).toMatchObject({
    totalValueUsd: 120,
    summary: [
      { manufacturerId: "XQTRIEXE55LAV", usmca: false, totalValueUsd: 20 },
      { manufacturerId: "XQTRIEXE55LAV", usmca: true, totalValueUsd: 20 },
      { manufacturerId: "VNDELKNI7HUE", totalValueUsd: 20 },
      { manufacturerId: "VNLOTGAR12HOC", skus: ["A", "B"], quantities, netWeightKg: 3.72, totalValueUsd: 60 },
    ],
  });
});

test("the PDF numbers its pages, repeats its header and loses no line", async () => {
  const shipper = await newShipper(stack);
  await shipper.syncProducts([
    aProduct("LONG", { description: `${"wool ".repeat(398)}end`, materials: "W".repeat(1000) }),
  ]);
  const orders = [...someOrders(299), orderOf("LONG", ...Array(40).fill("prod_cap_002"))];
  const pages = await pagesOf(shipper, await shipper.ship(orders));
  pages.forEach((page, index) => {
    expect(page).toContain(`Page ${index + 1} of ${pages.length}`);
    if (page.includes("HOODIE-001")) expect(page).toContain("Line SKU Description");
  });
  const text = pages.join(" ");
  for (const { externalId } of orders) expect(text).toContain(`Order ${externalId} ·`);
  expect(text).toContain(`Continued: Order ${orders.at(-1).externalId}`);
  expect(text.match(/ (HOODIE-001|CAP-002|LONG) /g)).toHaveLength(340);
  expect(text.match(/W{5,}/g).join("").length).toBeGreaterThan(995);
  expect(text).toContain("66,600.00");
});

test("a character that the font lacks is marked in the PDF, reported, and intact elsewhere", async () => {
  const shipper = await newShipper(stack);
  const name = "Łódź Việt Привет 山 🧵 ש";
  const done = await shipper.ship([anOrder({ consignee: { name } })]);
  const text = (await pagesOf(shipper, done)).join(" ");
  expect(text).toContain("Łódź Việt Привет [U+5C71] [U+1F9F5] [U+05E9]");
  expect(text).toContain("font cannot print");
  expect(done.artifacts.filter((file) => file.unprintable_characters.length > 0)).toMatchObject([
    { filename: PDF, unprintable_characters: ["ש", "山", "🧵"] },
  ]);
  expect((await shipper.download(done, "commercial_customs_invoice.csv")).text).toContain(name);
});

test("the USMCA certification needs a named certifier, and is signed only if they said so", async () => {
  const shipper = await newShipper(stack);
  await shipper.syncProducts([canadian("HOME"), aProduct("AWAY", { usmca: { criterion: "A" } })]);
  const hasCertification = ({ artifacts }) => artifacts.some(({ filename }) => filename === CERTIFICATION);
  const certify = async (usmcaCertifier) => {
    await shipper.api.ok("patch", "/api/account", { usmcaCertifier });
    return shipper.ship([orderOf("HOME", "AWAY")]);
  };

  const without = await certify(null);
  expect(hasCertification(without)).toBe(false);
  expect(codesOf(without)).toEqual(expect.arrayContaining(["MISSING_USMCA_CERTIFIER", "USMCA_CLAIM_UNUSABLE"]));
  expect((await invoiceOf(shipper, without)).lines).toMatchObject([{ usmcaCriterion: "B" }, { usmcaCriterion: null }]);

  const done = await certify({ name: "Trade Desk" });
  const [unsigned] = await pagesOf(shipper, done, CERTIFICATION);
  expect(unsigned).toMatch(/Exporter.*Trade Desk.*HOME.*6110\.20 B CA Tricots Exemple.*I certify that the goods/);
  expect(unsigned).toContain(done.customsPackage.packageNumber);
  expect(unsigned).not.toMatch(/AWAY|\/s\//);

  const [signed] = await pagesOf(
    shipper,
    await certify({ name: "Trade Desk", signsElectronically: true }),
    CERTIFICATION,
  );
  expect(signed).toContain("/s/ Trade Desk");
  expect(hasCertification(await shipper.ship())).toBe(false);
});

test("a description's line breaks do not make the invoice longer", async () => {
  const shipper = await newShipper(stack);
  await shipper.syncProducts([aProduct("TALL", { description: `${"a\n".repeat(990)}cap` })]);
  const done = await shipper.ship([orderOf(...Array(4).fill("TALL"))]);
  expect((await pagesOf(shipper, done)).length).toBeLessThan(7);
});

test("right-to-left text cannot reorder the rest of its cell", async () => {
  const shipper = await newShipper(stack);
  const done = await shipper.ship([anOrder({ consignee: { name: "A\u202eB שם טוב", street: "10 Wharf Street" } })]);
  const { text } = await shipper.download(done, "commercial_customs_invoice.html");
  expect(text).toContain("A[U+202E]B <bdi>שם טוב</bdi>, 10 Wharf Street");
  expect((await pagesOf(shipper, done)).join(" ")).toContain("A[U+202E]B");
});
