import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { DEMO_BROKER, DEMO_PRODUCTS, DEMO_WAREHOUSE } from "../../cli/local/demo-data.ts";
import { someOrders } from "../support/shipper.ts";
import { ADMIN_TOKEN } from "../support/stack.ts";
import { FaultyStack } from "./faulty-stack.ts";
import { PatientClient } from "./patient-client.ts";

// `npm run faults` is the full run; `npm test` makes a short one.
const EXPORTS = import.meta.env.MODE === "full" ? 500 : 30;
const SEED = Number(process.env.FAULT_SEED ?? 1);
const CLIENTS = 6;
const TIME_LIMIT_MS = EXPORTS * 3000 + 180_000;

const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

async function openAccount(stack, signal) {
  const request = { name: "Faulty Exporter Ltd.", mode: "live", rateLimitPerMinute: 1_000_000 };
  const { account, apiKey } = await new PatientClient(stack.url, ADMIN_TOKEN, signal).post(
    "/api/admin/accounts",
    request,
  );
  const client = new PatientClient(stack.url, apiKey, signal, account.id);
  await client.post("/api/warehouses", DEMO_WAREHOUSE);
  await client.post("/api/brokers", DEMO_BROKER);
  await client.post("/api/products/sync", { items: DEMO_PRODUCTS });
  return client;
}

async function ship(client) {
  const { data } = await client.post("/api/orders/sync", { items: someOrders(2) });
  const orderIds = data.map(({ id }) => id);
  const { exportId } = await client.post("/api/exports/plan", { warehouseId: "wh_123", brokerId: "br_123", orderIds });
  for (let state = "BATCHED"; state !== "COMPLETED"; ) {
    if (state === "EXECUTING") await client.pause(300);
    else await client.post("/api/exports/execute", { batchId: exportId });
    state = (await client.get(`/api/exports/${exportId}`)).state;
  }
  return exportId;
}

test(`${EXPORTS} exports complete under faults, each with one broker mail`, {
  timeout: TIME_LIMIT_MS,
}, async (context) => {
  const stack = await FaultyStack.start(SEED);
  context.onTestFinished(() => stack.stop());
  const client = await openAccount(stack, context.signal);

  const exportIds = [];
  let started = 0;
  stack.beginFaults();
  await Promise.all(
    Array.from({ length: CLIENTS }, async () => {
      while (started < EXPORTS) {
        // Tied to progress, so that a slow machine gets as many crashes as a fast one.
        const number = ++started;
        if (number % 25 === 10) stack.killWorker();
        if (number % 50 === 20) stack.crashPostgres();
        exportIds.push(await ship(client));
      }
    }),
  );
  await stack.endFaults();

  const mails = stack.resend.sentTo(DEMO_BROKER.email);
  for (const exportId of exportIds) {
    const { state, customsPackage, artifacts, events } = await client.get(`/api/exports/${exportId}`);
    expect(state).toBe("COMPLETED");
    expect(events.filter(({ type }) => type === "export.completed")).toHaveLength(1);
    const own = mails.filter(({ subject }) => subject.includes(customsPackage.packageNumber));
    expect(own, exportId).toHaveLength(1);
    const hashes = artifacts.map((artifact) => artifact.sha256);
    expect(own[0].attachments.map(({ content }) => sha256(Buffer.from(content, "base64")))).toEqual(hashes);
    for (const artifact of artifacts)
      expect(sha256(await client.download(artifact.download_url))).toBe(artifact.sha256);
  }
  expect(mails).toHaveLength(EXPORTS);
  expect(
    await stack.sql(
      "select (select count(*)::int from exports) as exports, (select count(*)::int from orders) as orders",
    ),
  ).toEqual([{ exports: EXPORTS, orders: EXPORTS * 2 }]);
  console.log(`Seed ${SEED}: ${EXPORTS} exports, ${mails.length} broker mails.`, stack.injected, client.retried);
  for (const [fault, count] of Object.entries(stack.injected)) expect(count, fault).toBeGreaterThan(0);
});
