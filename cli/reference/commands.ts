import { parseArgs } from "node:util";
import { today } from "../../src/tariff/duty/data-notices.ts";
import { day } from "../../src/tariff/fields.ts";
import { CliError, type Command } from "../command.ts";
import { DataDir } from "../local/data-dir.ts";
import { startPostgres } from "../local/postgres.ts";
import { migrate } from "../migrate.ts";
import type { SourceFile } from "./dataset.ts";
import { configuredSources, download } from "./download.ts";
import { filesAt } from "./files.ts";
import { type LoadOptions, loadFiles } from "./load.ts";

const usage = "reference load <folder or file> [--as-of YYYY-MM-DD] [--force] | reference update [--force]";

/** The database at DATABASE_URL, or else the local stack's, which is started for the purpose if it is not running. */
async function loadIntoDatabase(files: SourceFile[], options: LoadOptions): Promise<void> {
  if (process.env.DATABASE_URL) return loadFiles(process.env.DATABASE_URL, files, options);
  const dataDir = new DataDir();
  options.report(`DATABASE_URL is not set, so this is for the local stack in ${dataDir.path("")}.`);
  const runningAt = dataDir.running()?.databaseUrl;
  if (runningAt) return loadFiles(runningAt, files, options);
  dataDir.claim();
  const postgres = await startPostgres({
    folder: dataDir.path("postgres"),
    password: dataDir.secrets().databasePassword,
  });
  try {
    await migrate(postgres.url);
    await loadFiles(postgres.url, files, options);
  } finally {
    await postgres.stop();
  }
}

async function run(args: string[]): Promise<void> {
  const flags = { force: { type: "boolean" }, "as-of": { type: "string" } } as const;
  const { values, positionals } = parseArgs({ args, options: flags, allowPositionals: true });
  const [action, path, ...extra] = positionals;
  const { force, "as-of": asOf } = values;
  const report = console.log;
  if (asOf !== undefined && !day.safeParse(asOf).success) throw new CliError("--as-of takes a date like 2026-06-08.");
  if (action === "load" && path && extra.length === 0) {
    await loadIntoDatabase(filesAt(path, report), { report, force, asOf });
  } else if (action === "update" && !path) {
    await loadIntoDatabase(await download(configuredSources(), report), { report, force, asOf: asOf ?? today() });
  } else throw new CliError(`Usage: clearlane ${usage}`);
  report("The reference data is in force.");
}

export const referenceCommand: Command = {
  usage,
  summary: "Load tariff data from files, or download it. A bad file changes nothing.",
  run,
};
