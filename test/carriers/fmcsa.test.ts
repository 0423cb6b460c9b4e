import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { beforeEach, describe, expect, test } from "vitest";
import { dispatcher, freshKey } from "../support/dispatcher.ts";
import { aCarrier, content, useFmcsa, WEB_KEY } from "../support/fmcsa.ts";
import { sharedPath } from "../support/shared.ts";
import { useStack } from "../support/stack.ts";

const fmcsa = useFmcsa();
const stack = useStack({ consumeQueues: false, vars: () => ({ FMCSA_BASE_URL: fmcsa.url, FMCSA_WEB_KEY: WEB_KEY }) });

const DOCKET = "/carriers/docket-number/555";
const request = { mc_number: "555", equipment_type: "dry_van" };
const found = content([{ carrier: aCarrier() }]);
let live;

beforeEach(async () => {
  live = dispatcher(await stack.newAccount({ mode: "live" }));
  Object.assign(fmcsa, { routes: {}, calls: [] });
});

const post = (fields, headers) => live.api.post("/api/v1/screen", { ...request, ...fields }, headers);
const eventTypes = async () =>
  (await stack.sql("select type from events where account_id = $1 and type like 'screen.%'", [live.api.accountId])).map(
    ({ type }) => type,
  );
const entry = (screen, rule) => screen.checklist.find((each) => each.rule === rule);

describe.skipIf(!sharedPath("data/fmcsa"))("published captures", () => {
  const capture = (name) => ({ body: readFileSync(sharedPath(`data/fmcsa/${name}.json`), "utf8") });

  test("a carrier by USDOT number, with one failed hazmat inspection in ten", async () => {
    fmcsa.routes["/carriers/158121"] = capture("carrier_158121_2021-02-28");
    const screen = await live.screen(undefined, { dot_number: "158121" });
    expect(screen).toMatchObject({
      risk_level: "LOW",
      carrier: { dot_number: "158121", operating_status: "AUTHORIZED" },
    });
    expect(entry(screen, "Liability Insurance").detail).toMatch(/^\$1,000,000 .* \$750,000 is required/);
    const hazmat = await live.screen(undefined, { dot_number: "158121", hazmat: true });
    expect(hazmat.attestation_requirement.triggers.map(({ code }) => code)).toContain("hazmat_oos_single");
  });

  test("a docket whose two authority records differ in part, as a carrier and as a broker", async () => {
    fmcsa.routes["/carriers/docket-number/193047"] = capture("docket_193047_2026-10-20");
    fmcsa.routes["/carriers/74167/authority"] = capture("authority_74167_2026-10-20");
    const screen = await live.screen("MC-193047");
    expect(screen).toMatchObject({
      risk_level: "HIGH",
      disqualifying_conditions: [],
      carrier: { dot_number: "74167" },
    });
    expect(entry(screen, "Authority Cross-Check").status).toBe("pass");
    expect(entry(screen, "Safety Rating").detail).toContain("1990-03-02");
    expect((await live.screen("193047", { screening_type: "broker" })).risk_level).toBe("LOW");
  });

  test("the answer to a bad web key", async () => {
    fmcsa.routes[DOCKET] = { status: 404, ...capture("error_404_bad_webkey") };
    expect(await post()).toMatchObject({ status: 502, text: expect.stringContaining("FMCSA_WEB_KEY") });
  });
});

const quoting = (status) => (url) => ({
  status,
  headers: { "content-type": "text/html" },
  body: `<html>${url}</html>`,
});

test.each([
  ["a bad web key", { status: 404, ...content("Webkey not found") }],
  ["a maintenance page", quoting(200)],
  ["a blocked network", quoting(403)],
  ["a dropped connection", "drop"],
  ["a time-out", () => setTimeout(20_000, found, { ref: false })],
  ["other JSON", { body: { message: "hello" } }],
  ["a record without a number", content([{ carrier: {} }])],
])("%s is a 502 that keeps the key secret and can be retried", async (_name, reply) => {
  fmcsa.routes[DOCKET] = reply;
  const key = freshKey();
  const { status, body, text } = await post({}, key);
  expect([status, body.error.code]).toEqual([502, "fmcsa_lookup_failed"]);
  expect(await eventTypes()).toEqual(["screen.failed"]);
  expect(JSON.stringify([text, stack.logs, await stack.sql("select * from screens")])).not.toContain(WEB_KEY);
  fmcsa.routes[DOCKET] = found;
  expect((await post({}, key)).status).toBe(201);
  expect((await live.api.ok("get", "/api/v1/screen")).total).toBe(1);
});

test("a 403 is named as the refusal of a call from abroad", async () => {
  fmcsa.routes[DOCKET] = quoting(403);
  expect((await post()).body.error.message).toMatch(/HTTP 403.*outside the US.*FMCSA_BASE_URL/);
});

test("only empty content means that there is no such carrier", async () => {
  fmcsa.routes = { [DOCKET]: content([]), "/carriers/555": content(null) };
  for (const fields of [{}, { mc_number: null, dot_number: "USDOT 555" }]) {
    expect(await post(fields)).toMatchObject({ status: 404, body: { error: { code: "carrier_not_found" } } });
  }
});

test("a docket is never matched to a company by guessing", async () => {
  fmcsa.routes[DOCKET] = content([{ carrier: aCarrier() }, { carrier: aCarrier({ dotNumber: 9_100_002 }) }]);
  expect((await post()).body.error.code).toBe("ambiguous_carrier");
  expect((await post({ dot_number: "7" })).body.error.code).toBe("carrier_mismatch");
  expect((await post({ dot_number: "9100002" })).body.carrier.dot_number).toBe("9100002");
});

test("secondary routes that fail become gaps, and those that answer are used", async () => {
  fmcsa.routes = {
    [DOCKET]: (url) => content([{ carrier: aCarrier({ _links: { self: { href: url } } }) }]),
    "/carriers/9100001/authority": quoting(200),
    "/carriers/9100001/basics": content([{ unexpected: true }]),
  };
  const partial = await live.screen("555");
  expect(partial.data_complete).toBe(false);
  const gaps = partial.checklist.filter(({ status }) => status === "gap").map(({ rule }) => rule);
  expect(gaps).toEqual(["Authority Cross-Check", "Out-of-Service Orders", "BASIC Alerts"]);
  expect(JSON.stringify(await live.evidence(partial))).not.toContain(WEB_KEY);

  fmcsa.routes["/carriers/9100001/oos"] = content({
    oos: { oosDate: "2026-11-02", oosReasonDescription: "Unpaid fine" },
  });
  expect((await live.screen("555")).disqualifying_conditions).toMatchObject([{ code: "out_of_service_order" }]);
});

test("concurrent duplicates under one key store one screen", async () => {
  fmcsa.routes[DOCKET] = () => setTimeout(200, found);
  const key = freshKey();
  const answers = await Promise.all(Array.from({ length: 6 }, () => post({}, key)));
  expect(new Set(answers.map(({ status, text }) => status + text)).size).toBe(1);
  expect(await eventTypes()).toEqual(["screen.completed"]);
  fmcsa.calls = [];
  expect((await post({ mc_number: "MC-555" }, key)).body.id).toBe(answers[0].body.id);
  expect((await post({ hazmat: true }, key)).body.error.code).toBe("idempotency_conflict");
  expect(fmcsa.calls).toEqual([]);
});

test.each([
  ["recovers", found, { status: "approved" }, "screen.completed"],
  ["stays down", { status: 504 }, { status: "failed", error: { code: "fmcsa_lookup_failed" } }, "screen.failed"],
])("an async screen is retried when FMCSA %s", async (_name, reply, outcome, event) => {
  const { status, body } = await post({ async: true });
  expect([status, body.status]).toEqual([202, "processing"]);
  await stack.drain();
  expect((await live.api.get(`${body.poll_url}/evidence`)).body.error.code).toBe("screen_not_completed");
  fmcsa.routes[DOCKET] = reply;
  for (const _retry of [1, 2]) await stack.fastForward().then(() => stack.drain());
  expect(await live.api.ok("get", body.poll_url)).toMatchObject(outcome);
  expect(await eventTypes()).toEqual([event]);
});

test("a sandbox never reaches FMCSA", async () => {
  const sandbox = await stack.newAccount();
  expect((await sandbox.post("/api/v1/screen", request)).status).toBe(404);
  expect(fmcsa.calls).toEqual([]);
});
