import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, inject, test } from "vitest";
import { probePort, sparePort } from "../../cli/local/ports.ts";
import { sharedPath } from "../support/shared.ts";
import { eventually } from "../support/stack.ts";

const dataDir = mkdtempSync(join(inject("stack").folder, "start-"));
let port;
let running;

function launch(env) {
  const child = spawn(process.execPath, ["cli/bin.js", "start"], {
    env: { PATH: process.env.PATH, PORT: port, DATA_DIR: dataDir, ...inject("stack").outside, ...env },
  });
  const run = { child, output: "", exited: once(child, "close") };
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      run.output += chunk;
    });
  }
  return run;
}

async function start() {
  const run = launch();
  await eventually(() => expect(run.output.includes("Ready on") || run.child.exitCode !== null).toBe(true));
  expect(run.output).toContain(`Ready on http://127.0.0.1:${port}`);
  return Object.assign(run, { key: /cl_test_\w+/.exec(run.output)[0] });
}

async function stop(run) {
  run.child.kill("SIGINT");
  return (await run.exited)[0];
}

beforeAll(async () => {
  port = await sparePort();
  running = await start();
});
afterAll(() => stop(running));

/** Runs a page's curl commands in order, filling in what earlier ones returned. */
async function runCurls(commands, fill) {
  const answers = [];
  for (const command of commands) {
    const filled = fill(command.replaceAll("localhost:3000", `localhost:${port}`), answers);
    const { stdout } = await promisify(execFile)("bash", ["-c", `${filled} --fail-with-body`], {
      env: { PATH: process.env.PATH, KEY: running.key },
    });
    answers.push(JSON.parse(stdout));
  }
  return answers;
}

test("without a mail service, it prints an invitation whose link signs in", async () => {
  const post = (path, body) =>
    fetch(`http://127.0.0.1:${port}${path}`, {
      method: "POST",
      headers: { authorization: `Bearer ${running.key}` },
      body: JSON.stringify(body),
    });
  await post("/api/members", { email: "dana@northshore.example", role: "owner" });
  await eventually(() => expect(running.output).toMatch(/Mail to dana@northshore.example.*#sign-in=\w+\s/s));
  const [, token] = /#sign-in=(\w+)/.exec(running.output);
  expect((await post("/api/sign-in/sessions", { token })).status).toBe(201);
});

test("it takes a demo export to COMPLETED and writes its invoice", () => {
  expect(running.output).toMatch(/Export +batch_\w+ COMPLETED/);
  expect(readFileSync(/Invoice +(\S+)/.exec(running.output)[1], "utf8")).toContain("Northshore Apparel");
});

const contracts = ["orders", "exports"].map((page) => sharedPath(`contracts/entrygo-${page}.txt`));

test.skipIf(contracts.includes(undefined))("the published curl examples run as typed", async () => {
  const commands = contracts.flatMap((path) => readFileSync(path, "utf8").match(/^curl .*?(?=\n\n)/gms));
  const answers = await runCurls(commands, (command) => command.replace("shpbndl_live_...", running.key));
  expect(answers).toMatchObject([
    { data: [{ totalValueUsd: 255 }] },
    { state: "BATCHED", included_order_ids: ["ord_123", "ord_124"] },
    { state: "EXECUTING", planHash: answers[1].planHash },
    { exportId: "batch_123" },
  ]);
});

test("a busy port and a busy data folder each get a clear message", async () => {
  for (const [env, message] of [
    [{}, `Port ${port} is already in use`],
    [{ PORT: await sparePort() }, "is in use by process"],
  ]) {
    const run = launch(env);
    expect([(await run.exited)[0], run.output]).toEqual([1, expect.stringContaining(message)]);
  }
});

test("Ctrl-C stops everything, and a restart keeps the key, the export and its files", async () => {
  const before = running;
  expect(await stop(before)).toBe(0);
  expect(existsSync(join(dataDir, "postgres/cluster/postmaster.pid"))).toBe(false);
  await probePort(port);
  running = await start();
  expect(running.key).toBe(before.key);
  expect(running.output).toContain(/Export .*/.exec(before.output)[0]);
  expect(readFileSync(/Invoice +(\S+)/.exec(running.output)[1], "utf8")).toContain("Northshore Apparel");
});

test("it starts although the demo account can no longer export", async () => {
  const { adminToken } = JSON.parse(readFileSync(join(dataDir, "secrets.json"), "utf8"));
  const disabled = await fetch(`http://127.0.0.1:${port}/api/admin/accounts/acc_123`, {
    method: "PATCH",
    headers: { authorization: `Bearer ${adminToken}` },
    body: JSON.stringify({ accessLevel: "disabled" }),
  });
  expect(disabled.status).toBe(200);
  const before = running;
  await stop(before);
  running = await start();
  expect([running.key, running.output]).toEqual([before.key, expect.stringContaining("PARTNER_ACCESS_DISABLED")]);
});
