import { request } from "node:http";
import { describe, expect, test } from "vitest";
import { useCappedStack } from "../support/capped.ts";
import { eventually } from "../support/stack.ts";
import { formOf } from "../support/upload.ts";
import { MAX_BODY_BYTES } from "./largest.ts";
import { fullSync, newShop, send, UNKNOWN_KEY, withText } from "./shop.ts";

const stack = useCappedStack({ consumeQueues: false, vars: { SIGNUP_ENABLED: "true" } });

const outcomeOf = (client) =>
  new Promise((resolve) => {
    client.on("error", () => resolve("cancelled"));
    client.on("response", (response) => response.resume().on("close", () => resolve(response.statusCode)));
  });

describe("the budget", () => {
  /** Starts the largest sync, and holds its commit back until `resume`. */
  async function holdBudget() {
    const api = await newShop(stack);
    const [reached, resumed] = [Promise.withResolvers(), Promise.withResolvers()];
    stack.bridge.intercept(async (queries, run) => {
      if (!queries.some(({ query }) => query.includes("upsert_orders"))) return run();
      stack.bridge.intercept(undefined);
      reached.resolve();
      await resumed.promise;
      return run();
    });
    const headers = { authorization: `Bearer ${api.key}` };
    const client = request(`${stack.url}/api/orders/sync`, { method: "POST", headers, agent: false });
    const answer = outcomeOf(client);
    client.end(fullSync(api, withText));
    await reached.promise;
    return { client, answer, resume: resumed.resolve };
  }

  test("when it is spent, serves light requests, asks heavy ones to come back, and puts a task off", async () => {
    const api = await newShop(stack);
    const rows = Array.from({ length: 5000 }, (_, n) => `S${n},${"Pin ".repeat(40)}`);
    const { jobId } = await api.ok("post", "/api/catalog/upload", formOf(["sku,name", ...rows].join("\n")));
    const taskOf = async () => (await stack.sql("select * from outbox where payload ->> 'jobId' = $1", [jobId]))[0];
    const { answer, resume } = await holdBudget();

    expect(await stack.countTrips(() => api.ok("get", "/api/products?limit=1000"))).toBe(1);
    const heavy = fullSync(api, withText, { share: 0.5 });
    const [refused] = await Promise.all([api.post("/api/orders/sync", heavy), stack.deliver([(await taskOf()).id])]);
    expect([refused.status, refused.headers.get("retry-after")]).toEqual([503, "5"]);
    expect(await taskOf()).toMatchObject({ attempts: 0, finished_at: null, last_error: null });

    resume();
    expect(await answer).toBe(200);
    expect((await send(api, "/api/orders/sync", heavy)).status).toBe(200);
    await stack.fastForward();
    await stack.drain();
    expect((await api.ok("get", `/api/jobs/${jobId}`)).status).toBe("COMPLETED");
  });

  test("is free again after its holder's client has gone", async () => {
    const { client, answer, resume } = await holdBudget();
    // workerd notices a reset at once, and a plain close only when it next writes.
    client.socket.resetAndDestroy();
    expect(await answer).toBe("cancelled");
    resume();
    const api = await newShop(stack);
    expect((await send(api, "/api/orders/sync", fullSync(api, withText))).status).toBe(200);
  });

  test("cannot be held by strangers, who cost a customer one round trip at most", async () => {
    const api = await newShop(stack);
    const sync = (idempotencyKey) =>
      send(api, "/api/orders/sync", fullSync(api, withText, { share: 0.3, idempotencyKey }));
    expect(await stack.countTrips(() => sync("alone"))).toBe(2);

    const stalled = ["/api/orders/sync", "/mcp", "/api/products/sync", "/api/public/signup/sessions"].map((path) => {
      const headers = { authorization: `Bearer ${UNKNOWN_KEY}`, "content-length": MAX_BODY_BYTES };
      const started = request(stack.url + path, { method: "POST", headers }).on("error", () => {});
      started.write("[".padEnd(100_000));
      return started;
    });
    // One of them takes the strangers' room and keeps it, and the others are refused.
    const outcomes = [];
    for (const each of stalled) outcomeOf(each).then((outcome) => outcomes.push(outcome));
    await eventually(() => expect(outcomes.length).toBeGreaterThanOrEqual(3));
    const trips = await stack.countTrips(async () => expect((await sync("beside strangers")).status).toBe(200));
    expect(trips).toBeLessThanOrEqual(3);
    expect((await sync("alone")).headers.get("idempotent-replayed")).toBe("true");
    for (const each of stalled) each.destroy();
  });
});
