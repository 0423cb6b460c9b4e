import fc from "fast-check";
import { decodeJwt } from "jose";
import { describe, expect, test } from "vitest";
import { excessOf } from "../../src/accounts/keys/grant.ts";
import { networkOf } from "../../src/platform/auth/public-limit.ts";
import { issueToken } from "../../src/platform/auth/tokens.ts";
import { countOf, dumpDatabase, exchange, newKey, outcome, times, withToken } from "../support/keys.ts";
import { stockAccount } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const APP_SECRET = "the-secret-of-the-key-tests-0123456789";
const stack = useStack({ vars: { APP_SECRET } });

const inHours = (hours) => new Date(Date.now() + hours * 3_600_000).toISOString();
const billing = (api) => api.post("/api/public/billing/setup-session");
/** One route of each contract: EntryGo, RGL8R, Trailflow and DOTScreener. */
const onEachContract = async (api) =>
  (await Promise.all([api.get("/api/orders"), billing(api), api.get("/v1/webhooks"), api.get("/api/v1/status")])).map(
    outcome,
  );
const WORKING = [200, 201, 200, 200].map((status) => [status, undefined]);
const refused = (code) => ["INVALID_API_KEY", code, "unauthorized", "unauthorized"].map((each) => [401, each]);

describe("keys", () => {
  test("a key is shown once, also to a replay, and stored nowhere", async () => {
    const api = await stack.newAccount();
    const create = (client) => client.post("/api/keys", { scopes: ["orders:read"] }, { "idempotency-key": "k" });
    const { body } = await create(api);
    expect((await create(api)).body).toEqual(body);
    expect((await stack.client(body.apiKey).get("/api/v1/status")).body.scopes).toEqual(["orders:read"]);
    const listed = await api.get("/api/keys");
    expect(listed.body.data.map((key) => key.id)).toContain(body.id);
    expect(listed.text + (await dumpDatabase(stack))).not.toContain(body.apiKey);
    const weaker = await newKey(api, { scopes: ["keys:manage"] });
    expect(outcome(await create(weaker))).toEqual([409, "IDEMPOTENCY_CONFLICT"]);
  });

  test("a key and its token work on all four contracts, until the key is revoked or expires", async () => {
    const api = await stack.newAccount();
    const [revoked, expired] = [await newKey(api), await newKey(api)];
    const [revokedToken, expiredToken] = [await withToken(revoked), await withToken(expired)];
    for (const client of [revoked, revokedToken]) expect(await onEachContract(client)).toEqual(WORKING);
    expect(await api.ok("post", `/api/keys/${revoked.record.id}/revoke`)).toMatchObject({ status: "revoked" });
    await stack.sql("update api_keys set expires_at = now() where id = $1", [expired.record.id]);
    for (const client of [revoked, revokedToken])
      expect(await onEachContract(client)).toEqual(refused("REVOKED_API_KEY"));
    for (const client of [expired, expiredToken])
      expect(await onEachContract(client)).toEqual(refused("EXPIRED_API_KEY"));
    expect(outcome(await exchange(stack, revoked.key))).toEqual([401, "REVOKED_API_KEY"]);
    expect(outcome(await exchange(stack, expired.key))).toEqual([401, "EXPIRED_API_KEY"]);
  });

  test("a key cannot make, or rotate into, a stronger one", async () => {
    const api = await stack.newAccount();
    const bounds = { scopes: ["keys:manage"], allowedAdapters: ["ups"], expiresAt: inHours(1) };
    const weak = await newKey(api, bounds);
    for (const wider of [
      { scopes: ["orders:read"] },
      { allowedAdapters: ["ups", "fedex"] },
      { allowedAdapters: null },
      { expiresAt: inHours(2) },
      { expiresAt: null },
    ]) {
      const { status, body } = await weak.post("/api/keys", wider);
      expect([status, body.field]).toEqual([403, Object.keys(wider)[0]]);
    }
    expect((await newKey(weak)).record).toMatchObject(bounds);
    const strong = await newKey(api);
    expect((await weak.post(`/api/keys/${strong.record.id}/rotate`)).status).toBe(403);
    expect((await weak.post(`/api/keys/${weak.record.id}/rotate`, { expiresAt: null })).status).toBe(403);
    expect((await weak.post(`/api/keys/${weak.record.id}/rotate`)).body).toMatchObject(bounds);
  });

  test("a key for one warehouse hands on its bounds, and manages only that warehouse's keys", async () => {
    const { api } = await stockAccount(await stack.newAccount());
    const bounds = { warehouseId: "wh_123", rateLimitPerMinute: 100 };
    const weak = await newKey(api, bounds);
    expect(weak.record.scopes).not.toContain("account:write");
    for (const wider of [
      { warehouseId: null },
      { warehouseId: "wh_2" },
      { rateLimitPerMinute: null },
      { rateLimitPerMinute: 101 },
    ]) {
      const { status, body } = await weak.post("/api/keys", wider);
      expect([status, body.field]).toEqual([403, Object.keys(wider)[0]]);
    }
    expect((await newKey(weak)).record).toMatchObject(bounds);
    expect(await weak.ok("post", `/api/keys/${weak.record.id}/rotate`)).toMatchObject(bounds);
    expect((await weak.ok("get", "/api/keys")).data).toMatchObject([bounds, bounds, bounds]);
    expect((await weak.post(`/api/keys/${(await newKey(api)).record.id}/revoke`)).status).toBe(404);

    expect((await api.post("/api/keys", { warehouseId: "wh_2" })).body.field).toBe("warehouseId");
    expect((await api.post("/api/keys", { ...bounds, scopes: ["webhooks:manage"] })).body.field).toBe("scopes");
    await api.ok("post", "/api/keys", {}, { "idempotency-key": "k" });
    expect((await api.post("/api/keys", bounds, { "idempotency-key": "k" })).status).toBe(409);
  });

  test("no chain of keys ends stronger than it began", () => {
    const grant = fc.record({
      scopes: fc.subarray(["*", "a", "b"]),
      allowedAdapters: fc.option(fc.subarray(["x", "y"])),
      adapterChecks: fc.constantFrom("all", "invoices"),
      warehouseId: fc.option(fc.constantFrom("east", "west")),
      rateLimitPerMinute: fc.option(fc.integer({ min: 1, max: 3 })),
      expiresAt: fc.option(fc.integer({ min: 1, max: 3 }).map((ms) => new Date(ms))),
    });
    const transitive = (a, b, c) => Boolean(excessOf(b, a) || excessOf(c, b) || !excessOf(c, a));
    fc.assert(fc.property(grant, grant, grant, transitive), { seed: 1, numRuns: 3000 });
  });

  test("rotation leaves an overlap, and has one winner", async () => {
    const api = await stack.newAccount();
    const old = await newKey(api);
    const attempts = await times(5, () => api.post(`/api/keys/${old.record.id}/rotate`, { overlapSeconds: 600 }));
    expect([countOf(attempts, 201), countOf(attempts, 409)]).toEqual([1, 4]);
    const next = attempts.find(({ status }) => status === 201).body;
    expect(next.expiresAt).toBeNull();
    const retiring = await old.ok("get", `/api/keys/${old.record.id}`);
    expect(retiring).toMatchObject({ status: "active", replacedBy: next.id, expiresAt: expect.any(String) });
    await api.ok("post", `/api/keys/${next.id}/rotate`, { overlapSeconds: 0 });
    expect((await stack.client(next.apiKey).get("/api/orders")).status).toBe(401);
  });

  test.each([
    { scopes: [] },
    { scopes: ["*"] },
    { expiresAt: inHours(-1) },
    { expiresAt: "9999-12-31T23:59:59-23:00" },
  ])("%j is refused", async (fields) =>
    expect((await (await stack.newAccount()).post("/api/keys", fields)).status).toBe(400),
  );
});

describe("tokens", () => {
  test("the exchange names what is wrong, and a token lasts no longer than its key", async () => {
    const api = await stack.newAccount();
    expect(outcome(await exchange(stack, ""))).toEqual([400, "MISSING_API_KEY"]);
    expect(outcome(await exchange(stack, "sk_int_unknown"))).toEqual([401, "INVALID_API_KEY"]);
    const { body } = await exchange(stack, api.key);
    expect(body).toMatchObject({ token_type: "Bearer", expires_in: 3600, default_adapter: null });
    expect(outcome(await exchange(stack, body.access_token))).toEqual([401, "INVALID_API_KEY"]);
    const brief = await newKey(api, { expiresAt: inHours(0.5) });
    expect((await exchange(stack, brief.key)).body.expires_in).toBeLessThanOrEqual(1800);
  });

  test("an expired token, and one from another deployment, are refused", async () => {
    const claims = decodeJwt((await withToken(await stack.newAccount())).key);
    const signed = async (secret, hours) =>
      stack.client(await issueToken({ APP_SECRET: secret }, claims, new Date(inHours(hours))));
    expect((await billing(await signed(APP_SECRET, 1))).status).toBe(201);
    expect(await onEachContract(await signed(APP_SECRET, -1))).toEqual(refused("INVALID_TOKEN"));
    expect(await onEachContract(await signed("another secret", 1))).toEqual(refused("INVALID_TOKEN"));
  });

  test("the legacy header pair is off by default", async () => {
    const { key, account } = await stack.newAccount();
    const response = await stack.client().get("/api/orders", { "x-api-key": key, "x-org-id": account.tenantId });
    expect(response.status).toBe(401);
  });
});

describe("the operator", () => {
  test.each([
    ["not_enabled", "partner_access_not_enabled", 403],
    ["test", "live_access_not_enabled", 200],
    ["disabled", "partner_access_disabled", 403],
  ])("access level %s gives a live key %s, and its sandbox %i", async (accessLevel, code, sandboxStatus) => {
    const api = await stack.newAccount({ mode: "live" });
    const token = await withToken(api);
    const sandbox = stack.client((await api.ok("post", "/api/sandboxes", { name: "Trial" })).apiKey);
    await stack.admin.ok("patch", `/api/admin/accounts/${api.accountId}`, { accessLevel });
    for (const client of [api, token]) expect(outcome(await client.get("/v1/webhooks"))).toEqual([403, code]);
    expect(outcome(await exchange(stack, api.key))).toEqual([403, code.toUpperCase()]);
    expect((await sandbox.get("/api/orders")).status).toBe(sandboxStatus);
    await stack.admin.ok("patch", `/api/admin/accounts/${api.accountId}`, { accessLevel: "live" });
    expect((await token.get("/api/orders")).status).toBe(200);
  });

  test("finds an account and replaces its leaked key", async () => {
    const api = await stack.newAccount({ name: "Leaky Boats Ltd." });
    const { data } = await stack.admin.ok("get", "/api/admin/accounts?search=leaky&mode=sandbox");
    expect(data).toEqual([api.account]);
    const { apiKey } = await stack.admin.ok("post", `/api/admin/accounts/${data[0].id}/keys`, { revokeOthers: true });
    expect((await api.get("/api/orders")).status).toBe(401);
    expect((await stack.client(apiKey).get("/api/account")).body.id).toBe(api.accountId);
  });
});

describe("rate limits", () => {
  test("of 100 concurrent requests on a key limited to 60, exactly 60 pass", async () => {
    const api = await stack.newAccount({ rateLimitPerMinute: 60 });
    const token = await withToken(api);
    const responses = await times(100, (n) => (n % 2 ? api : token).get("/api/orders"));
    expect([countOf(responses, 200), countOf(responses, 429)]).toEqual([60, 40]);
    const { headers, body } = responses.find(({ status }) => status === 429);
    expect(headers.get("ratelimit-policy")).toBe('"read";q=60;w=60');
    expect(headers.get("ratelimit")).toBe(`"read";r=0;t=${headers.get("retry-after")}`);
    expect(body.details).toMatchObject({ bucket: "read", limit: 60, windowMs: 60_000 });

    expect((await (await newKey(api)).get("/api/orders")).status).toBe(200);
    await stack.sql("update rate_counters set resets_at = now() - interval '1 second'");
    expect((await api.get("/api/orders")).headers.get("ratelimit")).toBe('"read";r=59;t=60');
  });

  test("a key's own limit lowers the account's, and never raises one", async () => {
    const api = await stack.newAccount({ rateLimitPerMinute: null });
    const slow = await newKey(api, { rateLimitPerMinute: 2 });
    expect(countOf(await times(4, () => slow.get("/api/orders")), 200)).toBe(2);
    const brisk = await newKey(api, { rateLimitPerMinute: 300 });
    const policyAt = async (path) => (await brisk.get(path)).headers.get("ratelimit-policy");
    expect([await policyAt("/api/orders"), await policyAt("/v1/loads")]).toEqual([
      '"read";q=300;w=60',
      '"loads";q=60;w=60',
    ]);
    expect((await api.post("/api/keys", { rateLimitPerMinute: 601 })).body.field).toBe("rateLimitPerMinute");
  });

  test("the limit comes before a replay, and Trailflow always says 60 seconds", async () => {
    const api = await stack.newAccount({ rateLimitPerMinute: 1 });
    const create = () => api.post("/api/keys", {}, { "idempotency-key": "once" });
    expect([(await create()).status, (await create()).status]).toEqual([201, 429]);
    await api.get("/v1/webhooks");
    await stack.sql("update rate_counters set resets_at = now() + interval '30 seconds'");
    const response = await api.get("/v1/webhooks");
    expect([...outcome(response), response.headers.get("retry-after")]).toEqual([429, "rate_limited", "60"]);
  });

  test("failed exchanges are limited by address, and lock out no good key", async () => {
    const address = { "cf-connecting-ip": "192.0.2.1" };
    const failures = await times(65, () => exchange(stack, "wrong", address));
    expect([countOf(failures, 401), countOf(failures, 429)]).toEqual([60, 5]);
    const { key } = await stack.newAccount();
    expect(countOf(await times(65, () => exchange(stack, key, address)), 200)).toBe(65);
  });

  test("an IPv6 network counts as one address", () => {
    expect(networkOf("2001:db8::1")).toBe(networkOf("2001:0DB8:0:0:ffff::2"));
    expect(networkOf("2001:db8:0:1::1")).not.toBe(networkOf("2001:db8::1"));
  });

  test("a token costs no extra round trip, and static answers are not counted", async () => {
    const token = await withToken(await stack.newAccount());
    const list = () => stack.countTrips(() => token.ok("get", "/api/keys"));
    expect([await list(), await list()]).toEqual([2, 1]);
    expect(await stack.countTrips(() => token.ok("post", "/api/keys", {}, { "idempotency-key": "k" }))).toBe(3);
    expect(await stack.countTrips(() => stack.client().ok("get", "/health/api"))).toBe(1);
    expect(await stack.countTrips(() => stack.client().ok("get", "/openapi.json"))).toBe(0);
  });
});
