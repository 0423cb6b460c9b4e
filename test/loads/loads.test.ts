import { sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { haulOf } from "../../src/loads/haul.ts";
import { selectLoad } from "../../src/loads/queries.ts";
import { connect } from "../../src/platform/db/client.ts";
import { dispatcher, freshKey, MC } from "../support/dispatcher.ts";
import { useStack } from "../support/stack.ts";

const stack = useStack({ consumeQueues: false });
const newDispatcher = async () => dispatcher(await stack.newAccount());
const eventsOf = async ({ id }) =>
  (await stack.sql("select type from events where subject_id = $1 order by seq", [id])).map(({ type }) => type);

/** Follows a list to its end, and runs `between` after each page. */
async function walk(api, query, between) {
  const seen = [];
  let cursor = "";
  do {
    const page = await api.ok("get", `/v1/loads?${query}${cursor && `&cursor=${cursor}`}`);
    seen.push(...page.data);
    cursor = page.nextCursor;
    await between?.(seen);
  } while (cursor);
  return seen;
}

describe("writing", () => {
  test("an externalId is enough, and paths take either id", async () => {
    const { api } = await newDispatcher();
    const created = await api.post("/v1/loads", { externalId: "LD 1/A" }, freshKey());
    expect(created.status).toBe(201);
    expect(created.body.requestId).toBe(created.headers.get("x-request-id"));
    const load = created.body.data;
    expect(load).toMatchObject({ status: "CREATED", eligibilityReason: "load_status_not_trackable", stops: [] });
    for (const id of [load.id, encodeURIComponent("LD 1/A")]) {
      expect((await api.ok("get", `/v1/loads/${id}`)).data).toEqual(load);
    }
    const again = await api.post("/v1/loads", { externalId: "LD 1/A" }, freshKey());
    expect([again.status, again.body.error.code]).toEqual([409, "conflict"]);
  });

  test("numbers, amounts and statuses are read as other systems spell them", async () => {
    const { api, upsert } = await newDispatcher();
    const load = await upsert({ externalId: 4421, orderNumber: 77, rate: "1850.50", status: "In transit" });
    expect(load).toMatchObject({ externalId: "4421", orderNumber: "77", rate: 1850.5, status: "IN_TRANSIT" });
    expect((await api.ok("get", "/v1/loads?cursor=&updatedAfter=2020-01-01&include=vehicle")).data).toEqual([load]);
  });

  test("an upsert keeps what is left out, clears null, and is silent about no change", async () => {
    const { upsert } = await newDispatcher();
    const first = await upsert({
      externalId: "A",
      rate: 1850.1,
      notes: "Dock 4",
      stops: [{ city: "Kent", type: "DROP" }],
    });
    const second = await upsert({ externalId: "A", notes: null, status: "assigned" });
    expect(second).toMatchObject({
      id: first.id,
      rate: 1850.1,
      notes: null,
      stops: first.stops,
      eligibleForTracking: true,
    });
    expect(second.updatedAt).toBeGreaterThan(first.updatedAt);
    expect(await upsert({ externalId: "A", rate: 1850.1, stops: first.stops })).toEqual(second);
    expect(await eventsOf(first)).toEqual(["load.created", "load.updated", "load.status_changed"]);
  });

  test("a key is required, and a late retry undoes nothing", async () => {
    const { api, upsert } = await newDispatcher();
    for (const path of ["/v1/loads", "/v1/loads/upsert", "/v1/loads/A/status"]) {
      expect((await api.post(path, { externalId: "A" })).body.error.code).toBe("missing_idempotency_key");
    }
    const [body, key] = [{ externalId: "A", rate: 100 }, freshKey()];
    await upsert(body);
    const unchanged = await api.ok("post", "/v1/loads/upsert", body, key);
    await upsert({ externalId: "A", rate: 200 });
    expect(await api.ok("post", "/v1/loads/upsert", body, key)).toEqual(unchanged);
    expect((await api.ok("get", "/v1/loads/A")).data.rate).toBe(200);
    expect((await api.post("/v1/loads/upsert", { externalId: "B" }, key)).body.error.code).toBe("idempotency_conflict");
  });

  test("statuses only move forward, by either route", async () => {
    const { api, upsert } = await newDispatcher();
    await upsert({ externalId: "A" });
    const move = async (status) => (await api.post("/v1/loads/A/status", { status }, freshKey())).status;
    const moves = [
      "DELIVERED",
      "ASSIGNED",
      "LOADED",
      "ASSIGNED",
      "IN_TRANSIT",
      "IN_TRANSIT",
      "DELIVERED",
      "CANCELLED",
      "LOST",
    ];
    const answers = [];
    for (const status of moves) answers.push(await move(status));
    expect(answers).toEqual([409, 200, 200, 409, 200, 200, 200, 409, 400]);
    expect((await api.post("/v1/loads/upsert", { externalId: "A", status: "CREATED" }, freshKey())).status).toBe(409);
  });

  test("racing writers make one load, lose no field, and reach one final status", async () => {
    const { api, upsert } = await newDispatcher();
    const fields = [{ notes: "n" }, { rate: 5 }, { vehicleId: "v" }, { orderNumber: "o" }];
    await Promise.all(fields.map((field) => upsert({ externalId: "A", status: "IN_TRANSIT", ...field })));
    expect(await walk(api, "")).toMatchObject([Object.assign({}, ...fields)]);
    const ends = ["DELIVERED", "CANCELLED"].map((status) => api.post("/v1/loads/A/status", { status }, freshKey()));
    expect((await Promise.all(ends)).map(({ status }) => status).sort()).toEqual([200, 409]);
  });

  test.each([
    [{ rate: 10.005 }, "rate"],
    [{ carrierId: "nobody" }, "carrierId"],
    [{ customerId: "nobody" }, "customerId"],
    [{ stops: [{ note: "x".repeat(40_000) }] }, "stops"],
  ])("bad input %# is refused by name", async (fields, field) => {
    const { api } = await newDispatcher();
    const { status, body } = await api.post("/v1/loads", { externalId: "A", ...fields }, freshKey());
    expect([status, body.error.details.field]).toEqual([400, field]);
    expect(await walk(api, "")).toEqual([]);
  });
});

describe("listing", () => {
  test("filters and includes", async () => {
    const { api, write, upsert } = await newDispatcher();
    const customer = await write("/v1/customers", { name: "Example Outfitters Inc.", externalId: "C1" });
    const carrier = await write("/v1/carriers", { name: "Example Freight LLC", mcNumber: "MC-123456" });
    const a = await upsert({ externalId: "A" });
    await upsert({ externalId: "B", status: "LOADED", customerId: "C1", carrierId: carrier.id });
    await upsert({ externalId: "C", status: "DELIVERED" });
    const names = async (query) => (await walk(api, query)).map(({ externalId }) => externalId).join("");
    expect(await names("eligibleOnly=true&limit=100")).toBe("B");
    expect(await names("eligibleOnly=false&limit=1")).toBe("ABC");
    expect(await names("statuses=CREATED,DELIVERED")).toBe("AC");
    expect(await names("externalId=C")).toBe("C");
    expect(await names(`updatedAfter=${a.updatedAt}`)).toBe("BC");
    expect(await names(`updatedAfter=${new Date(a.updatedAt).toISOString()}`)).toBe("BC");
    const [, b] = await walk(api, "include=customer,carrier");
    expect(b).toMatchObject({ customerId: customer.id, customer, carrier });
    expect((await api.ok("get", "/v1/carriers")).data).toMatchObject([{ mcNumber: "123456" }]);
    for (const query of ["limit=101", "limit=0", "cursor=x", "statuses=LOST", "updatedAfter=soon"]) {
      expect((await api.get(`/v1/loads?${query}`)).status, query).toBe(400);
    }
  });

  test("a walk skips and repeats nothing while loads change, and the next poll has every change", async () => {
    const { api, upsert } = await newDispatcher();
    const ids = Array.from({ length: 9 }, (_, n) => `L${n}`);
    for (const externalId of ids) await upsert({ externalId });
    const changed = new Set();
    const seen = await walk(api, "limit=2&statuses=CREATED", async ({ length }) => {
      for (const externalId of [ids[length - 1], ids.at(-length), `new${length}`]) {
        changed.add((await upsert({ externalId, status: "ASSIGNED" })).externalId);
      }
    });
    expect(seen.map(({ externalId }) => externalId)).toEqual(ids);
    const polled = await walk(api, `updatedAfter=${seen.at(-1).updatedAt}`);
    expect(new Set(polled.map(({ externalId }) => externalId))).toEqual(changed);
  });

  test("old versions are removed once their cursors have expired, and the status history stays", async () => {
    const { api, upsert } = await newDispatcher();
    for (const status of ["CREATED", "ASSIGNED", "LOADED"]) await upsert({ externalId: "aging", status });
    await upsert({ externalId: "B" });
    const { nextCursor } = await api.ok("get", "/v1/loads?limit=1");
    const longAgo = Date.now() - 9 * 86_400_000;
    await stack.sql("update loads set superseded_at = $1 where external_id = 'aging' and status = 'CREATED'", [
      longAgo,
    ]);
    await stack.runCron();
    const kept = await stack.sql("select status from loads where external_id = 'aging' order by updated_at");
    expect(kept).toEqual([{ status: "ASSIGNED" }, { status: "LOADED" }]);
    expect((await api.ok("get", "/v1/tracking/aging")).data.statusHistory).toHaveLength(3);
    const expired = await api.get(`/v1/loads?cursor=${nextCursor.replace(/^\w+/, longAgo.toString(36))}`);
    expect([expired.status, expired.body.error.message]).toEqual([400, expect.stringContaining("7 days")]);
  });

  test("a poller misses no change whose commit was slow", async () => {
    const { api, upsert } = await newDispatcher();
    const [reached, released] = [Promise.withResolvers(), Promise.withResolvers()];
    stack.bridge.intercept(async (queries, run) => {
      if (/load_clocks.*held-back/s.test(JSON.stringify(queries))) {
        reached.resolve();
        await released.promise;
      }
      return run();
    });
    const slow = upsert({ externalId: "slow", notes: "held-back" });
    await reached.promise;
    await upsert({ externalId: "quick" });
    const [quick, ...others] = await walk(api, "");
    expect(others).toEqual([]);
    released.resolve();
    await slow;
    expect(await walk(api, `updatedAfter=${quick.updatedAt}`)).toMatchObject([{ externalId: "slow" }]);
  });

  test("a burst of writes all land, each with an updatedAt of its own", async () => {
    const { upsert } = await newDispatcher();
    const stored = await Promise.all(Array.from({ length: 100 }, (_, n) => upsert({ externalId: `L${n}` })));
    expect(new Set(stored.map(({ updatedAt }) => updatedAt)).size).toBe(100);
  });
});

test("tracking takes positions in any order while the load is trackable", async () => {
  const { api, write, upsert } = await newDispatcher();
  const report = (recordedAt) => api.post("/v1/tracking/A", { latitude: 49, longitude: -122.7, recordedAt });
  await upsert({ externalId: "A" });
  expect((await report(1000)).status).toBe(409);
  await write("/v1/loads/A/status", { status: "ASSIGNED" });
  await upsert({ externalId: "A", notes: "Dock 4" });
  for (const time of [2000, 1000, 2000]) expect((await report(time)).status).toBe(201);
  expect((await report(Date.now() + 86_400_000)).status).toBe(400);
  expect((await api.ok("get", "/v1/tracking/A")).data).toMatchObject({
    eligibleForTracking: true,
    lastPosition: { recordedAt: 2000 },
    positions: [{ recordedAt: 2000 }, { recordedAt: 1000 }],
    statusHistory: [{ status: "CREATED" }, { status: "ASSIGNED" }],
  });
});

test("a load keeps its latest 100 positions", async () => {
  const { api, upsert } = await newDispatcher();
  const { id } = await upsert({ externalId: "A", status: "IN_TRANSIT" });
  const report = (recordedAt) => api.ok("post", "/v1/tracking/A", { latitude: 49, longitude: -122.7, recordedAt });
  await Promise.all(Array.from({ length: 102 }, (_, n) => report(n + 1)));
  await report(103);
  const kept = "select count(*)::int, min(recorded_at)::int from load_positions where load_id = $1";
  expect(await stack.sql(kept, [id])).toEqual([{ count: 100, min: 4 }]);
});

test("a load shows what an approved screen could not verify", async () => {
  const { write, upsert, screen } = await newDispatcher();
  const carrier = await write("/v1/carriers", { name: "Example Partial Answer LLC", mcNumber: "900010" });
  const { data_gaps, human_approval } = await screen("900010");
  expect(human_approval.notes).toBe("Auto-approved: low risk, with 3 of its checks not verified");
  expect((await upsert({ externalId: "A", carrierId: carrier.id })).carrierScreening).toMatchObject({
    standing: "cleared",
    latestScreen: { dataGaps: data_gaps },
  });
});

test("a load shows how its carrier stands, from its latest screen", async () => {
  const { api, write, upsert, screen, rule } = await newDispatcher();
  const standing = async () => (await api.ok("get", "/v1/loads/A")).data.carrierScreening.standing;
  expect((await upsert({ externalId: "A" })).carrierScreening.standing).toBe("unassigned");
  const carrier = await write("/v1/carriers", { name: "Example Worn Brakes LLC", dotNumber: "9900001" });
  await upsert({ externalId: "A", carrierId: carrier.id });
  await (await newDispatcher()).screen(MC.moderate);
  await screen(MC.moderate, { screening_type: "broker" });
  expect(await standing()).toBe("unscreened");

  const pending = await screen(MC.moderate);
  expect((await upsert({ externalId: "A", notes: "n" })).carrierScreening).toMatchObject({
    standing: "pending",
    latestScreen: { id: pending.id, riskLevel: "MODERATE", mcNumber: MC.moderate },
  });
  await rule(pending, "attestation/skip");
  await rule(pending, "approve");
  expect(await standing()).toBe("cleared");
  await api.ok("patch", "/api/v1/policy", { max_screen_age_days: 0 });
  expect(await standing()).toBe("stale");
  await rule(pending, "reject");
  expect(await standing()).toBe("rejected");

  await screen(MC.noAuthority);
  await api.ok("patch", `/v1/carriers/${carrier.id}`, { dotNumber: null, mcNumber: `mc ${MC.noAuthority}` });
  expect(await standing()).toBe("disqualified");
});

test("a plan finds its load by an SQL expression, and learns what stands against the carrier", async () => {
  const { api, write, upsert, screen } = await newDispatcher();
  const carrier = await write("/v1/carriers", { name: "Example No Authority LLC", mcNumber: MC.noAuthority });
  const { id } = await upsert({ externalId: "A", carrierId: carrier.id });
  await screen(MC.noAuthority);
  const { db, load } = connect(stack.databaseUrl, stack.bridge.url);
  const find = (loadId) => selectLoad(db, api.accountId, sql`${JSON.stringify({ loadId })}::jsonb ->> 'loadId'`);
  const [none, byId, byExternalId] = await load([undefined, id, "A"].map(find));
  expect([none, byId]).toEqual([[], byExternalId]);
  expect(haulOf(byId[0], new Date("2100-01-01"))).toMatchObject({
    load: { id, externalId: "A" },
    carrier: { name: "Example No Authority LLC", mcNumber: MC.noAuthority, dotNumber: "9900003" },
    standing: "disqualified",
    message: expect.stringContaining("No active common or contract authority"),
  });
});

test("a read takes 1 round trip and a write at most 3", async () => {
  const { api, write, upsert, screen, rule } = await newDispatcher();
  const carrier = await write("/v1/carriers", { name: "Example Freight LLC", mcNumber: MC.clean });
  const pending = await screen(MC.moderate);
  const writes = [
    () => upsert({ externalId: "A", carrierId: carrier.id }),
    () => write("/v1/loads/A/status", { status: "ASSIGNED" }),
    () => screen(MC.clean),
    () => rule(pending, "reject"),
  ];
  for (const work of writes) expect(await stack.countTrips(work)).toBe(3);
  for (const path of ["/v1/loads?include=customer,carrier,tracking", "/v1/tracking/A", "/api/v1/screen"]) {
    expect(await stack.countTrips(() => api.ok("get", path)), path).toBe(1);
  }
});
