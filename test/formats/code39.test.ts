import { expect, test } from "vitest";
import { code39 } from "../../src/formats/code39.ts";
import { scan } from "../support/scanner.ts";

function pictureOf(text) {
  const row = [20, ...code39(text), 20].flatMap((modules, at) => Array(modules * 2).fill(at % 2 ? 0 : 255));
  const pixels = row.flatMap((grey) => [grey, grey, grey, 255]);
  return { data: Array(20).fill(pixels).flat(), width: row.length, height: 20 };
}

test.each(["ABCDEFGHIJKLM", "NOPQRSTUVWXYZ", "EXMP0123456789"])("a reader decodes %s", async (text) => {
  expect(await scan(pictureOf(text))).toEqual([`Code39 ${text}`]);
});

test("the longest PAPS number is 287 modules wide, and a character outside the code is refused", () => {
  expect(code39("ABCD123456789012").reduce((sum, modules) => sum + modules)).toBe(287);
  expect(() => code39("a")).toThrow('cannot encode "a"');
});
