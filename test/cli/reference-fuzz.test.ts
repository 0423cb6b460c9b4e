import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { CliError } from "../../cli/command.ts";
import { folderOf, loadInto } from "../support/reference.ts";
import { useStack } from "../support/stack.ts";

const stack = useStack({ consumeQueues: false });

const SAMPLE = "cli/reference/data/sample";
const FILES = {
  ...Object.fromEntries(readdirSync(SAMPLE).map((name) => [name, readFileSync(`${SAMPLE}/${name}`, "utf8")])),
  "programmes.json": readFileSync("cli/reference/data/programmes.json", "utf8"),
  "trade_measures.csv":
    "jurisdiction,case,type,country,product,hs_codes,rate_percent,valid_from\nUS,A-1,ad,VN,Widgets,8479.90,35.5,2026-10-01\n",
};
const ODD = ["", "\\u0000", "\\ud800", "\0", '"', ",", "\n", "null", "-1", "1e999", "0000", "9".repeat(3000), "😀"];

/** The file with one of its words or numbers replaced. */
function spoil(text, at, odd) {
  const words = [...text.matchAll(/\w+/g)];
  const { index, 0: word } = words[at % words.length];
  return text.slice(0, index) + odd + text.slice(index + word.length);
}

it.each(Object.keys(FILES))("loads a spoiled %s, or names it and stores nothing", async (name) => {
  const versions = () => stack.sql("select id, in_force from reference_versions order by id");
  for (const [turn, at] of fc.sample(fc.noBias(fc.nat()), { seed: 3, numRuns: 2 * ODD.length }).entries()) {
    const before = await versions();
    const folder = folderOf({ [name]: spoil(FILES[name], at, ODD[turn % ODD.length]) });
    const error = await loadInto(stack, folder).catch((thrown) => thrown);
    if (!error) continue;
    expect([error instanceof CliError, error.message]).toEqual([true, expect.stringContaining(`${name}: `)]);
    expect(await versions()).toEqual(before);
  }
});
