import { execFile } from "node:child_process";
import { createHmac } from "node:crypto";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { Webhook } from "standardwebhooks";
import { expect, test } from "vitest";
import { createClient, verifyWebhook } from "../../client/index.ts";
import { newShipper } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const stack = useStack();
const clientFor = (api, options) => createClient({ baseUrl: stack.url, apiKey: api.key, ...options });
const broker = { name: "Broker", email: "a@broker.example" };

test("the documented example, of under 30 lines, completes an export", async () => {
  const example = readFileSync("examples/first-export.ts", "utf8");
  expect(example.split("\n").length).toBeLessThan(30);
  expect(readFileSync("docs/client.md", "utf8")).toContain(example);
  const { api } = await newShipper(stack);
  const env = { CLEARLANE_URL: stack.url, CLEARLANE_KEY: api.key };
  const { stdout } = await promisify(execFile)(process.execPath, ["--import=tsx", "examples/first-export.ts"], { env });
  expect(stdout).toMatch(/^COMPLETED/);
});

test("a write whose answer is lost is retried under the same key, and happens once", async () => {
  const api = await stack.newAccount();
  let calls = 0;
  const losesFirstAnswer = async (url, init) => {
    const response = await fetch(url, init);
    if (++calls === 1) throw new TypeError("fetch failed");
    return response;
  };
  const created = await clientFor(api, { fetch: losesFirstAnswer }).createBroker(broker);
  expect([calls, (await clientFor(api).listBrokers({ limit: 5 })).data]).toEqual([2, [created]]);
});

test("a 429 is retried after its Retry-After, and not sooner", async () => {
  const api = await stack.newAccount();
  let calls = 0;
  const limitedFor = (seconds) => async (url, init) =>
    ++calls === 1 ? new Response("{}", { status: 429, headers: { "retry-after": seconds } }) : fetch(url, init);
  expect((await clientFor(api, { fetch: limitedFor("0") }).getAccount()).id).toBe(api.accountId);
  calls = 0;
  await expect(
    clientFor(api, { fetch: limitedFor("3600") }).getAccount({}, { signal: AbortSignal.timeout(1000) }),
  ).rejects.toThrow();
  expect(calls).toBe(1);
});

test("a refusal is thrown with its code and field, and a document comes as a Blob", async () => {
  const shipper = await newShipper(stack);
  const client = clientFor(shipper.api);
  await expect(client.createBroker({ ...broker, email: "nope" })).rejects.toMatchObject({
    status: 400,
    code: "VALIDATION_ERROR",
    field: "email",
  });
  const { customsPackage } = await client.waitForExport(await shipper.start());
  const manifest = await client.downloadArtifact({ id: customsPackage.id, filename: "manifest.json" });
  expect(JSON.parse(await manifest.text()).totalValueUsd).toBe(220);
});

const secret = `whsec_${btoa("a secret of twenty-four b")}`;
const body = '{"id":"x"}';
const hex = (seconds) => createHmac("sha256", secret).update(`${seconds}.${body}`).digest("hex");

test.each([
  [
    "Standard Webhooks",
    (t) => ({
      "webhook-id": "m",
      "webhook-timestamp": `${t}`,
      "webhook-signature": new Webhook(secret).sign("m", new Date(t * 1000), body),
    }),
  ],
  ["Trailflow", (t) => ({ "X-Trailflow-Timestamp": `${t}`, "X-Trailflow-Signature": hex(t) })],
  ["DOTScreener", (t) => new Headers({ "dotscreener-signature": `t=${t},v1=00,v1=${hex(t)}` })],
])("a %s signature verifies, unless the body changed or it is old", async (_name, signedAt) => {
  const now = Math.floor(Date.now() / 1000);
  expect(await verifyWebhook(body, signedAt(now), secret)).toEqual({ id: "x" });
  await expect(verifyWebhook('{"id":"y"}', signedAt(now), secret)).rejects.toThrow(/signature/i);
  await expect(verifyWebhook(body, signedAt(now - 600), secret)).rejects.toThrow(/timestamp/i);
});
