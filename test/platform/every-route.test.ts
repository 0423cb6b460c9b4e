import { randomUUID } from "node:crypto";
import { beforeAll, expect, test } from "vitest";
import { SCOPES } from "../../src/platform/auth/scopes.ts";
import { newKey, outcome, withToken } from "../support/keys.ts";
import { ADMIN_TOKEN, useStack } from "../support/stack.ts";
import { makeRecords, walk } from "../support/walk.ts";

const stack = useStack();
let owner;
let stranger;
let routes;
let records;

beforeAll(async () => {
  [owner, stranger] = [await stack.newAccount({ name: "The Owner Ltd." }), await stack.newAccount()];
  records = await makeRecords(owner);
  routes = walk(stack.openapi, records);
});

const withAccess = (access) => routes.filter((route) => route.access === access);
const call = (api, route, accountId = api.accountId) =>
  api.send(route.method, route.url, route.bodyFor(accountId), { "idempotency-key": randomUUID() });

test("only the routes meant to be public are", () => {
  const meant =
    /^\/(openapi\.json|api\/system\/health|health\/api|api\/public\/signup\/.*|api\/sign-in(\/.*)?|api\/auth\/token\/integration|api\/mail-reports\/resend|links\/.*|hooks\/.*)$/;
  expect(
    withAccess("public")
      .map(({ path }) => path)
      .filter((path) => !meant.test(path)),
  ).toEqual([]);
});

test.each([
  ["no key", undefined],
  ["a malformed key", "not-a-key"],
  ["an unknown key", `cl_test_${"0".repeat(48)}`],
])("%s gets 401 everywhere else", async (_name, key) => {
  for (const route of [...withAccess("apiKey"), ...withAccess("adminToken")]) {
    const response = await call(stack.client(key), route, owner.accountId);
    expect(response.status, route.name).toBe(401);
    expect(response.headers.get("x-request-id"), route.name).toBeTruthy();
  }
});

test("an API key is no admin token, and the admin token no API key", async () => {
  for (const route of withAccess("adminToken")) expect((await call(owner, route)).status, route.name).toBe(401);
  for (const route of withAccess("apiKey")) {
    expect((await call(stack.client(ADMIN_TOKEN), route, owner.accountId)).status, route.name).toBe(401);
  }
});

test("a key with every other scope gets 403", async () => {
  const scopeOf = (route) => route.security.flatMap(({ apiKey }) => apiKey).join();
  const scoped = withAccess("apiKey").filter(scopeOf);
  for (const [scopes, guarded] of Map.groupBy(scoped, scopeOf)) {
    const enough = scopes.split(",");
    const lacking = await newKey(owner, { scopes: SCOPES.filter((each) => !enough.includes(each)) });
    for (const route of guarded) {
      const refusal = [403, expect.stringMatching(/^(SCOPE_DENIED|forbidden|insufficient_scope)$/)];
      expect(outcome(await call(lacking, route)), route.name).toEqual(refusal);
    }
  }
});

test("a revoked key and its token get 401", async () => {
  const revoked = await newKey(owner);
  const token = await withToken(revoked);
  await owner.ok("post", `/api/keys/${revoked.record.id}/revoke`);
  for (const route of withAccess("apiKey")) {
    for (const client of [revoked, token]) expect((await call(client, route)).status, route.name).toBe(401);
  }
});

test("a key that was revoked after its last request gets 401 at every read", async () => {
  const api = await newKey(owner);
  const revoke = (at) => stack.sql("update api_keys set revoked_at = $2 where id = $1", [api.record.id, at]);
  for (const route of withAccess("apiKey").filter(({ method }) => method === "get")) {
    await revoke(null);
    await api.ok("get", "/api/v1/status");
    await revoke(new Date());
    expect((await call(api, route)).status, route.name).toBe(401);
  }
});

test("a read takes one round trip, unless it streams its rows", async () => {
  const slower = [];
  await stack.restartWorker({ consumeQueues: false });
  await owner.ok("get", "/api/account");
  for (const route of withAccess("apiKey").filter(({ method }) => method === "get")) {
    if ((await stack.countTrips(() => call(owner, route))) !== 1) slower.push(route.operationId);
  }
  await stack.restartWorker();
  expect(slower.sort()).toEqual(["downloadAccountData", "downloadArchive"]);
});

test("a known path with the wrong method gets 405 and the methods that it takes", async () => {
  const response = await owner.send("put", "/api/account");
  expect([...outcome(response), response.headers.get("allow")]).toEqual([405, "METHOD_NOT_ALLOWED", "GET, PATCH"]);
  expect(outcome(await owner.post("/api/v1/status"))).toEqual([405, "method_not_allowed"]);
});

test("a body that names another account gets 403", async () => {
  for (const route of withAccess("apiKey").filter((each) => each.bodyFor(""))) {
    const body = { ...route.bodyFor(""), accountId: owner.accountId };
    const response = await stranger.send(route.method, route.url, body, { "idempotency-key": randomUUID() });
    expect(response.status, route.name).toBe(403);
  }
});

test("no list shows another account's records", async () => {
  const ids = [owner.accountId, ...Object.values(records.paths).map((params) => Object.values(params)[0])];
  for (const route of withAccess("apiKey").filter((each) => each.method === "get" && !each.hasPathIds)) {
    const { text } = await call(stranger, route);
    expect(
      ids.filter((id) => text.includes(`"${id}"`)),
      route.name,
    ).toEqual([]);
  }
});

test("another account's ids are not found, though their owner finds them", async () => {
  const byPath = withAccess("apiKey").filter((route) => route.hasPathIds);
  for (const route of byPath) {
    expect(route.hasKnownIds, `add ${route.path} to test/support/records`).toBe(true);
    expect((await call(stranger, route)).status, route.name).toBe(404);
  }
  for (const route of withAccess("apiKey").filter((each) => each.refersInBody && !each.hasPathIds)) {
    expect([400, 404], route.name).toContain((await call(stranger, route)).status);
  }
  for (const route of byPath.filter((each) => each.method === "get")) {
    expect((await call(owner, route)).status, route.name).toBe(200);
  }
});

test("every operation has a summary, and every JSON body an example", () => {
  expect(stack.openapi.openapi).toBe("3.1.0");
  expect(new Set(routes.map((route) => route.operationId)).size).toBe(routes.length);
  for (const route of routes) {
    expect(route.summary, route.name).toBeTruthy();
    const json = route.requestBody?.content["application/json"];
    if (json) expect(json.example, route.name).toBeDefined();
  }
});

test("the log has request ids and no secrets", async () => {
  const response = await owner.get("/api/account");
  const requestId = response.headers.get("x-request-id");
  await expect.poll(() => stack.logs.find((line) => line.includes(requestId))).toBeDefined();
  const line = JSON.parse(stack.logs.find((each) => each.includes(requestId)));
  expect(line).toMatchObject({ route: "/api/account", status: 200, accountId: owner.accountId });
  for (const secret of [owner.key, ADMIN_TOKEN, stack.databaseUrl]) expect(stack.logs.join()).not.toContain(secret);
  expect(JSON.stringify(await stack.sql("select * from api_keys"))).not.toContain(owner.key);
});
