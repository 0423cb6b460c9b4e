import { mkdirSync, mkdtempSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, inject, test } from "vitest";
import { ADMIN_TOKEN, eventually, useStack } from "../support/stack.ts";
import { PAGES, runs, SET_UP } from "./manual.ts";
import { follow, ORIGIN } from "./reader.ts";
import { linkTools, Shell } from "./shell.ts";

const stack = useStack({ vars: { PUBLIC_URL: ORIGIN, SIGNUP_ENABLED: "true" } });
const scratch = () => mkdtempSync(join(inject("stack").folder, "manual-"));
let tools;
beforeAll(() => {
  tools = linkTools(scratch());
});

/** Waits for the tasks that are running or about to start, but not for one that waits to be retried. */
const backgroundWork = () =>
  eventually(async () => {
    const busy = await stack.sql(`select kind from outbox where finished_at is null
      and (attempts > reported_attempts or (last_error is null and run_at < now() + interval '10 seconds'))`);
    expect(busy).toEqual([]);
  });

/** What goes wrong for a reader who has run `npm start` and the set-up, and then follows these blocks. */
async function faultsIn(blocks) {
  const shell = new Shell({ home: scratch(), tools, port: new URL(stack.url).port });
  mkdirSync(join(shell.folder, ".clearlane"));
  shell.save(".clearlane/secrets.json", JSON.stringify({ adminToken: ADMIN_TOKEN }));
  return follow([SET_UP, ...blocks], shell, backgroundWork).finally(() => shell.close());
}

for (const { path, blocks } of PAGES.filter((page) => page.blocks.some(runs))) {
  test(`the commands of ${path} run as typed`, async () => {
    expect((await faultsIn(blocks)).join("\n")).toBe("");
  });
}

const block = (language, text, marks = {}) => ({ language, text, marks, place: "page" });
const ACCOUNT = 'curl -s "$URL/api/account" -H "Authorization: Bearer $KEY"';

test.each([
  ["an unset variable", [block("sh", 'echo "$(echo $NEVER_SET)"')], "NEVER_SET: unbound variable"],
  ["an error that jq hides", [block("sh", 'ID=$(curl -s "$URL/api/account" | jq -r .id)')], "answered 401"],
  ["an announced error that does not come", [block("sh", ACCOUNT, { status: "409" })], "no answer was 409"],
  ["a wrong answer", [block("sh", ACCOUNT), block("json", '{"mode": "live"}', { answer: true })], "$.mode is"],
  ["a gap in a whole answer", [block("sh", ACCOUNT), block("json", "{}", { "whole-answer": true })], "not on the page"],
  ["a program that is not allowed", [block("sh", "npm --version")], "npm: command not found"],
])("a page fails for %s", async (_, blocks, fault) => {
  expect((await faultsIn(blocks)).join("\n")).toContain(fault);
});
