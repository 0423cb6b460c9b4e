import { rmSync } from "node:fs";
import { configSchema } from "../../src/platform/config.ts";
import { connect } from "../../src/platform/db/client.ts";
import { buildWorker } from "../build/build.ts";
import { CliError, type Command } from "../command.ts";
import { migrate } from "../migrate.ts";
import { loadReference } from "../reference/load.ts";
import { startBridge } from "./bridge.ts";
import { DataDir } from "./data-dir.ts";
import { type Demo, runDemo } from "./demo.ts";
import { printCapturedLetters } from "./letters.ts";
import { probePort } from "./ports.ts";
import { startPostgres } from "./postgres.ts";

// More often than in production, because a restart here loses the queues' contents.
const CRON_INTERVAL_MS = 10_000;
const STOP_TIMEOUT_MS = 15_000;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

async function freePort(): Promise<number> {
  const given = process.env.PORT || "3000";
  if (!/^\d+$/.test(given) || Number(given) > 65_535)
    throw new CliError(`PORT must be a port number; it is "${given}".`);
  return probePort(Number(given)).catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === "EADDRINUSE" ? "is already in use" : `cannot be opened (${error.code})`;
    throw new CliError(`Port ${given} ${cause}. Stop what is using it, or choose another: PORT=3001 npm start`);
  });
}

/** The Worker's settings: the environment's, over local defaults. */
function workerVars(defaults: Record<string, string>, fixed: Record<string, string>): Record<string, string> {
  const given = Object.keys(configSchema.shape).flatMap((name) =>
    process.env[name] ? [[name, process.env[name]]] : [],
  );
  const vars = { ...defaults, ...Object.fromEntries(given), ...fixed };
  const problems = configSchema
    .safeParse(vars)
    .error?.issues.map(({ path, message }) => `${path.join(".")}: ${message}`);
  if (problems) throw new CliError(problems.join("\n"));
  return vars;
}

/** Replaces miniflare's handlers too, which would exit before Postgres has stopped. */
function stopOnSignal(stops: (() => unknown)[]): void {
  let stopping = false;
  for (const signal of SIGNALS) {
    process.removeAllListeners(signal).on(signal, async () => {
      if (stopping) return;
      stopping = true;
      setTimeout(() => process.exit(1), STOP_TIMEOUT_MS);
      for (const stop of stops.toReversed()) await Promise.allSettled([stop()]);
      process.exit(0);
    });
  }
}

function banner(url: string, demo: Demo, dataDir: DataDir): string {
  return [
    "",
    "Demo account  acc_123 (a sandbox: its mail is captured, not sent)",
    `API key       ${demo.apiKey}`,
    `Export        ${demo.exportId} ${demo.state}`,
    `Invoice       ${demo.invoiceFile ?? "not written; inspect the export"}`,
    `Admin token   ${process.env.ADMIN_TOKEN ? "as set in ADMIN_TOKEN" : `in ${dataDir.path("secrets.json")}`}`,
    `Console       ${url}/#key=${demo.apiKey}`,
    `Reference     ${url}/docs`,
    "",
    `Ready on ${url}`,
  ].join("\n");
}

async function start(): Promise<void> {
  const port = await freePort();
  const dataDir = new DataDir();
  dataDir.claim();
  const secrets = dataDir.secrets();
  const stops: (() => unknown)[] = [];
  stopOnSignal(stops);
  console.log("Starting Postgres and building the Worker…");

  async function openDatabase(): Promise<string> {
    let url = process.env.DATABASE_URL;
    if (!url) {
      const postgres = await startPostgres({ folder: dataDir.path("postgres"), password: secrets.databasePassword });
      stops.push(postgres.stop);
      url = postgres.url;
    }
    await migrate(url);
    if (process.env.REFERENCE_DIR) await loadReference(url, process.env.REFERENCE_DIR, { report: console.log });
    dataDir.claim(url);
    return url;
  }

  const bundle = dataDir.path("bundle");
  rmSync(bundle, { recursive: true, force: true });
  // Imported late, since miniflare is slow to load and other commands do not need it.
  const [, databaseUrl, { startWorker }] = await Promise.all([
    buildWorker(bundle),
    openDatabase(),
    import("./worker.ts"),
  ]);
  const bridge = await startBridge(databaseUrl);
  stops.push(bridge.stop);

  const vars = workerVars(
    {
      APP_SECRET: secrets.appSecret,
      ADMIN_TOKEN: secrets.adminToken,
      PUBLIC_URL: `http://localhost:${port}`,
      // Resend's own trial sender, which works before a domain is verified.
      MAIL_FROM: "Clearlane <onboarding@resend.dev>",
    },
    { DATABASE_URL: databaseUrl, DATABASE_HTTP_URL: bridge.url },
  );
  let ready = false;
  const onLog = (line: string): void => {
    if (ready || !line.startsWith('{"level":"info"')) process.stdout.write(`${line}\n`);
  };
  const worker = await startWorker({ bundle, port, storage: dataDir.path("files"), vars, onLog });
  const runCron = (): Promise<void> =>
    worker.runCron().catch((error: Error) => console.error(`The cron failed: ${error.message}`));
  const cron = setInterval(runCron, CRON_INTERVAL_MS);
  stops.push(worker.stop, () => clearInterval(cron));
  stopOnSignal(stops);
  await runCron();

  const { db } = connect(databaseUrl, bridge.url);
  if (!vars.RESEND_API_KEY) stops.push(await printCapturedLetters(db, vars.APP_SECRET ?? secrets.appSecret));
  const demo = await runDemo(db, dataDir, worker.url);
  console.log(banner(worker.url, demo, dataDir));
  ready = true;
}

export const startCommand: Command = {
  usage: "start",
  summary: "Run the whole stack on this machine, with a demo account. Reads PORT, DATA_DIR and REFERENCE_DIR.",
  run: start,
};
