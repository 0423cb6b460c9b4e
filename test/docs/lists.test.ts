import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import programmes from "../../cli/reference/data/programmes.json" with { type: "json" };
import { GENERATED_LISTS, withLists } from "../../scripts/manual/lists.ts";
import { READINESS_TABLES } from "../../src/exports/readiness/codes/codes.ts";
import { graded } from "../../src/exports/readiness/tariff-rules.ts";

test.each(Object.entries(GENERATED_LISTS))(
  "the lists in %s are current (if not: npm run generate)",
  async (path, lists) => {
    await expect(withLists(readFileSync(path, "utf8"), lists)).toMatchFileSnapshot(`../../${path}`);
  },
);

test("a page that has lost a list's markers is refused", () => {
  expect(() => withLists("# Accounts\n", GENERATED_LISTS["docs/accounts.md"])).toThrow("this list: scopes");
});

const listed = Object.values(READINESS_TABLES).flatMap(Object.entries);

test("no readiness code is listed twice", () => {
  expect(new Map(listed).size).toBe(listed.length);
});

// The type checker holds every other code to the list, and cannot read this file.
test("each code in the shipped programmes file is listed, with the severity that a plan gives it", () => {
  const codes = [...programmes.agencyFlags, ...programmes.cautions].map(({ code }) => code);
  const meanings = new Map(listed);
  expect(codes.length).toBeGreaterThan(10);
  expect(codes.map((code) => [code, meanings.get(code)?.severity])).toEqual(
    codes.map((code) => [code, graded({ code }).severity]),
  );
});
