import { describe, expect, test, vi } from "vitest";
import { withDatabase } from "../../cli/database.ts";
import { DEMO_PRODUCTS } from "../../cli/local/demo-data.ts";
import { commit } from "../../src/platform/commit.ts";
import { connect } from "../../src/platform/db/client.ts";
import { anOrder, aProduct, newShipper } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const stack = useStack({ consumeQueues: false });

const COUNT = 300;
const numbered = (make) => Array.from({ length: COUNT }, (_, n) => make(n));

function* nodesOf(node) {
  yield node;
  for (const child of node.Plans ?? []) yield* nodesOf(child);
}

/** Runs a batch under EXPLAIN ANALYZE, and takes it back. */
function explain(queries) {
  return withDatabase(stack.databaseUrl, async (client) => {
    const steps = [];
    await client.query("begin");
    for (const { query, params } of queries) {
      const { rows } = await client.query(`explain (analyze, format json) ${query}`, params);
      for (const node of nodesOf(rows[0]["QUERY PLAN"][0].Plan)) steps.push({ query, node });
    }
    await client.query("rollback");
    return steps;
  });
}

/** Every step of every statement that `work` causes. */
async function stepsOf(work) {
  const steps = [];
  stack.bridge.intercept(async (queries, run) => {
    steps.push(...(await explain(queries)));
    return run();
  });
  await work();
  stack.bridge.intercept(undefined);
  return steps;
}

async function stock(shipper) {
  await shipper.syncProducts(numbered((n) => aProduct(`p${n}`, { group: `g${n}` })));
  return shipper.sync(numbered((n) => anOrder({ items: [{ productId: `p${n}`, quantity: 1, unitValueUsd: 9 }] })));
}

const STATISTICS = {
  "do not exist": async () => {},
  "know only another account": async () => {
    await stock(await newShipper(stack));
    await stack.sql("analyze");
  },
  "say that each account has one row": async () => {
    for (const table of ["orders", "products", "approved_codes"])
      await stack.sql(`alter table ${table} alter account_id set (n_distinct = -1)`);
    await stack.sql("analyze");
  },
};

describe("lists of keys", () => {
  test.for(Object.keys(STATISTICS))("are looked up in their index when the statistics %s", async (name) => {
    for (const table of ["orders", "products"]) await stack.sql(`alter table ${table} set (autovacuum_enabled = off)`);
    await STATISTICS[name]();
    const shipper = await newShipper(stack);
    const { api } = shipper;
    const orderIds = await stock(shipper);
    const productIds = numbered((n) => `p${n}`).slice(0, 100);

    const steps = await stepsOf(async () => {
      await stock(shipper);
      await api.ok("post", "/api/products/bulk-update", { productIds, groups: ["g200"], set: { weightKg: 2 } });
      await shipper.syncProducts([{ ...DEMO_PRODUCTS[0], hsCode: null }]);
      await shipper.plan([...orderIds.slice(0, 100), ...(await shipper.sync())]);
      const { exportId } = await shipper.plan(orderIds.slice(0, 100));
      expect((await shipper.execute(exportId)).status).toBe(200);
      await stack.drain();
      await api.ok("get", `/api/exports/${exportId}/messages`);
      const amendment = { addOrderIds: orderIds.slice(100, 200), removeOrderIds: orderIds.slice(0, 50) };
      expect((await shipper.amend(exportId, amendment)).status).toBe(201);
      await stack.drain();
    });

    const scans = steps.filter(({ node }) => ["orders", "products"].includes(node["Relation Name"]));
    expect(scans.filter(({ node }) => node["Index Cond"]?.includes("lookup_keys")).length).toBeGreaterThan(25);
    const passedOver = ({ node }) =>
      ((node["Rows Removed by Filter"] ?? 0) + (node["Rows Removed by Join Filter"] ?? 0)) * node["Actual Loops"];
    const wasteful = steps
      .filter((step) => scans.includes(step) || (step.node["Join Filter"] && /orders|products/.test(step.query)))
      .filter((step) => step.node.Filter?.includes("lookup_keys") || passedOver(step) > 110);
    expect(wasteful.map(({ query, node }) => [node["Index Name"] ?? node["Node Type"], query])).toEqual([]);
  });
});

describe("Neon's limits", () => {
  const ask = (body) =>
    fetch(stack.bridge.url, {
      method: "POST",
      headers: { "Neon-Connection-String": stack.databaseUrl },
      body: JSON.stringify(body),
    });
  const withParameters = (count) => {
    const params = Array.from({ length: count }, String);
    return ask({ query: `select cardinality(array[${params.map((_, n) => `$${n + 1}`)}])`, params });
  };

  test("hold in the bridge", async () => {
    expect((await withParameters(32_767)).status).toBe(200);
    expect((await withParameters(32_768)).status).toBe(400);
    expect((await ask({ query: "select length($1)", params: ["x".repeat(64_000_000)] })).status).toBe(413);
    expect((await ask({ query: "select repeat('x', 64000000)", params: [] })).status).toBe(507);
  });

  test("let a commit have 10,000 events and 10,000 tasks", async () => {
    const { accountId } = await stack.newAccount();
    const sent = [];
    const services = {
      ...connect(stack.databaseUrl, stack.bridge.url),
      listeners: () => [],
      files: { put: async () => {} },
      queues: { jobs: { sendBatch: async (messages) => sent.push(...messages) } },
      waitUntil: () => {},
    };
    const many = (make) => Array.from({ length: 10_000 }, (_, n) => make(n));
    await commit(services, accountId, {
      events: many((n) => ({ type: "counted", subjectId: "many", payload: { n } })),
      tasks: many((n) => ({ kind: "counted", lane: "jobs", payload: { n }, delaySeconds: 3600 })),
    });
    const events = await stack.sql("select payload from events where subject_id = 'many' order by seq");
    expect(events.map(({ payload }) => payload.n)).toEqual(many((n) => n));
    const waiting =
      "select count(*)::int from outbox where kind = 'counted' and run_at > now() + interval '50 minutes'";
    expect(await stack.sql(waiting)).toEqual([{ count: 10_000 }]);
    await vi.waitFor(() => expect(sent).toHaveLength(10_000));
  });

  test("are no outage", async () => {
    const api = await stack.newAccount();
    const loadsOrders = (queries) => queries.some(({ query }) => query.includes('"orders"'));
    stack.bridge.intercept(async (queries, run) => (loadsOrders(queries) ? { rows: ["x".repeat(64_000_000)] } : run()));
    // The second time, the load has the admission with it.
    for (const _ of [1, 2]) {
      const { status, headers, text } = await api.get("/api/orders");
      expect([status, headers.get("retry-after")]).toEqual([400, null]);
      expect(text).toContain("64 MB");
    }
  });
});
