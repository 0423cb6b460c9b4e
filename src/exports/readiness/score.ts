import { groupMessages } from "../messages/groups.ts";
import type { PlanSummary, ValidationMessage } from "../schemas.ts";
import { countOf, type Finding } from "./finding.ts";

const PENALTY = { error: 25, warning: 5, info: 0 };
const MAX_LISTED_MESSAGES = 1000;

const NEXT_ACTION = {
  READY: "execute",
  REVIEW_REQUIRED: "review_flags_then_execute",
  BLOCKED: "fix_errors_then_replan",
} as const;

type Readiness = Pick<
  PlanSummary,
  | "readinessState"
  | "complianceScore"
  | "validationMessages"
  | "omitted_message_count"
  | "messageGroups"
  | "flags"
  | "missing_data"
  | "next_recommended_action"
>;

function toMessage({
  code,
  message,
  severity,
  field,
  product_id,
  order_id,
  order_count,
  details,
}: Finding): ValidationMessage {
  return {
    code,
    message,
    severity,
    field,
    product_id: product_id ?? null,
    order_id: order_id ?? null,
    order_count: order_count ?? 0,
    details,
  };
}

function distinct(values: (string | undefined)[]): string[] {
  return [...new Set(values.filter((value) => value !== undefined))].sort();
}

const bySeverity = (findings: Finding[]): Finding[] =>
  findings.toSorted((a, b) => PENALTY[b.severity] - PENALTY[a.severity]);

export function unlistedMessages(findings: Finding[]): ValidationMessage[] {
  return bySeverity(findings).slice(MAX_LISTED_MESSAGES).map(toMessage);
}

/** The score is 100, less 25 for each error and 5 for each warning, and at least 0. */
export function summariseReadiness(findings: Finding[]): Readiness {
  const has = (severity: Finding["severity"]): boolean => findings.some((finding) => finding.severity === severity);
  const readinessState = has("error") ? "BLOCKED" : has("warning") ? "REVIEW_REQUIRED" : "READY";
  const gravestFirst = bySeverity(findings);
  return {
    readinessState,
    complianceScore: Math.max(
      0,
      findings.reduce((score, finding) => score - PENALTY[finding.severity] * countOf([finding]), 100),
    ),
    validationMessages: gravestFirst.slice(0, MAX_LISTED_MESSAGES).map(toMessage),
    omitted_message_count: Math.max(0, countOf(findings) - MAX_LISTED_MESSAGES),
    ...(countOf(findings) > MAX_LISTED_MESSAGES && { messageGroups: groupMessages(gravestFirst) }),
    flags: distinct([
      has("error") ? "blocking_errors" : undefined,
      has("warning") ? "human_review_recommended" : undefined,
      ...findings.map(({ flag }) => flag),
    ]),
    missing_data: distinct(findings.map(({ missing }) => missing)),
    next_recommended_action: NEXT_ACTION[readinessState],
  };
}
