import { readFileSync } from "node:fs";
import fc from "fast-check";
import { beforeEach, describe, expect, test } from "vitest";
import { isProductFile, productFileReader } from "../../src/catalog/import/product-file.ts";
import { sharedPath } from "../support/shared.ts";
import { useStack } from "../support/stack.ts";
import { open } from "../support/table.ts";
import { finishedJob, formOf, lines, notesOf, upload } from "../support/upload.ts";
import { savedWorkbook, workbook } from "../support/workbook.ts";

const stack = useStack();
let api;
beforeEach(async () => {
  api = await stack.newAccount();
});

const send = (content, fields) => upload(api, "/api/catalog/upload", content, fields);
async function catalog() {
  const { data } = await api.ok("get", "/api/products?limit=1000");
  return Object.fromEntries(data.map(({ id: _id, sku, ...product }) => [sku, product]));
}

const sync = (...items) => api.ok("post", "/api/products/sync", { items });
const caseFile = (path) => readFileSync(new URL(`../cases/${path}`, import.meta.url));

const rows = [
  ["SKU", "Product Name", "HS Code", "Country of Origin", "Weight (kg)"],
  ["00731", "Café crème, moulu", "0901210020", "NA", 1.25],
  ["TEE-1", "T-shirt", "6109.10.0012", "Viet Nam", 0.2],
];
const asText = (separator, table = rows) =>
  lines(table.map((row) => row.map((cell) => (`${cell}`.includes(separator) ? `"${cell}"` : cell)).join(separator)));

test.each([
  ["CSV", asText(",")],
  ["TSV in UTF-16", Buffer.from(`\uFEFF${asText("\t")}`, "utf16le")],
  ["Windows-1252", Buffer.from(asText(","), "latin1")],
  ["semicolons and decimal commas", asText(";").replace("1.25", "1,250").replace(/0\.2$/, "0,2")],
  ["a title and empty rows", `Spring list, 2026\n\n${asText(",").replaceAll("\n", "\r\n,,,,\r\n")}`],
  ["other headings", asText("|", [["item_no", "TITLE", "hts", " Origin ", "weightKg"], ...rows.slice(1)])],
  ["a workbook", workbook({ Items: rows.map((row) => row.map((cell) => (cell === "0901210020" ? 901210020 : cell))) })],
  ...["libreoffice", "openpyxl", "xlsxwriter"].map((program) => [`a workbook by ${program}`, savedWorkbook(program)]),
  ["the API's names", asText(",", [["sku", "name", "hsCode", "countryOfOrigin", "weightKg"], ...rows.slice(1)])],
  [
    "a feed's names",
    asText(",", [["sku_key", "product_name", "provided_hs", "origin_country", "weight_kg"], ...rows.slice(1)]),
  ],
  [
    "one row per attribute",
    asText(",", [
      ["SKU", "Attribute Name", "Attribute Value"],
      ...[1, 2, 3, 4].flatMap((at) => rows.slice(1).map((row) => [row[0], rows[0][at], row[at]])),
    ]),
  ],
])("%s gives the same products", async (_name, content) => {
  expect(await send(content)).toMatchObject({ status: "COMPLETED", progress: 100, reconciliation: { skusFound: 2 } });
  expect(await catalog()).toMatchObject({
    "00731": { name: "Café crème, moulu", hsCode: "0901.21.0020", countryOfOrigin: "NA", weightKg: 1.25 },
    "TEE-1": { name: "T-shirt", hsCode: "6109.10.0012", countryOfOrigin: "VN", weightKg: 0.2 },
  });
});

test("a formula's error does not replace what is stored", async () => {
  await send("sku,name,description\nCAP,Cap,Cotton cap");
  const job = await send("sku,name,description\nCAP,Cap,#REF!");
  expect(await notesOf(api, job)).toEqual([[2, "FORMULA_ERROR"]]);
  expect((await catalog()).CAP.description).toBe("Cotton cap");
});

test("each skipped or repaired row is reported, and the counts reconcile", async () => {
  const job = await send(
    lines(
      "sku;name;hs code;origin;weight kg",
      "A;Coffee;901210020;CO;",
      ";No SKU;;;",
      "B;Cap;;Narnia;",
      "C;Belt;;;1,250",
      "8.5E+11;Rounded;;;",
      "D;Cap; red;;;2",
      "E;;;CN;",
      "A;Roasted coffee;;;",
    ),
  );
  expect(job.reconciliation).toMatchObject({ rowsUploaded: 8, rowsSkipped: 6, rowsDeduplicated: 1, skusFound: 1 });
  expect(await notesOf(api, job)).toEqual([
    [3, "MISSING_SKU"],
    [4, "INVALID_COUNTRY"],
    [5, "AMBIGUOUS_NUMBER"],
    [6, "DAMAGED_CODE"],
    [7, "EXTRA_CELLS"],
    [8, "MISSING_NAME"],
  ]);
  expect(job.skippedRows.sample[1]).toMatchObject({ key: "B", message: expect.stringContaining('origin: "Narnia"') });
  expect(job.warnings).toEqual({ HS_CODE_REPAIRED: 1, DUPLICATE_SKU: 1 });
  expect(await catalog()).toMatchObject({ A: { name: "Roasted coffee", hsCode: "0901.21.0020" } });

  await send("sku;name;weight kg\nC;Belt;1,250", { decimalSeparator: "," });
  expect((await catalog()).C.weightKg).toBe(1.25);
});

test("a file keeps the customs data that it does not mention", async () => {
  const customs = {
    description: "Men's cotton T-shirt",
    hsCode: "6109.10.0012",
    countryOfOrigin: "VN",
    weightKg: 0.2,
    manufacturer: { name: "Lotus Garment Co.", address: { street: "12 Tan Thuan Road", city: "Hue", country: "VN" } },
    usmca: { criterion: "B" },
  };
  const item = { id: "prod_tee", sku: "TEE-1", name: "Tee", ...customs, section_232: { steelMeltCountry: "CA" } };
  await api.ok("post", "/api/products/sync", { items: [item] });
  await send("sku,name,hs code,manufacturer,metal weight kg\nTEE-1,,,Lotus Garment Co.,0.1");
  await send("Handle,Title,Body (HTML),Variant SKU,Variant Grams\ntee,Harbour Tee,<p>So soft!</p>,TEE-1,0");
  expect(await api.ok("get", "/api/products/prod_tee")).toMatchObject({
    name: "Harbour Tee",
    ...customs,
    section_232: { steelMeltCountry: "CA", metalWeightKg: 0.1 },
  });
});

test("Shopify's variants take their product's title, and WooCommerce's their parent's data", async () => {
  const shopify = await send(
    lines(
      "Handle,Title,Body (HTML),Type,Option1 Value,Variant SKU,Variant Grams,Image Src",
      'tee,Tee,"<p>Soft &amp; <b>light</b></p>\n<p>Cotton</p>",Shirts,S,\'0042,180,a.jpg',
      "tee,,,,M,TEE-M,200,",
      "tee,,,,,,,b.jpg",
    ),
  );
  expect(shopify.skippedRows.counts).toEqual({ IMAGE_ROW: 1 });
  await send(
    lines(
      "ID,Type,SKU,Name,Weight (lbs),Categories,Parent",
      "7,variable,,Cap,1,Hats,",
      "8,variation,CAP-R,Cap - Red,,,id:7",
    ),
  );
  expect(await catalog()).toMatchObject({
    "0042": { name: "Tee - S", weightKg: 0.18 },
    "TEE-M": { name: "Tee - M", description: "Soft & light Cotton", category: "Shirts", weightKg: 0.2 },
    "CAP-R": { name: "Cap - Red", category: "Hats", weightKg: 0.453592 },
  });
});

test.each([
  ["has no SKU column", "name,colour\nCap,red", /Missing column: "SKU"/],
  ["has no rows", "sku,name\n", /no rows/],
  [
    "breaks late",
    lines(
      "sku,name",
      Array.from({ length: 9000 }, (_, n) => `S${n},Cap`),
      'X,"cut',
    ),
    /Row 9002 opens/,
  ],
])("a file that %s fails by name and stores nothing", async (_name, content, error) => {
  expect(await send(content)).toMatchObject({ status: "FAILED", error: expect.stringMatching(error) });
  expect(await catalog()).toEqual({});
  expect(await stack.sql("select from staged_rows")).toEqual([]);
});

describe.skipIf(!sharedPath("data/files"))("stores' own exports", () => {
  test.each([
    ["shopify-products.csv", 61, 11],
    ["woocommerce-products.csv", 24, 24],
  ])("%s", async (name, rowsUploaded, skusFound) => {
    const job = await send(readFileSync(sharedPath(`data/files/${name}`)));
    expect(job.reconciliation).toMatchObject({ rowsUploaded, skusFound });
    expect(job.reconciliation.rowsSkipped + job.reconciliation.rowsDeduplicated + skusFound).toBe(rowsUploaded);
    expect(JSON.stringify(await catalog())).not.toMatch(/<\w|&amp;/);
  });
});

describe("stores' layouts", () => {
  const sample = (name) => readFileSync(new URL(`./stores/${name}`, import.meta.url));
  const soft = { description: "Soft cotton" };
  const digital = { requiresShipping: false };

  test.each([
    [
      "shopify.csv",
      { IMAGE_ROW: 1 },
      { SKUS_GENERATED: 1 },
      {
        "TEE-S": { name: "Tee - S / Red", group: "tee", category: "Shirts", weightKg: 0.18, requiresShipping: true },
        "TEE-L": { name: "Tee - L / Red", group: "tee", category: "Shirts", ...soft },
        "tee-m-creme-HASH": { name: "Tee - M / Crème", weightKg: null },
        "GIFT-25": digital,
        "GIFT-50": { name: "Gift card - $50", ...digital },
        "mug-HASH": { name: "Mug", category: "Kitchen" },
      },
    ],
    [
      "woocommerce.csv",
      {},
      { SKUS_GENERATED: 1 },
      {
        CAP: { name: "Cap", group: "CAP" },
        "woocommerce-8-HASH": { name: "Cap - Red", group: "CAP", description: "Wool cap", requiresShipping: true },
        "CAP-PDF": { name: "Cap - Pattern", ...digital },
        LP: { group: null, requiresShipping: true },
        MP3: digital,
      },
    ],
    [
      "amazon.txt",
      {},
      {},
      { "RULER-12": { name: 'Ruler, 12" steel', description: "A steel ruler" }, "0042": { name: '"Maple" mug (Red)' } },
    ],
    [
      "etsy.csv",
      {},
      { SKUS_GENERATED: 1 },
      {
        "SCARF-R": { name: "Wool scarf", group: "Wool scarf", materials: "Wool,Silk" },
        "SCARF-B": { group: "Wool scarf", description: "Woven by hand. Thank you!" },
        "stoneware-vase-HASH": { name: "Stoneware vase", group: null },
      },
    ],
    [
      "ebay.csv",
      {},
      { SKUS_GENERATED: 1 },
      {
        "ebay-100000000001-HASH": { name: "Tee", group: "ebay-100000000001" },
        "TEE-S": { name: "Tee - S / Red", group: "ebay-100000000001", category: "T-Shirts" },
        "ebay-100000000001-m-red-HASH": { name: "Tee - M / Red" },
        MUG: { name: "Mug" },
      },
    ],
    [
      "shipstation.csv",
      {},
      {},
      {
        TEE: { customsDescription: "Cotton T-shirt", hsCode: "6109.10.0012", weightKg: 0.226796, group: null },
        "TEE-S": { name: "Tee - S", group: "TEE", hsCode: "6109.10.0012", countryOfOrigin: "VN" },
      },
    ],
    [
      "bigcommerce.csv",
      { IMAGE_ROW: 1 },
      { SKUS_GENERATED: 1, WEIGHT_WITHOUT_UNIT: 1 },
      {
        TEE: { name: "Tee", group: "bigcommerce-101", category: null, weightKg: null },
        "TEE-S": { name: "Tee - S / Silver", group: "bigcommerce-101", ...soft },
        "bigcommerce-101-m-black-HASH": { name: "Tee - M / Black" },
        PDF: digital,
      },
    ],
    [
      "bigcommerce_legacy.csv",
      { RULE_ROW: 1 },
      {},
      { TEE: { category: "Shop/Shirts" }, "TEE-S": { name: "Tee - S / Blue", ...soft }, PDF: digital },
    ],
    [
      "wix.csv",
      {},
      { SKUS_GENERATED: 1, WEIGHT_WITHOUT_UNIT: 1 },
      {
        TEE: { name: "Tee" },
        "TEE-S": { name: "Tee - S / Red", group: "product_1a", category: "Shirts", ...soft },
        "product-1a-m-red-HASH": { name: "Tee - M / Red" },
      },
    ],
    ["wix-new.csv", { IMAGE_ROW: 1 }, {}, { TEE: { name: "Tee" }, "TEE-S": { name: "Tee - S", ...soft } }],
    [
      "squarespace.csv",
      {},
      {},
      {
        SQ001: { name: "Tee - S / Red", group: "5f01a" },
        SQ002: { name: "Tee - M / Red", group: "5f01a", requiresShipping: true, ...soft },
        SQ003: digital,
        SQ004: { name: "Class - Friday", ...digital },
      },
    ],
  ])("%s", async (name, skipped, warnings, expected) => {
    const job = await send(sample(name));
    expect([job.result.file.layout, job.skippedRows.counts, job.warnings]).toEqual([
      /^\w+/.exec(name)[0],
      skipped,
      warnings,
    ]);
    const { rowsUploaded, rowsSkipped, skusFound } = job.reconciliation;
    expect([skusFound, rowsUploaded]).toEqual([Object.keys(expected).length, skusFound + rowsSkipped]);
    const products = Object.entries(await catalog()).map(([sku, fields]) => [
      sku.replace(/-[\da-f]{8}$/, "-HASH"),
      fields,
    ]);
    expect(Object.fromEntries(products)).toMatchObject(expected);
  });

  test("an inventory file finds the products without a SKU, and keeps stored names and longer codes", async () => {
    await send(sample("shopify.csv"));
    await sync({ sku: "TEE-S", name: "Small red tee", hsCode: "6109.10.0012" });
    const job = await send(sample("shopify_inventory.csv"));
    expect(job).toMatchObject({ result: { productsCreated: 0, productsUpdated: 3, rowsDeduplicated: 2 } });
    expect(job.warnings).toEqual({ SKUS_GENERATED: 1 });
    // Stored products depend on these very SKUs.
    expect(await catalog()).toMatchObject({
      "TEE-S": { name: "Small red tee", hsCode: "6109.10.0012", countryOfOrigin: "VN" },
      "tee-m-creme-77b1e70f": { name: "Tee - M / Crème", hsCode: "6109.10" },
      "mug-afa7e410": { name: "Mug", countryOfOrigin: "PT" },
    });
  });

  test("case 15: a download needs no shipping, until a later file says that it does", async () => {
    await send(caseFile("files/15a-woo-virtual-product.csv"));
    expect((await catalog())["PDF-9"]).toMatchObject(digital);
    await send("sku,name\nPDF-9,Pattern");
    expect((await catalog())["PDF-9"]).toMatchObject(digital);
    await send("ID,Type,SKU,Name,Parent\n9,simple,PDF-9,Printed pattern,");
    expect((await catalog())["PDF-9"].requiresShipping).toBe(true);
  });

  test("goods that a store does not ship are pointed out, and ship if another row of the SKU says so", async () => {
    const rows = ["a,Wax,WAX,true", "b,Wax,WAX,false", "c,Comb,COMB,false", "d,Brush,BRUSH,FAUX"];
    const job = await send(lines("Handle,Title,Variant SKU,Variant Requires Shipping", rows));
    expect(job.warnings).toEqual({ NEEDS_NO_SHIPPING: 1, DUPLICATE_SKU: 1 });
    expect(await catalog()).toMatchObject({ WAX: { requiresShipping: true }, COMB: digital, BRUSH: digital });
  });

  test("case 21: six digits that agree with the stored ten leave them alone, and others replace them", async () => {
    await send(caseFile("files/00-catalog.csv"));
    await send(caseFile("files/21-shopify-inventory.csv"));
    expect((await catalog())["TEE-1"]).toMatchObject({ name: "Cotton tee", hsCode: "6109.10.0012" });
    await send("sku,hs code\nTEE-1,610990\nMUG-2,6912.00.44\nKIT-3,6109100014\nKIT-3,610910");
    expect(await catalog()).toMatchObject({
      "TEE-1": { hsCode: "6109.90" },
      "MUG-2": { hsCode: "6912.00.4400" },
      "KIT-3": { hsCode: "6109.10.0014" },
    });
  });

  test.each([0, 2100])("case 22: a variation inherits from a parent %i rows further down", async (distance) => {
    const [header, first, ...rest] = `${caseFile("files/22-woo-variation-first.csv")}`.split("\n");
    const between = Array.from({ length: distance }, (_, n) => `${100 + n},variable,B${n},Belt,,,,`);
    await send(lines(header, first, between, rest));
    const inherited = { group: "CAP", weightKg: 0.1, hsCode: "6505.00.8090", countryOfOrigin: "BD" };
    expect((await api.ok("get", "/api/products?q=CAP-")).data).toMatchObject([
      { name: "Cap - S", ...inherited },
      { name: "Cap - L", ...inherited },
    ]);
  });

  test("a parent's bad row costs its variants nothing, and gives them to no other parent", async () => {
    await send(lines("Handle,Title,Option1 Value,Variant SKU,Variant Grams", "tee,Tee,S,S,heavy", "tee,,M,M,200"));
    const broken = [
      "Product,1,Cap,CAP,",
      "Product,2,Mug, large,MUG,,x",
      "Variant,3,,MUG-R,Type=Radio|Name=A|Value=Red",
    ];
    const job = await send(lines("Item,ID,Name,SKU,Options", broken));
    expect(job.skippedRows.counts).toEqual({ EXTRA_CELLS: 1, MISSING_NAME: 1 });
    expect(Object.values(await catalog()).map(({ name }) => name)).toEqual(["Cap", "Tee - M"]);
  });

  test("no SKU is made of a rounded item number or a total, and a number's format does not change one", async () => {
    const rows = ["1.1E+11,Cap,CAP", "1.1E+11,Mug,", "1001,Hat,", '"1,001",Hat,', "1001.0,Hat,", "Total,5,"];
    const job = await send(lines("Item number,Title,Custom label (SKU)", rows));
    expect(await notesOf(api, job)).toEqual([
      [3, "DAMAGED_CODE"],
      [7, "MISSING_SKU"],
    ]);
    expect(Object.values(await catalog())).toMatchObject([{ group: "ebay-1001" }, { name: "Cap", group: null }]);
  });

  test("a shop's 130 SKUs come in 60 groups, and a size added later takes its group's customs data", async () => {
    const file = `${caseFile("shop/products_export.csv")}`;
    const job = await send(file);
    expect([job.reconciliation.skusFound, job.warnings]).toEqual([130, {}]);
    const products = await catalog();
    expect(new Set(Object.values(products).map(({ group }) => group)).size).toBe(60);
    expect(products["ALGTEE-M"]).toMatchObject({ name: "Algonquin Tee - M", category: "T-Shirts", weightKg: 0.18 });

    const set = { hsCode: "6109.10.0012", countryOfOrigin: "BD" };
    await api.ok("post", "/api/products/bulk-update", { groups: ["algonquin-tee"], set });
    const added = await send(file.replace("ALGTEE-XL", "ALGTEE-XXL"));
    expect(await notesOf(api, added, "warnings")).toEqual([[5, "TAKEN_FROM_GROUP"]]);
    await send("Handle,Title,Option1 Value,SKU,HS Code,COO\nalgonquin-tee,Algonquin Tee,XS,ALGTEE-XS,610910,");
    expect(await catalog()).toMatchObject({ "ALGTEE-XXL": set, "ALGTEE-XS": { name: "Algonquin Tee - XS", ...set } });
  });

  test("a feed reads them too", async () => {
    const defaults = { originCountry: "CA", defaultDestinationCountry: "US" };
    const feed = await api.ok("post", "/api/trade/feeds/upload", formOf(sample("woocommerce.csv"), defaults));
    await finishedJob(api, feed.jobId);
    await api.ok("post", `/api/trade/feeds/${feed.sessionId}/apply`);
    expect((await catalog())["CAP-PDF"]).toMatchObject({ name: "Cap - Pattern", group: "CAP", ...digital });
  });
});

test("Customs Description still sets the description, and a later description still reaches customs", async () => {
  await send("SKU,Name,Description,Customs Description\nA,Tee,So soft,Cotton T-shirt");
  await send("sku,name,description,customsDescription\nB,Tee,So soft,Cotton T-shirt");
  expect(await catalog()).toMatchObject({
    A: { description: "Cotton T-shirt", customsDescription: "Cotton T-shirt" },
    B: { description: "So soft", customsDescription: "Cotton T-shirt" },
  });
  await sync({ sku: "A", description: "Linen T-shirt" }, { sku: "B", description: "Softer" });
  expect(await catalog()).toMatchObject({
    A: { customsDescription: null },
    B: { customsDescription: "Cotton T-shirt" },
  });
});

test("a file's kits are checked, and free text under their heading skips nothing", async () => {
  const kit = (sku, part) => `${sku},Kit,"[{""sku"":""${part}"",""quantity"":1}]"`;
  await send(lines("sku,name,components", kit("A", "Z"), "Z,Mug,"));
  const rows = [kit("B", "GHOST"), kit("C", "A"), kit("D", "D"), kit("Z", "F"), "E,Kit,[oops", "F,Cap,brim and crown"];
  const job = await send(lines("sku,name,components", rows));
  expect(job.skippedRows.counts).toEqual({ INVALID_KIT: 4, INVALID_JSON: 1 });
  expect(job.warnings).toEqual({ CELL_IGNORED: 1 });
  expect(Object.keys(await catalog()).sort()).toEqual(["A", "F", "Z"]);
});

test("a mapping overrides the known headings", async () => {
  const table = await open("Ref,SKU,Name,Label,Weight,Weight (kg)\nA-1,other,Internal,Cap,16,9");
  const mapping = { sku: "Ref", name: "Label", description: "Name", ounces: "Weight" };
  const { key, data } = productFileReader(table, mapping).read(table.head[1], () => {});
  expect([key, data.fields]).toEqual(["A-1", { name: "Cap", description: "Internal", weightKg: 0.453592 }]);
  expect([isProductFile(table.head, mapping), isProductFile(table.head, { hsCode: "Tarif" })]).toEqual([true, false]);
  expect(() => productFileReader(table, { hsCode: "Tarif" })).toThrow('Missing column: "Tarif"');
});

describe("the CSV download", () => {
  const AWKWARD = [
    ...[
      "00731",
      "0A1",
      "12-5",
      "123456789012345",
      "1E+10",
      "1e5",
      "=1+1",
      '="007"',
      "+1",
      "-",
      "-5",
      "@a",
      "＝1",
      "n/a",
    ],
    ...["NULL", "#REF!", "'0042", "'=1", "'Tis", "'", 'json:"a"', '12" a,b;c|d', '"a\nb', "a\r\nb\tc", "a\u200Bb\x1a"],
    ...["é 😀", "😀".repeat(20), "sku", "<b>&amp;</b>", ";=1+1;", "a\n-1", "a\n- b"],
  ];
  const random = fc.oneof(
    fc.string({ unit: "binary", maxLength: 20 }),
    fc.string({ unit: fc.constantFrom(..."\"'=-+0E1.,\n\r a"), maxLength: 8 }),
  );
  const texts = [...new Set([...AWKWARD, ...fc.sample(random, { numRuns: 1300, seed: 1 }).map((text) => text.trim())])];
  const worded = texts
    .filter((text) => text && !text.includes("\0"))
    .map((text, n) => ({
      ...Object.fromEntries(["sku", "name", "group", "category", "materials", "unit"].map((field) => [field, text])),
      [n % 2 ? "description" : "customsDescription"]: text,
      manufacturer: {
        name: text,
        address: { street: text, city: text, region: text, postalCode: text, country: "NA" },
      },
      agencyData: { [text]: [text, null], fdaProductCode: text },
      hsCodesByDestination: { NA: "0101.21", CA: "61091" },
      tariffFacts: { carPart: false, civilAircraft: null },
    }));
  const others = [
    { sku: "A kit", name: "Kit", components: [{ productId: "part", quantity: 2, share: 0.5 }] },
    { id: "part", sku: "z part", name: "Part", group: "g", hsCode: "0901.21", countryOfOrigin: "NA", weightKg: 1.125 },
    { sku: "bare", name: "Bare", group: "g", requiresShipping: false, weightKg: 0, section_232: {} },
    { sku: "odd", name: "Odd", hsCode: "61091", weightKg: 0.12345678, usmca: { criterion: "B" } },
    { sku: "long", name: "😀".repeat(300), materials: Array(20).fill("x".repeat(100)), manufacturer: { name: "M" } },
    {
      sku: "can",
      name: "Can",
      section_232: { metalWeightKg: 0, steelMeltCountry: "UN", aluminumCastCountry: null, a: 1 },
    },
  ];
  const download = async (client, query = "") => (await client.get(`/api/products.csv${query}`)).bytes;
  const stored = ({ accountId }) =>
    stack.sql("select sku, name, details - 'components' as details from products where account_id = $1 order by sku", [
      accountId,
    ]);

  test("agency data has columns of its own, and an edit of either a column or the JSON is kept", async () => {
    api = await stack.newAccount();
    await sync({ sku: "JAM", name: "Jam", agencyData: { fdaProductCode: "20A", lot: 7 } });
    const agencyData = async () => (await stored(api))[0].details.agencyData;
    await send("SKU,FDA registration number,CPSC certificate\nJAM,01234567890,1.23E+10\n");
    expect(await agencyData()).toEqual({ fdaProductCode: "20A", fdaFacilityRegistration: "01234567890", lot: 7 });
    await send(`${await download(api)}`.replace(",20A,", ",20B,"));
    expect((await agencyData()).fdaProductCode).toBe("20B");
    await send(`${await download(api)}`.replace('""20B""', '""20C""'));
    expect(await agencyData()).toEqual({ fdaProductCode: "20C", fdaFacilityRegistration: "01234567890", lot: 7 });
    api = await stack.newAccount();
  });

  test("is read back unchanged, also by another account", async () => {
    const items = [...others, ...worded];
    expect(items.length).toBeGreaterThan(1000);
    for (const part of [items.slice(0, 1000), items.slice(1000)]) await sync(...part);
    const [before, file] = [await stored(api), await download(api)];
    const job = await send(file);
    expect([job.skippedRows.sample, job.warnings]).toEqual([[], { DOUBTFUL_HS_CODE: 1 }]);
    expect(await stored(api)).toEqual(before);

    api = await stack.newAccount();
    await send(file);
    expect(await stored(api)).toEqual(before);
    const [kit, part] = await Promise.all(
      ["A kit", "z part"].map(async (sku) => (await api.ok("get", `/api/products?sku=${sku}`)).data[0]),
    );
    expect(kit.components).toEqual([{ productId: part.id, quantity: 2, share: 0.5 }]);
  });

  test("takes the filters of the list", async () => {
    await sync(...others, { sku: "=A1", name: "007", group: "g" });
    const [header, ...rest] = `${await download(api, "?group=g&missing=hsCode")}`.trim().split("\r\n");
    expect(header).toMatch(/^sku,name,group,hsCode,/);
    expect(rest).toEqual([expect.stringMatching(/^'=A1,'007,g,,/)]);
  });
});
