import { expect, test } from "vitest";
import { useResend } from "../support/resend.ts";
import { newShipper } from "../support/shipper.ts";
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
  expect((await shipper.execute(exportId)).body.details.reason).toBe("BROKER_MAIL_UNCONFIRMED");
  await shipper.execute(exportId, {}, { resendBrokerMail: true });
  await stack.drain();
  await shipper.reaches(exportId, "COMPLETED");
  expect(resend.sentTo(shipper.brokerEmail)).toHaveLength(2);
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

test("a dead letter shows as FAILED, and can be resumed", async () => {
  const { shipper, exportId, taskId } = await executed();
  await stack.deliver([taskId], "clearlane-dead");
  expect((await shipper.reaches(exportId, "FAILED")).failureReason).toContain("interrupted");
  await shipper.execute(exportId);
  await stack.drain();
  await shipper.reaches(exportId, "COMPLETED");
});
