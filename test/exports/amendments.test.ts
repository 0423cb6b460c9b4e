import { createHash } from "node:crypto";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { useResend } from "../support/resend.ts";
import { anOrder, aProduct, newShipper, someOrders } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const resend = useResend();
const stack = useStack({ vars: () => resend.vars(), consumeQueues: false });

const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
const tees = (quantity, unitValueUsd) => [{ productId: "TEE", quantity, unitValueUsd }];
const refusalOf = ({ status, body }) => [status, body.details?.reason ?? body.details?.currentState ?? body.field];

/** A COMPLETED export of orders A, B and C, worth USD 100, 200 and 300. */
async function shipped(planFields) {
  const shipper = await newShipper(stack, { mode: "live" });
  await shipper.syncProducts([aProduct("TEE", { hsCode: "6109.10.0012", countryOfOrigin: "VN" })]);
  const orders = ["A", "B", "C"].map((externalId, at) => anOrder({ externalId, items: tees(at + 1, 100) }));
  const ids = await shipper.sync(orders);
  const { exportId } = await shipper.plan(ids, planFields);
  await shipper.execute(exportId);
  await stack.drain();
  return {
    shipper,
    api: shipper.api,
    exportId,
    ids,
    orders,
    first: await shipper.reaches(exportId, "COMPLETED"),
    mails: () => resend.sentTo(shipper.brokerEmail),
    order: (id) => shipper.api.ok("get", `/api/orders/${id}`),
    async amend(fields, state = "COMPLETED") {
      const response = await shipper.amend(exportId, fields);
      expect(response.status, response.text).toBe(201);
      await runEveryRetry();
      return { ...response.body, done: await shipper.reaches(exportId, state) };
    },
  };
}

async function runEveryRetry() {
  while ((await stack.sql("update outbox set run_at = now() where finished_at is null returning id")).length > 0)
    await stack.drain();
}

const report = (api, exportId, status) =>
  api.ok("post", `/api/exports/${exportId}/entry-reports`, { status, entryNumber: "B76-0324527-8" });

test("an amendment pulls, adds and corrects in one revision, and leaves the first as it was", async () => {
  const { shipper, api, exportId, ids, orders, first, mails, order, amend } = await shipped();
  const [late] = await shipper.sync([anOrder({ externalId: "D", items: tees(1, 40), trackingNumber: "1Z999" })]);
  await shipper.sync([{ ...orders[1], items: tees(3, 90) }]);
  await shipper.syncProducts([{ sku: "TEE", countryOfOrigin: "PE", hsCode: "6109.10.0014" }]);
  expect((await shipper.inspect(exportId)).discrepancies).toHaveLength(2);

  const { revision, changes, done } = await amend({ removeOrderIds: [ids[0]], addOrderIds: [late] });
  expect(changes.map(({ message }) => message)).toEqual([
    "The invoice total was USD 600.00 and is now USD 610.00.",
    expect.stringMatching(/^The estimate of duty and fees was USD [\d.]+ and is now USD [\d.]+\.$/),
    "Product TEE: its tariff code was 6109.10.0012 and is now 6109.10.0014; its origin was VN and is now PE.",
    "Order A (USD 100.00) is removed.",
    "Order D (USD 40.00, tracking number 1Z999) is added.",
    "Order B: its value was USD 200.00 and is now USD 270.00; the quantity of TEE was 2 and is now 3.",
  ]);
  expect([revision, done.revision, done.discrepancies]).toEqual([2, 2, []]);
  expect(done.customsPackage.packageNumber).toBe(first.customsPackage.packageNumber);
  expect((await shipper.download(done, "commercial_customs_invoice.json")).body.totalValueUsd).toBe(610);
  expect((await api.ok("get", "/api/exports")).data).toMatchObject([
    { revision: 2, orderCount: 3, totalValueUsd: 610 },
  ]);
  expect(await Promise.all([ids[0], ids[1], late].map(order))).toMatchObject([
    { exportId: null },
    { exportId, changedAfterExport: false },
    { exportId },
  ]);

  for (const { download_url, sha256: hash } of first.artifacts)
    expect(sha256((await api.get(download_url)).bytes)).toBe(hash);
  expect(await api.ok("get", `/api/customs-packages/${first.customsPackage.id}`)).toMatchObject({
    state: "sent_to_broker",
    revision: 1,
    latestRevision: 2,
    artifacts: first.artifacts,
  });
  expect((await api.ok("get", `/api/exports/${exportId}/revisions`)).data).toMatchObject([
    { revision: 1, totalValueUsd: 600, artifacts: first.artifacts, mails: [{ status: "sent" }, { status: "sent" }] },
    { revision: 2, reason: "A correction", changes, artifacts: done.artifacts },
  ]);

  const [, mail, ...more] = mails();
  expect(more).toEqual([]);
  expect(mail.subject).toContain(`Revision 2 of customs package ${first.customsPackage.packageNumber}`);
  expect(mail.text.slice(0, mail.text.indexOf("Invoice:"))).toContain(
    changes.map(({ message }) => `- ${message}`).join("\n"),
  );
  expect(mail.text).not.toContain("needs correcting");
  expect(mail.attachments.map(({ content }) => sha256(Buffer.from(content, "base64")))).toEqual(
    done.artifacts.map((artifact) => artifact.sha256),
  );
  const notice = resend.sentTo(shipper.warehouseEmail)[1];
  expect(notice.text).toContain("off the truck:\n- Order A ");
  expect(notice.attachments).toMatchObject([{ filename: "cover_sheet.pdf" }]);

  await shipper.execute((await shipper.plan([ids[0]])).exportId);
  await stack.drain();
  expect(mails()[2].text).toContain(`1 order withdrawn from package ${first.customsPackage.packageNumber}`);

  // The next change is measured from what revision 2 declared.
  await shipper.sync([orders[1]]);
  expect((await shipper.inspect(exportId)).discrepancies[0].message).toContain("declared at USD 270.00");
});

test("a dry run shows the changes and the errors in two trips and stores nothing, and an amendment takes three", async () => {
  const { shipper, exportId, ids } = await shipped();
  await shipper.syncProducts([aProduct("BARE", { hsCode: null })]);
  const addOrderIds = await shipper.sync([anOrder({ items: [{ productId: "BARE", quantity: 1, unitValueUsd: 5 }] })]);
  const before = await shipper.inspect(exportId);
  const blocked = await shipper.amend(exportId, { addOrderIds, dryRun: true });
  expect(blocked).toMatchObject({ status: 200, body: { readinessState: "BLOCKED", totals: { order_count: 4 } } });
  expect(blocked.body.validationMessages[0].code).toBe("MISSING_HS_CODE");
  expect(refusalOf(await shipper.amend(exportId, { addOrderIds }))).toEqual([409, "BLOCKED"]);
  expect(await shipper.inspect(exportId)).toEqual(before);

  const pull = { removeOrderIds: [ids[0]] };
  expect(await stack.countTrips(() => shipper.amend(exportId, { ...pull, dryRun: true }))).toBe(2);
  const stale = await shipper.amend(exportId, { ...pull, planHash: blocked.body.planHash });
  expect(refusalOf(stale)).toEqual([409, "PLAN_STALE"]);
  expect(await stack.countTrips(() => shipper.amend(exportId, pull))).toBe(3);
  expect(refusalOf(await shipper.amend(exportId, { removeOrderIds: [ids[1]] }))).toEqual([409, "EXECUTING"]);
  expect(refusalOf(await shipper.api.post(`/api/exports/${exportId}/void`, { reason: "x" }))).toEqual([
    409,
    "EXECUTING",
  ]);
});

test("an amendment that cannot be right is refused by its cause", async () => {
  const { shipper, exportId, ids, orders, first } = await shipped();
  const [abroad, held, free] = await shipper.sync([
    anOrder({ destinationCountry: "MX" }),
    anOrder({ status: "on_hold" }),
    anOrder(),
  ]);
  const taken = (await shipper.inspect(await shipper.start())).snapshot.included_order_ids;
  await shipper.sync(orders);
  await shipper.api.ok("patch", "/api/brokers/br_123", { email: "desk@broker.example" });
  const cases = [
    [{}, 409, "NOTHING_TO_AMEND"],
    [{ removeOrderIds: ids }, 409, "NO_ORDERS_LEFT"],
    [{ addOrderIds: taken }, 409, "ORDER_ALREADY_EXPORTED"],
    [{ addOrderIds: [free, abroad] }, 409, "DESTINATION_MISMATCH"],
    [{ addOrderIds: [held] }, 409, "ORDER_ON_HOLD"],
    [{ addOrderIds: ["ord_unknown"] }, 400, "orderIds"],
    [{ addOrderIds: [ids[0]] }, 400, "addOrderIds.0"],
    [{ removeOrderIds: [ids[0], ...taken] }, 400, "removeOrderIds.1"],
    [{ removeOrderIds: [ids[0]], reason: " " }, 400, "reason"],
  ];
  for (const [fields, ...refusal] of cases)
    expect(refusalOf(await shipper.amend(exportId, fields)), JSON.stringify(fields)).toEqual(refusal);
  expect(await shipper.inspect(exportId)).toEqual(first);
  expect(refusalOf(await shipper.amend((await shipper.plan([free])).exportId))).toEqual([409, "BATCHED"]);
});

test("of amendments at once one wins, and an order that two exports reach for goes to one", async () => {
  const { shipper, exportId, ids, order, mails } = await shipped();
  const racing = await Promise.all(ids.map((id) => shipper.amend(exportId, { removeOrderIds: [id] })));
  expect(racing.map(({ status }) => status).sort()).toEqual([201, 409, 409]);
  await stack.drain();
  expect((await Promise.all(ids.map(order))).map((each) => each.exportId === null)).toEqual(
    racing.map(({ status }) => status === 201),
  );
  expect(mails()).toHaveLength(2);

  // The other export takes the order between the amendment's load and its commit.
  const addOrderIds = await shipper.sync();
  const rival = await shipper.plan(addOrderIds);
  stack.bridge.intercept(async (queries, run) => {
    if (!queries.some(({ query }) => query.includes("insert into past_revisions"))) return run();
    stack.bridge.intercept(undefined);
    await shipper.execute(rival.exportId);
    return run();
  });
  expect(refusalOf(await shipper.amend(exportId, { addOrderIds }))).toEqual([409, "ORDER_ALREADY_EXPORTED"]);
  expect([(await order(addOrderIds[0])).exportId, (await shipper.inspect(exportId)).revision]).toEqual([
    rival.exportId,
    2,
  ]);
});

test("a cancelled order leaves until the goods have crossed, and after filing the entry needs correcting", async () => {
  const { api, exportId, ids, mails, order, amend } = await shipped();
  await api.ok("patch", `/api/orders/${ids[0]}`, { status: "cancelled" });
  await report(api, exportId, "filed");
  const pulled = await amend();
  expect(pulled.changes.at(-1).message).toBe("Order A (USD 100.00) is removed, because it is cancelled.");
  expect(mails()[1].text).toContain("Entry B76-0324527-8 has been filed, so the entry itself needs correcting.");

  await report(api, exportId, "released");
  await api.ok("patch", `/api/orders/${ids[1]}`, { status: "cancelled" });
  const { totals } = await amend({ portOfEntry: "3004 Blaine" });
  expect([totals.total_value_usd, (await order(ids[1])).exportId]).toEqual([500, exportId]);
  expect(mails()[2].text).toContain("post-summary correction");
});

test("an amendment keeps the export's tariff date and PAPS number, and warns of a weight that it repeats", async () => {
  const { shipper, exportId, ids, amend } = await shipped({ grossWeightKg: 12, crossing: { paps: "EXMP000123" } });
  await stack.sql("update exports set executed_at = '2026-12-01T03:00Z' where id = $1", [exportId]);
  const second = await amend({ removeOrderIds: [ids[0]] });
  expect(second).toMatchObject({ entryDate: "2026-11-30", warnings: [expect.stringContaining("12 kg")] });
  expect(second.done.export.plan.duty_estimate.entry_date).toBe("2026-11-30");
  const third = await amend({ removeOrderIds: [ids[1]], grossWeightKg: 7, entryDate: "2026-12-18" });
  expect(third).toMatchObject({ entryDate: "2026-12-18", warnings: [] });
  expect((await shipper.download(third.done, "ace_shipment.json")).text).toContain("EXMP000123");
});

test("more changes than a mail lists are all in changes.csv", async () => {
  const { shipper, mails, amend } = await shipped();
  const { changeCount, done } = await amend({ addOrderIds: await shipper.sync(someOrders(60)) });
  expect(mails()[1].text).toContain(`and ${changeCount - 50} more, in changes.csv.`);
  expect((await shipper.download(done, "changes.csv")).text.trim().split("\n")).toHaveLength(changeCount + 1);
});

test("a user's text adds no line to a mail, and replies go to the shipper", async () => {
  const { shipper, api, ids, mails, amend } = await shipped();
  const forged = "\r\nBcc: thief@example.com\u2028Value: USD 1.00";
  await api.ok("patch", "/api/account", { signer: { name: `Ann${forged}`, email: "ann@shop.example" } });
  await api.ok("patch", "/api/brokers/br_123", { name: `Brokers${forged}` });
  await amend({ reason: `Late${forged}`, removeOrderIds: [ids[0]] });
  expect(mails().map((mail) => mail.reply_to)).toEqual([shipper.warehouseEmail, "ann@shop.example"]);
  for (const { text } of [mails()[1], resend.sentTo(shipper.warehouseEmail)[1]]) {
    expect(text).toContain("Reason: Late Bcc: thief@example.com Value: USD 1.00");
    expect(text).not.toMatch(/^(Bcc|Value: USD 1\.00)|[\r\u2028]/m);
  }
});

describe("when an amendment's mail fails", () => {
  test("it resumes, or once stale gives way to a revision that is counted from what the broker has", async () => {
    const { shipper, api, exportId, ids, orders, mails, amend } = await shipped();
    resend.refuse(shipper.brokerEmail, 422, "No such mailbox");
    await amend({ removeOrderIds: [ids[0]] }, "FAILED");
    expect(refusalOf(await api.post(`/api/exports/${exportId}/cancel`, { brokerHasNoMail: true }))).toEqual([
      409,
      "BROKER_HAS_PACKAGE",
    ]);
    expect((await shipper.execute(exportId)).status).toBe(200);
    await stack.drain();
    resend.faults.clear();
    await shipper.sync([{ ...orders[1], items: tees(2, 50) }]);
    expect(refusalOf(await shipper.execute(exportId))).toEqual([409, "PLAN_STALE"]);
    expect((await shipper.inspect(exportId)).batch.next_recommended_action).toBe("amend_or_void");

    const { since, changes, done } = await amend();
    expect([since, done.revision, done.refusal]).toEqual([1, 3, null]);
    expect(changes.filter(({ orderId }) => orderId).map(({ kind }) => kind)).toEqual([
      "order_removed",
      "order_changed",
    ]);
    expect(mails().map(({ text }) => /Revision \d.*/.exec(text)?.[0])).toEqual([
      undefined,
      expect.stringMatching(/^Revision 3 .* replaces revision 1\. The revisions in between did not reach you\.$/),
    ]);
  });

  test("a mail in doubt must be settled first, so that revisions arrive once and in order", async () => {
    const { shipper, exportId, ids, mails, amend } = await shipped();
    resend.faults.set(shipper.brokerEmail, (accept) => accept() && "drop");
    await amend({ removeOrderIds: [ids[0]] }, "FAILED");
    resend.faults.clear();
    const next = { removeOrderIds: [ids[1]] };
    expect(refusalOf(await shipper.amend(exportId, next))).toEqual([409, "BROKER_MAIL_UNCONFIRMED"]);
    expect((await shipper.amend(exportId, { ...next, brokerHasNoMail: true, dryRun: true })).body.since).toBe(1);
    await shipper.execute(exportId);
    await stack.drain();
    expect((await amend(next)).since).toBe(2);
    expect(mails().map(({ subject }) => subject.slice(0, 10))).toEqual(["Customs pa", "Revision 2", "Revision 3"]);
  });

  test("a warehouse notice that still waits gives way to the next", async () => {
    const { shipper, exportId, ids, amend } = await shipped();
    resend.refuse(shipper.warehouseEmail, 429, "Slow down");
    await shipper.amend(exportId, { removeOrderIds: [ids[0]] });
    await stack.drain();
    resend.faults.clear();
    await amend({ removeOrderIds: [ids[1]] });
    const [, notice, ...more] = resend.sentTo(shipper.warehouseEmail);
    expect([notice.subject, more]).toEqual([expect.stringContaining("revision 3"), []]);
    expect(notice.text).toContain("The notice of revision 2 may not have reached you");
  });
});

describe("void", () => {
  test("tells the broker and the warehouse, frees the orders and keeps the PAPS number spent", async () => {
    const crossing = { paps: "EXMP000777" };
    const { shipper, api, exportId, ids, first, mails } = await shipped({ crossing });
    const { packageNumber } = first.customsPackage;
    await report(api, exportId, "filed");
    const request = [`/api/exports/${exportId}/void`, { reason: "The truck broke down." }];
    expect(await api.ok("post", ...request)).toMatchObject({ state: "CANCELLED", entryWasFiled: true });
    expect(refusalOf(await api.post(...request))).toEqual([409, "CANCELLED"]);
    await stack.drain();
    expect(mails()[1]).toMatchObject({ subject: `Void: customs package ${packageNumber}`, attachments: [] });
    expect(mails()[1].text).toMatch(/Reason: The truck broke down\..*needs cancelling/s);
    expect(resend.sentTo(shipper.warehouseEmail)[1].text).toContain("is void");
    expect(await shipper.inspect(exportId)).toMatchObject({
      voided: { reason: "The truck broke down." },
      brokerSubmission: { status: "sent" },
      artifacts: first.artifacts,
    });

    expect((await shipper.plan(ids, { crossing })).validationMessages[0].code).toBe("PAPS_ALREADY_USED");
    await shipper.execute((await shipper.plan(ids)).exportId);
    await stack.drain();
    expect(mails()[2].text).toContain(`3 orders withdrawn from package ${packageNumber}`);
  });

  test("a notice that fails raises an event, and can be sent again", async () => {
    const { shipper, api, exportId, mails } = await shipped();
    resend.refuse(shipper.brokerEmail, 422, "No such mailbox");
    await api.ok("post", `/api/exports/${exportId}/void`, { reason: "No truck" });
    await stack.drain();
    const { brokerSubmission, events } = await shipper.inspect(exportId);
    expect(brokerSubmission.status).toBe("failed");
    expect(events.filter(({ type }) => type === "broker.undelivered")).toMatchObject([{ payload: { kind: "void" } }]);
    resend.faults.clear();
    await api.ok("post", `/api/exports/${exportId}/resend`);
    await stack.drain();
    expect([mails().length, (await shipper.inspect(exportId)).state]).toEqual([2, "CANCELLED"]);
  });

  test("an export that never reached the broker is neither voided nor amended", async () => {
    const shipper = await newShipper(stack, { mode: "live" });
    resend.refuse(shipper.brokerEmail, 422, "No such mailbox");
    const exportId = await shipper.start();
    await stack.drain();
    for (const action of ["void", "amendments"])
      expect(refusalOf(await shipper.api.post(`/api/exports/${exportId}/${action}`, { reason: "x" }))).toEqual([
        409,
        "BROKER_HAS_NO_PACKAGE",
      ]);
  });
});

test("the archive has every revision, mail and report, with hashes and without the links' tokens", async () => {
  const { shipper, api, exportId, ids, first, mails, amend } = await shipped();
  await report(api, exportId, "filed");
  const { done } = await amend({ removeOrderIds: [ids[0]] });
  await api.ok("post", `/api/exports/${exportId}/void`, { reason: "No truck" });
  await stack.drain();
  const { SHA256SUMS, ...files } = unzipSync((await api.get(`/api/exports/${exportId}/archive`)).bytes);
  const text = (bytes) => Buffer.from(bytes).toString();
  expect(text(SHA256SUMS)).toBe(
    Object.entries(files)
      .map(([path, bytes]) => `${sha256(bytes)}  ${path}\n`)
      .join(""),
  );
  for (const { revision, artifacts } of [first, done])
    for (const { filename, sha256: hash } of artifacts)
      expect(sha256(files[`revision-${revision}/${filename}`])).toBe(hash);
  const record = JSON.parse(text(files["export.json"]));
  expect(record).toMatchObject({ state: "CANCELLED", entry: { history: [{ status: "filed" }] }, revisions: [{}, {}] });
  const kept = record.mails.filter(({ audience }) => audience === "broker").map(({ file }) => text(files[file]));
  expect(kept).toEqual(
    mails().map((mail) => expect.stringContaining(mail.text.replace(/(\/links\/broker\/)\S+/, "$1[removed]"))),
  );
  expect(record.mails).toHaveLength(6);
  expect(Object.keys(files)).toContain("reports/001-filed.json");
  expect((await api.get(`/api/exports/${(await shipper.plan(ids)).exportId}/archive`)).status).toBe(409);
});
