import { writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { eq } from "drizzle-orm";
import { openAccount } from "../../src/accounts/open-account.ts";
import { mintKey } from "../../src/platform/auth/keys.ts";
import { accounts, apiKeys } from "../../src/platform/auth/tables.ts";
import type { Database } from "../../src/platform/db/client.ts";
import { CliError } from "../command.ts";
import type { DataDir } from "./data-dir.ts";
import { DEMO_ACCOUNT, DEMO_BROKER, DEMO_ORDERS, DEMO_PRODUCTS, DEMO_WAREHOUSE } from "./demo-data.ts";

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

class DemoClient {
  constructor(
    private readonly origin: string,
    private readonly apiKey: string,
  ) {}

  fetch(path: string, body?: object): Promise<Response> {
    return fetch(new URL(path, this.origin), {
      method: body ? "POST" : "GET",
      headers: { Authorization: `Bearer ${this.apiKey}` },
      body: body && JSON.stringify({ accountId: DEMO_ACCOUNT.id, ...body }),
    });
  }

  async json<Result>(path: string, body?: object): Promise<Result> {
    const response = await this.fetch(path, body);
    if (!response.ok) throw new CliError(`The demo failed at ${path}: ${await response.text()}`);
    return response.json();
  }

  async has(path: string): Promise<boolean> {
    return (await this.fetch(path)).ok;
  }
}

/** The demo account has a fixed id, which the API does not offer, so it is written to the database directly. */
async function demoKey(db: Database, dataDir: DataDir, origin: string): Promise<string> {
  const known = dataDir.secrets().demoApiKey;
  if (known && (await new DemoClient(origin, known).has("/api/account"))) return known;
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
    `/api/orders?externalId=${DEMO_ORDERS[0]?.externalId}`,
  );
  if (earlier.data[0]?.exportId) return earlier.data[0].exportId;
  if (!(await api.has(`/api/warehouses/${DEMO_WAREHOUSE.id}`))) await api.json("/api/warehouses", DEMO_WAREHOUSE);
  if (!(await api.has(`/api/brokers/${DEMO_BROKER.id}`))) await api.json("/api/brokers", DEMO_BROKER);
  await api.json("/api/products/sync", { items: DEMO_PRODUCTS });
  const { data } = await api.json<{ data: { id: string }[] }>("/api/orders/sync", { items: DEMO_ORDERS });
  const { exportId } = await api.json<{ exportId: string }>("/api/exports/plan", {
    warehouseId: DEMO_WAREHOUSE.id,
    brokerId: DEMO_BROKER.id,
    orderIds: data.map(({ id }) => id),
  });
  await api.json("/api/exports/execute", { batchId: exportId });
  return exportId;
}

export async function runDemo(db: Database, dataDir: DataDir, origin: string): Promise<Demo> {
  const apiKey = await demoKey(db, dataDir, origin);
  const api = new DemoClient(origin, apiKey);
  const exportId = await demoExport(api);
  const deadline = Date.now() + COMPLETION_TIMEOUT_MS;
  let inspection: Inspection;
  do {
    await sleep(200);
    inspection = await api.json<Inspection>(`/api/exports/${exportId}`);
  } while (inspection.state === "EXECUTING" && Date.now() < deadline);

  const url = inspection.artifacts.find(({ filename }) => filename === INVOICE)?.download_url;
  if (!url) return { apiKey, exportId, state: inspection.state };
  const invoiceFile = dataDir.path(INVOICE);
  writeFileSync(invoiceFile, await (await api.fetch(url)).text());
  return { apiKey, exportId, state: inspection.state, invoiceFile };
}
