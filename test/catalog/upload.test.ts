import { readFileSync } from "node:fs";
import { beforeEach, describe, expect, test } from "vitest";
import { sharedPath } from "../support/shared.ts";
import { useStack } from "../support/stack.ts";
import { lines, notesOf, upload } from "../support/upload.ts";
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
