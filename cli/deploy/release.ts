import { rmSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildWorker } from "../build/build.ts";
import { uploadSettings } from "../build/layout.ts";
import { CliError } from "../command.ts";
import { withDatabase } from "../database.ts";
import { DEMO_ACCOUNT } from "../local/demo-data.ts";
import { migrate } from "../migrate.ts";
import { runWrangler } from "../wrangler.ts";
import type { WorkerConfig } from "../wrangler-config.ts";
import { Cloudflare } from "./cloudflare.ts";
import { placementNear } from "./placement.ts";
import type { Settings } from "./settings.ts";
import type { Step } from "./steps.ts";
import { bucketsOf, queuesOf } from "./worker-config.ts";

/** What a release's first steps find out, for those that follow. */
export interface Target {
  databaseUrl: string;
  settings: Settings;
}

/**
 * Builds in a folder that lasts as long as the command, so that what was checked is what is deployed. The build's
 * settings replace wrangler.toml's, so one that was adapted from an earlier release still deploys.
 */
async function withBuild(config: WorkerConfig): Promise<WorkerConfig> {
  const folder = await mkdtemp(join(tmpdir(), "clearlane-build-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  await buildWorker(folder);
  return { ...config, ...uploadSettings(folder), build: undefined, minify: undefined };
}

/** The settings go through a file that only this user can read, since a command line is visible to all. */
async function wranglerDeploy(config: WorkerConfig, target: Target, ...flags: string[]): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), "clearlane-deploy-"));
  const [configFile, secretsFile] = [join(folder, "wrangler.json"), join(folder, "secrets.json")];
  try {
    await writeFile(configFile, JSON.stringify({ placement: placementNear(target.databaseUrl).worker, ...config }));
    await writeFile(secretsFile, JSON.stringify(target.settings), { mode: 0o600 });
    return await runWrangler(["deploy", "--config", configFile, "--secrets-file", secretsFile, ...flags]);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** The constraint also stops a local stack that is later pointed at this database from adding the account. */
async function banDemoAccount(databaseUrl: string): Promise<void> {
  await withDatabase(databaseUrl, async (client) => {
    const demo = await client.query("select from accounts where id = $1", [DEMO_ACCOUNT.id]);
    if (demo.rowCount) {
      throw new CliError(`This database has the demo account ${DEMO_ACCOUNT.id}. Delete it, or deploy to another.`);
    }
    const banned = await client.query("select from pg_constraint where conname = 'no_demo_account_in_a_deployment'");
    if (banned.rowCount) return;
    const id = client.escapeLiteral(DEMO_ACCOUNT.id);
    await client.query(`alter table accounts add constraint no_demo_account_in_a_deployment check (id <> ${id})`);
  });
}

/** Production and previews are released alike, apart from the step that fills in `target`. */
export function releaseSteps(config: WorkerConfig, prepare: (target: Target) => Step): Step[] {
  const target: Target = { databaseUrl: "", settings: {} };
  let built = config;
  return [
    {
      title: "Build the Worker and check its configuration with wrangler deploy --dry-run",
      offline: true,
      async run() {
        built = await withBuild(config);
        return (await wranglerDeploy(built, target, "--dry-run")).match(/Total Upload.*/g) ?? [];
      },
    },
    prepare(target),
    ...queuesOf(config).map((queue) => ({
      title: `Create the queue ${queue} if it is missing`,
      run: () => new Cloudflare().createQueue(queue),
    })),
    ...bucketsOf(config).map((bucket) => ({
      title: `Create the bucket ${bucket} if it is missing`,
      run: () => new Cloudflare().createBucket(bucket, placementNear(target.databaseUrl).bucket),
    })),
    { title: "Migrate the database and load missing reference data", run: () => migrate(target.databaseUrl) },
    { title: "Keep the demo account out of the database", run: () => banDemoAccount(target.databaseUrl) },
    {
      title: `Deploy the Worker ${config.name} with its pages and secrets, placed near the database`,
      async run() {
        const addresses = (await wranglerDeploy(built, target)).match(/(?<=^ +)https:\/\/\S+/gm) ?? [];
        return addresses.map((address) => `Deployed to ${address}`);
      },
    },
  ];
}
