import { writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { eq } from "drizzle-orm";
import { openAccount } from "../../src/accounts/open-account.ts";
import { SAMPLE_ORDERS } from "../../src/accounts/sandboxes/sample-data.ts";
import type { Seed } from "../../src/accounts/sandboxes/seed.ts";
import { mintKey } from "../../src/platform/auth/keys.ts";
import { accounts, apiKeys } from "../../src/platform/auth/tables.ts";
import type { Database } from "../../src/platform/db/client.ts";
import { CliError } from "../command.ts";
import type { DataDir } from "./data-dir.ts";
import { DemoClient } from "./demo-client.ts";
import { DEMO_ACCOUNT } from "./demo-data.ts";
import { prepareExamples } from "./examples.ts";

export interface Demo {
  apiKey: string;
  exportId: string;
  state: string;
  invoiceFile?: string;
}

interface Inspection {
  state: string;
  artifacts: { filename: string; download_url: string | null }[];
}

const INVOICE = "commercial_customs_invoice.html";
const COMPLETION_TIMEOUT_MS = 90_000;

/** The demo account has a fixed id, which the API does not offer, so it is written to the database directly. */
async function demoKey(db: Database, dataDir: DataDir, origin: string): Promise<string> {
  const known = dataDir.secrets().demoApiKey;
  if (known && (await new DemoClient(origin, known).fetch("/api/account")).status !== 401) return known;
  const [existing] = await db.select({ id: accounts.id }).from(accounts).where(eq(accounts.id, DEMO_ACCOUNT.id));
  let apiKey: string;
  if (existing) {
    const minted = mintKey(DEMO_ACCOUNT, "Demo key");
    await db.insert(apiKeys).values(minted.row);
    apiKey = minted.secret;
  } else {
    const opened = openAccount(db, DEMO_ACCOUNT);
    await db.batch(opened.writes);
    apiKey = opened.apiKey;
  }
  dataDir.rememberDemoKey(apiKey);
  return apiKey;
}

/** Finds the demo's export, or seeds the account and executes one. What the user has edited since is left alone. */
async function demoExport(api: DemoClient): Promise<string> {
  const earlier = await api.json<{ data: { exportId: string | null }[] }>(
    `/api/orders?externalId=${SAMPLE_ORDERS[0]?.externalId}`,
  );
  if (earlier.data[0]?.exportId) return earlier.data[0].exportId;
  const { seeded } = await api.json<{ seeded: Seed["ids"] }>(`/api/sandboxes/${DEMO_ACCOUNT.id}/seed`, {});
  const { warehouseId, brokerId, orderIds } = seeded;
  const { exportId } = await api.json<{ exportId: string }>("/api/exports/plan", { warehouseId, brokerId, orderIds });
  await api.json("/api/exports/execute", { batchId: exportId });
  return exportId;
}

async function showExport(api: DemoClient, dataDir: DataDir): Promise<Omit<Demo, "apiKey">> {
  const exportId = await demoExport(api);
  const deadline = Date.now() + COMPLETION_TIMEOUT_MS;
  let inspection: Inspection;
  do {
    await sleep(200);
    inspection = await api.json<Inspection>(`/api/exports/${exportId}`);
  } while (inspection.state === "EXECUTING" && Date.now() < deadline);

  const url = inspection.artifacts.find(({ filename }) => filename === INVOICE)?.download_url;
  if (!url) return { exportId, state: inspection.state };
  const invoiceFile = dataDir.path(INVOICE);
  writeFileSync(invoiceFile, await (await api.fetch(url)).text());
  return { exportId, state: inspection.state, invoiceFile };
}

export async function runDemo(db: Database, dataDir: DataDir, origin: string): Promise<Demo> {
  const firstStart = !dataDir.secrets().demoApiKey;
  const apiKey = await demoKey(db, dataDir, origin);
  try {
    const api = new DemoClient(origin, apiKey);
    const shown = await showExport(api, dataDir);
    await prepareExamples(db, api).catch((error: unknown) => {
      if (firstStart || !(error instanceof CliError)) throw error;
      console.log(`The published examples are not set up. ${error.message}`);
    });
    return { apiKey, ...shown };
  } catch (error) {
    // The account is the user's to change, limit or disable, and the stack must still start afterwards.
    if (firstStart || !(error instanceof CliError)) throw error;
    return { apiKey, exportId: "none.", state: error.message };
  }
}
