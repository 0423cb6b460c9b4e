import { readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

const files = readdirSync("test", { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".test.ts"))
  .map((path) => `test/${path}`);

const needsStack = (file: string): boolean =>
  /support\/(stack|capped)\.ts|inject\("stack"\)/.test(readFileSync(file, "utf8"));

const LONGEST = /cli\/(deploy|start)\.test|faults\/|fuzz\/|releases\/old|console\//;

/** A long file that starts last would run alone, with the other core idle. */
class LongestFirst extends BaseSequencer {
  override async sort(specifications: TestSpecification[]): Promise<TestSpecification[]> {
    const isLong = ({ moduleId }: TestSpecification): number => Number(LONGEST.test(moduleId));
    return (await super.sort(specifications)).sort((a, b) => isLong(b) - isLong(a));
  }
}

export default defineConfig({
  test: {
    // Generous, because they only catch hangs: no test measures speed.
    testTimeout: 120_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 30_000 } },
    // One more than two cores, since some tests mostly wait.
    maxWorkers: 3,
    // Loading wrangler and miniflare takes seconds, so a process keeps them from one file to the next.
    isolate: false,
    sequence: { sequencer: LongestFirst },
    projects: [
      { extends: true, test: { name: "rules", include: files.filter((file) => !needsStack(file)) } },
      {
        extends: true,
        test: { name: "stack", include: files.filter(needsStack), globalSetup: "test/support/global-setup.ts" },
      },
    ],
  },
});
