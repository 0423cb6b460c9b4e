import { execFile } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { CliError } from "./command.ts";
import { packagePath } from "./paths.ts";

/** Keeps wrangler from reporting usage and from looking for updates. */
const OFFLINE = {
  WRANGLER_SEND_METRICS: "false",
  WRANGLER_HIDE_BANNER: "true",
  WRANGLER_WRITE_LOGS: "false",
  WRANGLER_SEND_ERROR_REPORTS: "false",
};

/** Either would change the Worker's name, and could send a preview to production. */
const NO_RENAMING = { CLOUDFLARE_ENV: undefined, WRANGLER_CI_OVERRIDE_NAME: undefined };

/** Runs the wrangler that the package in `root` depends on, in that folder. */
export async function runWrangler(args: string[], root = packagePath("")): Promise<string> {
  const manifest = createRequire(join(root, "package.json")).resolve("wrangler/package.json");
  const wranglerBin = join(dirname(manifest), "bin/wrangler.js");
  const options = { cwd: root, env: { ...process.env, ...OFFLINE, ...NO_RENAMING, FORCE_COLOR: "0" } };
  const { stdout } = await promisify(execFile)(process.execPath, [wranglerBin, ...args], options).catch((error) => {
    throw new CliError(`wrangler ${args[0]} failed:\n${error.stderr || error.stdout || error.message}`);
  });
  return stdout;
}
