import { z } from "@hono/zod-openapi";
import { timestamp } from "../../values/fields.ts";
import { attestationTerms } from "../attestation/plan.ts";
import { fmcsaSnapshot } from "../fmcsa/lookup.ts";
import { loadContext } from "../request.ts";
import { findings, riskAssessment } from "../scoring/schemas.ts";
import { auditEntry } from "./audit.ts";

const text = z.string().nullable();

/** The part of a bundle that a screen's own answer shows too. */
export const screenFacts = z.object({
  carrier: z.object({
    legal_name: text,
    dba_name: text,
    mc_number: text,
    dot_number: z.string(),
    entity_type: text,
    operating_status: z.enum(["AUTHORIZED", "NOT AUTHORIZED", "OUT-OF-SERVICE", "UNKNOWN"]),
    authority_status: text,
  }),
  load_context: loadContext,
  ...findings.shape,
  ...attestationTerms.shape,
  tender_workflow_status: z.enum([
    "APPROVED",
    "VERIFICATION_REQUIRED",
    "POLICY_EXCEPTION_REQUIRED",
    "APPROVED_WITH_EXCEPTION",
    "REJECTED",
    "DO_NOT_TENDER",
  ]),
  policy_exception: z
    .object({
      type: z.enum(["attestation_skipped", "attestation_waived", "high_risk_approved"]),
      justification: z.string(),
      granted_by: z.string(),
      granted_at: timestamp,
    })
    .nullable(),
  human_approval: z.object({
    status: z.enum(["pending", "approved", "rejected"]),
    approved_by: text,
    approved_at: timestamp.nullable(),
    rejected_by: text,
    rejected_at: timestamp.nullable(),
    notes: text,
  }),
  attestation_responses: z.array(
    z.object({
      module_id: z.string(),
      question_id: z.string(),
      response: z.boolean(),
      signer_name: z.string(),
      signed_at: timestamp,
    }),
  ),
  scoring_engine_version: z.string(),
  policy_version_hash: z.string(),
  screened_at: timestamp,
});

export const evidenceBundle = z
  .object({
    id: z.string(),
    screen_id: z.string(),
    org_id: z.string(),
    api_key_id: z.string(),
    request_payload: z.record(z.string(), z.unknown()),
    ...screenFacts.shape,
    fmcsa_snapshot: fmcsaSnapshot,
    policy_snapshot: z.record(z.string(), z.unknown()),
    risk_assessment: riskAssessment,
    audit_log: z.array(auditEntry),
    evidence_hash: z.string().openapi({ description: "SHA-256 of the bundle's key-sorted JSON, without this field." }),
  })
  .openapi("ScreenEvidence");

export type Evidence = z.output<typeof evidenceBundle>;
