import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, inject, test } from "vitest";
import { operationsOf } from "../support/openapi.ts";
import { rgl8rContract } from "../support/rgl8r.ts";
import { useStack } from "../support/stack.ts";
import { generateEndpoints, generateTypes } from "./generate.ts";

const stack = useStack();

test("the committed OpenAPI document and client are current (if not: npm run generate)", async () => {
  await expect(`${JSON.stringify(stack.openapi, null, 1)}\n`).toMatchFileSnapshot("../../openapi.json");
  await expect(generateEndpoints(stack.openapi)).toMatchFileSnapshot("../../client/generated/endpoints.ts");
  await expect(await generateTypes(stack.openapi)).toMatchFileSnapshot("../../client/generated/types.ts");
});

test("Redocly's recommended rules find no error in the document", async () => {
  const file = join(inject("stack").folder, "openapi.json");
  writeFileSync(file, JSON.stringify(stack.openapi));
  const env = { ...process.env, REDOCLY_TELEMETRY: "off", REDOCLY_SUPPRESS_UPDATE_NOTICE: "true" };
  const args = [
    "node_modules/@redocly/cli/bin/cli.js",
    "lint",
    file,
    "--extends=recommended",
    "--format=json",
    "--max-problems=1000",
  ];
  const { stdout } = await promisify(execFile)(process.execPath, args, { env }).catch((failure) => failure);
  expect(JSON.parse(stdout).problems.filter(({ severity }) => severity === "error")).toEqual([]);
});

test.skipIf(!rgl8rContract)("all 45 operations of the RGL8R contract are served", () => {
  const names = (document) =>
    operationsOf(document).map(({ method, path }) => `${method} ${path.replace(/\{\w+\}/g, "{}")}`);
  const served = names(stack.openapi);
  expect(names(rgl8rContract)).toHaveLength(45);
  expect(names(rgl8rContract).filter((name) => !served.includes(name))).toEqual([]);
});
