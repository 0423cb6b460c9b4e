import { createHmac } from "node:crypto";
import { expect, test } from "vitest";
import { useReceiver } from "../support/receiver.ts";
import { newShipper } from "../support/shipper.ts";
import { eventually, useStack } from "../support/stack.ts";

const receiver = useReceiver();
const stack = useStack({ vars: receiver.vars });

const log = async (api, inbox) => (await api.ok("get", `/api/webhooks/${inbox.id}/deliveries`)).data;
const settled = (api, inbox, status) =>
  eventually(async () => {
    const [delivery] = await log(api, inbox);
    expect(delivery?.status).toBe(status);
    return delivery;
  });

test.each(["/api/webhooks", "/v1/webhooks", "/api/v1/webhooks"])("%s signs in its own way", async (path) => {
  const [shipper, other] = [await newShipper(stack), await stack.newAccount()];
  const inbox = await receiver.subscribe(shipper.api, ["export.completed"], path);
  const stranger = await receiver.subscribe(other, ["*"], path);
  const exportId = await shipper.start();
  expect(await inbox.events()).toMatchObject([{ type: "export.completed", data: { exportId, state: "COMPLETED" } }]);
  expect(() => inbox.verify(inbox.requests[0], stranger.secret)).toThrow();
  expect((await settled(shipper.api, inbox, "succeeded")).attempts).toMatchObject([
    { responseStatus: 200, error: null },
  ]);
  expect(await log(other, stranger)).toEqual([]);
});

test("an endpoint without a list of events gets each event once", async () => {
  const shipper = await newShipper(stack);
  const inbox = await receiver.subscribe(shipper.api);
  await shipper.ship();
  await eventually(async () => {
    const fired = await stack.sql("select type from events where account_id = $1", [shipper.accountId]);
    const types = (events) => events.map(({ type }) => type).sort();
    expect(types(await inbox.events())).toEqual(types(fired));
  });
});

test("a receiver that is down gets the event later, under the same id", async () => {
  const shipper = await newShipper(stack);
  const inbox = await receiver.subscribe(shipper.api, ["export.planned"]);
  const faults = ["drop", { status: 503, body: "restarting" }];
  inbox.respond = () => faults.shift() ?? { status: 204 };
  await shipper.plan(await shipper.sync());
  const delivery = await settled(shipper.api, inbox, "succeeded");
  expect(delivery.attempts).toMatchObject([
    { responseStatus: null, error: expect.stringContaining("not reached") },
    { responseStatus: 503, responseBody: "restarting" },
    { responseStatus: 204 },
  ]);
  expect(await inbox.events(3)).toHaveLength(3);
  expect(inbox.requests.map(({ headers }) => headers["webhook-id"])).toEqual(Array(3).fill(delivery.id));
});

test("a receiver that does not answer delays no export", async () => {
  const shipper = await newShipper(stack);
  const inbox = await receiver.subscribe(shipper.api);
  const answer = Promise.withResolvers();
  inbox.respond = () => answer.promise;
  await shipper.ship();
  await inbox.events();
  await shipper.ship();
  // Both exports are complete, while the receiver has answered nothing.
  const waiting = await log(shipper.api, inbox);
  expect(new Set(waiting.map(({ status }) => status))).toEqual(new Set(["pending"]));
  expect(waiting.filter(({ attempts }) => attempts.length === 0)).not.toEqual([]);
  answer.resolve({});
  await settled(shipper.api, inbox, "succeeded");
});

test("410 disables the endpoint until its owner enables it", async () => {
  const shipper = await newShipper(stack);
  const { api } = shipper;
  const inbox = await receiver.subscribe(api, ["export.planned"]);
  const path = `/api/webhooks/${inbox.id}`;
  inbox.respond = () => ({ status: 410 });
  await shipper.plan(await shipper.sync());
  const { id } = await settled(api, inbox, "failed");
  expect(await api.ok("get", path)).toMatchObject({ enabled: false, disabledReason: expect.stringContaining("410") });
  await shipper.plan(await shipper.sync());
  expect(await log(api, inbox)).toHaveLength(1);
  expect((await api.post(`${path}/deliveries/${id}/redeliver`)).body.errorCode).toBe("WEBHOOK_DISABLED");

  inbox.respond = () => ({});
  await api.ok("patch", path, { enabled: true });
  await api.ok("post", `${path}/deliveries/${id}/redeliver`);
  expect(await settled(api, inbox, "succeeded")).toMatchObject({ id, failureReason: null, attempts: [{}, {}] });
});

test("both secrets sign while a rotation overlaps, and then only the new one", async () => {
  const api = await stack.newAccount();
  const inbox = await receiver.subscribe(api);
  const old = inbox.secret;
  inbox.secret = (await api.ok("post", `/api/webhooks/${inbox.id}/rotate-secret`)).secret;
  await api.ok("post", `/api/webhooks/${inbox.id}/test`);
  expect(await inbox.events()).toMatchObject([{ type: "webhook.test" }]);
  expect(inbox.verify(inbox.requests[0], old).type).toBe("webhook.test");

  await stack.sql("update webhook_endpoints set previous_secret_expires_at = now() - interval '1 s' where id = $1", [
    inbox.id,
  ]);
  await api.ok("post", `/api/webhooks/${inbox.id}/test`);
  await inbox.events(2);
  expect(() => inbox.verify(inbox.requests[1], old)).toThrow();
});

test.each(["/v1/webhooks", "/api/v1/webhooks"])("%s carries the old secret's signature too", async (path) => {
  const api = await stack.newAccount();
  const inbox = await receiver.subscribe(api, ["*"], path);
  const old = inbox.secret;
  inbox.secret = (await api.ok("post", `/api/webhooks/${inbox.id}/rotate-secret`)).secret;
  await api.ok("post", `/api/webhooks/${inbox.id}/test`);
  await inbox.events();
  const [{ headers, text }] = inbox.requests;
  const seconds = headers["x-trailflow-timestamp"] ?? headers["dotscreener-signature"].match(/^t=(\d+)/)[1];
  expect(headers["x-trailflow-previous-signature"] ?? headers["dotscreener-signature"]).toContain(
    createHmac("sha256", old).update(`${seconds}.${text}`).digest("hex"),
  );
});

test("a subscription at /v1 gets load events by default, with the load as the body", async () => {
  const api = await stack.newAccount();
  const inbox = await receiver.subscribe(api, undefined, "/v1/webhooks");
  const { data } = await api.ok("post", "/v1/loads", { externalId: "LD-1" }, { "idempotency-key": "LD-1" });
  expect(await inbox.events()).toEqual([{ type: "load.created", data }]);
});
