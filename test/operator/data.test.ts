import { createHash } from "node:crypto";
import { beforeAll, describe, expect, test } from "vitest";
import { brokerLinkOf } from "../support/broker.ts";
import { dispatcher, filledForm, MC } from "../support/dispatcher.ts";
import { dumpDatabase, newKey, outcome } from "../support/keys.ts";
import { newShipper, stockAccount } from "../support/shipper.ts";
import { eventually, useStack } from "../support/stack.ts";
import { storedFiles } from "../support/upload.ts";
import { makeRecords } from "../support/walk.ts";

const stack = useStack();
let owner;
let bystander;

const settled = () =>
  eventually(async () =>
    expect(
      await stack.sql(
        "select kind, last_error from outbox where finished_at is null and run_at < now() + interval '11 minutes' and lane = 'jobs'",
      ),
    ).toEqual([]),
  );

beforeAll(async () => {
  [owner, bystander] = [await stack.newAccount({ name: "Erasable Goods" }), await newShipper(stack)];
  await makeRecords(owner);
  await bystander.ship();
  await stack.sql(`
    create table later_notes (account_id text not null references accounts on delete cascade, note text, api_token text)`);
  await stack.sql("insert into later_notes select $1, 'Note ' || n, 'a-later-secret' from generate_series(1, 2500) n", [
    owner.accountId,
  ]);
  await settled();
});

describe("an account's data", () => {
  const parse = ({ text }) =>
    text
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
  const rowsOf = (lines, name) => lines.filter(({ table }) => table === name).map(({ row }) => row);

  test("has every row, also of a table that was added later, and no secret", async () => {
    const answer = await owner.get("/api/account/data");
    const lines = parse(answer);
    const tables = await stack.sql(`
      select table_name as name from information_schema.columns
      where table_schema = 'public' and column_name = 'account_id' and table_name not in ('outbox', 'idempotency_records')`);
    for (const { name } of tables) {
      const [{ count }] = await stack.sql(`select count(*)::int from ${name} where account_id = $1`, [owner.accountId]);
      expect(rowsOf(lines, name).length, name).toBe(count);
    }
    expect(new Set(rowsOf(lines, "later_notes").map(({ note }) => note)).size).toBe(2500);
    expect(rowsOf(lines, "accounts")).toMatchObject([{ name: "Erasable Goods" }]);
    expect(rowsOf(lines, "exports")[0].plan_hash).toBeTruthy();
    expect(lines.at(-1).end.rows).toBe(lines.filter(({ row }) => row).length);

    const secrets = await stack.sql(`
      select hash as secret from api_keys union select sealed_secret from webhook_endpoints
      union select credentials from stores union select hook_id from stores union select 'a-later-secret'
      union select substring(text from 'links/broker/(\\S+)') from captured_emails where text like '%links/broker/%'`);
    for (const { secret } of [...secrets, { secret: bystander.accountId }])
      expect(answer.text.includes(secret), secret).toBe(false);
  });

  test("has a row that is longer than a page whole", async () => {
    const api = await stack.newAccount();
    const notes = ["before", 'é"\\😀\n'.repeat(250_000), "after"];
    await stack.sql("insert into later_notes select $1, unnest($2::text[])", [api.accountId, notes]);
    const lines = parse(await stack.admin.get(`/api/admin/accounts/${api.accountId}/data`));
    expect(
      rowsOf(lines, "later_notes")
        .map(({ note }) => notes.indexOf(note))
        .sort(),
    ).toEqual([0, 1, 2]);
  });

  test("lists files that only its own full key can fetch", async () => {
    const lines = parse(await owner.get("/api/account/data"));
    const files = lines.flatMap(({ file }) => file ?? []);
    expect(files).toHaveLength((await storedFiles(stack, owner)).length);
    const artifact = rowsOf(lines, "artifacts").find(({ key }) => key);
    const path = `/api/account/data/file?path=${files.find((file) => artifact.key.endsWith(file.path)).path}`;
    expect(
      createHash("sha256")
        .update((await owner.get(path)).bytes)
        .digest("hex"),
    ).toBe(artifact.sha256);
    expect((await bystander.api.get(path)).status).toBe(404);
    const reader = await newKey(owner, { scopes: ["account:read"] });
    for (const each of [path, "/api/account/data"])
      expect(outcome(await reader.get(each))).toEqual([403, "SCOPE_DENIED"]);
  });
});

test("a disabled account's links stop working, until it is enabled again", async () => {
  const shipper = await newShipper(stack);
  await shipper.ship();
  const visitor = stack.client();
  const brokerPage = await brokerLinkOf(shipper);
  const [document] = /http[^"]+\/links\/documents[^"]+/.exec((await visitor.get(brokerPage)).text);
  const desk = dispatcher(shipper.api);
  const screen = await desk.screen(MC.moderate);
  const form = await desk.link(screen);
  const store = { platform: "shopify", shop: "disabled.myshopify.com", accessToken: "shpat_sandbox" };
  await shipper.api.ok("post", "/api/stores", store);
  const [{ hook_id }] = await stack.sql("select hook_id from stores where account_id = $1", [shipper.accountId]);
  async function statusesWhen(accessLevel) {
    await stack.admin.ok("patch", `/api/admin/accounts/${shipper.accountId}`, { accessLevel });
    const opened = await Promise.all([brokerPage, document, form].map((link) => visitor.get(link)));
    const posted = [await visitor.post(form, filledForm(screen)), await visitor.post(`/hooks/stores/${hook_id}`, {})];
    return [...opened, ...posted].map(({ status }) => status);
  }
  expect(await statusesWhen("disabled")).toEqual([410, 410, 410, 410, 404]);
  expect(await statusesWhen("test")).toEqual([200, 200, 200, 200, 401]);
});

test("nothing is removed for its age until a retention is set, and then no executed export", async () => {
  const shipper = await newShipper(stack);
  const { exportId, events } = await shipper.ship();
  const orderIds = await shipper.sync();
  const [abandoned, replanned] = [await shipper.plan(orderIds), await shipper.plan(orderIds)];
  await settled();
  for (const table of ["exports", "events", "captured_emails"]) {
    await stack.sql(`update ${table} set created_at = created_at - interval '31 days'`);
  }
  await stack.sql("update jobs set updated_at = updated_at - interval '31 days'");
  await shipper.plan([...orderIds, ...(await shipper.sync())], { batchId: replanned.exportId });
  const counts = async () =>
    (
      await stack.sql(`select (select count(*)::int from jobs) as jobs, (select count(*)::int from captured_emails) as mails,
        (select count(*)::int from events where type like 'job.%') as "jobEvents",
        (select count(*)::int from events where subject_id in (select id::text from parcel_findings)) as history`)
    )[0];
  const before = await counts();
  await stack.runCron();
  await settled();
  expect(await counts()).toEqual(before);

  await stack.restartWorker({ vars: { ...stack.workerOptions.vars, RETENTION_DAYS: "30" } });
  await stack.runCron();
  await settled();
  const after = await counts();
  expect(after).toMatchObject({ mails: 0, jobEvents: 0, history: before.history });
  expect(after.jobs).toBeLessThan(before.jobs);
  expect((await shipper.api.get(`/api/exports/${abandoned.exportId}`)).status).toBe(404);
  expect((await shipper.inspect(replanned.exportId)).state).toBe("BATCHED");
  expect((await shipper.inspect(exportId)).events).toHaveLength(events.length);
  const [feed] = await stack.sql("select id from feed_sessions where account_id = $1", [owner.accountId]);
  expect((await owner.get(`/api/trade/feeds/${feed.id}`)).status).toBe(200);
});

test("erasing an account leaves nothing of it, its sandboxes or its people, and touches no other", async () => {
  const [{ id: sandboxId }] = await stack.sql("select id from accounts where parent_id = $1", [owner.accountId]);
  const { apiKey } = await stack.admin.ok("post", `/api/admin/accounts/${sandboxId}/keys`, {});
  const sandbox = await stockAccount(stack.client(apiKey, { id: sandboxId }));
  await sandbox.ship();
  const link = await brokerLinkOf(sandbox);
  for (const api of [owner, bystander.api]) await api.ok("post", "/api/members", { email: "both@people.example" });
  await stack.sql(
    `insert into signups (id, version, status, application, code_hash, magic_token_hash, wrong_codes, verifications_sent,
       verification_last_sent_at, verification_expires_at, expires_at, account_id)
     values (gen_random_uuid(), 1, 'PROVISIONED', '{"companyName": "Erasable Goods"}', '', '', 0, 1, now(), now(), now(), $1)`,
    [owner.accountId],
  );
  const othersFiles = await storedFiles(stack, bystander);

  const path = `/api/admin/accounts/${owner.accountId}`;
  expect(await stack.admin.send("delete", path)).toMatchObject({ status: 202, body: { sandboxIds: [sandboxId] } });
  const atOnce = [
    await owner.get("/api/account"),
    await sandbox.api.get("/api/account"),
    await stack.client().get(link),
    await stack.admin.patch(path, { accessLevel: "live" }),
    await stack.admin.send("delete", path),
    await stack.admin.post(`${path}/owners`, { email: "late@people.example" }),
    await stack.admin.get(`${path}/quotas`),
  ];
  expect(atOnce.map(({ status }) => status)).toEqual([401, 401, 410, 404, 404, 404, 404]);

  await settled();
  expect([await storedFiles(stack, owner), await storedFiles(stack, sandbox)]).toEqual([[], []]);
  await stack.sql("delete from outbox where kind in ('operator.erase-account', 'accounts.purge-files')");
  const left = (await dumpDatabase(stack)).split("\n");
  const traces = [owner.accountId, sandboxId, "Erasable Goods"];
  expect(left.filter((row) => traces.some((trace) => row.includes(trace)))).toEqual([]);
  expect(await storedFiles(stack, bystander)).toEqual(othersFiles);
  expect((await bystander.api.ok("get", "/api/members")).data).toMatchObject([{ email: "both@people.example" }]);
  expect(await stack.sql("select from sign_in_links where email = 'both@people.example'")).toHaveLength(1);
});
