import { describe, expect, test } from "vitest";
import { mailTo } from "../../src/accounts/signup/mail.ts";
import { countOf, dumpDatabase, newKey, outcome, times } from "../support/keys.ts";
import { newShipper, stockAccount } from "../support/shipper.ts";
import { anApplication, SESSIONS } from "../support/signup.ts";
import { eventually, useStack } from "../support/stack.ts";
import { makeRecords } from "../support/walk.ts";

const stack = useStack();

async function withSandbox(fields) {
  const live = await stack.newAccount({ mode: "live" });
  const { account, apiKey } = await live.ok("post", "/api/sandboxes", fields);
  return { live, sandbox: stack.client(apiKey, account), path: `/api/sandboxes/${account.id}` };
}

async function filesOf({ accountId }) {
  const bucket = await stack.worker.runtime.getR2Bucket("FILES");
  return (await bucket.list({ prefix: `accounts/${accountId}/` })).objects;
}

const orderCount = async (api) => (await api.ok("get", "/api/orders")).data.length;

test("a seeded sandbox can ship at once, apart from its live account", async () => {
  const { live, sandbox, path } = await withSandbox({ seed: true });
  expect(sandbox.account).toMatchObject({ mode: "sandbox", parentId: live.accountId, rateLimitPerMinute: 1_000_000 });
  await sandbox.ok("patch", "/api/brokers/br_123", { name: "Edited" });
  const { warehouseId, brokerId, orderIds } = (await live.ok("post", `${path}/seed`)).seeded;
  expect((await sandbox.ok("get", "/api/brokers/br_123")).name).toBe("Edited");
  expect([await orderCount(sandbox), await orderCount(live)]).toEqual([orderIds.length, 0]);

  const { accountId } = sandbox;
  const plan = await sandbox.ok("post", "/api/exports/plan", { accountId, warehouseId, brokerId, orderIds });
  const done = await sandbox.ok(
    "post",
    "/api/exports/execute",
    { accountId, batchId: plan.exportId },
    { prefer: "wait=25" },
  );
  expect(done.state).toBe("COMPLETED");
  expect((await live.ok("get", "/api/sandboxes")).data).toEqual([sandbox.account]);
});

test("seeding does not take another product for a sample", async () => {
  const { live, sandbox, path } = await withSandbox();
  await sandbox.ok("post", "/api/products/sync", { items: [{ sku: "CAP-002", name: "My own cap" }] });
  expect(outcome(await live.post(`${path}/seed`))).toEqual([409, "ID_CONFLICT"]);
  await live.ok("post", `${path}/reset`, { seed: true });
  expect(await orderCount(sandbox)).toBeGreaterThan(0);
});

test("a reset empties every table and the bucket, and keeps the id and the keys", async () => {
  const { live, sandbox, path } = await withSandbox();
  await makeRecords(sandbox);
  const revoked = await newKey(sandbox);
  await sandbox.ok("post", `/api/keys/${revoked.record.id}/revoke`);
  const keys = await sandbox.ok("get", "/api/keys");
  expect(await filesOf(sandbox)).not.toEqual([]);

  expect(countOf(await times(3, () => live.post(`${path}/reset`)), 200)).toBe(3);
  const owned = await stack.sql("select table_name from information_schema.columns where column_name = 'account_id'");
  for (const { table_name } of owned.filter((table) => !["api_keys", "members"].includes(table.table_name))) {
    expect(await stack.sql(`select from ${table_name} where account_id = $1`, [sandbox.accountId]), table_name).toEqual(
      [],
    );
  }
  await eventually(async () => expect(await filesOf(sandbox)).toEqual([]));
  expect(await live.ok("get", path)).toEqual(sandbox.account);
  expect(await sandbox.ok("get", "/api/keys")).toEqual(keys);
  expect((await revoked.get("/api/orders")).status).toBe(401);
});

test("every table with an account id cascades from the account, which a reset relies on", async () => {
  const stranded = await stack.sql(`
    with recursive cascading (id) as (
      select 'accounts'::regclass::oid
      union
      select conrelid from pg_constraint join cascading on confrelid = cascading.id
      where confdeltype = 'c' and not exists (
        select from pg_attribute
        where attrelid = conrelid and attnum = any(conkey) and not attnotnull and attname <> 'account_id'))
    select table_name from information_schema.columns
    where column_name = 'account_id' and format('%I.%I', table_schema, table_name)::regclass::oid not in (select id from cascading)`);
  expect(stranded).toEqual([]);
});

test("a sandbox resets itself, and neither a retry nor a late purge takes what came after", async () => {
  const api = await stack.newAccount();
  const reset = () => api.ok("post", `/api/sandboxes/${api.accountId}/reset`, {}, { "idempotency-key": "k" });
  await reset();
  const shipper = await stockAccount(api);
  const inspection = await shipper.ship();
  await reset();
  const again =
    "update outbox set finished_at = null, run_at = now() where kind like '%purge-files' and account_id = $1";
  const [{ id }] = await stack.sql(`${again} returning id`, [api.accountId]);
  await stack.deliver([id], "clearlane-jobs");
  expect((await shipper.download(inspection, "manifest.json")).status).toBe(200);
});

test("deleting a sandbox leaves nothing of it", async () => {
  const { live, sandbox, path } = await withSandbox();
  await (await stockAccount(sandbox)).ship();
  expect(outcome(await sandbox.send("delete", path))).toEqual([403, "LIVE_KEY_REQUIRED"]);
  expect((await live.send("delete", path)).status).toBe(204);
  expect([(await sandbox.get("/api/orders")).status, (await live.get(path)).status]).toEqual([401, 404]);
  await eventually(async () => expect(await filesOf(sandbox)).toEqual([]));
  await stack.sql("delete from outbox where kind like '%purge-files'");
  expect(await dumpDatabase(stack)).not.toContain(sandbox.accountId);
});

test("no one can seed, reset or delete a live account", async () => {
  const { live, sandbox } = await withSandbox();
  for (const [api, base] of [
    [live, "/api"],
    [sandbox, "/api"],
    [stack.admin, "/api/admin"],
  ]) {
    for (const [method, step] of [
      ["post", "/seed"],
      ["post", "/reset"],
      ["delete", ""],
    ]) {
      expect((await api.send(method, `${base}/sandboxes/${live.accountId}${step}`)).status).toBe(404);
    }
  }
  expect(outcome(await sandbox.post("/api/sandboxes"))).toEqual([403, "LIVE_KEY_REQUIRED"]);
});

test("the operator manages any sandbox", async () => {
  const live = await stack.newAccount({ mode: "live" });
  const { account, apiKey } = await stack.admin.ok("post", "/api/admin/sandboxes", { parentId: live.accountId });
  const [sandbox, path] = [stack.client(apiKey), `/api/admin/sandboxes/${account.id}`];
  await stack.admin.ok("post", `${path}/seed`);
  expect(await orderCount(sandbox)).toBeGreaterThan(0);
  await stack.admin.ok("post", `${path}/reset`);
  expect(await orderCount(sandbox)).toBe(0);
  await stack.admin.ok("delete", path);
  expect((await live.ok("get", "/api/sandboxes")).data).toEqual([]);
});

test("an account has 25 sandboxes at most, whose keys are no stronger than their maker", async () => {
  const maker = await newKey(await stack.newAccount({ mode: "live" }), { scopes: ["sandboxes:manage"] });
  const made = await times(28, (n) => maker.post("/api/sandboxes", {}, { "idempotency-key": `k${n}` }));
  expect([countOf(made, 201), countOf(made, 409)]).toEqual([25, 3]);
  const { apiKey } = made.find(({ status }) => status === 201).body;
  expect((await stack.client(apiKey).ok("get", "/api/v1/status")).scopes).toEqual(["sandboxes:manage"]);
});

describe("rehearsals", () => {
  async function startWith(email) {
    const shipper = await newShipper(stack);
    await shipper.api.ok("patch", "/api/brokers/br_123", { email });
    return { shipper, exportId: await shipper.start() };
  }
  const hurriedTo = (shipper, exportId, state) =>
    eventually(async () => {
      const hurry = "update outbox set run_at = now() where account_id = $1 and last_error is not null returning id";
      await stack.deliver((await stack.sql(hurry, [shipper.accountId])).map(({ id }) => id));
      expect((await shipper.inspect(exportId)).state).toBe(state);
    });

  test.each(["bounce@clearlane.example", "Outage+2@clearlane.example"])(
    "%s fails an export until it is corrected",
    async (email) => {
      const { shipper, exportId } = await startWith(email);
      await hurriedTo(shipper, exportId, "FAILED");
      expect((await shipper.inspect(exportId)).failureReason).toContain("Rehearsal");
      expect(await shipper.mailbox()).toEqual([]);
      await shipper.api.ok("patch", "/api/brokers/br_123", { email: shipper.brokerEmail });
      await shipper.execute(exportId);
      await shipper.reaches(exportId, "COMPLETED");
      expect((await shipper.mailbox()).filter(({ to }) => to === shipper.brokerEmail)).toHaveLength(1);
    },
  );

  test("a stall holds an export, and ends by itself with one mail", async () => {
    const { shipper, exportId } = await startWith("stall@clearlane.example");
    await eventually(async () => expect(JSON.stringify(await shipper.inspect(exportId))).toContain("Rehearsal"));
    expect((await shipper.inspect(exportId)).state).toBe("EXECUTING");
    await hurriedTo(shipper, exportId, "COMPLETED");
    expect((await shipper.mailbox()).filter(({ to }) => to === "stall@clearlane.example")).toHaveLength(1);
  });
});

describe("without their settings", () => {
  test("signup is off", async () => {
    const response = await stack.client().post(SESSIONS, anApplication());
    expect([...outcome(response), response.headers.get("retry-after")]).toEqual([503, "FEATURE_DISABLED", "300"]);
  });

  test("a deployment refuses signup mail, and does not capture it", () => {
    const services = { config: { APP_SECRET: "a secret" } };
    expect(() => mailTo(services, { application: anApplication() }, { text: "" })).toThrow("RESEND_API_KEY");
  });

  test("a live account's billing names the missing key", async () => {
    const { status, body } = await (await stack.newAccount({ mode: "live" })).post("/api/public/billing/setup-session");
    expect([status, body.details.setting]).toEqual([503, "STRIPE_SECRET_KEY"]);
  });
});
