import { hashJson } from "../../platform/crypto.ts";
import { AppError } from "../../values/errors.ts";
import { planAttestation } from "../attestation/plan.ts";
import type { FmcsaSnapshot } from "../fmcsa/lookup.ts";
import { mcNumberOf, readRecord } from "../fmcsa/record.ts";
import type { Policy } from "../policy/policy.ts";
import { loadContextOf, type ScreenRequest } from "../request.ts";
import { assess, ENGINE_VERSION } from "../scoring/assess.ts";
import { authorityStatus } from "../scoring/authority.ts";
import type { Subject } from "../scoring/check.ts";
import type { Findings } from "../scoring/schemas.ts";
import { append, type Happening } from "./audit.ts";
import type { Evidence } from "./schemas.ts";

/** Who asked for a screen, and for what. */
interface ScreenOrder {
  accountId: string;
  id: string;
  apiKeyId: string;
  request: ScreenRequest;
  createdAt: Date;
}

export const UNDECIDED: Evidence["human_approval"] = {
  status: "pending",
  approved_by: null,
  approved_at: null,
  rejected_by: null,
  rejected_at: null,
  notes: null,
};

type Bundle = Omit<Evidence, "evidence_hash">;

function sealed(bundle: Bundle): Evidence {
  return { ...bundle, evidence_hash: hashJson(bundle) };
}

export function isIntact({ evidence_hash, ...bundle }: Evidence): boolean {
  return hashJson(bundle) === evidence_hash;
}

/** The only way that a bundle changes: with an entry in its audit log, and a new hash. */
export function amend(evidence: Evidence, changes: Partial<Bundle>, happening: Happening): Evidence {
  const { evidence_hash: _, ...bundle } = evidence;
  // A new hash would hide the damage.
  if (!isIntact(evidence)) {
    throw new AppError(
      409,
      "EVIDENCE_ALTERED",
      "This screen's stored evidence no longer matches its hash. Screen again.",
    );
  }
  return sealed({ ...bundle, ...changes, audit_log: append(evidence.audit_log, happening) });
}

function operatingStatus(subject: Subject): Evidence["carrier"]["operating_status"] {
  const { carrier, oos } = subject.record;
  const authority = authorityStatus(subject);
  if (carrier.oosDate || oos?.length) return "OUT-OF-SERVICE";
  if (carrier.allowedToOperate === "N" || carrier.statusCode === "I") return "NOT AUTHORIZED";
  if (authority !== "A") return authority ? "NOT AUTHORIZED" : "UNKNOWN";
  return carrier.allowedToOperate === "Y" ? "AUTHORIZED" : "UNKNOWN";
}

function identify(subject: Subject): Evidence["carrier"] {
  const { carrier } = subject.record;
  return {
    legal_name: carrier.legalName,
    dba_name: carrier.dbaName,
    mc_number: subject.mcNumber ?? mcNumberOf(subject.record),
    dot_number: carrier.dotNumber,
    entity_type: carrier.censusTypeId?.censusTypeDesc ?? null,
    operating_status: operatingStatus(subject),
    authority_status: authorityStatus(subject),
  };
}

/** Low risk and a disqualifying condition need no person; the two levels between them wait for one. */
function firstDecision(
  { verification_level, data_gaps }: Findings,
  at: string,
): Pick<Evidence, "tender_workflow_status" | "human_approval"> {
  switch (verification_level) {
    case "standard": {
      const caveat = data_gaps.length > 0 ? `, with ${data_gaps.length} of its checks not verified` : "";
      const approval = {
        status: "approved",
        approved_by: "API",
        approved_at: at,
        notes: `Auto-approved: low risk${caveat}`,
      } as const;
      return { tender_workflow_status: "APPROVED", human_approval: { ...UNDECIDED, ...approval } };
    }
    case "additional":
      return { tender_workflow_status: "VERIFICATION_REQUIRED", human_approval: UNDECIDED };
    case "enhanced":
      return { tender_workflow_status: "POLICY_EXCEPTION_REQUIRED", human_approval: UNDECIDED };
    case "blocked": {
      const rejection = { status: "rejected", rejected_by: "API", rejected_at: at, notes: "Disqualified" } as const;
      return { tender_workflow_status: "DO_NOT_TENDER", human_approval: { ...UNDECIDED, ...rejection } };
    }
  }
}

/** Scores a snapshot, and seals the result together with all that it was decided from. */
export function compileEvidence(order: ScreenOrder, snapshot: FmcsaSnapshot, policy: Policy): Evidence {
  const { id, request, apiKeyId, createdAt } = order;
  const at = snapshot.retrieved_at;
  const load = loadContextOf(request, createdAt);
  const mcNumber = request.mc_number ?? null;
  const subject = { record: readRecord(snapshot), mcNumber, load, policy, screenedAt: new Date(at) };
  const { risk, findings, triggers } = assess(subject);
  const decision = firstDecision(findings, at);
  const versions = { scoring_engine_version: ENGINE_VERSION, policy_version_hash: hashJson(policy) };
  const history: Happening[] = [
    {
      at: createdAt.toISOString(),
      action: "screen.requested",
      actor: apiKeyId,
      details: { screen_id: id, request_hash: hashJson(request) },
    },
    { at, action: "fmcsa.retrieved", actor: "system", details: { snapshot_hash: hashJson(snapshot) } },
    {
      at,
      action: "screen.assessed",
      actor: "system",
      details: { ...risk, ...versions, status: decision.human_approval.status },
    },
  ];
  return sealed({
    id,
    screen_id: id,
    org_id: order.accountId,
    api_key_id: apiKeyId,
    request_payload: request,
    load_context: load,
    carrier: identify(subject),
    fmcsa_snapshot: snapshot,
    policy_snapshot: policy,
    ...versions,
    risk_assessment: risk,
    ...findings,
    ...planAttestation(findings.verification_level, load.screening_type, triggers),
    attestation_responses: [],
    policy_exception: null,
    ...decision,
    screened_at: at,
    audit_log: history.reduce(append, []),
  });
}
