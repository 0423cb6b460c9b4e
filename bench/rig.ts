import { existsSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { buildWorker } from "../cli/build/build.ts";
import { buildModules } from "../cli/build/modules.ts";
import { withDatabase } from "../cli/database.ts";
import { type Bridge, startBridge } from "../cli/local/bridge.ts";
import { sparePort } from "../cli/local/ports.ts";
import { type Postgres, startPostgres } from "../cli/local/postgres.ts";
import { type LocalWorker, startWorker, type WorkerOptions } from "../cli/local/worker.ts";
import { migrate } from "../cli/migrate.ts";
import { packagePath } from "../cli/paths.ts";
import { loadReference } from "../cli/reference/load.ts";
import { checkOut, type Release } from "../test/releases/checkout.ts";
import { missingHistory } from "../test/releases/history.ts";
import { clearlane } from "../test/releases/package.ts";
import { type Outage, startOutage } from "../test/support/outage.ts";
import { RELEASE } from "./release.ts";
import { timed } from "./timing.ts";

export const ADMIN_TOKEN = "bench-admin-token";

/** Public data under SHARED_DIR, which is not ours to ship. */
export function sharedData(relative: string): string | undefined {
  const path = process.env.SHARED_DIR && join(process.env.SHARED_DIR, "data", relative);
  return path && existsSync(path) ? path : undefined;
}

export interface BenchStack {
  url: string;
  databaseUrl: string;
  bridge: Bridge;
  inspectorPort?: number;
  /** For another isolate of the same deployment. */
  workerOptions: WorkerOptions;
}

export interface StackOptions {
  bundle?: "product" | "floor";
  /** Caps V8's heap, so that the Worker dies if it needs more, and opens its inspector. */
  heapLimitMb?: number;
}

/** One Postgres with its normal durability, and the bundles. Each stack that it starts gets a database of its own. */
export class Rig {
  private readonly running: (Bridge | LocalWorker)[] = [];
  private databases = 0;

  private constructor(
    readonly folder: string,
    private readonly postgres: Postgres,
    private readonly outside: Outage,
  ) {}

  static async start(): Promise<Rig> {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), "clearlane-bench-")));
    const postgres = await startPostgres({ folder: join(folder, "postgres"), password: "bench" });
    await buildWorker(join(folder, "product"));
    await buildModules(join(folder, "floor"), packagePath("bench/floor/worker.ts"));
    await withDatabase(postgres.url, (client) => client.query("create database prepared"));
    const prepared = postgres.url.replace(/postgres$/, "prepared");
    await migrate(prepared);
    const reference = sharedData("reference");
    if (reference) await loadReference(prepared, reference, { report: () => {} });
    return new Rig(folder, postgres, await startOutage());
  }

  async stack({ bundle = "product", heapLimitMb }: StackOptions = {}): Promise<BenchStack> {
    return this.serve({ bundle: join(this.folder, bundle) }, await this.newDatabase("prepared"), heapLimitMb);
  }

  /** The release's Worker, on a database that its own command has migrated and given the same tariff data. */
  async releaseStack(): Promise<BenchStack> {
    const { root, build } = await this.release();
    return this.serve(build, (await this.preparedBy(root)).databaseUrl);
  }

  /** Gives `work` the address of a new isolate on the stack's database, which has served nothing yet. */
  async inNewIsolate<Result>(
    { workerOptions }: BenchStack,
    work: (url: string) => Promise<Result>,
    options?: Partial<WorkerOptions>,
  ): Promise<Result> {
    const storage = mkdtempSync(join(this.folder, "files-"));
    const worker = await startWorker({ ...workerOptions, port: await sparePort(), storage, ...options });
    return work(worker.url).finally(() => worker.stop());
  }

  release(): Promise<Release> {
    const missing = missingHistory(RELEASE);
    if (missing) throw new Error(missing);
    return checkOut(RELEASE);
  }

  /** A new database, as the command of the package in `root` prepares it, and how long the tariff data took. */
  async preparedBy(root: string): Promise<{ databaseUrl: string; referenceMs: number }> {
    const DATABASE_URL = await this.newDatabase("template1");
    await clearlane(root, ["migrate"], { DATABASE_URL });
    const reference = sharedData("reference");
    const [, referenceMs] = await timed(
      async () => reference && clearlane(root, ["reference", "load", resolve(reference)], { DATABASE_URL }),
    );
    return { databaseUrl: DATABASE_URL, referenceMs };
  }

  private async newDatabase(template: string): Promise<string> {
    const name = `bench_${++this.databases}`;
    await withDatabase(this.postgres.url, (client) => client.query(`create database ${name} template ${template}`));
    return this.postgres.url.replace(/postgres$/, name);
  }

  private async serve(
    build: Pick<WorkerOptions, "bundle" | "config">,
    databaseUrl: string,
    heapLimitMb?: number,
  ): Promise<BenchStack> {
    const bridge = await startBridge(databaseUrl);
    const port = await sparePort();
    const inspectorPort = heapLimitMb ? await sparePort() : undefined;
    process.env.MINIFLARE_WORKERD_V8_FLAGS = heapLimitMb ? `--max-heap-size=${heapLimitMb}` : "";
    const workerOptions: WorkerOptions = {
      ...build,
      port,
      inspectorPort,
      storage: mkdtempSync(join(this.folder, "files-")),
      onLog: (line) => line.startsWith('{"level":"info"') || console.error(line),
      vars: {
        DATABASE_URL: databaseUrl,
        DATABASE_HTTP_URL: bridge.url,
        APP_SECRET: "a-secret-that-only-the-benchmark-uses",
        PUBLIC_URL: `http://127.0.0.1:${port}`,
        ADMIN_TOKEN,
        ...this.outside.vars,
      },
    };
    const worker = await startWorker(workerOptions);
    this.running.push(worker, bridge);
    return { url: worker.url, databaseUrl, bridge, inspectorPort, workerOptions };
  }

  async stopStacks(): Promise<void> {
    for (const part of this.running.splice(0)) await part.stop();
  }

  async stop(): Promise<void> {
    await this.stopStacks();
    this.outside.stop();
    await this.postgres.stop("immediate");
    rmSync(this.folder, { recursive: true, force: true });
  }
}
