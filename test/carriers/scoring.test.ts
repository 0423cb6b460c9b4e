import fc from "fast-check";
import { expect, test } from "vitest";
import { compileEvidence } from "../../src/carriers/evidence/bundle.ts";
import { CLEAN_RECORD } from "../../src/carriers/fmcsa/sandbox-carriers.ts";
import { dotNumber, mcNumber } from "../../src/carriers/numbers.ts";
import { DEFAULT_POLICY } from "../../src/carriers/policy/policy.ts";
import { aCarrier } from "../support/fmcsa.ts";

const NOW = "2026-12-01T00:00:00.000Z";
const docket = (docketNumber, commonAuthorityStatus) => ({
  carrierAuthority: { prefix: "MC", docketNumber, commonAuthorityStatus },
});
const basic = (basicsRunDate, exceededFMCSAInterventionThreshold) => ({
  basic: { basicsRunDate, exceededFMCSAInterventionThreshold },
});

function score(carrier, { load, policy, routes } = {}) {
  const request = { mc_number: "555", equipment_type: "dry_van", ...load };
  const snapshot = {
    source: "sandbox",
    retrieved_at: NOW,
    carrier: aCarrier(carrier),
    authority: [docket(555, "A")],
    oos: [],
    basics: [],
    ...routes,
  };
  const order = { accountId: "acc_1", id: "1", apiKeyId: "key_1", request, createdAt: new Date(NOW) };
  return compileEvidence(order, snapshot, { ...DEFAULT_POLICY, ...policy });
}

const noAuthority = { commonAuthorityStatus: null, contractAuthorityStatus: null };

test.each([
  ["a clean record", {}, {}, "standard", []],
  ['insurance of "750"', { bipdInsuranceOnFile: "750" }, {}, "standard", []],
  ['insurance of "749"', { bipdInsuranceOnFile: "749" }, {}, "blocked", ["insurance_below_minimum"]],
  [
    '"750" for hazmat',
    { bipdInsuranceOnFile: "750" },
    { load: { hazmat: true } },
    "blocked",
    ["insurance_below_minimum", "hazmat"],
  ],
  ["less than FMCSA requires of it", { bipdRequiredAmount: "5000" }, {}, "blocked", ["insurance_below_minimum"]],
  [
    "no insurance under a lax policy",
    { bipdInsuranceOnFile: "0", bipdRequiredAmount: "0" },
    { policy: { min_liability_usd: 0 } },
    "blocked",
    ["no_insurance"],
  ],
  ["blank insurance", { bipdInsuranceOnFile: " " }, {}, "enhanced", ["insurance_unknown"]],
  ["allowed, with no authority", { commonAuthorityStatus: "N" }, {}, "blocked", ["no_active_authority"]],
  ["allowed, with no docket", noAuthority, { routes: { authority: [] } }, "blocked", ["no_active_authority"]],
  ["unreported authority", noAuthority, { routes: { authority: null } }, "enhanced", ["authority_unknown"]],
  [
    "an inactive docket beside an active one",
    {},
    { routes: { authority: [docket(1, "A"), docket(555, "I")] } },
    "enhanced",
    ["authority_conflict"],
  ],
  [
    "one failed inspection of one",
    { driverInsp: 1, driverOosInsp: 1, driverOosRate: 100 },
    {},
    "standard",
    ["driver_inspections_few"],
  ],
  [
    "any gap under a strict policy",
    { driverInsp: 0, driverOosInsp: 0 },
    { policy: { review_any_gap: true } },
    "additional",
    ["driver_inspections_few"],
  ],
  ["no rating", { safetyRating: null }, {}, "standard", []],
  [
    "a Conditional rating that the policy bars",
    { safetyRating: "C" },
    { policy: { disqualify_conditional_rating: true } },
    "blocked",
    ["conditional_safety_rating"],
  ],
  ["many crashes for the fleet", { crashTotal: 3, totalPowerUnits: 4 }, {}, "enhanced", ["crash_rate_high"]],
  ["a recent BASIC alert", {}, { routes: { basics: [basic("2026-10-30", "Y")] } }, "additional", ["basic_alert"]],
  ["an old BASIC alert", {}, { routes: { basics: [basic("2017-01-27T05:00:00.000+0000", "Y")] } }, "standard", []],
  ["a load above the cargo cover", {}, { load: { load_value_usd: 100_001 } }, "additional", ["cargo_cover_short"]],
  [
    "no cargo filing",
    { cargoInsuranceOnFile: "0" },
    { load: { load_value_usd: 85_000 } },
    "standard",
    ["cargo_cover_unknown"],
  ],
])("%s", (_name, carrier, options, level, codes) => {
  const { verification_level, attestation_requirement } = score(carrier, options);
  expect([verification_level, attestation_requirement.triggers.map(({ code }) => code)]).toEqual([level, codes]);
});

test("a record is never approved without its essential fields, and its breakdown adds up", () => {
  const essentials = [
    "allowedToOperate",
    "statusCode",
    "bipdInsuranceOnFile",
    "driverInsp",
    "vehicleOosInsp",
    "crashTotal",
  ];
  const blank = fc.constantFrom(null, undefined, "", "n/a", -1, {});
  const property = fc.property(fc.subarray(Object.keys(CLEAN_RECORD)), blank, (fields, value) => {
    const evidence = score(Object.fromEntries(fields.map((field) => [field, value])));
    const total = evidence.score_breakdown.reduce((sum, { points }) => sum + points, 0);
    expect(evidence.risk_assessment.risk_score).toBe(Math.min(100, total));
    if (!fields.some((field) => essentials.includes(field))) return;
    expect(evidence.data_gaps).not.toEqual([]);
    expect(evidence.risk_assessment.decision).not.toBe("PASS");
  });
  fc.assert(property, { seed: 6, numRuns: 200 });
});

test("numbers are read as people type them", () => {
  for (const typed of ["MC-123456", "mc 123456", "123456", " MC# 0123456 ", 123456])
    expect(mcNumber.parse(typed)).toBe("123456");
  expect(dotNumber.parse("US DOT 0042")).toBe("42");
  for (const typed of ["MX-123456", "DOT 1", "12 34", "0", "1/oos", "123456789", 1.5, -5, "-5"]) {
    expect(mcNumber.safeParse(typed).success, String(typed)).toBe(false);
  }
});
