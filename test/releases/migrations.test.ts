import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeEachRelease } from "./each-release.ts";
import { git } from "./history.ts";
import { TODAY } from "./package.ts";

const JOURNAL = "drizzle/meta/_journal.json";
const today = (path) => readFileSync(join(TODAY, path), "utf8");
const entriesOf = (journal) => JSON.parse(journal).entries;

describeEachRelease((commit) => {
  const released = (path) => git("show", `${commit}:${path}`);
  const entries = entriesOf(released(JOURNAL));

  test.each(entries.map(({ tag }) => `drizzle/${tag}.sql`))("%s is as it was released", (path) => {
    expect(today(path)).toBe(released(path));
  });

  test("the journal begins with the released migrations, and dates every other after them", () => {
    const current = entriesOf(today(JOURNAL));
    expect(current.slice(0, entries.length)).toEqual(entries);
    // The migrator silently skips a migration that is dated before the last one applied.
    expect(current.slice(entries.length).filter(({ when }) => when <= entries.at(-1).when)).toEqual([]);
  });
});
