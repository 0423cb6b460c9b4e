import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { countOf, dumpDatabase, outcome, times, withToken } from "../support/keys.ts";
import { useReceiver } from "../support/receiver.ts";
import { stockAccount } from "../support/shipper.ts";
import { anApplication, SESSIONS, signUp } from "../support/signup.ts";
import { useStack } from "../support/stack.ts";

const receiver = useReceiver();
const stack = useStack({ vars: { SIGNUP_ENABLED: "true", ...receiver.vars } });

const otherThan = (code) => (code === "000000" ? "000001" : "000000");
const backdate = (applicant, column, interval = "1 second") =>
  stack.sql(`update signups set ${column} = now() - $2::interval where id = $1`, [applicant.sessionId, interval]);

test("a partner goes from signup to a completed export, and verifies its webhook", async () => {
  const applicant = await signUp(stack);
  const verification = await applicant.mail(1);
  expect((await applicant.post("verify-magic-link", { token: verification.token })).body.status).toBe("EMAIL_VERIFIED");
  const provisioned = await applicant.provision();
  expect(provisioned).toMatchObject({
    status: 201,
    body: { status: "PROVISIONED", tenantSlug: "erable-fils-ltee", clerkOrgId: null, signUpUrl: null },
  });
  const keyMail = await applicant.mail(2);
  const withKey = await applicant.claimKey();
  expect(withKey.key).toMatch(/^cl_test_/);

  const api = await withToken(withKey);
  expect((await api.ok("get", "/api/account")).tenantId).toBe(provisioned.body.tenantId);
  const inbox = await receiver.subscribe(api, ["export.completed"]);
  const shipper = await stockAccount(api);
  const exportId = await shipper.start();
  await shipper.reaches(exportId, "COMPLETED");
  const [event] = await inbox.events();
  expect(event).toMatchObject({ type: "export.completed", data: { state: "COMPLETED" } });
  expect(JSON.stringify(event.data)).toContain(exportId);
  expect((await applicant.session()).firstRunCompletedAt).toEqual(expect.any(String));

  const stored = (await dumpDatabase(stack)) + stack.logs.join();
  for (const secret of [verification.token, `code: ${verification.code}`, keyMail.token, withKey.key]) {
    expect(stored).not.toContain(secret);
  }
  await api.ok("post", `/api/sandboxes/${api.accountId}/reset`);
  expect((await applicant.session()).tenantId).toBe(provisioned.body.tenantId);
});

test("links survive a mail scanner, and the key link shows one key", async () => {
  const applicant = await signUp(stack);
  const { api } = applicant;
  const magic = await applicant.mail(1);
  expect((await api.get(magic.link)).text).toContain("Érable &amp; Fils &lt;Ltée&gt;");
  expect((await applicant.session()).status).toBe("PENDING_EMAIL_VERIFICATION");
  expect((await api.post(magic.link)).text).toContain("Your email is confirmed");
  await applicant.provision();

  const { link, token } = await applicant.mail(2);
  for (const scan of await times(2, () => api.get(link)))
    expect([scan.status, /cl_test/.test(scan.text)]).toEqual([200, false]);
  expect((await api.post(link.replace(token, magic.token))).status).toBe(404);
  const clicks = await times(4, () => api.post(link));
  expect([countOf(clicks, 200), countOf(clicks, 410)]).toEqual([1, 3]);
  const [key] = /cl_test_\w+/.exec(clicks.find(({ status }) => status === 200).text);
  expect((await stack.client(key).ok("get", "/api/keys")).data).toHaveLength(1);
});

test("five wrong codes lock the code, however they are sent, until a new mail replaces it", async () => {
  const applicant = await signUp(stack);
  const first = await applicant.mail(1);
  const guesses = await times(12, () => applicant.post("verify-email", { code: otherThan(first.code) }));
  expect([countOf(guesses, 400), countOf(guesses, 429)]).toEqual([5, 7]);
  expect((await applicant.post("verify-email", { code: first.code })).status).toBe(429);
  expect((await applicant.post("resend-verification")).status).toBe(200);
  expect((await applicant.post("verify-magic-link", { token: first.token })).status).toBe(400);
  expect((await applicant.post("verify-email", { code: (await applicant.mail(2)).code })).status).toBe(200);
  expect(outcome(await applicant.post("resend-verification"))).toEqual([409, "ACTION_NOT_ALLOWED"]);
});

test("codes, sessions and key links expire", async () => {
  const late = await signUp(stack);
  const { code, token } = await late.mail(1);
  await backdate(late, "verification_expires_at");
  expect((await late.post("verify-email", { code })).body.details.reason).toBe("VERIFICATION_EXPIRED");
  expect((await late.post("verify-magic-link", { token })).body.details.reason).toBe("VERIFICATION_EXPIRED");

  const [idle, slow] = await times(2, async () => (await signUp(stack)).verify());
  await slow.provision();
  for (const applicant of [idle, slow]) await backdate(applicant, "expires_at");
  expect([(await idle.session()).status, (await idle.provision()).status]).toEqual(["EXPIRED", 409]);
  expect((await slow.api.post((await slow.mail(2)).link)).status).toBe(410);
});

test("provisioning needs a verified address, resumes after a failure, and makes one account", async () => {
  const applicant = await signUp(stack, { companyName: "Only Once Ltd." });
  expect(outcome(await applicant.provision())).toEqual([409, "ACTION_NOT_ALLOWED"]);
  await applicant.verify();
  stack.bridge.intercept((queries, run) =>
    JSON.stringify(queries).includes("Only Once") ? Promise.reject(new Error("connection lost")) : run(),
  );
  expect((await applicant.provision()).status).toBe(503);
  stack.bridge.intercept(undefined);
  const answers = await times(6, (n) => applicant.provision(`key-${n % 2}`));
  expect([countOf(answers, 201), new Set(answers.map(({ body }) => body.tenantId)).size]).toEqual([6, 1]);
  expect((await stack.admin.ok("get", "/api/admin/accounts?search=Only Once")).data).toHaveLength(1);
  expect(await applicant.inbox()).toHaveLength(2);
});

test("a live plan waits for the operator, who approves or rejects it", async () => {
  const [good, bad] = await times(2, async () => (await signUp(stack, { planIntent: "professional" })).verify());
  for (const applicant of [good, bad]) {
    expect(await applicant.provision()).toMatchObject({
      status: 202,
      body: { status: "REVIEW_REQUIRED", tenantId: null },
    });
  }
  const { data } = await stack.admin.ok("get", "/api/admin/signups?status=REVIEW_REQUIRED");
  expect(data.map(({ adminEmail }) => adminEmail).sort()).toEqual([good.email, bad.email].sort());

  await stack.admin.ok("post", `/api/admin/signups/${good.sessionId}/approve`);
  expect((await good.provision()).status).toBe(201);
  expect((await (await good.claimKey()).ok("get", "/api/account")).mode).toBe("live");
  await stack.admin.ok("post", `/api/admin/signups/${bad.sessionId}/reject`, { reason: "No business number." });
  expect((await bad.provision()).body).toMatchObject({ status: "FAILED", failureReason: "No business number." });
  expect((await bad.mail(2)).text).toContain("No business number.");
  expect((await stack.admin.post(`/api/admin/signups/${bad.sessionId}/approve`)).status).toBe(409);
});

test("signups are limited by email, by session and by address", async () => {
  const start = (address, fields) =>
    stack.client().post(SESSIONS, anApplication(fields), { "cf-connecting-ip": address });
  const names = ["a", "A", "a+1", "a+2", "A+x+y", "a+", "a+shop"];
  const sameEmail = await times(7, (n) => start(`192.0.2.${n}`, { adminEmail: `${names[n]}@flood.example` }));
  expect([countOf(sameEmail, 201), countOf(sameEmail, 429)]).toEqual([5, 2]);

  const applicant = await signUp(stack);
  const resends = await times(6, () => applicant.post("resend-verification"));
  expect([countOf(resends, 200), countOf(resends, 429)]).toEqual([4, 2]);

  const sameAddress = await times(102, () => start("198.51.100.1"));
  expect([countOf(sameAddress, 201), countOf(sameAddress, 429)]).toEqual([100, 2]);
  expect(sameAddress.find(({ status }) => status === 429).headers.get("retry-after")).toMatch(/^\d+$/);
});

test("an unknown session is 404, and a malformed id 400", async () => {
  expect(outcome(await stack.client().get(`${SESSIONS}/${randomUUID()}`))).toEqual([404, "NOT_FOUND"]);
  expect(outcome(await stack.client().get(`${SESSIONS}/nothing`))).toEqual([400, "INVALID_REQUEST"]);
});

test("the cron removes what has expired, and nothing else", async () => {
  const [abandoned, fresh, provisioned] = await times(3, async () => (await signUp(stack)).verify());
  await provisioned.provision();
  const api = await provisioned.claimKey();
  for (const key of ["old", "new"]) await api.ok("post", "/api/keys", {}, { "idempotency-key": key });
  await stack.sql("update idempotency_records set expires_at = now() - interval '1 second' where key = 'old'");
  await stack.sql("update rate_counters set resets_at = now() - interval '1 second' where bucket <> 'signup'");
  for (const applicant of [abandoned, provisioned]) await backdate(applicant, "expires_at", "2 days");
  await stack.runCron();

  expect(await stack.sql("select distinct bucket from rate_counters")).toEqual([{ bucket: "signup" }]);
  expect(await stack.sql("select key from idempotency_records where account_id = $1", [api.accountId])).toEqual([
    { key: "new" },
  ]);
  await expect(abandoned.session()).rejects.toThrow("404");
  expect([(await fresh.session()).status, (await provisioned.session()).status]).toEqual([
    "EMAIL_VERIFIED",
    "PROVISIONED",
  ]);
});
