import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runWrangler } from "../cli/wrangler.ts";
import type { Section } from "./figure.ts";
import { inTurns } from "./timing.ts";

export const startup: Section = async (rig) => {
  const file = join(rig.folder, "startup.cpuprofile");
  const [value = 0] = await inTurns(3, [
    async () => {
      await runWrangler(["check", "startup", "--outfile", file]);
      const { startTime, endTime } = JSON.parse(readFileSync(file, "utf8"));
      return (endTime - startTime) / 1000;
    },
  ]);
  return [
    { name: "Worker startup", value, unit: " ms", atMost: 400, note: "the whole `wrangler check startup` profile" },
  ];
};
