import { parse } from "csv-parse/sync";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { brokerLinkOf, postAsBroker } from "../support/broker.ts";
import { anOrder, aProduct, newShipper } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const stack = useStack({ consumeQueues: false });

const NUMBER = "B76-0324527-8";
const item = (productId, unitValueUsd, quantity = 1) => ({ productId, quantity, unitValueUsd });
const hoodie = (usd) => item("prod_hoodie_001", usd);
const cap = (usd) => item("prod_cap_002", usd);
const cents = (usd) => Math.round(usd * 100);
const rowsOf = ({ text }) => parse(text, { columns: true, bom: true });

/** Orders 1, 2, … with these items. Hoodies are line 1 of the worksheet, and caps line 2. */
async function shipped(contents = [[hoodie(100)], [hoodie(300), cap(50)], [cap(150)]], prepare) {
  const shipper = await newShipper(stack);
  await prepare?.(shipper);
  const id = await shipper.start(contents.map((items, at) => anOrder({ externalId: `${at + 1}`, items })));
  await stack.drain();
  const path = `/api/exports/${id}`;
  const link = await brokerLinkOf(shipper);
  return {
    shipper,
    id,
    path,
    link,
    report: (body, headers) => shipper.api.post(`${path}/entry-reports`, body, headers),
    post: (fields) => postAsBroker(stack, link, fields),
    open: (after = "") => stack.client().get(link + after),
    duty: (query = "") => shipper.api.ok("get", `${path}/duty${query}`),
    entry: async () => (await shipper.inspect(id)).entry,
    async amend(fields) {
      await shipper.api.ok("post", `${path}/amendments`, { reason: "A parcel stays behind", ...fields });
      await stack.drain();
    },
    async notices() {
      await stack.drain();
      return (await shipper.mailbox()).filter(({ subject }) => /question|at the border/.test(subject)).reverse();
    },
  };
}

const actuals = ({ data }) => data.map(({ actualUsd }) => actualUsd);

describe("entry reports", () => {
  test("are a log that takes late and repeated ones, while the export stays COMPLETED", async () => {
    const { shipper, id, report, entry } = await shipped();
    expect(await entry()).toBeNull();
    const first = await report({ status: "released", entryNumber: "b7603245278" });
    expect([first.status, first.body.entryNumber, first.body.repeated]).toEqual([201, NUMBER, false]);
    expect((await report({ status: "filed" })).body.entry).toEqual({ status: "released", entryNumber: NUMBER });
    expect((await report({ status: "released", entryNumber: NUMBER })).body.repeated).toBe(true);
    await report({ status: "held", occurredAt: new Date(Date.now() - 3_600_000).toISOString() });

    const inspection = await shipper.inspect(id);
    expect([inspection.state, inspection.entry.status]).toEqual(["COMPLETED", "released"]);
    expect(inspection.entry.history.map(({ status }) => status)).toEqual(["released", "filed", "released", "held"]);
    expect(inspection.events.filter(({ type }) => type === "entry.reported")).toHaveLength(4);
  });

  test("sent at once are all kept, and a retry under its key is kept once", async () => {
    const { report, entry, notices } = await shipped();
    const asked = [1, 2, 3, 3].map((n) => report({ status: "queried", note: `Q${n}` }, { "idempotency-key": `k${n}` }));
    expect((await Promise.all(asked)).map(({ status }) => status)).toEqual([201, 201, 201, 201]);
    expect((await entry()).history.map(({ note }) => note).sort()).toEqual(["Q1", "Q2", "Q3"]);
    expect(await notices()).toHaveLength(3);
  });

  test("mail the shipper once for a question and once for each hold", async () => {
    const { shipper, report, notices } = await shipped();
    const question = { status: "queried", note: "Is the cap woven?\nBcc: someone@else.example" };
    const hold = { status: "held", note: "FDA" };
    for (const body of [question, question, { status: "filed" }, hold, hold, { ...hold, dutyUsd: 5 }])
      await report(body);
    for (const body of [{ status: "released" }, { ...hold, dutyUsd: 5 }]) await report(body);
    const mails = await notices();
    expect(mails.map(({ subject }) => subject.split(":")[0]).sort()).toEqual([
      "Held at the border",
      "Held at the border",
      "The broker has a question",
    ]);
    expect(mails.map(({ to }) => to)).toEqual(Array(3).fill(shipper.warehouseEmail));
    expect(mails.map(({ text }) => text).join()).toContain("> Is the cap woven?\n> Bcc: someone@else.example");
  });

  test("restore the number and the duty that a late report replaced", async () => {
    const { report, duty, entry } = await shipped();
    const released = { status: "released", entryNumber: NUMBER, dutyUsd: 100 };
    await report(released);
    await report({ status: "filed", entryNumber: "N01-5000003-7", dutyUsd: 90 });
    expect((await report(released)).body.repeated).toBe(false);
    expect([(await duty()).actualUsd, (await entry()).entryNumber]).toEqual([100, NUMBER]);
    expect((await report(released)).body.repeated).toBe(true);
  });

  test("reach the signer that the export names for questions", async () => {
    const { report, amend, notices } = await shipped();
    await amend({ signer: { name: "Ann Lee", email: "ann@shop.example" } });
    await report({ status: "held" });
    expect((await notices()).map(({ to }) => to)).toEqual(["ann@shop.example"]);
  });

  test("decide whether an amendment sends the warehouse to the truck", async () => {
    const { shipper, report, duty, amend } = await shipped();
    const [first, second] = (await duty()).data;
    const noticeOf = async (revision) =>
      (await shipper.mailbox()).find(({ subject }) => subject.endsWith(`amended: revision ${revision}`)).text;
    await report({ status: "released" });
    await amend({ removeOrderIds: [first.orderId] });
    expect(await noticeOf(2)).toContain("nothing to load or unload");
    expect(await noticeOf(2)).not.toMatch(/truck|driver/);
    await report({ status: "held" });
    await amend({ removeOrderIds: [second.orderId] });
    expect(await noticeOf(3)).toContain("Take these parcels off the truck");
  });

  test("that are wrong are refused by name, and nothing is stored", async () => {
    const { shipper, report, entry } = await shipped();
    const line = (number, dutyUsd) => ({ line: number, dutyUsd });
    for (const [fields, field, message] of [
      [{ entryNumber: "B76-0324527-7" }, "entryNumber", /check digit/],
      [{ dutyUsd: -1 }, "dutyUsd", /small/],
      [{ lines: [line(3, 1)] }, "lines.0.line", /no line 3; its last is 2/],
      [{ lines: [line(1, 1), line(1, 2)] }, "lines.1.line", /repeats/],
      [{ dutyUsd: 5, lines: [line(1, 6)] }, "dutyUsd", /add up to 6.00, but the total duty is 5.00/],
      [{ dutyUsd: 5, lines: [line(1, 1), line(2, 1)] }, "dutyUsd", /add up to 2.00/],
      [{ revision: 2 }, "revision", /last revision/],
      [{ occurredAt: "2099-01-01T00:00:00Z" }, "occurredAt", /future/],
    ]) {
      const { status, body } = await report({ status: "filed", ...fields });
      expect([status, body.field, body.message]).toEqual([400, field, expect.stringMatching(message)]);
    }
    expect(await entry()).toBeNull();
    const planned = `/api/exports/${(await shipper.plan(await shipper.sync())).exportId}`;
    expect((await shipper.api.post(`${planned}/entry-reports`, { status: "filed" })).status).toBe(409);
    expect((await shipper.api.get(`${planned}/duty`)).status).toBe(409);
  });

  test("of a release keep the export from being voided, until another report withdraws it", async () => {
    const { shipper, path, report } = await shipped();
    const voidIt = () => shipper.api.post(`${path}/void`, { reason: "By mistake" });
    await report({ status: "released" });
    expect(await voidIt()).toMatchObject({ status: 409, body: { details: { reason: "ENTRY_RELEASED" } } });
    await report({ status: "refused" });
    expect((await voidIt()).status).toBe(200);
  });

  test("take three round trips, and duty by order one", async () => {
    const { report, duty } = await shipped();
    expect(await stack.countTrips(() => report({ status: "filed", lines: [{ line: 1, dutyUsd: 9 }] }))).toBe(3);
    expect(await stack.countTrips(duty)).toBe(1);
  });
});

describe("duty by order", () => {
  test("has the plan's estimate to the cent, and no actual figure until one is reported", async () => {
    const { shipper, id, duty } = await shipped([[hoodie(33.33)], [hoodie(19.99), cap(7.77)], [cap(0.49)]]);
    const { total_usd } = (await shipper.inspect(id)).export.plan.duty_estimate;
    const first = await duty("?limit=2");
    const data = [...first.data, ...(await duty(`?cursor=${first.nextCursor}`)).data];
    expect([first.estimatedUsd, first.actualUsd]).toEqual([total_usd, null]);
    expect(data.map(({ externalId, actualUsd }) => [externalId, actualUsd])).toEqual([
      ["1", null],
      ["2", null],
      ["3", null],
    ]);
    expect(data.reduce((sum, { estimatedUsd }) => sum + cents(estimatedUsd), 0)).toBe(cents(total_usd));
  });

  test("divides each line by value and the fees over all, names the lines that differ, and downloads", async () => {
    const { shipper, path, report, duty } = await shipped();
    const [hoodies] = rowsOf(await shipper.api.get(`${path}/duty.csv?by=line`));
    const lines = [
      { line: 1, dutyUsd: Number(hoodies.estimated_duty_usd) },
      { line: 2, dutyUsd: 200, hsCode: "6505.00.9089" },
    ];
    await report({ status: "released", lines, feesUsd: 6 });
    const answer = await duty();
    const quarter = cents(lines[0].dutyUsd) / 4;
    expect(actuals(answer).map(cents)).toEqual([quarter + 100, 3 * quarter + 5000 + 350, 15_000 + 150]);
    expect(cents(answer.actualUsd)).toBe(4 * quarter + 20_600);
    expect(answer.lines).toMatchObject([{ line: 2, actualUsd: 200, cause: "code", filedHsCode: "6505.00.9089" }]);
    expect(answer.warnings).toEqual([]);
    const csv = rowsOf(await shipper.api.get(`${path}/duty.csv`));
    expect(csv[2]).toMatchObject({ external_id: "3", actual_duty_usd: "150.00", actual_usd: "151.50" });
  });

  test("takes the latest figures, never their sum, and what was liquidated is final", async () => {
    const { report, duty } = await shipped([[hoodie(50)], [cap(50)]]);
    const filed = { status: "filed", lines: [{ line: 1, dutyUsd: 10 }], dutyUsd: 30 };
    await report(filed);
    expect((await duty()).warnings).toEqual([expect.stringMatching(/No fees were reported/)]);
    await report({ status: "released", dutyUsd: 30, feesUsd: 2 });
    expect(actuals(await duty())).toEqual([11, 21]);
    await report({ status: "released", dutyUsd: 40 });
    await report(filed);
    expect(await duty()).toMatchObject({ actualUsd: 42, lines: [], warnings: [expect.stringMatching(/one sum/)] });
    await report({ status: "liquidated", dutyUsd: 0 });
    await report({ status: "released", dutyUsd: 99 });
    expect(actuals(await duty())).toEqual([1, 1]);
  });

  test("divides a duty that goes by weight by weight, and not by price", async () => {
    const honey = aProduct("honey", { hsCode: "0409.00.0010", countryOfOrigin: "NZ", weightKg: 100 });
    const equalInPrice = [[item("honey", 30, 1)], [item("honey", 10, 3)]];
    const { shipper, id, report, duty } = await shipped(equalInPrice, (each) => each.syncProducts([honey]));
    const { duty_usd } = (await shipper.inspect(id)).export.plan.duty_estimate;
    await report({ status: "released", dutyUsd: duty_usd, feesUsd: 0 });
    const [light, heavy] = actuals(await duty()).map(cents);
    // 200 kg more, at 1.9¢ a kilogram.
    expect([heavy - light, heavy + light]).toEqual([380, cents(duty_usd)]);
  });

  test("stays with the revision that it was reported for, and says so", async () => {
    const { shipper, id, report, duty, amend } = await shipped();
    await report({ status: "filed", dutyUsd: 100, feesUsd: 0 });
    await amend({ removeOrderIds: [(await duty()).data[0].orderId] });
    expect(await duty()).toMatchObject({ revision: 1, data: { length: 3 } });
    expect((await duty()).warnings.at(-1)).toMatch(/now at revision 2/);
    await report({ status: "released", dutyUsd: 80 });
    const { total_usd } = (await shipper.inspect(id)).export.plan.duty_estimate;
    expect(await duty()).toMatchObject({ revision: 2, estimatedUsd: total_usd, actualUsd: 80, data: { length: 2 } });
  });
});

describe("the broker's page", () => {
  test("opens without a key, changes nothing, runs no script, and gives the latest documents", async () => {
    const { shipper, id, open, duty, amend } = await shipped();
    await amend({ reason: "<script>alert(1)</script>", removeOrderIds: [(await duty()).data[0].orderId] });
    const before = await shipper.inspect(id);
    const page = await open();
    expect(page.status).toBe(200);
    expect(page.text).toContain("Revision 2 replaces");
    expect(page.text).not.toContain("<script");
    const [, address] = /href="([^"]+)">entry_worksheet.csv/.exec(page.text);
    expect((await stack.client().get(address)).text).toBe((await shipper.download(before, "entry_worksheet.csv")).text);
    expect(await shipper.inspect(id)).toEqual(before);
  });

  test("has a worksheet that names the goods, and marks the FDA data that only food lacks", async () => {
    const details = { name: "Wildflower honey", description: "From our hives.", hsCode: "0409.00.0010", weightKg: 1 };
    const honey = aProduct("honey", { ...details, countryOfOrigin: "NZ" });
    const { shipper, id } = await shipped([[item("honey", 9), cap(5)]], (each) => each.syncProducts([honey]));
    expect(rowsOf(await shipper.download(await shipper.inspect(id), "entry_worksheet.csv"))).toMatchObject([
      { product_names: "Wildflower honey", fda_product_code: "UNKNOWN", fda_facility_registration: "UNKNOWN" },
      { product_names: "Dock cap", fda_product_code: "", fda_facility_registration: "" },
    ]);
  });

  test("takes a question, a status and typed duty, and hides the shipper's own notes", async () => {
    const { report, post, open, entry, duty, notices } = await shipped();
    const asked = await post({ status: "queried", note: "Knit or <b>woven</b>?" });
    expect([asked.status, asked.headers.get("location")]).toEqual([303, expect.stringMatching(/sent=question$/)]);
    expect((await post({ status: "queried", note: "Knit or <b>woven</b>?" })).headers.get("location")).toMatch(
      /repeat/,
    );
    await report({ status: "filed", note: "Find a cheaper broker" });
    await post({ status: "released", entryNumber: NUMBER, "line-1": "$1,000.00", "line-2": "20,00", feesUsd: "0" });

    expect(await entry()).toMatchObject({ status: "released", entryNumber: NUMBER });
    expect(actuals(await duty())).toEqual([250, 755, 15]);
    expect(await notices()).toHaveLength(1);
    const { text } = await open();
    expect(text).toContain("Knit or &lt;b&gt;woven&lt;/b&gt;?");
    expect(text).not.toContain("cheaper");
  });

  test("takes its own sheet back filled in, and the archive has the report", async () => {
    const { shipper, path, post, open, duty } = await shipped();
    const sheet = await open("/duty.csv");
    expect((await post({ status: "filed", file: sheet.bytes })).text).toMatch(/has no amounts/);
    expect((await post({ status: "filed", file: sheet.text.replaceAll(",,,,\r", ",40.00,,,\r") })).status).toBe(303);
    expect(actuals(await duty())).toEqual([10, 40, 30]);
    const files = unzipSync((await shipper.api.get(`${path}/archive`)).bytes);
    const [, report] = Object.entries(files).find(([name]) => name.endsWith("reports/001-filed.json"));
    expect(JSON.parse(new TextDecoder().decode(report))).toMatchObject({ source: "broker", lines: { length: 2 } });
  });

  test("shows a fault with what was typed, and stores nothing", async () => {
    const { link, post, entry, duty, amend } = await shipped();
    const refused = await post({ status: "held", entryNumber: "B76-0324527-7", note: "Keep this" });
    expect([refused.status, refused.text]).toEqual([400, expect.stringMatching(/Entry number: The check digit/)]);
    expect(refused.text).toContain("Keep this");
    expect((await post({ status: "filed", "line-2": "lots" })).text).toMatch(/Line 2: .*lots.* is not an amount/);
    expect((await post({ status: "queried", note: " " })).text).toMatch(/Write your question/);
    const torn = await stack.client().post(link, "--x", { "content-type": "multipart/form-data; boundary=x" });
    expect(torn.status).toBe(400);
    await amend({ removeOrderIds: [(await duty()).data[0].orderId] });
    expect((await post({ status: "filed", revision: "1", "line-1": "5" })).text).toMatch(/sent revision 2 after/);
    expect(await entry()).toBeNull();
  });

  test("ends for a changed link, a disabled account and a void export", async () => {
    const { shipper, path, link, post, open } = await shipped();
    expect((await stack.client().get(link.replace(".eyJ", ".eyK"))).status).toBe(404);
    const setAccess = (accessLevel) =>
      stack.admin.ok("patch", `/api/admin/accounts/${shipper.accountId}`, { accessLevel });
    await setAccess("disabled");
    expect([(await open()).status, (await post({ status: "filed" })).status]).toEqual([410, 410]);
    await setAccess("live");
    await shipper.api.ok("post", `${path}/void`, { reason: "The truck broke down" });
    const page = await open();
    expect([page.status, page.text]).toEqual([410, expect.stringMatching(/Do not file it[\s\S]*The truck broke down/)]);
  });
});
