import { execFileSync, type SpawnOptions, spawnSync } from "node:child_process";
import { dirname } from "node:path";
import { CliError } from "../command.ts";

/** How to start one of Postgres's programs. */
export type Launcher = (program: string, args: string[]) => [string, string[], SpawnOptions];

function nobodyId(flag: "-u" | "-g"): number {
  return Number(execFileSync("id", [flag, "nobody"], { encoding: "utf8" }));
}

/** Postgres refuses to run as root, so for root it runs as `nobody`, who is given the cluster's folder. */
export function launcherFor(binary: string, folder: string): Launcher {
  if (process.getuid?.() !== 0) return (program, args) => [program, args, {}];
  const user = { uid: nobodyId("-u"), gid: nobodyId("-g"), cwd: "/" };
  execFileSync("chown", ["-R", `${user.uid}:${user.gid}`, folder]);

  const reaches = (launch: Launcher): boolean =>
    spawnSync(...launch("test", ["-x", binary, "-a", "-w", folder])).status === 0;
  const plain: Launcher = (program, args) => [program, args, user];
  // Below a private folder such as /root, it also needs leave to pass through; the folder's mode stays as it is.
  const withCapability =
    (capability: string): Launcher =>
    (program, args) => {
      const identity = [
        `--reuid=${user.uid}`,
        `--regid=${user.gid}`,
        "--clear-groups",
        "--securebits=+no_setuid_fixup",
      ];
      return [
        "setpriv",
        [...identity, `--inh-caps=-all,+${capability}`, `--ambient-caps=+${capability}`, program, ...args],
        { cwd: "/" },
      ];
    };
  // Containers often grant only the second capability.
  const launcher = [plain, withCapability("dac_read_search"), withCapability("dac_override")].find(reaches);
  if (launcher) return launcher;
  throw new CliError(
    `Postgres cannot run as root, and the user "nobody" cannot reach ${dirname(binary)} or ${folder}. Run as an ordinary user, move them, or set DATABASE_URL.`,
  );
}
