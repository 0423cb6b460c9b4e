import { describe, expect, test } from "vitest";
import { countOf, dumpDatabase, newKey, outcome, times, withToken } from "../support/keys.ts";
import { anAddress, mailTo, newMember } from "../support/members.ts";
import { useResend } from "../support/resend.ts";
import { signUp } from "../support/signup.ts";
import { eventually, useStack } from "../support/stack.ts";

const TERMS_URL = "https://clearlane.example/terms/1";
const resend = useResend();
const stack = useStack({ vars: () => ({ ...resend.vars(), SIGNUP_ENABLED: "true", TERMS_URL }) });

const visitor = () => stack.client();
const askForLink = (email) => visitor().post("/api/sign-in/links", { email });
const inspect = (token) => visitor().post("/api/sign-in/links/inspect", { token });
const signIn = (token, accountId) => visitor().post("/api/sign-in/sessions", { token, accountId });
const statusOf = async (api) => (await api.get("/api/account")).status;
const remove = (api, { member }) => api.send("delete", `/api/members/${member.id}`);
const settled = () =>
  eventually(async () => expect(await stack.sql("select id from outbox where finished_at is null")).toEqual([]));

describe("signing in", () => {
  test("a link is looked at any number of times, and opens one session", async () => {
    const api = await stack.newAccount({ name: "Click https://spam.example", mode: "live" });
    const email = anAddress();
    await stack.admin.ok("post", `/api/admin/accounts/${api.accountId}/owners`, { email: email.toUpperCase() });
    expect((await mailTo(resend, email, 1)).text).not.toContain("spam.example");

    expect((await askForLink(` ${email.toUpperCase()}`)).status).toBe(202);
    const { token } = await mailTo(resend, email, 2);
    for (const look of await times(2, () => inspect(token))) {
      expect(look.body).toMatchObject({ email, accounts: [{ id: api.accountId, role: "owner", isNew: true }] });
    }
    const presses = await times(4, () => signIn(token));
    expect([countOf(presses, 201), countOf(presses, 410), (await inspect(token)).status]).toEqual([1, 3, 410]);

    const session = stack.client(presses.find(({ status }) => status === 201).body.apiKey);
    expect((await session.ok("get", "/api/session")).member).toMatchObject({ email, lastSignInAt: expect.any(String) });
    expect((await session.ok("get", "/api/keys")).data).toHaveLength(1);
    await settled();
    expect(await stack.countTrips(() => session.ok("get", "/api/account"))).toBe(1);
    const stored = (await dumpDatabase(stack)) + stack.logs.join();
    for (const secret of [token, session.key]) expect(stored).not.toContain(secret);

    expect(outcome(await api.send("delete", "/api/session"))).toEqual([409, "NOT_A_SESSION"]);
    await session.ok("delete", "/api/session");
    expect((await session.get("/api/account")).body.message).toBe("Your session has ended. Sign in again.");
  });

  test("a stranger's address gets the same answers as a member's, and no mail; neither can be flooded", async () => {
    const { member } = await newMember(await stack.newAccount(), resend, "owner");
    const stranger = anAddress();
    const answers = [];
    for (const email of [member.email, stranger]) {
      const asked = await times(7, () => askForLink(email));
      const tagged = await askForLink(email.replace("@", "+more@"));
      answers.push([countOf(asked, 202), tagged.status, asked.find(({ status }) => status === 202).text]);
    }
    expect(answers).toEqual(Array(2).fill([5, 429, '{"expiresInSeconds":900}']));
    await settled();
    expect([resend.sentTo(member.email).length, resend.sentTo(stranger).length]).toEqual([1 + 5, 0]);
  });

  test("a link offers each of a person's accounts, and an invitation only its own", async () => {
    const [first, second, other] = await times(3, () => stack.newAccount());
    const { email } = (await newMember(first, resend, "owner")).member;
    await second.ok("post", "/api/members", { email });
    expect((await signIn((await mailTo(resend, email, 2)).token, first.accountId)).status).toBe(410);
    await askForLink(email);
    const { token } = await mailTo(resend, email, 3);
    expect((await inspect(token)).body.accounts.map(({ id }) => id)).toEqual([first.accountId, second.accountId]);
    expect((await signIn(token, other.accountId)).status).toBe(410);
    await stack.admin.ok("patch", `/api/admin/accounts/${first.accountId}`, { accessLevel: "disabled" });
    expect(outcome(await signIn(token, first.accountId))).toEqual([403, "PARTNER_ACCESS_DISABLED"]);
    expect((await signIn(token, second.accountId)).body.accountId).toBe(second.accountId);
  });

  test("links and sessions expire, and the cron removes them", async () => {
    const owner = await newMember(await stack.newAccount(), resend, "owner");
    const { id, email } = owner.member;
    await askForLink(email);
    const { token } = await mailTo(resend, email, 2);
    await stack.sql("update sign_in_links set expires_at = expires_at - interval '15 min' where email = $1", [email]);
    await stack.sql("update api_keys set expires_at = expires_at - interval '61 days' where member_id = $1", [id]);
    expect([(await signIn(token)).status, await statusOf(owner)]).toEqual([410, 401]);
    await stack.runCron();
    const left = "select from sign_in_links where email = $1 union all select from api_keys where member_id = $2";
    expect(await stack.sql(left, [email, id])).toEqual([]);
  });
});

describe("members", () => {
  test("removal ends sessions, their tokens, their sandbox visits and unused links, and spares the keys they made", async () => {
    const api = await stack.newAccount({ mode: "live" });
    const [owner, leaver] = [await newMember(api, resend, "owner"), await newMember(api, resend, "owner")];
    const made = await newKey(leaver);
    expect(made.record).toMatchObject({ expiresAt: null, boundTo: null });
    const { account } = await leaver.ok("post", "/api/sandboxes");
    const open = async () => stack.client((await leaver.ok("post", `/api/sandboxes/${account.id}/visits`)).apiKey);
    const [replaced, visit] = [await open(), await open()];
    expect(await statusOf(replaced)).toBe(401);
    expect((await visit.ok("get", "/api/account")).id).toBe(account.id);
    const token = await withToken(leaver);
    await askForLink(leaver.member.email);
    const unused = await mailTo(resend, leaver.member.email, 2);

    expect((await remove(owner, leaver)).status).toBe(204);
    expect(await Promise.all([leaver, token, visit, made, owner].map(statusOf))).toEqual([401, 401, 401, 200, 200]);
    expect((await signIn(unused.token)).status).toBe(410);
  });

  test("the last owner stays, also when two are removed at once", async () => {
    const api = await stack.newAccount();
    const owners = await times(2, () => newMember(api, resend, "owner"));
    const removals = await Promise.all(owners.map((owner) => remove(api, owner)));
    expect(removals.map(outcome).sort()).toEqual([
      [204, undefined],
      [409, "LAST_OWNER"],
    ]);
    const [last] = (await api.ok("get", "/api/members")).data;
    expect(outcome(await api.patch(`/api/members/${last.id}`, { role: "member" }))).toEqual([409, "LAST_OWNER"]);
  });

  test("a member does the daily work, and a new role needs a new sign-in", async () => {
    const api = await stack.newAccount();
    const clerk = await newMember(api, resend);
    await clerk.ok("post", "/api/brokers", { name: "Example Brokers", email: "entries@broker.example" });
    for (const path of ["/api/members", "/api/keys", "/api/sandboxes", "/v1/webhooks"]) {
      expect((await clerk.get(path)).status, path).toBe(403);
    }
    await api.ok("patch", `/api/members/${clerk.member.id}`, { role: "owner" });
    expect(await statusOf(clerk)).toBe(401);
  });

  test("nobody can invite a person with more access, or for longer, than they have", async () => {
    const api = await stack.newAccount();
    const callers = [
      await newKey(api, { scopes: ["members:manage"] }),
      await newKey(api, { expiresAt: "2999-01-01T00:00:00Z" }),
      await withToken(api),
      await newKey(await withToken(api)),
    ];
    for (const caller of callers) {
      expect(outcome(await caller.post("/api/members", { email: anAddress() }))).toEqual([403, "SCOPE_DENIED"]);
    }
  });

  test("invitations are limited, name who sent them, and show a mail that was refused", async () => {
    const owner = await newMember(await stack.newAccount(), resend, "owner");
    const invite = (email) => owner.post("/api/members", { email });
    expect(outcome(await invite(owner.member.email))).toEqual([409, "ALREADY_A_MEMBER"]);
    const flood = await times(7, (n) => invite(`victim+${n}@people.example`));
    expect([countOf(flood, 201), countOf(flood, 429)]).toEqual([5, 2]);
    const invited = flood.find(({ status }) => status === 201).body.email;
    expect((await mailTo(resend, invited, 1)).text).toContain(`${owner.member.email} has added you`);

    const email = anAddress();
    resend.refuse(email, 422, "No such domain");
    await invite(email);
    await settled();
    expect((await owner.ok("get", "/api/members")).data[0].mailFailure).toContain("No such domain");
    const { data } = await stack.admin.ok("get", `/api/admin/sign-in-emails?to=${email}`);
    expect(data).toMatchObject([{ status: "failed", text: null }]);
  });

  test("a sandbox's reset keeps its members signed in", async () => {
    const owner = await newMember(await stack.newAccount(), resend, "owner");
    await owner.ok("post", `/api/sandboxes/${owner.accountId}/reset`);
    expect((await owner.ok("get", "/api/members")).data).toMatchObject([{ id: owner.member.id }]);
  });
});

describe("the signup form", () => {
  async function start(fields) {
    const email = anAddress();
    const request = { companyName: "Maple & Moss", email, acceptsTerms: true, ...fields };
    const { sessionId } = await visitor().ok("post", "/api/sign-in/signups", request);
    const finish = (proof) => visitor().post(`/api/sign-in/signups/${sessionId}/finish`, proof);
    return { email, sessionId, finish, ...(await mailTo(resend, email, 1)) };
  }

  test("the code or the link opens a sandbox and its owner's session, once", async () => {
    await expect(start({ acceptsTerms: false })).rejects.toThrow("Accept the terms");
    const { email, code, token, finish } = await start();
    for (const wrong of [{}, { token: "wrong" }]) expect((await finish(wrong)).status).toBe(400);
    const answers = await times(4, (n) => finish(n % 2 ? { code } : { token }));
    expect([countOf(answers, 200), countOf(answers, 410)]).toEqual([1, 3]);
    const owner = stack.client(answers.find(({ status }) => status === 200).body.session.apiKey);
    expect(await owner.ok("get", "/api/account")).toMatchObject({ name: "Maple & Moss", mode: "sandbox" });
    expect((await owner.ok("get", "/api/members")).data).toMatchObject([{ email, role: "owner" }]);
  });

  test("a live account waits for the operator, and its owner then gets a link", async () => {
    const { email, sessionId, code, finish } = await start({ mode: "live" });
    expect((await finish({ code })).body).toEqual({ session: null });
    const approved = await stack.admin.ok("post", `/api/admin/signups/${sessionId}/approve`);
    expect(approved.legalAcceptance.termsVersion).toBe(TERMS_URL);
    expect((await signIn((await mailTo(resend, email, 2)).token)).body.apiKey).toMatch(/^cl_live_/);
  });

  test("a signup through the API has an owner too, and its code opens no session", async () => {
    const applicant = await signUp(stack, {}, resend);
    const { code } = await applicant.mail(1);
    expect((await visitor().post(`/api/sign-in/signups/${applicant.sessionId}/finish`, { code })).status).toBe(404);
    await (await applicant.verify()).provision();
    const { data } = await (await applicant.claimKey()).ok("get", "/api/members");
    expect(data).toMatchObject([{ email: applicant.email, role: "owner" }]);
  });

  test("a founder who is removed cannot use the link to the first key", async () => {
    const applicant = await signUp(stack, {}, resend);
    await (await applicant.verify()).provision();
    const { link } = await applicant.mail(2);
    const [member] = await stack.sql("select id, account_id from members where email = $1", [applicant.email]);
    const { apiKey } = await stack.admin.ok("post", `/api/admin/accounts/${member.account_id}/keys`, {});
    const api = stack.client(apiKey, { id: member.account_id });
    await newMember(api, resend, "owner");
    expect((await remove(api, { member })).status).toBe(204);
    expect((await visitor().post(link, undefined, { accept: "application/json" })).status).toBe(410);
  });
});

describe("the bounds on keys", () => {
  const revoke = (api, { record }) => api.ok("post", `/api/keys/${record.id}/revoke`);
  const rotate = async (api, { record }, overlapSeconds) => {
    const successor = await api.ok("post", `/api/keys/${record.id}/rotate`, { overlapSeconds });
    return Object.assign(stack.client(successor.apiKey), { record: successor });
  };

  test("the cap is exact, spares sessions and rotation, and does not bind an account without one", async () => {
    expect((await stack.newAccount()).account.maxKeys).toBe(100);
    const api = await stack.newAccount({ maxKeys: 3 });
    const owner = await newMember(api, resend, "owner");
    const made = await times(5, () => owner.post("/api/keys", {}));
    expect([countOf(made, 201), made.filter(({ body }) => body.errorCode === "KEY_LIMIT").length]).toEqual([2, 3]);
    expect(await statusOf(await newMember(api, resend))).toBe(200);

    let key = { record: made.find(({ status }) => status === 201).body };
    for (let n = 0; n < 3; n++) key = await rotate(api, key, 3600);
    await expect(rotate(api, key, 3600)).rejects.toThrow("KEY_LIMIT");
    await revoke(api, await rotate(api, key, 0));
    await newKey(api);
    await expect(newKey(api)).rejects.toThrow("KEY_LIMIT");
    await stack.admin.ok("patch", `/api/admin/accounts/${api.accountId}`, { maxKeys: null });
    await newKey(api);
  });

  test("what a token makes ends with the token's key", async () => {
    const api = await stack.newAccount({ mode: "live" });
    const expiresAt = "2999-01-01T00:00:00.000Z";
    const key = await newKey(api, { expiresAt });
    const token = await withToken(key);
    expect(outcome(await token.post("/api/keys", { expiresAt: null }))).toEqual([403, "SCOPE_DENIED"]);
    const child = await newKey(token);
    expect(child.record).toMatchObject({ expiresAt, boundTo: key.record.id });
    const descendants = [
      child,
      await newKey(child),
      await newKey(await withToken(child)),
      await rotate(token, await newKey(api, { expiresAt }), 0),
      stack.client((await token.ok("post", "/api/sandboxes")).apiKey),
    ];
    const sibling = await newKey(key);
    await revoke(api, key);
    expect(await Promise.all([...descendants, sibling].map(statusOf))).toEqual([401, 401, 401, 401, 401, 200]);
  });

  test("a program rotates its own key with a token, and the successor takes over what was bound", async () => {
    const api = await stack.newAccount();
    const old = await newKey(api);
    const token = await withToken(old);
    const child = await newKey(token);
    const successor = await rotate(token, old, 3600);
    await revoke(api, old);
    expect([await statusOf(successor), await statusOf(child)]).toEqual([200, 200]);
    await revoke(api, successor);
    expect(await statusOf(child)).toBe(401);
  });

  test("revokeOthers ends sessions and the sandboxes' keys, and nobody else's", async () => {
    const [api, neighbour] = await times(2, () => stack.newAccount({ mode: "live" }));
    const owner = await newMember(api, resend, "owner");
    const sandbox = stack.client((await api.ok("post", "/api/sandboxes")).apiKey);
    const { apiKey } = await stack.admin.ok("post", `/api/admin/accounts/${api.accountId}/keys`, {
      revokeOthers: true,
    });
    const callers = [api, owner, sandbox, neighbour, stack.client(apiKey)];
    expect(await Promise.all(callers.map(statusOf))).toEqual([401, 401, 401, 200, 200]);
  });
});
