import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildWorker } from "../../cli/build/build.ts";
import { withDatabase } from "../../cli/database.ts";
import { startPostgres } from "../../cli/local/postgres.ts";
import { migrate } from "../../cli/migrate.ts";
import { startOutage } from "./outage.ts";

/** Builds the Worker and one migrated database, which each test file then copies. */
export default async function setup(project) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "clearlane-test-")));
  const bundle = join(folder, "bundle");
  const settings = { fsync: "off", max_connections: "200" };
  const [postgres] = await Promise.all([
    startPostgres({ folder: join(folder, "postgres"), password: "test", settings }),
    buildWorker(bundle),
  ]);
  await withDatabase(postgres.url, (client) => client.query("create database migrated"));
  await migrate(postgres.url.replace(/postgres$/, "migrated"));
  const outage = await startOutage();
  project.provide("stack", { folder, bundle, postgresUrl: postgres.url, outside: outage.vars, outageUrl: outage.url });
  return async () => {
    outage.stop();
    await postgres.stop("immediate");
    rmSync(folder, { recursive: true, force: true });
  };
}
