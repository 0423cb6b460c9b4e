import { expect, test } from "vitest";
import { indexBuilder } from "../../cli/reference/schedule-index.ts";
import { compileVocabulary } from "../../src/classification/prepared/compile-vocabulary.ts";

const GENERATED = "../../src/classification/generated";

/** A line for each key of the first three levels, so that the file is short and a change to it can be read. */
function inLines(value, levels = 3) {
  if (levels === 0 || Array.isArray(value) || typeof value !== "object") return JSON.stringify(value);
  const lines = Object.entries(value).map(([key, each]) => `${JSON.stringify(key)}:${inLines(each, levels - 1)}`);
  return `{\n${lines.join(",\n")}\n}`;
}

test("the compiled vocabulary and the hash of the index's builder are current (if not: npm run generate)", async () => {
  await expect(`${inLines(compileVocabulary())}\n`).toMatchFileSnapshot(`${GENERATED}/vocabulary.json`);
  await expect(`${JSON.stringify(indexBuilder())}\n`).toMatchFileSnapshot(`${GENERATED}/index-builder.json`);
});
