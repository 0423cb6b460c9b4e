import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { writeCsv } from "../../src/formats/csv.ts";

const fileOf = (text) => [...writeCsv(["a", "b"], [["x", text]])].join("");

test.each([";=1+1;", "a;+1", 'a;"=1', "a\t@SUM(A1)", "a\n=1", "a\r-2+3", "a;- cmd|x!A0", "=1;=2"])(
  "%j starts no formula, wherever a spreadsheet splits the row",
  (text) => {
    expect(fileOf(text)).not.toMatch(/[,;\t\r\n]"*[=+@-]/);
  },
);

test.each(["cotton; wool", "size; -5 to 5", "Features:\n- warm\n- light", "a=b"])("%j is left as it is", (text) => {
  expect(parse(fileOf(text))[1]).toEqual(["x", text]);
});
