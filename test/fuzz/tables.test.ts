import fc from "fast-check";
import { expect, test } from "vitest";
import { readHsCell } from "../../src/catalog/import/hs-repair.ts";
import { readWeight } from "../../src/catalog/import/weight.ts";
import { readDate } from "../../src/formats/table/dates.ts";
import { orRowError, RowError } from "../../src/formats/table/faults.ts";
import { readDecimal, readMoney, readUsdCents } from "../../src/formats/table/numbers.ts";
import { AppError } from "../../src/values/errors.ts";
import { rowsOf } from "../support/table.ts";
import { savedWorkbook } from "../support/workbook.ts";
import { mutatedBytes, mutatedParts, oddCell, RUNS, SEED } from "./mutations.ts";

const check = (property, factor) => fc.assert(property, { seed: SEED, numRuns: RUNS * factor });

/** The file's rows, or undefined if it is refused as the user's fault. Postgres must be able to store each cell. */
async function rowsUnlessRefused(file, pieceBytes) {
  const rows = await rowsOf(file, pieceBytes).catch((error) => {
    if (!(error instanceof AppError && error.status < 500)) throw error;
  });
  const cells = rows?.flatMap((row) => row.cells) ?? [];
  expect(cells.filter((cell) => !cell.isWellFormed() || cell.includes("\0"))).toEqual([]);
  return rows;
}

test("a mutated text in any encoding, with any separator, is read or refused", () => {
  const text = 'sku,name,weight\r\nA,"Café ""crème"",\nmoulu",1.5\r\nB,12" ruler,0.2\r\n';
  const files = [",", ";", "\t", "|"].flatMap((separator) => {
    const separated = text.replaceAll(",", separator);
    const wide = () => Buffer.from(`\uFEFF${separated}`, "utf16le");
    return [Buffer.from(separated), Buffer.from(separated, "latin1"), wide(), wide().swap16()];
  });
  const file = fc.oneof(fc.uint8Array({ maxLength: 200 }), ...files.map(mutatedBytes));
  return check(
    fc.asyncProperty(file, fc.integer({ min: 1, max: 20 }), async (bytes, pieceBytes) => {
      expect(await rowsUnlessRefused(bytes, pieceBytes)).toEqual(await rowsUnlessRefused(bytes, 4096));
    }),
    30,
  );
});

test("a workbook that was cut or changed on its way is refused, or gives the rows that were saved", async () => {
  const file = savedWorkbook("libreoffice");
  const saved = await rowsOf(file);
  const isZip = (bytes) => bytes.subarray(0, 4).equals(file.subarray(0, 4));
  await check(
    fc.asyncProperty(mutatedBytes(file).filter(isZip), async (bytes) => {
      expect((await rowsUnlessRefused(bytes)) ?? saved).toEqual(saved);
    }),
    30,
  );
});

test("a workbook with a mutated part is read or refused", () =>
  check(
    fc.asyncProperty(mutatedParts(savedWorkbook("xlsxwriter")), async (bytes) => {
      await rowsUnlessRefused(bytes);
    }),
    20,
  ));

const pieces = (...units) => fc.array(fc.constantFrom(...units), { maxLength: 8 }).map((parts) => parts.join(""));

test("a number cell gives an exact number, or a fault that quotes it", () => {
  const cell = fc.oneof(oddCell, pieces(..."0159.,-() $€'", "000", "250", "E+09", "e-7", "USD", "kg", "#DIV/"));
  const style = fc.record({ decimal: fc.constantFrom(".", ",", undefined), certain: fc.boolean() });
  const readers = [
    [readDecimal, /^-?\d+(\.\d+)?$/],
    [(...args) => readMoney(...args).amount, /^-?\d+(\.\d+)?$/],
    [readUsdCents, /^-?\d+$/],
    [(text, style) => readWeight(text, "lb", style), /^\d+(\.\d+)?$/],
    [(text) => readHsCell(text).digits, /^\d+$/],
  ];
  check(
    fc.property(cell, style, (text, style) => {
      for (const [read, shape] of readers) {
        const value = orRowError(() => read(text, style));
        if (!(value instanceof RowError)) expect(String(value)).toMatch(shape);
        else if (value.reason.endsWith("_NUMBER")) expect(value.message).toContain(`"${text.slice(0, 58)}`);
      }
    }),
    100,
  );
});

test("a date cell gives a day of the calendar, or a fault", () => {
  const part = fc.constantFrom(
    "0",
    "00",
    "1",
    "02",
    "12",
    "13",
    "29",
    "31",
    "99",
    "0001",
    "1899",
    "2028",
    "9999",
    "Feb",
  );
  const cell = fc
    .tuple(part, part, part, fc.constantFrom("-", "/", ".", " ", ""), pieces("T", " ", "10:30", "Z"))
    .map(([a, b, c, separator, rest]) => [a, b, c].join(separator) + rest);
  check(
    fc.property(fc.oneof(cell, oddCell), fc.constantFrom("MDY", "DMY", undefined), (text, order) => {
      const date = orRowError(() => readDate(text, order));
      if (!(date instanceof RowError)) expect(new Date(date).toISOString()).toBe(`${date}T00:00:00.000Z`);
    }),
    100,
  );
});
