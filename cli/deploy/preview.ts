import { randomHex } from "../../src/platform/ids.ts";
import { requireEnv } from "../command.ts";
import type { WorkerConfig } from "../wrangler-config.ts";
import { Cloudflare } from "./cloudflare.ts";
import { PreviewProject } from "./neon.ts";
import { releaseSteps } from "./release.ts";
import { refuse, tokenProblems } from "./settings.ts";
import type { Step } from "./steps.ts";
import { bucketsOf, queuesOf } from "./worker-config.ts";

const APP_SECRET_BYTES = 32;

function previewAdminToken(): string {
  const token = requireEnv("PREVIEW_ADMIN_TOKEN");
  refuse(tokenProblems("PREVIEW_ADMIN_TOKEN", token));
  if (token === process.env.ADMIN_TOKEN) refuse(["PREVIEW_ADMIN_TOKEN must differ from ADMIN_TOKEN."]);
  return token;
}

/** A preview takes none of the Worker's settings from the environment, so it has no key to any outside service. */
export function previewUpSteps(config: WorkerConfig): Step[] {
  return releaseSteps(config, (target) => ({
    title: `Create the Neon branch ${config.name} if it is missing, and the preview's own secrets`,
    async run() {
      const [cloudflare, project, adminToken] = [new Cloudflare(), new PreviewProject(), previewAdminToken()];
      const deployed = await cloudflare.secretNames(config.name);
      const publicUrl = await cloudflare.workersDevUrl(config.name);
      target.databaseUrl = await project.openBranch(config.name);
      target.settings = {
        DATABASE_URL: target.databaseUrl,
        PUBLIC_URL: publicUrl,
        ADMIN_TOKEN: adminToken,
        ...(!deployed.includes("APP_SECRET") && { APP_SECRET: randomHex(APP_SECRET_BYTES) }),
      };
    },
  }));
}

/** Cloudflare deletes neither a Worker that consumes a queue nor a queue that a Worker is bound to, hence the order. */
export function previewDownSteps(config: WorkerConfig): Step[] {
  return [
    ...queuesOf(config).map((queue) => ({
      title: `Detach the Worker from the queue ${queue}`,
      run: () => new Cloudflare().detachConsumers(queue),
    })),
    { title: `Delete the Worker ${config.name}`, run: () => new Cloudflare().deleteWorker(config.name) },
    ...queuesOf(config).map((queue) => ({
      title: `Delete the queue ${queue}`,
      run: () => new Cloudflare().deleteQueue(queue),
    })),
    ...bucketsOf(config).map((bucket) => ({
      title: `Empty and delete the bucket ${bucket}`,
      run: () => new Cloudflare().emptyAndDeleteBucket(bucket),
    })),
    { title: `Delete the Neon branch ${config.name}`, run: () => new PreviewProject().deleteBranch(config.name) },
  ];
}
