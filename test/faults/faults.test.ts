import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { DEMO_BROKER, DEMO_PRODUCTS, DEMO_WAREHOUSE } from "../../cli/local/demo-data.ts";
import { ADMIN_TOKEN } from "../support/stack.ts";
import { Dock, ORDERS_PER_EXPORT } from "./dock.ts";
import { FaultyStack } from "./faulty-stack.ts";
import { PatientClient } from "./patient-client.ts";

// `npm run faults` is the full run; `npm test` makes a short one.
const [EXPORTS, CLIENTS] = import.meta.env.MODE === "full" ? [2000, 10] : [20, 6];
const SEED = Number(process.env.FAULT_SEED ?? 1);
const TIME_LIMIT_MS = EXPORTS * 5000 + 180_000;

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

/** Each revision was mailed once and in order, with the documents that are stored, and a void after them. */
async function expectMailedOnce(client, { exportId, revisions, voided }, mails) {
  const { state, customsPackage, events } = await client.get(`/api/exports/${exportId}`);
  expect(state).toBe(voided ? "CANCELLED" : "COMPLETED");
  const { data } = await client.get(`/api/exports/${exportId}/revisions`);
  expect(data).toHaveLength(revisions);
  expect(events.filter(({ type }) => type === "export.completed")).toHaveLength(revisions);
  const own = mails.filter(({ subject }) => subject.includes(customsPackage.packageNumber));
  expect(
    own.map(({ attachments }) => attachments.map(({ content }) => sha256(Buffer.from(content, "base64")))),
    exportId,
  ).toEqual([...data.map(({ artifacts }) => artifacts.map((artifact) => artifact.sha256)), ...(voided ? [[]] : [])]);
  for (const artifact of data.flatMap(({ artifacts }) => artifacts))
    expect(sha256(await client.download(artifact.download_url))).toBe(artifact.sha256);
  return own;
}

function ordersDeclaredIn({ attachments }) {
  const { content } = attachments.find(({ filename }) => filename === "commercial_customs_invoice.json");
  return JSON.parse(Buffer.from(content, "base64")).lines.map((line) => line.orderExternalId);
}

test(`${EXPORTS} exports and their amendments complete under faults, each revision with one broker mail`, {
  timeout: TIME_LIMIT_MS,
}, async (context) => {
  const stack = await FaultyStack.start(SEED);
  context.onTestFinished(() => stack.stop());
  const client = await openAccount(stack, context.signal);

  const dock = new Dock(client);
  const shipments = [];
  let started = 0;
  stack.beginFaults();
  await Promise.all(
    Array.from({ length: CLIENTS }, async () => {
      while (started < EXPORTS) {
        // Tied to progress, so that a slow machine gets as many crashes as a fast one.
        const number = ++started;
        if (number % 50 === 10) stack.killWorker();
        if (number % 100 === 20) stack.crashPostgres();
        if (shipments.push(await dock.ship(number)) % 100 === 0) console.log(`${shipments.length} exports shipped.`);
      }
    }),
  );
  await stack.endFaults();

  const mails = stack.resend.sentTo(DEMO_BROKER.email);
  const declared = [];
  for (const shipment of shipments) {
    const own = await expectMailedOnce(client, shipment, mails);
    if (!shipment.voided) declared.push(...ordersDeclaredIn(own.at(-1)).map((id) => `${id} ${shipment.exportId}`));
  }
  const amendments = shipments.reduce((count, { revisions }) => count + revisions - 1, 0);
  const voids = shipments.filter(({ voided }) => voided).length;
  expect(mails).toHaveLength(EXPORTS + amendments + voids);
  // An order's row names one export, so this also says that the broker holds no order twice.
  const held = await stack.sql(
    "select external_id || ' ' || export_id as pair from orders where export_id is not null",
  );
  expect(declared.sort()).toEqual(held.map(({ pair }) => pair).sort());
  expect(
    await stack.sql(
      "select (select count(*)::int from exports) as exports, (select count(*)::int from orders) as orders",
    ),
  ).toEqual([{ exports: EXPORTS, orders: EXPORTS * ORDERS_PER_EXPORT }]);
  const summary = `${EXPORTS} exports, ${amendments} amendments, ${voids} voids, ${mails.length} broker mails`;
  const again = Object.entries(dock.executedAgain).map(
    ([state, ids]) => `${new Set(ids).size} exports were executed again as ${state}, ${ids.length} times in all`,
  );
  console.log(`Seed ${SEED}: ${[summary, ...again].join("; ")}.`, dock.contests, stack.injected, client.retried);
  for (const [fault, count] of Object.entries(stack.injected)) expect(count, fault).toBeGreaterThan(0);
});
