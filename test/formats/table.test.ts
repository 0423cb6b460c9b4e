import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { requireHeader } from "../../src/formats/table/header.ts";
import { cellsOf, open, rowsOf } from "../support/table.ts";
import { withStatedSize, workbook } from "../support/workbook.ts";

describe("text", () => {
  const encodings = {
    utf8: (text) => Buffer.from(text),
    marked: (text) => Buffer.from(`\uFEFF${text}`),
    windows: (text) => Buffer.from(text, "latin1"),
    utf16: (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
    unmarked16: (text) => Buffer.from(text, "utf16le").swap16(),
  };

  test("any table comes back the same, however it is saved and cut into pieces", async () => {
    const cell = fc
      .string({ unit: fc.constantFrom(...'aé0 ,;|\t\n"'), maxLength: 6 })
      .map((text) => `x${text.replace(/é+/g, "é")}x`);
    const property = fc.asyncProperty(
      fc.array(fc.tuple(cell, cell, cell), { maxLength: 5 }),
      fc.constantFrom(",", ";", "\t", "|"),
      fc.constantFrom("\n", "\r\n", "\r"),
      fc.constantFrom(...Object.values(encodings)),
      fc.integer({ min: 1, max: 40 }),
      async (body, delimiter, record_delimiter, encode, pieceBytes) => {
        const rows = [["sku", "name", "origin"], ...body];
        const text = stringify(rows, { delimiter, record_delimiter, quoted_match: /\n/ });
        const accepts = ([header]) => header.cells.length === 3;
        expect(await cellsOf(encode(text), pieceBytes, { accepts })).toEqual(rows);
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 200 });
  });

  test("rows are numbered as a spreadsheet shows them", async () => {
    const rows = await rowsOf('Title\n\na,b\n"two\nlines",1\n , \n12" ruler,2');
    expect(rows.map(({ number, cells }) => [number, cells[0]])).toEqual([
      [1, "Title"],
      [3, "a"],
      [4, "two\nlines"],
      [6, '12" ruler'],
    ]);
  });

  test("Windows-1252 is found even when its first sign comes late", async () => {
    const file = Buffer.concat([Buffer.from("a,b\n".repeat(20_000)), Buffer.from([0x80, 0x2c, 0xe9])]);
    expect((await cellsOf(file)).at(-1)).toEqual(["€", "é"]);
  });

  test.each([
    ["an unclosed quote", 'a,b\n1,"open\n2,x', /Row 2 opens a quotation mark/],
    ["a quote that swallows rows", 'a,b\n1,"open\n2,"shut"\n3,x', /Row 2 opens a quotation mark/],
    ["an endless row", `a,b\n${",".repeat(1_100_000)}`, /Row 2 is longer/],
    ["two encodings", Buffer.concat([Buffer.from(`é,${"a".repeat(5000)}\n`), Buffer.from([0xe9, 0x2c])]), /encoding/],
    ["Cyrillic in a code page", Buffer.from("612c620aecf3e6f1eae0ff2c31", "hex"), /encoding/],
    ["UTF-8 with a stray byte", Buffer.concat([Buffer.from("café,"), Buffer.from([0xe9, 0x2c])]), /encoding/],
    ["a PDF", "%PDF-1.7", /PDF/],
    ["JSON", '[{"sku": "a"}]', /JSON/],
    ["an old workbook", Buffer.from("d0cf11e0a1b11ae1", "hex"), /\.xls/],
    ["only blanks", ",,\n \n", /empty/],
  ])("%s is refused by name", (_name, content, message) => expect(rowsOf(content)).rejects.toThrow(message));
});

describe("workbooks", () => {
  test("cells read as they are shown", async () => {
    const row = [
      "R&D <1>",
      "",
      0.1 + 0.2,
      { value: 4101, format: "00000" },
      { value: 46_374, format: "dd/mm/yyyy" },
      { value: 0.15, format: "0%" },
      { value: 9.5, format: "#,##0.00 [$€-40C]" },
    ];
    expect(await rowsOf(workbook({ One: [[], row] }), 7)).toEqual([
      { number: 2, cells: ["R&D <1>", "", "0.3", "04101", "2026-12-18", "15%", "9.5 €"] },
    ]);
  });

  test.each([
    ["[$$-409]#,##0.00", "0.4375"],
    ["[$$-1009]#,##0.00", "0.4375 CAD"],
    ["[$$-C09]#,##0.00", "0.4375 AUD"],
    ["[$$-1409]#,##0.00", "0.4375 XXX"],
    ["[$R$-416] #,##0.00", "0.4375 R$"],
    ["#,##0.00 [$kr-414]", "0.4375 XXX"],
    ["#,##0.00 [$SEK]", "0.4375 SEK"],
    ["#,##0.00 CAD", "0.4375 CAD"],
    ["[$-409]h:mm AM/PM", "10:30:00"],
  ])("the format %s gives %s", async (format, text) => {
    expect(await cellsOf(workbook({ One: [[{ value: 0.4375, format }]] }))).toEqual([[text]]);
  });

  test("a stated decimal point settles a number that was typed as text", async () => {
    const table = await open(workbook({ One: [["1,250"]] }), 4096, { decimalSeparator: "." });
    expect(table.numberStyle([0])).toEqual({ decimal: ".", certain: true });
  });

  test("inline strings, formulas and prefixed names", async () => {
    const sheet = `<x:worksheet><x:sheetData><x:row><x:c t="inlineStr"><x:is><x:r><x:t>a</x:t></x:r><x:r><x:t>b</x:t></x:r></x:is></x:c>
      <x:c><x:f>1+1</x:f><x:v>2</x:v></x:c></x:row></x:sheetData></x:worksheet>`;
    expect(await cellsOf(workbook({ One: [] }, { "xl/worksheets/sheet0.xml": sheet }))).toEqual([["ab", "2"]]);
  });

  test("the first sheet of the expected kind is read", async () => {
    const file = workbook({ Notes: [["Read me"]], Items: [["sku"], ["A"]] });
    const table = await open(file, 4096, { accepts: ([first]) => first.cells[0] === "sku" });
    expect(table.layout).toEqual({ format: "xlsx", sheet: "Items", otherSheets: ["Notes"] });
  });

  test("one that is cut short, or unpacks to more than it states, is damaged", async () => {
    const file = workbook({ One: [["sku"], ["A"]] });
    for (const broken of [file.subarray(0, -30), withStatedSize(file, "xl/worksheets/sheet0.xml", 10)]) {
      await expect(rowsOf(broken)).rejects.toThrow(/damaged/);
    }
  });
});

describe("headers", () => {
  const columns = { sku: ["SKU", "Item No"], name: ["Name"] };
  const headerOf = async (text) => requireHeader((await open(text)).head, columns, ["sku", "name"]);

  test("are found under titles, in any spelling", async () => {
    const header = await headerOf("Name;Spring list\n\nColour; NAME ;item_no.\nred;Cap;'007");
    expect(header.describe()).toEqual({
      headerRow: 3,
      columns: { sku: "item_no.", name: "NAME" },
      ignoredColumns: ["Colour"],
    });
    expect(header.text({ cells: ["red", "Cap", "'007"] }, "sku")).toBe("007");
  });

  test("a missing or doubled column is named", async () => {
    await expect(headerOf("Name,Colour\nCap,red")).rejects.toThrow(/Missing column: "SKU" or "Item No"/);
    await expect(headerOf("SKU,Name,name\nA,Cap,Hat")).rejects.toThrow(/Two columns are named "Name"/);
  });
});

test.each([
  ["a,b\n1.250,x", { decimal: ".", certain: false }],
  ["a;b\n1.250;x", { decimal: undefined, certain: false }],
  ["a;b\n1.250;x\n0,5;x", { decimal: ",", certain: true }],
  ['a,b\n0.5,x\n"0,5",x', { decimal: undefined, certain: false }],
])("the decimal mark of %j", async (text, style) => expect((await open(text)).numberStyle([0])).toEqual(style));
