import { expect, test } from "vitest";
import { refusalToSend } from "../../src/webhooks/target.ts";
import { operationsOf } from "../support/openapi.ts";
import { useStack } from "../support/stack.ts";

// No event fires in this file, and no task runs.
const stack = useStack({ consumeQueues: false });
const url = "https://partner.example/hooks";
const events = ["export.completed"];
const key = { "idempotency-key": "first" };

test("the three contracts share one store, and only creation shows a secret", async () => {
  const api = await stack.newAccount();
  const create = async () => [
    await api.post("/api/webhooks", { accountId: api.accountId, url, events }, key),
    await api.post("/v1/webhooks", { url, eventTypes: events }, key),
    await api.post("/api/v1/webhooks", { url, events }, key),
  ];
  const secretsOf = (answers) => answers.map(({ body }) => body.secret ?? body.data.signingSecret);
  const created = await create();
  expect(created.map(({ status }) => status)).toEqual([201, 201, 201]);
  const secrets = secretsOf(created);
  expect(secretsOf(await create())).toEqual(secrets);

  const lists = await Promise.all(
    ["/api/webhooks", "/v1/webhooks", "/api/v1/webhooks"].map((path) => api.ok("get", path)),
  );
  expect(lists[0].data.map(({ signature }) => signature)).toEqual(["dotscreener", "trailflow", "standard"]);
  expect([lists[1].data.length, lists[2].webhooks.length]).toEqual([3, 3]);
  const stored = [
    await stack.sql("select * from webhook_endpoints"),
    await stack.sql("select * from idempotency_records"),
  ];
  for (const secret of secrets) {
    expect(secret).toMatch(/^whsec_.{44}$/);
    expect(JSON.stringify([lists, stored, stack.logs])).not.toContain(secret.slice(6));
  }
});

test("an endpoint can be changed and deleted", async () => {
  const api = await stack.newAccount();
  const { id } = await api.ok("post", "/api/v1/webhooks", { url, events });
  const path = `/api/v1/webhooks/${id}`;
  expect(await api.ok("patch", path, { enabled: false })).toMatchObject({ url, events, enabled: false });
  expect(await api.ok("patch", path, { events: ["*", "*"] })).toMatchObject({ events: ["*"], enabled: false });
  expect(await api.ok("patch", path, {})).toMatchObject({ events: ["*"] });
  expect((await api.patch(path, { url: "http://partner.example/" })).body.error.code).toBe("bad_request");
  expect((await api.ok("delete", `/v1/webhooks/${id}`)).data).toEqual({ id, deleted: true });
  expect((await api.send("delete", path)).body.error.code).toBe("not_found");
});

test("a refusal names its field", async () => {
  const api = await stack.newAccount();
  const fieldOf = async (body) => (await api.post("/api/webhooks", body)).body.field;
  expect(await fieldOf({ url: stack.url, events })).toBe("url");
  expect(await fieldOf({ url: "not a url", events })).toBe("url");
  expect(await fieldOf({ url, events: [] })).toBe("events");
  expect(await fieldOf({ url, events: ["export.shipped"] })).toBe("events.0");
  expect((await api.post("/v1/webhooks", { url })).body.error.code).toBe("missing_idempotency_key");
  expect((await api.ok("get", "/api/webhooks")).data).toEqual([]);
});

test("the limit on endpoints holds under a race", async () => {
  const api = await stack.newAccount();
  const answers = await Promise.all(Array.from({ length: 105 }, () => api.post("/api/webhooks", { url })));
  expect(answers.map(({ status }) => status).sort()).toEqual([...Array(100).fill(201), ...Array(5).fill(409)]);
});

test("no example in the OpenAPI document names a host that would be called", () => {
  const urls = operationsOf(stack.openapi)
    .filter(({ path }) => path.includes("/webhooks"))
    .flatMap(({ requestBody }) => requestBody?.content["application/json"].example.url ?? []);
  expect(urls).toHaveLength(3);
  for (const each of urls) expect(refusalToSend(each, true)).toMatch(/reserved for examples/);
});
