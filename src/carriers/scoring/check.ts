import type { FmcsaRecord } from "../fmcsa/record.ts";
import type { Policy } from "../policy/policy.ts";
import type { LoadContext } from "../request.ts";

export const RISK_LEVELS = ["LOW", "MODERATE", "HIGH"] as const;

export type RiskLevel = (typeof RISK_LEVELS)[number];

type Severity = "notice" | "warning" | "critical";

/** Everything that a screen is decided from. */
export interface Subject {
  record: FmcsaRecord;
  /** The docket that the caller asked about, if any. */
  mcNumber: string | null;
  load: LoadContext;
  policy: Policy;
  screenedAt: Date;
}

export type Outcome = { detail: string } & (
  | { status: "pass" | "not_applicable" }
  | { status: "fail"; code: string }
  | { status: "flag"; code: string; severity: Severity }
  | { status: "gap"; code: string; atLeast: RiskLevel }
);

export interface Check {
  rule: string;
  /** Undefined when the rule has nothing to do with this load. */
  run(subject: Subject): Outcome | undefined;
}

export const pass = (detail: string): Outcome => ({ status: "pass", detail });

export const notApplicable = (detail: string): Outcome => ({ status: "not_applicable", detail });

export const disqualify = (code: string, detail: string): Outcome => ({ status: "fail", code, detail });

export function flag(severity: Severity, code: string, detail: string): Outcome {
  return { status: "flag", severity, code, detail };
}

/** What could not be checked. The screen cannot end below `atLeast` without it. */
export function gap(atLeast: RiskLevel, code: string, detail: string): Outcome {
  return { status: "gap", atLeast, code, detail };
}

export function usd(amount: number): string {
  return `$${amount.toLocaleString("en-US")}`;
}
