import { expect, test } from "vitest";
import { dispatcher, MC } from "../support/dispatcher.ts";
import { newShipper } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const stack = useStack({ consumeQueues: false });
const problems = (plan) =>
  plan.validationMessages.filter(({ severity }) => severity !== "info").map(({ code }) => code);

async function withLoad(mcNumber) {
  const shipper = await newShipper(stack);
  const desk = dispatcher(shipper.api);
  const carrier = await desk.write("/v1/carriers", { name: "Example Freight LLC", mcNumber, scac: "EXFR" });
  const load = await desk.upsert({ externalId: "LD-7", carrierId: carrier.id });
  const orderIds = await shipper.sync();
  return { shipper, desk, load, plan: (loadId = "LD-7") => shipper.plan(orderIds, { loadId }) };
}

test("the manifest, the invoice and the mail name the load and its carrier", async () => {
  const { shipper, desk, load, plan } = await withLoad(MC.clean);
  await desk.screen(MC.clean);
  const { exportId, readinessState, planHash } = await plan();
  expect([readinessState, planHash]).toEqual(["READY", (await plan(load.id)).planHash]);
  await desk.upsert({ externalId: "LD-7", status: "ASSIGNED", notes: "Dock 4" });
  expect((await shipper.execute(exportId)).status).toBe(200);
  await stack.drain();
  const done = await shipper.reaches(exportId, "COMPLETED");
  expect((await shipper.download(done, "manifest.json")).body).toMatchObject({
    load: { id: load.id, externalId: "LD-7" },
    carrier: { name: "Example Freight LLC", mcNumber: MC.clean, scac: "EXFR" },
  });
  const named = /Example Freight LLC, SCAC EXFR, MC 123456, .*load LD-7/;
  expect((await shipper.download(done, "commercial_customs_invoice.html")).text).toMatch(named);
  for (const { text } of await shipper.mailbox()) expect(text).toMatch(named);
});

test("a carrier that is unscreened, stale or missing warns", async () => {
  const { shipper, desk, plan } = await withLoad(MC.clean);
  expect(await plan()).toMatchObject({ readinessState: "REVIEW_REQUIRED" });
  expect(problems(await plan())).toEqual(["CARRIER_NOT_SCREENED"]);
  await desk.screen(MC.clean);
  await shipper.api.ok("patch", "/api/v1/policy", { max_screen_age_days: 0 });
  expect(problems(await plan())).toEqual(["CARRIER_SCREEN_STALE"]);
  await desk.upsert({ externalId: "LD-7", carrierId: null, status: "CANCELLED" });
  expect(problems(await plan())).toEqual(["CARRIER_NOT_ASSIGNED", "LOAD_CLOSED"]);
});

test("a disqualified carrier blocks the plan, and an export that was planned before its screen", async () => {
  const { shipper, desk, plan } = await withLoad(MC.noAuthority);
  const earlier = await plan();
  await desk.screen(MC.noAuthority);
  const blocked = await plan();
  expect([blocked.readinessState, problems(blocked)]).toEqual(["BLOCKED", ["CARRIER_DISQUALIFIED"]]);
  expect(await shipper.execute(earlier.exportId)).toMatchObject({
    status: 409,
    body: { message: expect.stringContaining("disqualified"), details: { reason: "BLOCKED" } },
  });
  expect(blocked.planHash).not.toBe(earlier.planHash);
  expect(await shipper.inspect(earlier.exportId)).toMatchObject({
    readinessState: "BLOCKED",
    refusal: { reason: "BLOCKED", message: expect.stringContaining("disqualified") },
    batch: { next_recommended_action: "fix_errors_then_replan" },
  });
  const refuse = () => shipper.execute(earlier.exportId, { "idempotency-key": "k" });
  expect(await stack.countTrips(refuse)).toBe(3);
});

test("a failed export is not resumed once its carrier is disqualified", async () => {
  const { shipper, desk, plan } = await withLoad(MC.noAuthority);
  const { exportId } = await plan();
  await shipper.execute(exportId);
  const [task] = await stack.sql("select id from outbox where payload ->> 'exportId' = $1", [exportId]);
  await stack.exhaust(task.id);
  await desk.screen(MC.noAuthority);
  expect((await shipper.execute(exportId)).body.details).toEqual({
    currentState: "FAILED",
    reason: "BLOCKED",
    brokerHasPackage: false,
  });
  expect((await shipper.inspect(exportId)).batch.next_recommended_action).toBe("cancel_then_replan");
});

test("another carrier makes the plan stale, and another account's load is refused", async () => {
  const { shipper, desk, load, plan } = await withLoad(MC.clean);
  const { exportId } = await plan();
  const other = await desk.write("/v1/carriers", { name: "Sample Haulage Inc." });
  await desk.upsert({ externalId: "LD-7", carrierId: other.id });
  expect((await shipper.execute(exportId)).body.details.reason).toBe("PLAN_STALE");

  const stranger = await newShipper(stack);
  const request = stranger.planRequest(await stranger.sync(), { loadId: load.id });
  expect(await stranger.api.post("/api/exports/plan", request)).toMatchObject({
    status: 400,
    body: { field: "loadId" },
  });
});

test("a screen that awaits review warns, and its rejection blocks", async () => {
  const { desk, plan } = await withLoad(MC.high);
  const screen = await desk.screen(MC.high);
  const pending = await plan();
  expect(problems(pending)).toEqual(["CARRIER_REVIEW_PENDING"]);
  await desk.rule(screen, "attestation/waive");
  await desk.rule(screen, "reject");
  const rejected = await plan();
  expect([rejected.readinessState, problems(rejected)]).toEqual(["BLOCKED", ["CARRIER_REJECTED"]]);
  expect(rejected.planHash).not.toBe(pending.planHash);
});
