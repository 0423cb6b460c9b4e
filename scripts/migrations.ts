// `npm run db:generate -- <name>` writes the migrations that the source needs. With --check, it fails if it needs any.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import config from "../drizzle.config.ts";
import { migrationFor, sqlFunctionDifferences } from "./sql-functions.ts";

const MIGRATIONS = "drizzle";
const KIT = "node_modules/drizzle-kit/bin.cjs";

const migrationsIn = (folder: string): string[] =>
  readdirSync(folder)
    .filter((name) => name.endsWith(".sql"))
    .sort();

/** drizzle-kit exits with 0 also when it fails, so what it says decides. */
function tablesAreMigrated(): boolean {
  mkdirSync(".wrangler", { recursive: true });
  const copy = mkdtempSync(".wrangler/migrations-");
  try {
    cpSync(MIGRATIONS, copy, { recursive: true });
    const args = [
      "generate",
      `--dialect=${config.dialect}`,
      `--schema=${config.schema}`,
      `--casing=${config.casing}`,
      `--out=${copy}`,
    ];
    return execFileSync(process.execPath, [KIT, ...args], { encoding: "utf8" }).includes("No schema changes");
  } finally {
    rmSync(copy, { recursive: true });
  }
}

function check(): void {
  const stale = [
    ...(tablesAreMigrated() ? [] : ["the tables"]),
    ...sqlFunctionDifferences(".").map(({ name }) => `the function ${name}`),
  ];
  if (stale.length === 0) return;
  console.error(`The migrations differ from the source in ${stale.join(", ")}. Run npm run db:generate -- <name>.`);
  process.exitCode = 1;
}

function generate(name: string): void {
  const kit = (...args: string[]): unknown =>
    execFileSync(process.execPath, [KIT, "generate", ...args], { stdio: "inherit" });
  kit(`--name=${name}`);
  const differences = sqlFunctionDifferences(".");
  if (differences.length === 0) return;
  kit("--custom", `--name=${name}_functions`);
  const written = migrationsIn(MIGRATIONS).at(-1);
  // Never write over an earlier migration because drizzle-kit made no new one.
  if (!written?.endsWith(`_${name}_functions.sql`)) throw new Error("drizzle-kit made no migration for the functions.");
  writeFileSync(join(MIGRATIONS, written), migrationFor(differences));
}

const { values, positionals } = parseArgs({ options: { check: { type: "boolean" } }, allowPositionals: true });
if (values.check) check();
else generate(positionals[0] ?? "change");
