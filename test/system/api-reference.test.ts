import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

// test/client/generated.test.ts holds this file to what the Worker serves.
const document = JSON.parse(readFileSync("openapi.json", "utf8"));
const operations = Object.entries(document.paths).flatMap(([path, item]) =>
  Object.entries(item).map(([method, operation]) => ({ ...operation, name: `${method.toUpperCase()} ${path}` })),
);
const routesIn = (text) => text.match(/\b(GET|POST|PUT|PATCH|DELETE) \/[\w/{}-]*[\w}]/g) ?? [];

test("every tag is described in src/system/reference/tags.ts, and every described tag is used", () => {
  const described = document.tags.filter(({ description }) => description?.endsWith(".")).map(({ name }) => name);
  expect(new Set(described)).toEqual(new Set(operations.flatMap(({ tags }) => tags)));
});

test("the introduction's five steps come first, among the tags and within them", () => {
  const steps = document.info.description.match(/^\d\. .*/gm).map((step) => routesIn(step)[0]);
  const first = operations.slice(0, 5);
  expect(first.map(({ name }) => name)).toEqual(steps);
  expect(document.tags.slice(0, 3).map(({ name }) => name)).toEqual([...new Set(first.flatMap(({ tags }) => tags))]);
});

test("every route that the introduction or a description names exists", () => {
  const named = [document.info, ...operations].flatMap(({ description = "" }) => routesIn(description));
  expect(named.length).toBeGreaterThan(8);
  expect(named.filter((name) => !operations.some((operation) => operation.name === name))).toEqual([]);
});

test("an operation's description names each scope that opens it", () => {
  for (const { name, security, description = "" } of operations) {
    for (const scope of security.flatMap(({ apiKey = [] }) => apiKey)) expect(description, name).toContain(scope);
  }
});
