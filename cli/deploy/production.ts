import { requireEnv } from "../command.ts";
import type { WorkerConfig } from "../wrangler-config.ts";
import { Cloudflare } from "./cloudflare.ts";
import { releaseSteps } from "./release.ts";
import { missingFeatures, productionProblems, refuse, settingsIn } from "./settings.ts";
import type { Step } from "./steps.ts";

export function productionSteps(config: WorkerConfig): Step[] {
  return releaseSteps(config, (target) => ({
    title: "Check the settings in the environment and on the Worker",
    async run() {
      const cloudflare = new Cloudflare();
      const settings = settingsIn(process.env);
      const deployed = await cloudflare.secretNames(config.name);
      refuse(productionProblems(settings, deployed));
      const notes = missingFeatures([...deployed, ...Object.keys(settings)]);
      if (deployed.includes("APP_SECRET")) {
        delete settings.APP_SECRET;
        notes.push("The Worker keeps its APP_SECRET: another could not read the stored secrets.");
      }
      if (!deployed.includes("PUBLIC_URL")) settings.PUBLIC_URL ??= await cloudflare.workersDevUrl(config.name);
      Object.assign(target, { settings, databaseUrl: requireEnv("DATABASE_URL") });
      return notes;
    },
  }));
}
