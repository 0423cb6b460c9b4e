import { createHash } from "node:crypto";
import { beforeEach, describe, expect, test } from "vitest";
import { dispatcher, filledForm, MC } from "../support/dispatcher.ts";
import { pdfPages } from "../support/pdf.ts";
import { eventually, useStack } from "../support/stack.ts";

const stack = useStack();
let desk;

beforeEach(async () => {
  desk = dispatcher(await stack.newAccount());
});

const codeOf = async (answer) => (await answer).body.error?.code;
const sign = (url, form) => stack.client().post(url, form);

test("every invented carrier gives its listed outcome", async () => {
  const { carriers } = await desk.api.ok("get", "/api/v1/sandbox/carriers");
  for (const { dot_number, mc_number, outcome } of carriers) {
    const screening_type = outcome.includes("as a broker") ? "broker" : "carrier";
    const { status, body } = await desk.api.post("/api/v1/screen", {
      dot_number,
      screening_type,
      equipment_type: "other",
    });
    const level = body.tender_decision === "DO_NOT_TENDER" ? "Disqualified" : body.risk_level;
    expect(outcome).toMatch(new RegExp(`^${status === 201 ? level : status}`));
    if (status === 201) {
      expect([body.carrier.mc_number, body.data_complete], outcome).toEqual([mc_number, !outcome.includes("gaps")]);
    }
  }
});

test("a clean carrier is approved at once, however its number is typed", async () => {
  for (const typed of ["MC-123456", "mc 123456", "123456"]) {
    const screen = await desk.screen(typed, { load_value_usd: 85_000 });
    expect(screen).toMatchObject({
      status: "approved",
      carrier: { mc_number: "123456", dot_number: "7890123", operating_status: "AUTHORIZED", authority_status: "A" },
      decision: "PASS",
      tender_decision: "APPROVE",
      data_gaps: [],
      attestation_plan: { status: "not_required", modules: [], required_question_count: 0 },
    });
    expect(await desk.api.ok("get", `/api/v1/screen/${screen.id}`)).toEqual(screen);
  }
  expect((await desk.api.ok("get", "/api/v1/screen?mc_number=MC-123456")).total).toBe(3);
});

test("the list filters and pages", async () => {
  const [low, moderate, high] = [
    await desk.screen(MC.clean),
    await desk.screen(MC.moderate),
    await desk.screen(MC.noAuthority),
  ];
  const ids = async (query) => (await desk.api.ok("get", `/api/v1/screen?${query}`)).screens.map(({ id }) => id);
  expect(await ids("risk_level=HIGH&per_page=10")).toEqual([high.id]);
  expect(await ids("status=pending")).toEqual([moderate.id]);
  expect(await ids("dot_number=7890123")).toEqual([low.id]);
  expect(await ids("per_page=2&page=2")).toEqual([low.id]);
  expect(await ids(`since=${moderate.created_at}&until=${moderate.created_at}`)).toEqual([moderate.id]);
  expect(await ids(`until=${high.created_at.slice(0, 10)}`)).toHaveLength(3);
  for (const query of ["per_page=101", "page=0", "since=0000-01-01", "risk_level=SEVERE"]) {
    expect(await codeOf(desk.api.get(`/api/v1/screen?${query}`)), query).toBe("bad_request");
  }
});

test("an async screen finishes on the queue", async () => {
  const { poll_url } = await desk.screen(MC.clean, { async: true });
  await eventually(async () => expect((await desk.api.ok("get", poll_url)).risk_level).toBe("LOW"));
});

test("a live account without a web key is told the setting", async () => {
  const live = await stack.newAccount({ mode: "live" });
  for (const async of [false, true]) {
    const answer = await live.post("/api/v1/screen", { mc_number: MC.clean, equipment_type: "reefer", async });
    expect(answer).toMatchObject({ status: 503, text: expect.stringContaining("FMCSA_WEB_KEY") });
  }
});

test("an edited policy decides later screens, and earlier evidence keeps its own", async () => {
  const before = await desk.screen(MC.clean);
  const edit = (body) => desk.api.patch("/api/v1/policy", body);
  for (const body of [{ moderate_score: 90 }, { min_liabilty_usd: 1 }]) expect((await edit(body)).status).toBe(400);
  await Promise.all([edit({ min_liability_usd: 2_000_000 }), edit({ gap_points: 7 })]);
  const policy = await desk.api.ok("get", "/api/v1/policy");
  expect(policy).toMatchObject({ version: 2, policy: { min_liability_usd: 2_000_000, gap_points: 7 } });
  expect(await desk.screen(MC.clean)).toMatchObject({
    decision: "FAIL",
    policy_version_hash: policy.policy_version_hash,
  });
  expect((await desk.evidence(before)).policy_snapshot.min_liability_usd).toBe(750_000);
});

describe("attestation", () => {
  test("a high-risk screen asks by trigger, takes one signature, and is approved as an exception", async () => {
    const screen = await desk.screen(MC.high, { hazmat: true, load_id: "<b>LD-1" });
    expect(screen).toMatchObject({
      review_classification: "Enhanced Review",
      tender_workflow_status: "POLICY_EXCEPTION_REQUIRED",
      attestation_requirement: { status: "required", skip_requires_supervisor: true },
      attestation_plan: { required_question_count: 26 },
    });
    expect(screen.attestation_plan.modules.map(({ id }) => id).join(" ")).toBe(
      "base driver_qualification hours_of_service vehicle_maintenance conditional_safety_rating hazmat",
    );
    expect(await codeOf(desk.rule(screen, "approve"))).toBe("attestation_pending");

    const url = await desk.link(screen);
    expect((await stack.client().get(url)).text).toContain("&lt;b&gt;LD-1");
    expect((await stack.client().get(url.slice(0, -4))).status).toBe(404);
    const incomplete = await sign(url, filledForm(screen, { dq_medical: "", comments: "Kept text" }));
    expect(incomplete).toMatchObject({ status: 400, text: expect.stringMatching(/Choose Yes or No.*Kept text/s) });
    const signatures = await Promise.all([1, 2, 3].map(() => sign(url, filledForm(screen, { csr_upgrade: "no" }))));
    expect(signatures.map(({ status }) => status).sort()).toEqual([200, 409, 409]);

    const evidence = await desk.evidence(screen);
    expect(evidence).toMatchObject({ attestation_status: "completed", policy_exception: null });
    expect(evidence.attestation_responses.filter(({ response }) => !response)).toMatchObject([
      { module_id: "conditional_safety_rating", question_id: "csr_upgrade", signer_name: "Safety Manager" },
    ]);
    expect((await desk.rule(screen, "approve")).body).toMatchObject({
      status: "approved",
      policy_exception: { type: "high_risk_approved", justification: "Why we approve." },
    });
  });

  test("a recommended one can be skipped, and a required one only waived", async () => {
    const [moderate, high] = [await desk.screen(MC.moderate), await desk.screen(MC.high)];
    const skipPath = `/api/v1/screen/${moderate.id}/attestation/skip`;
    expect(await codeOf(desk.api.post(skipPath, { justification: " " }))).toBe("bad_request");
    expect((await desk.rule(moderate, "attestation/skip")).body.attestation_status).toBe("skipped");

    const url = await desk.link(high);
    expect(await codeOf(desk.rule(high, "attestation/skip"))).toBe("waiver_required");
    expect((await desk.rule(high, "attestation/waive")).body.policy_exception.type).toBe("attestation_waived");
    expect((await sign(url, filledForm(high))).status).toBe(409);
    expect((await desk.rule(high, "reject")).body.status).toBe("rejected");
    expect(await codeOf(desk.rule(high, "approve"))).toBe("screen_already_decided");
  });

  test("a screen gives 20 links, so that its evidence stays small", async () => {
    const screen = await desk.screen(MC.moderate);
    for (let count = 0; count < 20; count++) await desk.link(screen);
    expect(await codeOf(desk.rule(screen, "attestation/link"))).toBe("too_many_links");
  });

  test("decisions and the policy take the screen:approve scope", async () => {
    const screen = await desk.screen(MC.high);
    await stack.sql("update api_keys set scopes = '{screen:read,screen:write}' where account_id = $1", [
      desk.api.accountId,
    ]);
    for (const action of ["attestation/waive", "approve", "reject"]) {
      expect(await codeOf(desk.rule(screen, action)), action).toBe("insufficient_scope");
    }
    expect(await codeOf(desk.api.patch("/api/v1/policy", { high_score: 100 }))).toBe("insufficient_scope");
  });

  test("nothing cures a disqualifying condition", async () => {
    const screen = await desk.screen(MC.noAuthority);
    expect(screen).toMatchObject({
      status: "rejected",
      attestation_requirement: { status: "blocked", can_skip: false },
    });
    for (const action of ["attestation/link", "attestation/skip", "attestation/waive", "approve"]) {
      expect(await codeOf(desk.rule(screen, action)), action).toBe("disqualifying_condition");
    }
  });
});

describe("evidence", () => {
  const sortKeys = (_key, value) =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  const sha256 = (value) => createHash("sha256").update(JSON.stringify(value, sortKeys)).digest("hex");
  const intact = ({ evidence_hash, ...bundle }) => sha256(bundle) === evidence_hash;
  const chained = (log) =>
    log.every(({ hash, ...entry }, n) => sha256(entry) === hash && entry.previous_hash === (log[n - 1]?.hash ?? null));

  /** Every copy of `value` that differs from it in one leaf. */
  function* alterations(value) {
    if (typeof value !== "object" || value === null) return yield `${value}!`;
    for (const [key, child] of Object.entries(value)) {
      for (const altered of alterations(child))
        yield Object.assign(Array.isArray(value) ? [] : {}, value, { [key]: altered });
    }
  }

  test("an independent hash matches, and any change breaks it", async () => {
    const screen = await desk.screen(MC.moderate, { operational_notes: 'Montréal → "dock" 4', load_value_usd: 0.1 });
    await sign(await desk.link(screen), filledForm(screen));
    const approved = (await desk.rule(screen, "approve")).body;
    const evidence = await desk.evidence(screen);
    expect(evidence).toMatchObject({
      evidence_hash: approved.evidence_hash,
      policy_version_hash: sha256(evidence.policy_snapshot),
    });
    expect(evidence.audit_log.map(({ action }) => action).slice(-3)).toEqual([
      "attestation.requested",
      "attestation.completed",
      "screen.approved",
    ]);
    expect([intact(evidence), chained(evidence.audit_log)]).toEqual([true, true]);
    expect([...alterations(evidence)].filter(intact)).toEqual([]);
    expect([...alterations(evidence.audit_log)].filter(chained)).toEqual([]);
    expect(chained(evidence.audit_log.toSpliced(2, 1))).toBe(false);
  });

  test("a change made in the database shows, and no later decision seals it", async () => {
    const screen = await desk.screen(MC.moderate);
    await stack.sql(
      "update screens set evidence = jsonb_set(evidence, '{risk_assessment,risk_score}', '1') where id = $1",
      [screen.id],
    );
    expect(await codeOf(desk.rule(screen, "attestation/skip"))).toBe("evidence_altered");
    expect(intact(await desk.evidence(screen))).toBe(false);
  });
});

test("the tender defence packet shows the evidence, and says when that was altered", async () => {
  const screen = await desk.screen(MC.high, { load_id: "LD-4421", hazmat: true, operational_notes: "Quai réservé." });
  await sign(await desk.link(screen), filledForm(screen));
  await desk.rule(screen, "approve");
  const read = async () => {
    const { bytes, headers } = await desk.api.get(`/api/v1/screen/${screen.id}/packet`);
    expect(headers.get("content-type")).toBe("application/pdf");
    return pdfPages(bytes).join(" ");
  };
  const [text, evidence] = [await read(), await desk.evidence(screen)];
  for (const fact of [
    evidence.carrier.dot_number,
    evidence.evidence_hash,
    ...evidence.audit_log.map(({ hash }) => hash),
    ...evidence.attestation_plan.modules.map(({ title }) => title),
    "Approved with exception",
    "Why we approve.",
    "Safety Manager",
    "LD-4421",
    "Quai réservé.",
    "an invented carrier",
  ])
    expect(text).toContain(fact);
  expect(text).not.toContain("no longer matches");
  await stack.sql(
    `update screens set evidence = jsonb_set(evidence, '{risk_assessment,risk_score}', '0') where id = $1`,
    [screen.id],
  );
  expect(await read()).toContain("no longer matches its hash");
});
