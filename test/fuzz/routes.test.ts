import { randomUUID } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { useStack } from "../support/stack.ts";
import { makeRecords, walk } from "../support/walk.ts";
import { bodiesLike, parameterValues } from "./arbitraries.ts";

const RUNS = Number(process.env.FUZZ_RUNS ?? 15);
const SEED = Number(process.env.FUZZ_SEED ?? 1);

// A refusal that these record is their job: a wrong code uses up an attempt, and a failed screen is an event.
const RECORDS_REFUSALS = /\/verify-|^post \/api\/v1\/screen$/;

// Execute notes its refusal for inspect, and may store nothing else.
const NOTES_REFUSAL = /update "exports" set "version" = "exports"."version" \+ 1, "refusal" = \$1 where/;
const stack = useStack({ vars: { SIGNUP_ENABLED: "true" } });

function requestsTo(route, accountId) {
  const { openapi } = stack;
  const parameters = route.parameters ?? [];
  const query = parameters.filter((each) => each.in === "query");
  const schema = route.requestBody?.content["application/json"]?.schema;
  const oddPath = parameterValues(openapi, {}).map((value) =>
    route.path.replace(/\{\w+\}/g, encodeURIComponent(value || "-")),
  );
  return fc.record({
    path: fc.oneof({ arbitrary: fc.constant(route.url), weight: 4 }, oddPath),
    query: fc.record(
      Object.fromEntries(
        query.map(({ name, schema, required }) => [
          name,
          fc.option(parameterValues(openapi, schema), { freq: required ? 9 : 2 }),
        ]),
      ),
    ),
    body: schema ? bodiesLike(openapi, schema, route.bodyFor(accountId)) : fc.constant(undefined),
  });
}

test("no request from a route's schema gets a 5xx, and a refused one stores nothing", {
  timeout: RUNS * 30_000,
}, async () => {
  const api = await stack.newAccount();
  const routes = walk(stack.openapi, await makeRecords(api));
  // With the queues stopped, every write is a request's own, and no generated address is ever contacted.
  await stack.restartWorker({ consumeQueues: false });
  let stored = [];
  stack.bridge.intercept(async (queries, run) => {
    const result = await run();
    stored.push(
      ...queries.filter(({ query }) => /\b(insert into|delete from|update) (?!"?rate_counters|set\b)/i.test(query)),
    );
    stored = stored.filter(({ query }) => !NOTES_REFUSAL.test(query));
    return result;
  });

  const faults = new Map();
  // What revokes or deletes goes last, so that the others still find their records.
  const destroys = ({ method, path }) => Number(method === "delete" || /revoke|rotate|reset|admin/.test(path));
  for (const route of routes.toSorted((a, b) => destroys(a) - destroys(b))) {
    const caller = route.access === "adminToken" ? stack.admin : api;
    for (const { path, query, body } of fc.sample(requestsTo(route, api.accountId), { seed: SEED, numRuns: RUNS })) {
      const target = `${path}?${new URLSearchParams(Object.entries(query).filter(([, value]) => value !== null))}`;
      const json = JSON.stringify(body);
      stored = [];
      const fault = await caller.send(route.method, target, json, { "idempotency-key": randomUUID() }).then(
        ({ status, headers }) => {
          if (status >= 500)
            return `${status} ${stack.logs.find((line) => line.includes(headers.get("x-request-id")))}`;
          return (
            status >= 400 &&
            stored.length > 0 &&
            !RECORDS_REFUSALS.test(route.name) &&
            `${status} after ${stored[0].query}`
          );
        },
        (error) => error.message,
      );
      if (fault) faults.set(route.name, `${fault.slice(0, 260)} <= ${target.slice(0, 200)} ${json?.slice(0, 400)}`);
    }
  }
  expect([...faults]).toEqual([]);
  expect((await api.get("/api/account")).status).toBe(200);
});
