import { describe, test } from "vitest";
import { missingHistory, shortName } from "./history.ts";
import { RELEASES } from "./list.ts";

/** Declares the tests once for each release, or one skipped test that says why they cannot run. */
export function describeEachRelease(declare) {
  for (const commit of RELEASES) {
    describe(`release ${shortName(commit)}`, () => {
      const reason = missingHistory(commit);
      if (!reason) return declare(commit);
      // Past the runner's console, which drops what a skipped file logs.
      process.stderr.write(`Skipped: ${reason}\n`);
      test.skip(reason);
    });
  }
}
