import { expect, test } from "vitest";
import { useResend } from "../support/resend.ts";
import { newShipper, someOrders } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const resend = useResend();
const stack = useStack({ vars: () => resend.vars(), consumeQueues: false });

const BOUNCE = { bounce: { type: "Permanent", subType: "General", message: "550 No such user" } };

const report = async (...call) => (await resend.report(stack, ...call)).body.recorded;
const typesIn = ({ events }) => events.map(({ type }) => type).filter((type) => type !== "artifact.generated");
const linkIn = (mail) => /http\S+\/links\/broker\/\S+/.exec(mail.text)[0];

async function runEveryRetry() {
  while ((await stack.sql("update outbox set run_at = now() where finished_at is null returning id")).length > 0)
    await stack.drain();
}

/** `fault` is the provider's way with the broker's first mail. */
async function mailed(fault) {
  const shipper = await newShipper(stack, { mode: "live" });
  const lastMail = () => resend.sentTo(shipper.brokerEmail).at(-1);
  if (fault) resend.faults.set(shipper.brokerEmail, (accept) => fault(accept, lastMail));
  const exportId = await shipper.start(someOrders(2));
  await runEveryRetry();
  resend.faults.clear();
  return { shipper, exportId, mail: lastMail(), inspect: () => shipper.inspect(exportId) };
}

test("a bounce fails the export once, and executing again mails the corrected address", async () => {
  const { shipper, exportId, mail, inspect } = await mailed();
  expect((await inspect()).brokerSubmission).toMatchObject({ provider_id: mail.id, delivery: null });
  expect(await report(mail, "delivered")).toBe(true);
  expect(await report(mail, "delivery_delayed")).toBe(false);
  expect(await inspect()).toMatchObject({ state: "COMPLETED", brokerSubmission: { delivery: "delivered" } });

  const atOnce = await Promise.all([1, 2, 3].map(() => report(mail, "bounced", BOUNCE)));
  expect([...atOnce.sort(), await report(mail, "delivered")]).toEqual([false, false, true, false]);
  const failed = await inspect();
  expect(failed).toMatchObject({
    state: "FAILED",
    failureReason: `The mail to ${shipper.brokerEmail} bounced (550 No such user). Check the address.`,
    brokerSubmission: { status: "failed", delivery: "bounced" },
  });
  expect(typesIn(failed).slice(-3)).toEqual(["export.completed", "broker.undelivered", "export.failed"]);

  const email = `fixed.${shipper.brokerEmail}`;
  await shipper.api.ok("patch", "/api/brokers/br_123", { email });
  await shipper.execute(exportId);
  await stack.drain();
  expect(await report(mail, "bounced", BOUNCE)).toBe(false);
  expect(await inspect()).toMatchObject({
    state: "COMPLETED",
    brokerSubmission: { recipient_email: email, delivery: null },
  });
  expect(resend.sentTo(email)).toMatchObject([{ text: expect.not.stringContaining("mailed before") }]);
  const { data } = await shipper.api.ok("get", `/api/exports/${exportId}/revisions`);
  expect(data[0].mails.map(({ delivery, status }) => delivery ?? status)).toEqual(["bounced", "sent", "sent"]);
});

test("a report that comes before the provider's answer is not lost", async () => {
  const { shipper, exportId, inspect } = await mailed(async (accept, lastMail) => {
    const reply = accept();
    await report(lastMail(), "suppressed", {
      suppressed: { type: "OnAccountSuppressionList", message: "Bounced before" },
    });
    return reply;
  });
  const failed = await inspect();
  expect(failed).toMatchObject({ state: "FAILED", brokerSubmission: { delivery: "suppressed", unconfirmed: false } });
  expect(typesIn(failed)).not.toContain("export.completed");
  expect((await shipper.api.post(`/api/exports/${exportId}/cancel`, {})).status).toBe(200);
});

test("a delivery ends the doubt about a mail, during its retries or after them", async () => {
  const during = await mailed(
    async (accept, lastMail) => accept() && (await report(lastMail(), "delivered")) && "drop",
  );
  const after = await mailed((accept) => accept() && "drop");
  expect((await after.inspect()).state).toBe("FAILED");
  await report(after.mail, "delivered");
  await stack.drain();
  for (const { shipper, inspect } of [during, after]) {
    const done = await inspect();
    expect(done).toMatchObject({ state: "COMPLETED", brokerSubmission: { status: "sent", unconfirmed: false } });
    expect(typesIn(done).filter((type) => type === "broker.notified")).toHaveLength(1);
    expect(resend.sentTo(shipper.brokerEmail)).toHaveLength(1);
  }
});

test("a late bounce of an earlier revision, or of the warehouse's notice, is told and fails nothing", async () => {
  const { shipper, exportId, mail, inspect } = await mailed();
  await shipper.amend(exportId, { removeOrderIds: (await inspect()).snapshot.included_order_ids.slice(1) });
  await stack.drain();
  await report({ ...mail, tags: undefined }, "failed", { failed: { reason: "reached_daily_quota" } });
  await report(resend.sentTo(shipper.warehouseEmail).at(-1), "bounced", BOUNCE);
  const done = await inspect();
  expect(done).toMatchObject({ state: "COMPLETED", notifications: [{ status: "sent" }, { status: "failed" }] });
  expect(done.events.slice(-2)).toMatchObject([
    { type: "broker.undelivered", payload: { revision: 1, delivery: "failed" } },
    { type: "warehouse.undelivered", payload: { revision: 2 } },
  ]);
});

test("a mail that went to the wrong desk is sent again, and its link ends", async () => {
  const { shipper, exportId, mail, inspect } = await mailed();
  const { artifacts } = await inspect();
  const email = `desk.${shipper.brokerEmail}`;
  await shipper.api.ok("patch", "/api/brokers/br_123", { email });
  const again = () => shipper.api.post(`/api/exports/${exportId}/resend`, {});
  expect([(await again()).status, (await again()).status]).toEqual([202, 409]);
  await stack.drain();
  expect(await inspect()).toMatchObject({ state: "COMPLETED", artifacts });
  const [copy, ...more] = resend.sentTo(email);
  expect([copy.attachments, more]).toEqual([mail.attachments, []]);
  expect(copy.text).toContain("This package was mailed before.");
  const opened = await Promise.all([mail, copy].map((each) => stack.client().get(linkIn(each))));
  expect(opened.map(({ status }) => status)).toEqual([410, 200]);
});

test("a call that is not signed as it should be changes nothing, and one about other mail is taken quietly", async () => {
  const { mail, inspect } = await mailed();
  const before = await inspect();
  const refused = [
    await stack.client().post("/api/mail-reports/resend", { type: "email.bounced", data: { email_id: mail.id } }),
    await resend.report(stack, mail, "bounced", BOUNCE, { secret: `whsec_${btoa("another secret")}` }),
    await resend.report(stack, mail, "bounced", BOUNCE, { sentAt: new Date(Date.now() - 600_000) }),
  ];
  expect(refused).toMatchObject(Array(3).fill({ status: 400, body: { errorCode: "INVALID_SIGNATURE" } }));
  expect([await report(mail, "opened"), await report({ id: "someone-elses" }, "bounced", BOUNCE)]).toEqual([
    false,
    false,
  ]);
  expect(await inspect()).toEqual(before);
});
