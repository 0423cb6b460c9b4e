import { randomUUID } from "node:crypto";
import { parse } from "csv-parse/sync";
import { beforeAll, describe, expect, test } from "vitest";
import { agreedAuditor, anAgreement, aParcel, CLAIMS, CONFIRMATION, TERMS } from "../support/auditor.ts";
import { useStack } from "../support/stack.ts";

const stack = useStack();
let auditor;
let api;
let spare;

beforeAll(async () => {
  api = await stack.newAccount();
  auditor = await agreedAuditor(api);
  spare = await auditor.overbill(130);
});

const take = (count) => spare.splice(0, count);
const statuses = (responses) => responses.map((response) => response.status).sort();
const historyOf = async (path) => (await api.ok("get", path)).history;
const statusesOf = (ids) => Promise.all(ids.map(async (id) => (await auditor.finding(id)).workflowStatus));

describe("a finding", () => {
  const ACTIONS = ["dispute", "dismiss", "submit", "carrier-review", "credit", "reject", "reopen"];
  const RESOLVE = { credit: "CREDITED", reject: "REJECTED" };
  const REOPEN = { reopen: "OPEN" };

  test.each([
    ["OPEN", [], { dispute: "DISPUTED", dismiss: "DISMISSED" }],
    ["DISPUTED", ["dispute"], { submit: "SUBMITTED", ...RESOLVE }],
    ["SUBMITTED", ["dispute", "submit"], { "carrier-review": "CARRIER_REVIEW", ...RESOLVE, ...REOPEN }],
    ["CARRIER_REVIEW", ["dispute", "submit", "carrier-review"], { ...RESOLVE, ...REOPEN }],
    ["CREDITED", ["dispute", "credit"], REOPEN],
    ["REJECTED", ["dispute", "reject"], REOPEN],
    ["DISMISSED", ["dismiss"], REOPEN],
  ])("that is %s takes only its own actions, each with an audit entry", async (state, way, allowed) => {
    for (const action of ACTIONS) {
      const [id] = take(1);
      for (const step of way) await auditor.act(id, step);
      expect((await auditor.finding(id)).allowedActions).toEqual(Object.keys(allowed));
      const { status, body } = await auditor.act(id, action);
      const to = allowed[action];
      expect([status, body.code], action).toEqual(to ? [200, undefined] : [409, "ACTION_NOT_ALLOWED"]);
      expect(await statusesOf([id])).toEqual([to ?? state]);
      const entries = (await historyOf(`/api/ship/findings/${id}`)).slice(way.length);
      expect(entries).toMatchObject(to ? [{ from: state, to, actor: expect.stringMatching(/^key_/) }] : []);
    }
  });

  test("is credited once under concurrent requests, singly and through its claim", async () => {
    const [id] = take(1);
    const claim = await auditor.claim([id]);
    for (const action of ["generate-packet", "submit"]) await auditor.actOnClaim(claim.id, action);
    const [, ...singly] = await Promise.all([
      auditor.actOnClaim(claim.id, "confirm-credit"),
      ...Array.from({ length: 8 }, () => auditor.act(id, "credit")),
    ]);
    expect(statuses(singly).slice(1)).toEqual(new Array(7).fill(409));
    const credits = (await historyOf(`/api/ship/findings/${id}`)).filter((entry) => entry.to === "CREDITED");
    expect(credits).toMatchObject([{ creditedAmount: 2, confirmation: CONFIRMATION }]);
  });

  test("takes no credit without evidence or above its shipment's bill, and says when one differs", async () => {
    const [id] = take(1);
    await auditor.act(id, "dispute");
    const credit = (amount, confirmation = CONFIRMATION) => auditor.act(id, "credit", { amount, confirmation });
    const refused = [credit(0), credit(-1), credit(0.004), credit(13.01), credit(2, { source: "mail" })];
    expect(statuses(await Promise.all(refused))).toEqual([400, 400, 400, 400, 400]);
    expect((await credit(2.26)).body.finding).toMatchObject({
      amount: 2,
      creditedAmount: 2.26,
      warnings: ["The credit of 2.26 is more than the 2.00 that was claimed."],
    });
    expect((await auditor.act(id, "reopen")).body.finding).toMatchObject({ creditedAmount: null, resolvedAt: null });
  });

  test("with an id of the wrong form is not found", async () => {
    expect(statuses([await auditor.act("nope", "dispute"), await api.get("/api/ship/shipments/1")])).toEqual([
      404, 404,
    ]);
  });
});

test("a batch answers for each finding, and refuses to credit", async () => {
  const [open, disputed, dismissed] = take(3);
  await auditor.act(disputed, "dispute");
  await auditor.act(dismissed, "dismiss");
  const results = await auditor.batch("dispute", [open, disputed, dismissed, randomUUID(), open.toUpperCase()]);
  expect(results.map(({ status, workflowStatus }) => `${status} ${workflowStatus}`)).toEqual([
    "ok DISPUTED",
    "skipped DISPUTED",
    "invalid_transition DISMISSED",
    "not_found null",
    "skipped DISPUTED",
  ]);
  expect(await historyOf(`/api/ship/findings/${open}`)).toHaveLength(1);
  const { status, body } = await api.post("/api/ship/findings/batch", { action: "credit", findingIds: [open] });
  expect([status, body.code, body.message]).toEqual([400, "INVALID_REQUEST", expect.stringContaining("/credit")]);
});

describe("a claim", () => {
  const ACTIONS = ["generate-packet", "submit", "acknowledge", "confirm-credit", "close"];
  const SENT = ["generate-packet", "submit"];
  const CONFIRM = { "confirm-credit": "CREDIT_CONFIRMED" };
  const CLOSE = { close: "CLOSED" };

  test.each([
    ["DRAFT", [], { "generate-packet": "READY", ...CLOSE }],
    ["READY", ["generate-packet"], { submit: "SUBMITTED", ...CLOSE }],
    ["SUBMITTED", SENT, { acknowledge: "ACKNOWLEDGED", ...CONFIRM, ...CLOSE }],
    ["ACKNOWLEDGED", [...SENT, "acknowledge"], { ...CONFIRM, ...CLOSE }],
    ["CREDIT_CONFIRMED", [...SENT, "confirm-credit"], CLOSE],
    ["FAILED", [...SENT, "confirm-credit"], { ...CONFIRM, ...CLOSE }],
    ["CLOSED", ["close"], {}],
  ])("that is %s takes only its own actions, each with an audit entry", async (state, way, allowed) => {
    for (const action of ACTIONS) {
      const [findingId] = take(1);
      const { id } = await auditor.claim([findingId]);
      const amountsByFinding = state === "FAILED" ? { [findingId]: 0 } : undefined;
      for (const step of way) await auditor.actOnClaim(id, step, { amountsByFinding });
      const to = allowed[action];
      expect((await auditor.actOnClaim(id, action)).status, action).toBe(to ? 200 : 409);
      const { submission, history } = await api.ok("get", `${CLAIMS}/${id}`);
      expect(submission.status).toBe(to ?? state);
      expect(history.slice(way.length + 1)).toMatchObject(to ? [{ from: state, to }] : []);
    }
  });

  test("takes its findings along, and is confirmed when the last is credited", async () => {
    const ids = take(2);
    const { id, amount } = await auditor.claim(ids);
    expect(amount).toBe(4);
    await auditor.actOnClaim(id, "generate-packet");
    expect((await auditor.actOnClaim(id, "submit", { externalReference: "" })).status).toBe(400);
    await auditor.actOnClaim(id, "submit");
    expect(await statusesOf(ids)).toEqual(["SUBMITTED", "SUBMITTED"]);
    await auditor.actOnClaim(id, "acknowledge");
    const confirm = (amountsByFinding) => auditor.actOnClaim(id, "confirm-credit", { amountsByFinding });
    expect(statuses([await confirm({ [randomUUID()]: 1 }), await confirm({ [ids[0]]: 99 })])).toEqual([400, 400]);

    expect((await confirm({ [ids[0]]: 1.5 })).body.submission.status).toBe("ACKNOWLEDGED");
    expect(await statusesOf(ids)).toEqual(["CREDITED", "CARRIER_REVIEW"]);
    expect((await confirm()).body).toMatchObject({
      submission: { status: "CREDIT_CONFIRMED" },
      results: [
        { status: "already_credited", amount: 1.5 },
        { status: "credited", amount: 2 },
      ],
    });
  });

  test("is the only active one of its findings, also under concurrent requests", async () => {
    const [shared, ...others] = take(7);
    const create = (findingIds) => api.post(CLAIMS, { carrier: "UPS", findingIds });
    expect((await create([shared])).body.details.ineligible[0].reason).toBe("must_dispute_first");
    await auditor.batch("dispute", [shared, ...others]);
    const responses = await Promise.all(others.map((other) => create([other, shared])));
    expect(statuses(responses)).toEqual([201, 409, 409, 409, 409, 409]);
    const { id } = responses.find(({ status }) => status === 201).body.submission;
    const held = (await auditor.findings("workflowStatus=DISPUTED")).filter((each) => others.includes(each.id));
    expect(held.flatMap((each) => each.submissionId ?? [])).toEqual([id]);
    await auditor.actOnClaim(id, "close");
    expect((await create([shared])).status).toBe(201);
  });

  test("does not go out once one of its findings is resolved", async () => {
    const ids = take(2);
    const { id } = await auditor.claim(ids);
    await auditor.actOnClaim(id, "generate-packet");
    await auditor.act(ids[1], "credit");
    expect(await auditor.actOnClaim(id, "submit")).toMatchObject({
      status: 409,
      body: { details: { findingIds: [ids[1]] } },
    });
  });

  test("has a packet as PDF and CSV, in which the invoice's text stays text", async () => {
    const rows = aParcel({ Transportation: 12, Fuel: 1 }, { invoice_number: "=1+1" });
    await auditor.invoice(rows);
    const { findings } = await auditor.shipment(rows[0].tracking_number);
    const { id } = await auditor.claim([findings[0].id], { notes: "Account 12345" });
    expect((await api.get(`${CLAIMS}/${id}/packet`)).status).toBe(409);
    const { packetUrl, packetCsvUrl } = (await auditor.actOnClaim(id, "generate-packet")).body.submission;
    expect((await api.get(packetUrl)).text).toMatch(/^%PDF.*%%EOF\n$/s);
    expect(parse((await api.get(packetCsvUrl)).text, { columns: true })).toMatchObject([
      { tracking_number: rows[0].tracking_number, ship_date: "2026-03-02", invoice_number: "'=1+1", amount: "2.00" },
    ]);
  });
});

test("currencies and carriers are mixed in no total and no claim", async () => {
  const own = await agreedAuditor(await stack.newAccount());
  await own.agree(anAgreement(TERMS, { currency: "CAD" }));
  const findingIds = [...(await own.overbill(2)), ...(await own.overbill(1, { currency: "CAD" }))];
  await own.batch("dispute", findingIds.slice(1));
  expect(await own.api.ok("get", "/api/ship/findings?workflowStatus=OPEN")).toMatchObject({
    total: 1,
    statusCounts: { OPEN: 1, DISPUTED: 2, CREDITED: 0 },
    totals: [
      { currency: "CAD", open: 0, inDispute: 2 },
      { currency: "USD", open: 2, inDispute: 2 },
    ],
  });
  const refusal = async (body) => (await own.api.post(CLAIMS, body)).body.message;
  expect(await refusal({ carrier: "UPS", findingIds: findingIds.slice(1) })).toContain("USD and CAD");
  expect(await refusal({ carrier: "FedEx", findingIds: [findingIds[1]] })).toContain("is against UPS");
});

test("a credit is rounded to the cent", async () => {
  const [id] = await auditor.overbill(1);
  await auditor.act(id, "dispute");
  const credit = (amount) => auditor.act(id, "credit", { amount, confirmation: CONFIRMATION });
  expect((await credit(18.4 - 13.8)).body.finding.creditedAmount).toBe(4.6);
});

test("an empty amountsByFinding credits nothing", async () => {
  const ids = await auditor.overbill(2);
  const { id } = await auditor.claim(ids);
  for (const step of ["generate-packet", "submit"]) await auditor.actOnClaim(id, step);
  const confirm = async (amountsByFinding) =>
    (await auditor.actOnClaim(id, "confirm-credit", { amountsByFinding })).body;
  expect((await confirm({})).submission.status).toBe("FAILED");
  expect(await statusesOf(ids)).toEqual(["SUBMITTED", "SUBMITTED"]);
  expect((await confirm({ [ids[0]]: 0.1 + 0.2 })).results).toMatchObject([{ amount: 0.3 }, { status: "failed" }]);
});
