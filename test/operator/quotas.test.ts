import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { countOf, exchange, newKey, outcome, times } from "../support/keys.ts";
import { anAddress } from "../support/members.ts";
import { useResend } from "../support/resend.ts";
import { newShipper, stockAccount } from "../support/shipper.ts";
import { signUp } from "../support/signup.ts";
import { useStack } from "../support/stack.ts";
import { useStandIn } from "../support/stand-in.ts";
import { formOf, lines } from "../support/upload.ts";

const resend = useResend();
const calls = { made: 0, open: 0, mostOpen: 0 };
const model = useStandIn(async ({ text }) => {
  calls.made++;
  calls.mostOpen = Math.max(calls.mostOpen, ++calls.open);
  await sleep(100);
  calls.open--;
  const { candidates } = JSON.parse(JSON.parse(text).messages.at(-1).content);
  return { body: { choices: [{ message: { content: JSON.stringify({ hsCode: candidates[0].hsCode }) } }] } };
});
const stack = useStack({
  consumeQueues: false,
  vars: () => ({ ...resend.vars(), SIGNUP_ENABLED: "true", MODEL_BASE_URL: model.url, MODEL_NAME: "judge" }),
});

const setQuotas = ({ accountId }, quotas) => stack.admin.patch(`/api/admin/accounts/${accountId}`, { quotas });
const usedBy = async (api) => (await api.ok("get", "/api/account/quotas")).usedToday;
const nextDay = () => stack.sql("update quota_uses set day = day - 1");

async function sandboxOf(live) {
  const { account, apiKey } = await live.ok("post", "/api/sandboxes", {});
  return stack.client(apiKey, account);
}

test("a self-serve account has small quotas, and one of the operator's has none", async () => {
  const applicant = await signUp(stack, { planIntent: "sandbox" }, resend);
  await stack.drain();
  await (await applicant.verify()).provision();
  await stack.drain();
  const [{ account_id }] = await stack.sql("select account_id from signups where id = $1", [applicant.sessionId]);
  const path = `/api/admin/accounts/${account_id}`;
  expect((await stack.admin.ok("get", path)).quotas).toEqual({
    requestsPerMinute: 600,
    mailsPerDay: 50,
    modelCallsPerDay: 100,
  });
  expect(Object.values((await stack.newAccount()).account.quotas)).toEqual([null, null, null]);

  await stack.admin.ok("patch", path, { accessLevel: "disabled" });
  await expect(applicant.claimKey()).rejects.toThrow(/410.*disabled the account/);
  await stack.admin.ok("patch", path, { accessLevel: "test" });
  expect((await (await applicant.claimKey()).get("/api/account")).status).toBe(200);
});

test("a quota is set on the live account, one at a time, and null lifts it", async () => {
  const live = await stack.newAccount({ mode: "live", quotas: { mailsPerDay: 5 } });
  const sandbox = await sandboxOf(live);
  await setQuotas(live, { modelCallsPerDay: 0 });
  expect((await sandbox.ok("get", "/api/account/quotas")).quotas).toMatchObject({
    mailsPerDay: 5,
    modelCallsPerDay: 0,
  });
  expect((await setQuotas(live, { mailsPerDay: null })).body.quotas.mailsPerDay).toBeNull();
  for (const bad of [{}, { mailsPerDay: -1 }, { mailPerDay: 1 }]) expect((await setQuotas(live, bad)).status).toBe(400);
  expect((await setQuotas(sandbox, { mailsPerDay: 9 })).body.message).toContain(live.accountId);
});

describe("requests", () => {
  test("are counted exactly over keys and sandboxes, in the one trip of admission", async () => {
    const live = await stack.newAccount({ mode: "live" });
    const callers = [live, await newKey(live), await sandboxOf(live)];
    const counters = () => stack.sql("select from rate_counters where subject = $1", [live.accountId]);
    expect(await counters()).toEqual([]);
    await setQuotas(live, { requestsPerMinute: 10 });
    let answers;
    const trips = await stack.countTrips(async () => {
      answers = await times(15, (n) => callers[n % 3].get("/api/v1/status"));
    });
    expect([countOf(answers, 200), countOf(answers, 429), trips]).toEqual([10, 5, 15]);
    const refused = await live.get("/api/account");
    expect(refused.body).toMatchObject({ errorCode: "RATE_LIMITED", details: { bucket: "account", limit: 10 } });
    expect(Number(refused.headers.get("retry-after"))).toBeGreaterThan(0);
    expect((await exchange(stack, live.key)).status).toBe(429);
  });

  test("of a revoked key, or past a key's own limit, leave the quota to the others", async () => {
    const api = await stack.newAccount();
    const [revoked, limited] = [await newKey(api), await newKey(api, { rateLimitPerMinute: 1 })];
    await api.ok("post", `/api/keys/${revoked.record.id}/revoke`);
    await setQuotas(api, { requestsPerMinute: 3 });
    await times(8, (n) => (n % 2 ? revoked : limited).get("/api/account"));
    expect((await api.get("/api/account")).headers.get("ratelimit")).toMatch(/^"account";r=1;/);
  });
});

describe("mail", () => {
  const withQuota = (mailsPerDay) => newShipper(stack, { mode: "live", quotas: { mailsPerDay } });
  const planned = async (shipper) => (await shipper.plan(await shipper.sync())).exportId;

  async function shipped(shipper) {
    const exportId = await shipper.start();
    await stack.drain();
    await shipper.reaches(exportId, "COMPLETED");
    return exportId;
  }

  test("that does not fit is refused at execute, and goes once there is room", async () => {
    const shipper = await withQuota(5);
    const ids = [await planned(shipper), await planned(shipper), await planned(shipper), await planned(shipper)];
    const execute = (id) => shipper.execute(id, { "idempotency-key": id });
    const answers = await Promise.all(ids.map(execute));
    expect([countOf(answers, 200), countOf(answers, 429)]).toEqual([2, 2]);
    const [first, second] = ids.filter((_, n) => answers[n].status === 429);
    expect((await execute(first)).body).toMatchObject({
      errorCode: "QUOTA_EXCEEDED",
      details: { quota: "mailsPerDay", limit: 5, used: 4, needed: 2 },
    });
    expect((await shipper.inspect(first)).state).toBe("BATCHED");

    await setQuotas(shipper, { mailsPerDay: 6 });
    expect(await stack.countTrips(() => execute(first))).toBe(3);
    expect((await execute(first)).headers.get("idempotent-replayed")).toBe("true");
    expect((await usedBy(shipper.api)).mails).toBe(6);
    await nextDay();
    expect((await execute(second)).status).toBe(200);
    await stack.drain();
    expect(resend.sentTo(shipper.brokerEmail)).toHaveLength(4);
  });

  test("is counted once through retries and a resume", async () => {
    const shipper = await withQuota(2);
    resend.refuse(shipper.brokerEmail, 422, "No such mailbox");
    const exportId = await shipper.start();
    await stack.drain();
    await shipper.reaches(exportId, "FAILED");
    resend.faults.set(shipper.brokerEmail, (accept) => accept() && "drop");
    expect((await shipper.execute(exportId)).status).toBe(200);
    await stack.drain();
    resend.faults.clear();
    await stack.fastForward();
    await stack.drain();
    await shipper.reaches(exportId, "COMPLETED");
    expect([(await usedBy(shipper.api)).mails, resend.sentTo(shipper.brokerEmail).length]).toEqual([2, 1]);
  });

  test("of a resend, an amendment or an invitation is refused too, but never that of a void", async () => {
    const shipper = await withQuota(2);
    const { api } = shipper;
    const exportId = await shipped(shipper);
    const refused = [
      await api.post(`/api/exports/${exportId}/resend`, {}),
      await shipper.amend(exportId, { addOrderIds: await shipper.sync() }),
      await api.post("/api/members", { email: anAddress() }),
    ];
    expect(refused.map(outcome)).toEqual(Array(3).fill([429, "QUOTA_EXCEEDED"]));
    expect(await shipper.inspect(exportId)).toMatchObject({ state: "COMPLETED", revision: 1 });
    await api.ok("post", `/api/exports/${exportId}/void`, { reason: "No truck" });
    await stack.drain();
    expect([(await usedBy(api)).mails, resend.sentTo(shipper.brokerEmail).length]).toEqual([4, 2]);
  });

  test("of a sandbox counts with its live account's, and a reset renews nothing", async () => {
    const live = await withQuota(3);
    await shipped(await stockAccount(await sandboxOf(live.api)));
    expect((await live.execute(await planned(live))).status).toBe(429);

    const alone = await newShipper(stack, { quotas: { mailsPerDay: 2 } });
    await shipped(alone);
    await alone.api.ok("post", `/api/sandboxes/${alone.accountId}/reset`, {});
    expect((await usedBy(alone.api)).mails).toBe(2);
  });

  test("about a broker's report waits for room, and the timeline says so", async () => {
    const shipper = await withQuota(2);
    await shipper.api.ok("patch", "/api/account", { signer: { name: "Desk", email: "desk@quota.example" } });
    const exportId = await shipped(shipper);
    const news = () => resend.sent.filter(({ subject }) => subject.startsWith("Held at the border"));
    async function timeline() {
      await stack.fastForward();
      await stack.drain();
      return (await shipper.inspect(exportId)).events.map(({ type }) => type).filter((type) => /mail_/.test(type));
    }
    await shipper.api.ok("post", `/api/exports/${exportId}/entry-reports`, { status: "held" });
    await timeline();
    expect([await timeline(), news()]).toEqual([["entry.mail_held"], []]);
    await nextDay();
    expect(await timeline()).toEqual(["entry.mail_held", "entry.mail_sent"]);
    expect([news().length, (await usedBy(shipper.api)).mails]).toEqual([1, 1]);
  });
});

describe("model calls", () => {
  const ITEM = { description: "Men's knitted cotton T-shirt" };
  const classify = async (api, count) =>
    (await api.ok("post", "/api/trade/classify/batch", { items: Array(count).fill(ITEM) })).results.map(
      ({ classification }) => classification,
    );

  test("go six at a time", async () => {
    const results = await classify(await stack.newAccount(), 20);
    expect(results.map(({ source }) => source)).toEqual(Array(20).fill("model"));
    expect(calls.mostOpen).toBeLessThanOrEqual(6);
  });

  test("end at the quota, and the answer then says that no model was used", async () => {
    const live = await stack.newAccount({ mode: "live", quotas: { modelCallsPerDay: 5 } });
    const sandbox = await sandboxOf(live);
    calls.made = 0;
    const results = (await Promise.all([classify(live, 4), classify(sandbox, 4)])).flat();
    const without = results.filter(({ source }) => source === "retrieval");
    expect([calls.made, without.length, (await usedBy(sandbox)).modelCalls]).toEqual([5, 3, 5]);
    expect(without[0].hs6Code).toBe("610910");
    expect(without[0].warnings.at(-1)).toMatch(/The model was not used: .*quota/);
  });

  test("of a feed's preview count too", async () => {
    const api = await stack.newAccount({ quotas: { modelCallsPerDay: 2 } });
    const rows = Array.from({ length: 9 }, (_, n) => `S${n},${ITEM.description}`);
    const form = formOf(lines("sku,name", rows), { originCountry: "VN", defaultDestinationCountry: "US" });
    const { sessionId } = await api.ok("post", "/api/trade/feeds/upload", form);
    await stack.drain();
    calls.made = 0;
    const { jobId } = await api.ok("post", `/api/trade/feeds/${sessionId}/classify-preview`);
    await stack.drain();
    const { result } = await api.ok("get", `/api/jobs/${jobId}`);
    expect([calls.made, result.rows.length]).toEqual([2, 9]);
    expect(result.rows.at(-1).classification.warnings.at(-1)).toContain("quota");
  });
});
