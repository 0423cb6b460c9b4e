import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const TOOLS = "base64 cat curl cut date grep head jq openssl sed sha256sum sleep tail tee tr unzip wc".split(" ");
const REQUEST = /^curl got (\d+) from (.*)\n/gm;

const pathOf = (tool) => execFileSync("bash", ["-c", `type -P ${tool} || true`], { encoding: "utf8" }).trim();

/** The only folder on the shell's PATH, so that a page cannot start npm or another program that goes online. */
export function linkTools(folder) {
  mkdirSync(folder, { recursive: true });
  for (const tool of ["bash", ...TOOLS]) {
    const path = pathOf(tool);
    if (!path) throw new Error(`The manual's commands need ${tool}, which is not on the PATH.`);
    symlinkSync(path, join(folder, tool));
  }
  return folder;
}

/** A reader's terminal: one bash in an empty folder, whose curl reaches `port` on loopback whatever host it names. */
export class Shell {
  constructor({ home, tools, port }) {
    this.home = home;
    this.folder = join(home, "work");
    mkdirSync(this.folder, { recursive: true });
    const options = [
      "silent",
      "show-error",
      `connect-to = "::127.0.0.1:${port}"`,
      'write-out = "%{stderr}curl got %{http_code} from %{url_effective}\\n"',
    ];
    writeFileSync(join(home, ".curlrc"), `${options.join("\n")}\n`);
    this.bash = spawn("bash", ["-euo", "pipefail"], { cwd: this.folder, env: { PATH: tools, HOME: home } });
    this.ended = once(this.bash, "close").then(() => "ended");
  }

  save(name, text) {
    writeFileSync(join(this.folder, name), text);
  }

  /** Runs the commands in the shell itself, so that their variables last. A command that fails ends the shell. */
  async run(commands) {
    const [script, out, err] = ["block", "out", "err"].map((name) => join(this.home, name));
    writeFileSync(script, commands);
    this.bash.stdin.write(`source '${script}' </dev/null >'${out}' 2>'${err}'; echo\n`);
    const ended = (await Promise.race([once(this.bash.stdout, "data"), this.ended])) === "ended";
    const stderr = readFileSync(err, "utf8");
    return {
      ended,
      printed: readFileSync(out, "utf8"),
      requests: [...stderr.matchAll(REQUEST)].map(([, status, url]) => ({ status: Number(status), url })),
      complaints: stderr.replace(REQUEST, "").trim(),
    };
  }

  async close() {
    this.bash.stdin.destroy();
    await this.ended;
  }
}
