import { z } from "@hono/zod-openapi";
import { RISK_LEVELS } from "./check.ts";

export const riskAssessment = z.object({
  risk_score: z.number().int(),
  risk_level: z.enum(RISK_LEVELS),
  decision: z.enum(["PASS", "REVIEW", "FAIL"]),
  tender_decision: z.enum(["APPROVE", "REVIEW", "DO_NOT_TENDER"]),
  tender_rationale: z.string(),
});

const condition = z.object({ code: z.string(), label: z.string(), source_rule: z.string() });

export const trigger = condition.extend({ severity: z.enum(["warning", "critical"]) });

export type Trigger = z.output<typeof trigger>;

export const findings = z.object({
  review_classification: z.enum([
    "Standard Review",
    "Additional Verification",
    "Enhanced Review",
    "Disqualifying Condition",
  ]),
  verification_level: z.enum(["standard", "additional", "enhanced", "blocked"]),
  score_breakdown: z.array(z.object({ rule: z.string(), points: z.number().int(), detail: z.string() })),
  checklist: z.array(
    z.object({
      rule: z.string(),
      status: z.enum(["pass", "flag", "fail", "gap", "not_applicable"]),
      detail: z.string(),
    }),
  ),
  disqualifying_conditions: z.array(condition),
  data_gaps: z.array(z.string()),
});

export type Findings = z.output<typeof findings>;

export type VerificationLevel = Findings["verification_level"];

export type RiskAssessment = z.output<typeof riskAssessment>;
