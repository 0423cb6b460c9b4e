import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { packagePath } from "../../cli/paths.ts";

export interface Manifest {
  version: string;
  bin: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

/** The folder of today's package. A release's folder can be used in the same ways. */
export const TODAY = packagePath("");

export function manifestOf(root: string): Manifest {
  return JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
}

/** Gives what the program printed, which the error of a failure has too. */
export async function run(
  program: string,
  args: string[],
  options: { cwd?: string; env?: NodeJS.ProcessEnv; timeout?: number } = {},
): Promise<string> {
  const { stdout } = await promisify(execFile)(program, args, options).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout ?? ""}`);
  });
  return stdout;
}

const COMMAND_TIMEOUT_MS = 120_000;

/** Runs a package's `clearlane` command. It inherits no setting, so it reaches only what `env` names. */
export function clearlane(root: string, args: string[], env: Record<string, string> = {}): Promise<string> {
  const bin = manifestOf(root).bin.clearlane;
  if (!bin) throw new Error(`${root} has no clearlane command.`);
  return run(process.execPath, [join(root, bin), ...args], { cwd: root, env, timeout: COMMAND_TIMEOUT_MS });
}

/** Builds what package.json's `exports` point at, as npm does before it packs. */
export function buildClient(root: string): Promise<string> {
  return run("npm", ["run", "prepare", "--if-present"], { cwd: root });
}
