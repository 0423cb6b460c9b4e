import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { packagePath } from "../../cli/paths.ts";

export function git(...args: string[]): string {
  return execFileSync("git", args, { cwd: packagePath(""), encoding: "utf8", maxBuffer: Number.POSITIVE_INFINITY });
}

export const shortName = (commit: string): string => commit.slice(0, 7);

/** Why this copy cannot have the commit, if it cannot. A whole clone that lacks it has no excuse, so that throws. */
export function missingHistory(commit: string): string | undefined {
  const missing = `Release ${shortName(commit)} is not at hand`;
  if (!existsSync(packagePath(".git"))) return `${missing}, because this copy is not a git clone.`;
  if (spawnSync("git", ["cat-file", "-e", `${commit}^{commit}`], { cwd: packagePath("") }).status === 0) return;
  if (git("rev-parse", "--is-shallow-repository").trim() === "true")
    return `${missing}, because this clone is shallow. Run: git fetch --unshallow`;
  throw new Error(`${missing}, though this clone has its whole history. Fetch it, or correct test/releases/list.ts.`);
}
