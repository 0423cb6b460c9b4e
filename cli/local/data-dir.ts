import { existsSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { randomHex } from "../../src/platform/ids.ts";
import { CliError } from "../command.ts";

/** What a local stack must remember between starts. */
export interface LocalSecrets {
  databasePassword: string;
  appSecret: string;
  adminToken: string;
  demoApiKey?: string;
}

/** Written while a stack runs, so that other commands can find it and a second start is refused. */
interface Running {
  pid: number;
  folder: string;
  databaseUrl?: string;
}

function isAlive(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** The folder that holds a local stack's database, files and secrets. */
export class DataDir {
  private readonly folder: string;

  constructor(folder = process.env.DATA_DIR || ".clearlane") {
    mkdirSync(folder, { recursive: true });
    this.folder = realpathSync(folder);
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  secrets(): LocalSecrets {
    const stored = this.read<LocalSecrets>("secrets.json");
    if (stored) return stored;
    const fresh = { databasePassword: randomHex(16), appSecret: randomHex(32), adminToken: `admin_${randomHex(16)}` };
    this.write("secrets.json", fresh);
    return fresh;
  }

  rememberDemoKey(demoApiKey: string): void {
    this.write("secrets.json", { ...this.secrets(), demoApiKey });
  }

  running(): Running | undefined {
    const running = this.read<Running>("running.json");
    return running?.folder === this.folder && isAlive(running.pid) ? running : undefined;
  }

  /** Takes the folder until this process ends. */
  claim(databaseUrl?: string): void {
    const other = this.running();
    if (other) {
      throw new CliError(
        `${this.folder} is in use by process ${other.pid}. Stop it, or set DATA_DIR to another folder.`,
      );
    }
    this.write("running.json", { pid: process.pid, folder: this.folder, databaseUrl } satisfies Running);
    process.once("exit", () => rmSync(this.path("running.json"), { force: true }));
  }

  private read<Value>(name: string): Value | undefined {
    return existsSync(this.path(name)) ? JSON.parse(readFileSync(this.path(name), "utf8")) : undefined;
  }

  private write(name: string, value: unknown): void {
    writeFileSync(this.path(`${name}.new`), `${JSON.stringify(value, null, 2)}\n`, { mode: 0o600 });
    renameSync(this.path(`${name}.new`), this.path(name));
  }
}
