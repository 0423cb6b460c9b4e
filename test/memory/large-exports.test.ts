import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { fourAtOnce, useCappedStack } from "../support/capped.ts";
import { fillAccount, prose } from "../support/large-export.ts";
import { useResend } from "../support/resend.ts";
import { newShipper } from "../support/shipper.ts";

// `npm run bench limits` takes the largest shapes further.

const resend = useResend();
const stack = useCappedStack({ consumeQueues: false, vars: () => resend.vars() });
const LONG = 600_000;

async function filled(shape, accountFields) {
  const shipper = await newShipper(stack, accountFields);
  return { shipper, orderIds: await fillAccount((text, values) => stack.sql(text, values), shipper.accountId, shape) };
}

async function executed(shape, accountFields) {
  const { shipper, orderIds } = await filled(shape, accountFields);
  const plan = await shipper.plan(orderIds, { view: "summary" });
  expect((await shipper.execute(plan.exportId)).status).toBe(200);
  return { shipper, orderIds, ...plan };
}

const described = (text) => `jsonb_build_object('description', ${text})`;

test("50,000 distinct products are planned, delivered, read and amended", { timeout: LONG }, async () => {
  const { shipper, orderIds, exportId, totals, messageGroups } = await executed({ orders: 10_000, linesPerOrder: 5 });
  expect(totals).toMatchObject({ order_count: 10_000, line_count: 50_000 });
  await stack.drain();
  const inspection = await shipper.reaches(exportId, "COMPLETED");
  const { download_url, sha256 } = inspection.artifacts.find(({ filename }) => filename.endsWith("invoice.csv"));
  const download = await fetch(download_url, { headers: { authorization: `Bearer ${shipper.api.key}` } });
  const csv = Buffer.from(await download.arrayBuffer());
  expect(createHash("sha256").update(csv).digest("hex")).toBe(sha256);
  expect(csv.toString().trimEnd().split("\n")).toHaveLength(50_001);
  expect(inspection.messageGroups).toEqual(messageGroups);

  const { total_usd } = inspection.export.plan.duty_estimate;
  expect((await shipper.api.ok("get", `/api/exports/${exportId}/duty?limit=1`)).estimatedUsd).toBe(total_usd);

  await shipper.syncProducts([{ sku: "BIG-49999", countryOfOrigin: "VN" }]);
  const { body } = await shipper.amend(exportId, { removeOrderIds: orderIds.slice(0, 1) });
  expect(body.changes.filter(({ kind }) => kind !== "totals").map(({ message }) => message)).toEqual([
    "Product BIG-49999: its origin was CN and is now VN.",
    expect.stringMatching(/^Order big-0 .* is removed/),
  ]);
  await stack.sql("delete from outbox");
});

test("15,000 products with 2,000-character descriptions are planned", { timeout: LONG }, async () => {
  const text = `n || (select ${prose(1995)} from (select 1 as n) one)`;
  const { totals } = await executed({ orders: 5000, linesPerOrder: 3, details: described(text) });
  expect(totals.line_count).toBe(15_000);
  await stack.sql("delete from outbox");
});

test.for([
  ["long texts", 20_000, described("repeat('a', 2000)")],
  ["texts that take two bytes a character", 10_000, described("repeat('a', 1999) || '’'")],
  [
    "many small values",
    200,
    "jsonb_build_object('agencyData', jsonb_build_object('a', array_fill('{}'::jsonb, '{4000}')))",
  ],
])("an export of %s is refused before its rows are sent", async ([, products, details]) => {
  const { shipper, orderIds } = await filled({ orders: products / 100, linesPerOrder: 100, details });
  let bytes = 0;
  stack.bridge.intercept(async (_queries, run) => {
    const answer = await run();
    bytes += JSON.stringify(answer).length;
    return answer;
  });
  const { status, text } = await shipper.api.post("/api/exports/plan", shipper.planRequest(orderIds));
  expect([status, text]).toEqual([400, expect.stringContaining("limited to 40 MB")]);
  expect(bytes).toBeLessThan(10_000);

  const { exportId } = await shipper.plan(orderIds.slice(0, 1));
  await shipper.execute(exportId);
  await stack.drain();
  const amended = await shipper.amend(exportId, { addOrderIds: orderIds.slice(1) });
  expect([amended.status, amended.text]).toEqual([400, expect.stringMatching(/limited to 40 MB.*Void the export/)]);
});

test("every finding of a large plan is counted, though not all are kept", async () => {
  const details = `'{"weightKg": null, "manufacturer": null, "description": null}'`;
  const { shipper, orderIds } = await filled({ orders: 60, linesPerOrder: 100, details });
  const { exportId, messageGroups } = await shipper.plan(orderIds, { view: "summary" });
  for (const code of ["MISSING_WEIGHT", "MISSING_MANUFACTURER", "MISSING_DESCRIPTION"])
    expect(messageGroups.find((group) => group.code === code).count).toBe(6000);
  const { omitted_message_count } = (await shipper.inspect(exportId)).export.plan;
  expect(omitted_message_count + 1000).toBe(messageGroups.reduce((sum, { count }) => sum + count, 0));
  const drafts = await shipper.api.ok("get", `/api/exports/${exportId}/draft`);
  const { download_url } = drafts.data.find(({ filename }) => filename === "manifest.json");
  for (const { text } of await fourAtOnce(() => shipper.api.get(download_url)))
    expect(text).toContain('"lineCount": 6000');
});

test("three of 10,000 orders and one of long descriptions are delivered at once", { timeout: LONG }, async () => {
  const ordinary = { orders: 10_000, linesPerOrder: 3, products: 200 };
  const broken = { orders: 70, linesPerOrder: 100, products: 1, details: described("repeat(E'a\\n', 990) || 'cap'") };
  const exports = [];
  for (const shape of [ordinary, ordinary, ordinary, broken]) exports.push(await executed(shape, { mode: "live" }));
  const waiting = () => stack.sql("select id from outbox where finished_at is null and lane = 'exports'");
  for (let tasks = await waiting(); tasks.length > 0; tasks = await waiting()) {
    await stack.sql("update outbox set run_at = now()");
    await stack.deliver(tasks.map(({ id }) => id));
  }
  for (const { shipper, exportId } of exports) {
    await shipper.reaches(exportId, "COMPLETED");
    expect(resend.sentTo(shipper.brokerEmail)).toHaveLength(1);
  }
});
