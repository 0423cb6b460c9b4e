import type { Policy } from "../policy/policy.ts";
import { AUTHORITY_CHECKS } from "./authority.ts";
import { type Check, flag, type Outcome, type RiskLevel, type Subject } from "./check.ts";
import { BOND_CHECK, CARGO_CHECK, LIABILITY_CHECK } from "./insurance.ts";
import { SAFETY_CHECKS } from "./safety.ts";
import type { Findings, RiskAssessment, Trigger, VerificationLevel } from "./schemas.ts";

/** Raise it with any change that could score the same record, load and policy differently. */
export const ENGINE_VERSION = "1.0.0";

const MAX_SCORE = 100;

const LOAD_CHECKS = (
  [
    ["hazmat", "Hazmat load"],
    ["oversize_overweight", "Oversize or overweight load"],
    ["heavy_haul", "Heavy haul"],
    ["team_expedited", "Team or expedited service"],
    ["specialized_securement", "Specialized securement"],
  ] as const
).map(
  ([code, label]): Check => ({
    rule: "Load Requirements",
    run: ({ load }) => (load[code] ? flag("notice", code, label) : undefined),
  }),
);

/** A broker runs no trucks, so it has no safety record to check. */
const CHECKS = {
  carrier: [...AUTHORITY_CHECKS, LIABILITY_CHECK, CARGO_CHECK, ...SAFETY_CHECKS, ...LOAD_CHECKS],
  broker: [...AUTHORITY_CHECKS, BOND_CHECK, ...LOAD_CHECKS],
};

const VERDICTS = {
  standard: ["LOW", "PASS", "APPROVE", "Standard Review", "The risk is within the policy's thresholds."],
  additional: ["MODERATE", "REVIEW", "REVIEW", "Additional Verification", "Verify further before tendering."],
  enhanced: ["HIGH", "REVIEW", "REVIEW", "Enhanced Review", "Tender only with a supervisor's policy exception."],
  blocked: ["HIGH", "FAIL", "DO_NOT_TENDER", "Disqualifying Condition", "Do not tender."],
} as const;

type Result = Outcome & { rule: string };

interface Assessment {
  risk: RiskAssessment;
  findings: Findings;
  triggers: Trigger[];
}

function pointsFor(result: Result, policy: Policy): number {
  if (result.status === "fail") return MAX_SCORE;
  if (result.status === "flag") return policy[`${result.severity}_points`];
  if (result.status !== "gap") return 0;
  // A gap that sets the level costs as much as that level, so that the score always explains the level.
  const floors: Record<RiskLevel, number> = {
    LOW: policy.review_any_gap ? policy.moderate_score : 0,
    MODERATE: policy.moderate_score,
    HIGH: policy.high_score,
  };
  return Math.max(policy.gap_points, floors[result.atLeast]);
}

function levelOf(score: number, policy: Policy): VerificationLevel {
  if (score >= policy.high_score) return "enhanced";
  return score >= policy.moderate_score ? "additional" : "standard";
}

function triggerOf(result: Extract<Result, { code: string }>): Trigger {
  const critical =
    result.status === "fail" || (result.status === "gap" ? result.atLeast === "HIGH" : result.severity === "critical");
  return {
    code: result.code,
    label: result.detail,
    source_rule: result.rule,
    severity: critical ? "critical" : "warning",
  };
}

function sentence(heading: string, results: Result[]): string[] {
  return results.length > 0 ? [`${heading}: ${results.map(({ detail }) => detail).join(". ")}.`] : [];
}

/** The scoring engine. The same subject always gives the same assessment. */
export function assess(subject: Subject): Assessment {
  const { policy, load } = subject;
  const results = CHECKS[load.screening_type].flatMap(({ rule, run }): Result[] => {
    const outcome = run(subject);
    return outcome ? [{ rule, ...outcome }] : [];
  });
  const failures = results.filter((result) => result.status === "fail");
  const flags = results.filter((result) => result.status === "flag");
  const gaps = results.filter((result) => result.status === "gap");
  const breakdown = results.map((result) => ({
    rule: result.rule,
    points: pointsFor(result, policy),
    detail: result.detail,
  }));
  const score = Math.min(
    MAX_SCORE,
    breakdown.reduce((sum, { points }) => sum + points, 0),
  );
  const level = failures.length > 0 ? "blocked" : levelOf(score, policy);
  const [risk_level, decision, tender_decision, review_classification, advice] = VERDICTS[level];
  const reasons = [sentence("Disqualifying", failures), sentence("Noted", flags), sentence("Not verified", gaps)];
  return {
    risk: {
      risk_score: score,
      risk_level,
      decision,
      tender_decision,
      tender_rationale: [advice, ...reasons.flat()].join(" "),
    },
    findings: {
      review_classification,
      verification_level: level,
      score_breakdown: breakdown,
      checklist: results.map(({ rule, status, detail }) => ({ rule, status, detail })),
      disqualifying_conditions: failures.map(({ code, detail, rule }) => ({ code, label: detail, source_rule: rule })),
      data_gaps: gaps.map(({ rule, detail }) => `${rule}: ${detail}`),
    },
    triggers: [...failures, ...flags, ...gaps].map(triggerOf),
  };
}
