import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { useResend } from "../support/resend.ts";
import { anOrder, aProduct, newShipper, someOrders } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const resend = useResend();
const stack = useStack({ vars: () => resend.vars(), consumeQueues: false });

const linksIn = (mail) => mail.text.match(/http\S+\/links\/documents\S+/g) ?? [];
const follow = (link) => stack.client().get(link);
const triedFor = (shipper) => resend.requests.filter((mail) => mail.to[0] === shipper.brokerEmail);

/** An export with several documents of more than 5 MB. */
async function largeExport() {
  const shipper = await newShipper(stack, { mode: "live" });
  await shipper.syncProducts([aProduct("WORDY", { description: `Cotton sweatshirt ${"é".repeat(1900)}` })]);
  const items = Array(500).fill({ productId: "WORDY", quantity: 1, unitValueUsd: 2 });
  return { shipper, exportId: await shipper.start(someOrders(3, { items })) };
}

test("what is too large to attach is linked, and a retry is the same mail", async () => {
  const { shipper, exportId } = await largeExport();
  resend.faults.set(shipper.brokerEmail, (accept) => accept() && "drop");
  await stack.drain();
  resend.faults.clear();
  // A link's expiry is in whole seconds.
  await new Promise((resolve) => setTimeout(resolve, 1100));
  await stack.drain();
  const done = await shipper.reaches(exportId, "COMPLETED");
  const [mail, ...retries] = triedFor(shipper);
  expect(retries.at(-1)).toEqual(mail);
  expect(JSON.stringify(mail).length).toBeLessThan(10_000_000);

  const linked = await Promise.all(linksIn(mail).map(follow));
  const received = [
    ...linked.map(({ bytes }) => bytes),
    ...mail.attachments.map(({ content }) => Buffer.from(content, "base64")),
  ];
  expect(linked.length).toBeGreaterThan(0);
  expect(received.map((bytes) => `${createHash("sha256").update(bytes).digest("hex")} ${bytes.length}`).sort()).toEqual(
    done.artifacts.map(({ sha256, size_bytes }) => `${sha256} ${size_bytes}`).sort(),
  );
  expect((await follow(linksIn(mail)[0].slice(0, -5))).status).toBe(404);
  expect(stack.logs.join()).not.toContain(new URL(linksIn(mail)[0]).searchParams.get("token"));
});

test("an export resumed long after it failed mails new links, and a link ends with its time or its export", async () => {
  const { shipper, exportId } = await largeExport();
  const lastLink = () => linksIn(triedFor(shipper).at(-1))[0];
  const resume = async () => {
    await shipper.execute(exportId);
    await stack.drain();
    await shipper.reaches(exportId, "FAILED");
  };
  resend.refuse(shipper.brokerEmail, 422, "No such mailbox");
  await stack.drain();
  await resume();
  const renewed = lastLink();
  expect((await follow(renewed)).status).toBe(200);

  // An earlier release's mail that may be out keeps its recorded expiry, which is how this test comes by an old link.
  const begun = "letter = null, unconfirmed_since = now(), links_expire_at = now() - interval '1 hour'";
  await stack.sql(`update notifications set ${begun} where export_id = $1`, [exportId]);
  await resume();
  expect(await follow(lastLink())).toMatchObject({ status: 410, text: expect.stringContaining("expired") });

  await shipper.api.ok("post", `/api/exports/${exportId}/cancel`, { brokerHasNoMail: true });
  expect(await follow(renewed)).toMatchObject({ status: 410, text: expect.stringContaining("withdrawn") });
});

test("a small package has no links to documents", async () => {
  const shipper = await newShipper(stack, { mode: "live" });
  await shipper.start([anOrder()]);
  await stack.drain();
  expect(linksIn(triedFor(shipper)[0])).toEqual([]);
});
