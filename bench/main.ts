import { availableParallelism, cpus } from "node:os";
import { distance } from "./distance.ts";
import { fullDatabase } from "./full-database.ts";
import { largeExports } from "./large-exports.ts";
import { isMet, type Section, tableRow } from "./measure.ts";
import { Rig } from "./rig.ts";
import { startup } from "./startup.ts";
import { throughput } from "./throughput.ts";

const SECTIONS: Record<string, Section> = { throughput, exports: largeExports, full: fullDatabase, distance, startup };

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const sections = chosen.map((name) => {
  const section = SECTIONS[name];
  if (!section) throw new Error(`There is no section "${name}". Choose from: ${Object.keys(SECTIONS).join(", ")}.`);
  return section;
});

const rig = await Rig.start(async () => {});
console.log(
  `${availableParallelism()} cores of ${cpus()[0]?.model}, shared by the load, workerd, the bridge and Postgres.\n`,
);
console.log("| Measurement | Result | Target | Detail |\n|---|---|---|---|");
try {
  for (const section of sections) {
    for (const figure of await section(rig)) {
      console.log(tableRow(figure));
      if (!isMet(figure)) process.exitCode = 1;
    }
    await rig.stopStacks();
  }
} finally {
  await rig.stop();
}
