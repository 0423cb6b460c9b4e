import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { expect, inject, test } from "vitest";
import { layoutOf } from "../../cli/build/layout.ts";
import { withDatabase } from "../../cli/database.ts";
import { packagePath } from "../../cli/paths.ts";
import { useCloudflare } from "../support/cloudflare.ts";
import { copyDatabase, useNeon } from "../support/neon.ts";

const cloudflare = useCloudflare();
const neon = useNeon();
const home = mkdtempSync(join(inject("stack").folder, "home-"));

const SEVERAL_DEPLOYS = { timeout: 300_000 };
const BRANCH = "Fix/$(totals)";
const PRODUCTION = {
  APP_SECRET: "production-app-secret-0123456789abcdef",
  ADMIN_TOKEN: "production-admin-token-0123456789",
  RESEND_API_KEY: "re_production_key",
  MAIL_FROM: "exports@clearlane.example",
};
const PREVIEW_ADMIN_TOKEN = "preview-admin-token-0123456789";
const ADD_DEMO =
  "insert into accounts (id, tenant_id, name, mode) values ('acc_123', gen_random_uuid(), 'Demo', 'sandbox')";

const query = async (uri, text) => (await withDatabase(uri, (client) => client.query(text))).rows;

/** The real command and the real wrangler. They inherit no credentials, and know no address but the stand-ins'. */
function clearlane(args, env = {}) {
  const sealed = { HOME: home, TMPDIR: home, CLOUDFLARE_API_BASE_URL: cloudflare.url, NEON_BASE_URL: neon.url };
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [packagePath("cli/bin.js"), ...args],
      { env: { ...sealed, ...env } },
      (error, out, err) => resolve({ failed: error !== null, output: out + err }),
    );
  });
}

async function succeeds(args, env) {
  const { failed, output } = await clearlane(args, env);
  expect(failed, output).toBe(false);
  return output;
}

const deployEnv = (uri) => ({ ...cloudflare.env(), ...PRODUCTION, DATABASE_URL: uri, DATABASE_HTTP_URL: neon.url });
const previewEnv = () => ({ ...cloudflare.env(), ...neon.env(), ...PRODUCTION, PREVIEW_ADMIN_TOKEN });
const resources = () => [cloudflare.workers, cloudflare.queues, cloudflare.buckets].map((each) => [...each.keys()]);

const MEDIA_TYPES = { ".js": "application/javascript+module", ".txt": "text/plain" };

/** The Worker has the very modules and assets that the other tests run. */
function expectWholeBuild(name) {
  const { modules, files, assets, bindings } = cloudflare.workers.get(name);
  const built = layoutOf(inject("stack").bundle);
  expect(Object.fromEntries([...modules].map(([file, { type }]) => [file, type]))).toEqual(
    Object.fromEntries(
      readdirSync(built.modules).map((file) => [file, MEDIA_TYPES[extname(file)] ?? "application/octet-stream"]),
    ),
  );
  const read = (file) => readFileSync(join(built.assets, file));
  const served = readdirSync(built.assets, { recursive: true }).filter(extname);
  expect([...files.keys()].sort()).toEqual(served.map((file) => `/${file}`).sort());
  expect(served.filter((file) => !files.get(`/${file}`).equals(read(file)))).toEqual([]);
  expect(assets.config).toMatchObject({
    html_handling: "none",
    run_worker_first: expect.arrayContaining(["/*"]),
    _headers: String(read("_headers")),
    _redirects: String(read("_redirects")),
  });
  expect(bindings).toContainEqual({ type: "assets", name: "ASSETS" });
}

test.each([[["deploy"]], [["preview", "up", BRANCH]]])(
  "%j --dry-run passes wrangler's own, without credentials",
  async (args) => {
    const output = await succeeds([...args, "--dry-run"]);
    expect(output).toMatch(/Total Upload.*Create the queue clearlane\S*-dead.*Nothing was changed/s);
    expect(cloudflare.changes).toEqual([]);
  },
);

test("a deploy with a missing or weak secret changes nothing", async () => {
  const { failed, output } = await clearlane(["deploy"], { ...cloudflare.env(), APP_SECRET: "too-short-a-secret" });
  expect(failed).toBe(true);
  expect(output).toMatch(/Set ADMIN_TOKEN.*APP_SECRET: .*Set DATABASE_URL/s);
  expect(output).not.toContain("too-short-a-secret");
  expect(cloudflare.changes).toEqual([]);
});

test("a database with the demo account is not deployed", async () => {
  const { uri } = await copyDatabase("migrated");
  await query(uri, ADD_DEMO);
  expect(await clearlane(["deploy"], deployEnv(uri))).toEqual({
    failed: true,
    output: expect.stringContaining("acc_123"),
  });
  expect(cloudflare.workers.size).toBe(0);
});

test("deploy provisions, migrates and uploads, and can be run again", SEVERAL_DEPLOYS, async () => {
  const { uri } = await copyDatabase("template0");
  const output = await succeeds(["deploy"], deployEnv(uri));
  expect(output).toContain("Deployed to https://clearlane.example.workers.dev");
  for (const secret of [uri, ...Object.values(PRODUCTION)]) expect(output).not.toContain(secret);
  expect(readdirSync(home).filter((name) => name.startsWith("clearlane"))).toEqual([]);
  expect(cloudflare.workers.get("clearlane")).toMatchObject({
    schedules: [{ cron: "* * * * *" }],
    placement: { mode: "smart" },
    subdomain: { enabled: true, previews_enabled: false },
    observability: { redact_query_string: true, logs: { enabled: true, invocation_logs: false } },
  });
  expect([...cloudflare.queues.values()].map(({ consumers }) => consumers[0].script)).toEqual(
    Array(6).fill("clearlane"),
  );
  await expect(query(uri, ADD_DEMO)).rejects.toThrow(/no_demo_account/);
  expectWholeBuild("clearlane");

  const before = resources();
  const { uploads } = cloudflare.assets;
  await succeeds(["deploy"], { ...cloudflare.env(), DATABASE_URL: uri, APP_SECRET: "x".repeat(32) });
  expect(resources()).toEqual(before);
  expectWholeBuild("clearlane");
  expect(cloudflare.assets.uploads).toBe(uploads);
  const PUBLIC_URL = "https://clearlane.example.workers.dev";
  expect(cloudflare.workers.get("clearlane").secrets).toMatchObject({ ...PRODUCTION, DATABASE_URL: uri, PUBLIC_URL });
});

test("a preview refuses a Neon project that has data", async () => {
  await neon.reset("migrated");
  const { failed, output } = await clearlane(["preview", "up", BRANCH], previewEnv());
  expect([failed, neon.branches.length]).toEqual([true, 1]);
  expect(output).toContain("has tables");
});

test("a preview gets its own of everything, and down removes only that", SEVERAL_DEPLOYS, async () => {
  await neon.reset("template0");
  const before = resources();
  cloudflare.changes.length = 0;
  await succeeds(["preview", "up", BRANCH], { ...previewEnv(), WRANGLER_CI_OVERRIDE_NAME: "clearlane" });
  const { name, uri } = neon.branches[1];
  const { secrets, bindings } = cloudflare.workers.get(name);
  expect(secrets).toEqual({
    DATABASE_URL: uri,
    ADMIN_TOKEN: PREVIEW_ADMIN_TOKEN,
    APP_SECRET: expect.stringMatching(/^[0-9a-f]{64}$/),
    PUBLIC_URL: `https://${name}.example.workers.dev`,
  });
  expect(bindings.flatMap((each) => each.queue_name ?? each.bucket_name ?? []).sort()).toEqual(
    ["exports", "files", "jobs", "screens", "slow", "webhooks"].map((part) => `${name}-${part}`),
  );
  expect(await query(uri, "select from accounts")).toEqual([]);
  expectWholeBuild(name);

  await succeeds(["preview", "up", BRANCH], previewEnv());
  expect([neon.branches.length, cloudflare.workers.get(name).secrets]).toEqual([2, secrets]);

  cloudflare.buckets.set(`${name}-files`, new Set(Array.from({ length: 45 }, (_, n) => `accounts/a/50% of #${n}`)));
  await succeeds(["preview", "down", BRANCH, "--dry-run"], previewEnv());
  expect(cloudflare.workers.has(name)).toBe(true);
  for (const branch of [BRANCH, BRANCH, "main"]) await succeeds(["preview", "down", branch], previewEnv());
  expect(resources()).toEqual(before);
  expect(neon.branches.map((each) => each.name)).toEqual(["main"]);
  expect(cloudflare.changes.filter((change) => /^(DELETE|PUT)/.test(change) && !change.includes("-preview-"))).toEqual(
    [],
  );
});
