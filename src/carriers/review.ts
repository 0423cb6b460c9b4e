import { hashJson } from "../platform/crypto.ts";
import { AppError } from "../values/errors.ts";
import type { Happening } from "./evidence/audit.ts";
import { amend, UNDECIDED } from "./evidence/bundle.ts";
import type { Evidence } from "./evidence/schemas.ts";

// Each link adds an entry to the evidence, which is read and hashed whole.
const MAX_LINKS = 20;

/** A person's decision about a screen. */
export interface Ruling {
  by: string;
  justification: string;
  apiKeyId: string;
  at: string;
}

export interface Attestation {
  /** By question id. */
  answers: Record<string, boolean>;
  signerName: string;
  signerTitle: string;
  comments: string;
  at: string;
}

type Exception = NonNullable<Evidence["policy_exception"]>;

function exception(type: Exception["type"], { justification, by, at }: Ruling): Exception {
  return { type, justification, granted_by: by, granted_at: at };
}

function logged(action: string, { by, justification, apiKeyId, at }: Ruling): Happening {
  return { at, action, actor: apiKeyId, details: { decided_by: by, justification } };
}

function requireUndecided({ disqualifying_conditions, human_approval: { status } }: Evidence): void {
  if (disqualifying_conditions.length > 0) {
    const message =
      "A disqualifying condition cannot be waived, attested away or approved. Screen again once it is cured.";
    throw new AppError(409, "DISQUALIFYING_CONDITION", message, { details: { disqualifying_conditions } });
  }
  if (status !== "pending") throw new AppError(409, "SCREEN_ALREADY_DECIDED", `This screen is already ${status}.`);
}

export function awaitsAttestation({ attestation_status, human_approval }: Evidence): boolean {
  return attestation_status === "pending" && human_approval.status === "pending";
}

function requireOpenAttestation(evidence: Evidence): void {
  requireUndecided(evidence);
  if (awaitsAttestation(evidence)) return;
  throw new AppError(409, "ATTESTATION_CLOSED", `The attestation is already ${evidence.attestation_status}.`);
}

export function requestAttestation(evidence: Evidence, apiKeyId: string, at: string, expiresAt: string): Evidence {
  requireOpenAttestation(evidence);
  const action = "attestation.requested";
  if (evidence.audit_log.filter((entry) => entry.action === action).length >= MAX_LINKS) {
    throw new AppError(409, "TOO_MANY_LINKS", `A screen gives ${MAX_LINKS} links. Use one of them, or screen again.`);
  }
  return amend(evidence, {}, { at, action, actor: apiKeyId, details: { expires_at: expiresAt } });
}

export function attest(evidence: Evidence, { answers, signerName, signerTitle, comments, at }: Attestation): Evidence {
  requireOpenAttestation(evidence);
  const responses = evidence.attestation_plan.modules.flatMap((module) =>
    module.questions.map(({ id }) => ({
      module_id: module.id,
      question_id: id,
      response: answers[id] === true,
      signer_name: signerName,
      signed_at: at,
    })),
  );
  const details = {
    signer_name: signerName,
    signer_title: signerTitle,
    comments,
    answered_no: responses.filter(({ response }) => !response).map(({ question_id }) => question_id),
    responses_hash: hashJson(responses),
  };
  return amend(
    evidence,
    { attestation_status: "completed", attestation_responses: responses },
    { at, action: "attestation.completed", actor: "carrier", details },
  );
}

export function skip(evidence: Evidence, ruling: Ruling): Evidence {
  requireOpenAttestation(evidence);
  if (evidence.attestation_requirement.skip_requires_supervisor) {
    const message = `Only a supervisor can set this attestation aside, with POST /api/v1/screen/${evidence.id}/attestation/waive.`;
    throw new AppError(409, "WAIVER_REQUIRED", message);
  }
  const changes = {
    attestation_status: "skipped",
    policy_exception: exception("attestation_skipped", ruling),
  } as const;
  return amend(evidence, changes, logged("attestation.skipped", ruling));
}

export function waive(evidence: Evidence, ruling: Ruling): Evidence {
  requireOpenAttestation(evidence);
  const changes = { attestation_status: "waived", policy_exception: exception("attestation_waived", ruling) } as const;
  return amend(evidence, changes, logged("attestation.waived", ruling));
}

export function approve(evidence: Evidence, ruling: Ruling): Evidence {
  requireUndecided(evidence);
  if (awaitsAttestation(evidence)) {
    throw new AppError(409, "ATTESTATION_PENDING", "The attestation must be completed, skipped or waived first.");
  }
  const highRisk = evidence.verification_level === "enhanced";
  const policyException = evidence.policy_exception ?? (highRisk ? exception("high_risk_approved", ruling) : null);
  const { by, at, justification } = ruling;
  return amend(
    evidence,
    {
      tender_workflow_status: policyException ? "APPROVED_WITH_EXCEPTION" : "APPROVED",
      policy_exception: policyException,
      human_approval: { ...UNDECIDED, status: "approved", approved_by: by, approved_at: at, notes: justification },
    },
    logged("screen.approved", ruling),
  );
}

/** An approval can be withdrawn this way. A rejection is final. */
export function reject(evidence: Evidence, ruling: Ruling): Evidence {
  if (evidence.human_approval.status !== "approved") requireUndecided(evidence);
  const { by, at, justification } = ruling;
  return amend(
    evidence,
    {
      tender_workflow_status: "REJECTED",
      human_approval: { ...UNDECIDED, status: "rejected", rejected_by: by, rejected_at: at, notes: justification },
    },
    logged("screen.rejected", ruling),
  );
}
