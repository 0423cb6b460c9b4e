import { availableParallelism, cpus } from "node:os";
import { againstRelease } from "./against-release.ts";
import { amendments } from "./amendments.ts";
import { classification } from "./classification.ts";
import { distance } from "./distance.ts";
import { exportLimits } from "./export-limits.ts";
import { isMet, type Section, tableRow } from "./figure.ts";
import { footprint } from "./footprint.ts";
import { fullDatabase, withoutStatistics } from "./full-database.ts";
import { largestExport } from "./heap.ts";
import { largeExports } from "./large-exports.ts";
import { reference } from "./reference.ts";
import { Rig, sharedData } from "./rig.ts";
import { startup } from "./startup.ts";
import { throughput } from "./throughput.ts";
import { audit, uploads } from "./uploads.ts";
import { workbench } from "./workbench.ts";

const SECTIONS: Record<string, Section> = {
  throughput,
  exports: largeExports,
  release: againstRelease,
  heap: largestExport,
  limits: exportLimits,
  amendments,
  full: fullDatabase,
  statistics: withoutStatistics,
  distance,
  startup,
  footprint,
  reference,
  uploads,
  audit,
  classification,
  workbench,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const sections = chosen.map((name) => {
  const section = SECTIONS[name];
  if (!section) throw new Error(`There is no section "${name}". Choose from: ${Object.keys(SECTIONS).join(", ")}.`);
  return { name, section };
});

const rig = await Rig.start();
console.log(
  `${availableParallelism()} cores of ${cpus()[0]?.model}, shared by the load, workerd, the bridge and Postgres.\n`,
);
console.log(`Tariff data: ${sharedData("reference") ? "full" : "the sample (set SHARED_DIR for the full data)"}.\n`);
console.log("| Measurement | Result | Target | Detail |\n|---|---|---|---|");
try {
  for (const { name, section } of sections) {
    // A section that fails costs only its own figures.
    const figures = await section(rig).catch((error: unknown) => {
      console.error(`The section "${name}" failed.`, error);
      process.exitCode = 1;
      return [];
    });
    for (const figure of figures) {
      console.log(tableRow(figure));
      if (!isMet(figure)) process.exitCode = 1;
    }
    await rig.stopStacks();
  }
} finally {
  await rig.stop();
}
