import { expect, test } from "vitest";
import { useResend } from "../support/resend.ts";
import { anOrder, aProduct, newShipper } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const resend = useResend();
// The tests deliver queue messages themselves, to choose when and how often.
const stack = useStack({ vars: () => resend.vars(), consumeQueues: false });

async function executed() {
  const shipper = await newShipper(stack, { mode: "live" });
  const exportId = await shipper.start();
  const [task] = await stack.sql("select id from outbox where payload ->> 'exportId' = $1", [exportId]);
  return { shipper, exportId, taskId: task.id };
}

async function runEveryRetry() {
  while ((await stack.sql("update outbox set run_at = now() where finished_at is null returning id")).length > 0) {
    await stack.drain();
  }
}

test("the broker gets the stored files, and the warehouse a notice", async () => {
  const { shipper, exportId } = await executed();
  await stack.drain();
  const done = await shipper.reaches(exportId, "COMPLETED");
  const [mail] = resend.sentTo(shipper.brokerEmail);
  expect(mail.attachments).toHaveLength(done.artifacts.length);
  for (const { filename, content } of mail.attachments) {
    expect(content).toBe((await shipper.download(done, filename)).bytes.toString("base64"));
  }
  expect(resend.sentTo(shipper.warehouseEmail)).toHaveLength(1);
  expect(await shipper.mailbox()).toEqual([]);
});

test("a sandbox never reaches the provider", async () => {
  const shipper = await newShipper(stack);
  await shipper.start();
  await stack.drain();
  expect(await shipper.mailbox()).toHaveLength(2);
  expect(resend.sentTo(shipper.brokerEmail)).toEqual([]);
});

test("a message delivered twice, at once or later, changes nothing", async () => {
  const { shipper, exportId, taskId } = await executed();
  await stack.deliver([taskId, taskId]);
  const done = await shipper.reaches(exportId, "COMPLETED");
  await stack.deliver([taskId]);
  await stack.deliver([taskId], "clearlane-dead");
  expect(await shipper.inspect(exportId)).toEqual(done);
  expect(done.events).toHaveLength(done.artifacts.length + 5);
  expect(resend.requests.filter((mail) => mail.to[0] === shipper.brokerEmail)).toHaveLength(1);
});

test.each(["before", "after"])(
  "a run that loses the database %s any one of its trips resumes with one mail",
  async (when) => {
    for (let failing = 1, trips = 1; failing <= trips; failing++) {
      const { shipper, exportId, taskId } = await executed();
      let trip = 0;
      stack.bridge.intercept(async (_queries, run) => {
        if (++trip < failing) return run();
        if (trip === failing && when === "after") await run();
        throw new Error("connection lost");
      });
      await stack.deliver([taskId]);
      stack.bridge.intercept(undefined);
      const resumed = await stack.countTrips(runEveryRetry);
      if (failing === 1) trips = resumed;
      const done = await shipper.reaches(exportId, "COMPLETED");
      expect(done.events, `trip ${failing}`).toHaveLength(done.artifacts.length + 5);
      expect(resend.sentTo(shipper.brokerEmail), `trip ${failing}`).toHaveLength(1);
    }
  },
);

test("a refusal leaves FAILED with the reason, and executing again mails the corrected address", async () => {
  const { shipper, exportId } = await executed();
  resend.refuse(shipper.brokerEmail, 422, "This mailbox does not exist");
  await stack.drain();
  const failed = await shipper.reaches(exportId, "FAILED");
  expect(failed.failureReason).toContain("This mailbox does not exist");
  expect(failed.brokerSubmission).toMatchObject({ status: "failed", error_message: failed.failureReason });
  expect(resend.sentTo(shipper.warehouseEmail)).toEqual([]);

  const corrected = `fixed.${shipper.brokerEmail}`;
  await shipper.api.ok("patch", "/api/brokers/br_123", { email: corrected });
  expect((await shipper.execute(exportId)).body).toMatchObject({
    state: "EXECUTING",
    customs_package_id: failed.customsPackage.id,
  });
  await stack.drain();
  expect((await shipper.reaches(exportId, "COMPLETED")).artifacts).toEqual(failed.artifacts);
  expect(resend.sentTo(corrected)).toHaveLength(1);
});

test("cancelling a FAILED export frees its orders", async () => {
  const { shipper, exportId } = await executed();
  resend.refuse(shipper.brokerEmail, 403, "Domain not verified");
  await stack.drain();
  const orderIds = (await shipper.reaches(exportId, "FAILED")).snapshot.included_order_ids;
  expect((await shipper.plan(orderIds)).included_order_ids).toEqual([]);
  await shipper.api.ok("post", `/api/exports/${exportId}/cancel`);
  expect((await shipper.plan(orderIds)).included_order_ids).toEqual(orderIds);
  expect((await shipper.execute(exportId)).body.details.currentState).toBe("CANCELLED");
});

async function failedAfterAcceptance() {
  const run = await executed();
  resend.faults.set(run.shipper.brokerEmail, (accept) => accept() && "drop");
  await runEveryRetry();
  expect((await run.shipper.reaches(run.exportId, "FAILED")).failureReason).toContain("may have reached the broker");
  resend.faults.clear();
  return run;
}

test("a mail that was accepted unseen is not sent again, even to a changed address", async () => {
  const { shipper, exportId } = await failedAfterAcceptance();
  await shipper.api.ok("patch", "/api/brokers/br_123", { email: `new.${shipper.brokerEmail}` });
  await shipper.execute(exportId);
  await stack.drain();
  await shipper.reaches(exportId, "COMPLETED");
  expect(resend.sent.filter((mail) => mail.to[0].endsWith(shipper.brokerEmail))).toHaveLength(1);
});

test("once the provider has forgotten the key, only the user can ask for another mail", async () => {
  const { shipper, exportId } = await failedAfterAcceptance();
  await stack.sql("update notifications set unconfirmed_since = unconfirmed_since - interval '1 day'");
  resend.forgetKeys();
  expect((await shipper.execute(exportId)).body.details.reason).toBe("BROKER_MAIL_UNCONFIRMED");
  await shipper.execute(exportId, {}, { resendBrokerMail: true });
  await stack.drain();
  await shipper.reaches(exportId, "COMPLETED");
  expect(resend.sentTo(shipper.brokerEmail)).toHaveLength(2);
});

test("an export whose mail may have arrived is cancelled only on the broker's word, and the next package names it", async () => {
  const { shipper, exportId } = await failedAfterAcceptance();
  const cancel = (body) => shipper.api.post(`/api/exports/${exportId}/cancel`, body);
  const failed = await shipper.inspect(exportId);
  const orderIds = failed.snapshot.included_order_ids;
  expect(failed.brokerSubmission.unconfirmed).toBe(true);
  expect(await cancel({})).toMatchObject({ status: 409, body: { details: { reason: "BROKER_MAIL_UNCONFIRMED" } } });
  expect((await shipper.plan(orderIds)).included_order_ids).toEqual([]);

  expect((await cancel({ brokerHasNoMail: true })).status).toBe(200);
  await shipper.execute((await shipper.plan(orderIds)).exportId);
  await stack.drain();
  expect(resend.sentTo(shipper.brokerEmail)[1].text).toContain(
    `1 order withdrawn from package ${failed.customsPackage.packageNumber}`,
  );
});

const CORRECTIONS = {
  "a price": (shipper) =>
    shipper.sync([anOrder({ externalId: "own", items: [{ productId: "OWN", quantity: 1, unitValueUsd: 75 }] })]),
  "an origin": (shipper) => shipper.syncProducts([aProduct("OWN", { countryOfOrigin: "PE" })]),
  "a status": (shipper, orderId) => shipper.api.ok("patch", `/api/orders/${orderId}`, { status: "cancelled" }),
  "the broker's name": (shipper) => shipper.api.ok("patch", "/api/brokers/br_123", { name: "Other Brokers" }),
};

test.each(Object.keys(CORRECTIONS))("a FAILED export whose mail never left is stale once %s changes", async (name) => {
  const shipper = await newShipper(stack, { mode: "live" });
  await shipper.syncProducts([aProduct("OWN")]);
  const items = [{ productId: "OWN", quantity: 1, unitValueUsd: 50 }];
  const exportId = await shipper.start([anOrder({ externalId: "own", items })]);
  resend.refuse(shipper.brokerEmail, 422, "No such mailbox");
  await stack.drain();
  resend.faults.clear();
  await CORRECTIONS[name](shipper, (await shipper.reaches(exportId, "FAILED")).snapshot.included_order_ids[0]);
  expect((await shipper.execute(exportId)).body.details).toMatchObject({
    currentState: "FAILED",
    reason: "PLAN_STALE",
  });
  await stack.drain();
  expect((await shipper.inspect(exportId)).batch.next_recommended_action).toBe("cancel_then_replan");
  expect(resend.sentTo(shipper.brokerEmail)).toEqual([]);
});

test("a mail in doubt is repeated as it was, whatever has changed, but a new mail is checked", async () => {
  const { shipper, exportId } = await failedAfterAcceptance();
  await shipper.syncProducts([
    { sku: (await shipper.api.ok("get", "/api/products/prod_hoodie_001")).sku, countryOfOrigin: "PE" },
  ]);
  expect((await shipper.execute(exportId, {}, { resendBrokerMail: true })).body.details.reason).toBe("PLAN_STALE");
  await shipper.execute(exportId);
  await stack.drain();
  expect((await shipper.reaches(exportId, "COMPLETED")).discrepancies).toHaveLength(1);
  expect(resend.sentTo(shipper.brokerEmail)).toHaveLength(1);
});

test("trouble with the warehouse's mail does not hold the export", async () => {
  const { shipper, exportId } = await executed();
  resend.refuse(shipper.warehouseEmail, 429, "Slow down");
  await stack.drain();
  await shipper.reaches(exportId, "COMPLETED");
  resend.faults.clear();
  await runEveryRetry();
  expect((await shipper.inspect(exportId)).notifications).toMatchObject([{ status: "sent" }, { status: "sent" }]);
});

test("a task whose every attempt dies shows as FAILED, and can be resumed", async () => {
  const { shipper, exportId, taskId } = await executed();
  await stack.exhaust(taskId);
  expect((await shipper.reaches(exportId, "FAILED")).failureReason).toContain("interrupted");
  await shipper.execute(exportId);
  await stack.drain();
  await shipper.reaches(exportId, "COMPLETED");
});
