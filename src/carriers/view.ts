import { z } from "@hono/zod-openapi";
import { timestamp } from "../values/fields.ts";
import { screenFacts } from "./evidence/schemas.ts";
import { riskAssessment } from "./scoring/schemas.ts";
import { SCREEN_STATUSES, type Screen } from "./tables.ts";

const header = { id: z.string(), status: z.enum(SCREEN_STATUSES), created_at: timestamp };

const finishedScreen = z
  .object({
    ...header,
    ...riskAssessment.shape,
    ...screenFacts.shape,
    policy_exception_required: z.boolean(),
    data_complete: z.boolean(),
    public_data_gaps: z.array(z.string()).openapi({ description: "The same list as data_gaps." }),
    verification_sources: z.array(z.object({ source: z.string(), retrieved_at: timestamp })),
    evidence_hash: z.string(),
  })
  .openapi("Screen");

const unfinishedScreen = z
  .object({
    ...header,
    poll_url: z.string(),
    mc_number: z.string().nullable(),
    dot_number: z.string().nullable(),
    load_id: z.string().nullable(),
    error: z.object({ code: z.string(), message: z.string() }).optional(),
  })
  .openapi("UnfinishedScreen");

export const screenResponse = z.union([finishedScreen, unfinishedScreen]);

export const SOURCE_NAMES = {
  fmcsa_qcmobile: "FMCSA QCMobile",
  sandbox: "Sandbox: an invented carrier, not FMCSA data",
};

export function presentScreen(screen: Screen): z.output<typeof screenResponse> {
  const { id, status, evidence } = screen;
  const created_at = screen.createdAt.toISOString();
  if (!evidence) {
    return {
      id,
      status,
      poll_url: `/api/v1/screen/${id}`,
      mc_number: screen.mcNumber,
      dot_number: screen.dotNumber,
      load_id: screen.request.load_id ?? null,
      ...(screen.error && { error: screen.error }),
      created_at,
    };
  }
  const { source, retrieved_at } = evidence.fmcsa_snapshot;
  return {
    id,
    status,
    ...evidence.risk_assessment,
    ...screenFacts.parse(evidence),
    policy_exception_required: evidence.tender_workflow_status === "POLICY_EXCEPTION_REQUIRED",
    data_complete: evidence.data_gaps.length === 0,
    public_data_gaps: evidence.data_gaps,
    verification_sources: [{ source: SOURCE_NAMES[source], retrieved_at }],
    evidence_hash: evidence.evidence_hash,
    created_at,
  };
}
