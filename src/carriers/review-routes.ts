import { z } from "@hono/zod-openapi";
import type { Scope } from "../platform/auth/scopes.ts";
import { defineRoute, type Route } from "../platform/http/route.ts";
import { idParams, text } from "../values/fields.ts";
import type { Evidence } from "./evidence/schemas.ts";
import { findFinishedScreen, replaceScreen } from "./queries.ts";
import { approve, type Ruling, reject, skip, waive } from "./review.ts";
import { withEvidence } from "./screen.ts";
import { presentScreen, screenResponse } from "./view.ts";

interface RulingSpec {
  id: string;
  action: string;
  summary: string;
  access: Scope;
  /** For the example request. */
  justification: string;
  apply(evidence: Evidence, ruling: Ruling): Evidence;
}

function rulingRoute({ id, action, summary, access, justification, apply }: RulingSpec): Route {
  return defineRoute({
    id,
    method: "post",
    path: `/api/v1/screen/{id}/${action}`,
    tag: "Carrier screening",
    summary,
    access,
    params: idParams,
    body: z.object({
      justification: text(5000),
      decided_by: text(200).optional().openapi({ description: "The person who decided. Defaults to the key's id." }),
    }),
    example: { justification, decided_by: "Dispatch supervisor" },
    response: screenResponse,
    async handle({ db, account, key, params, body }) {
      const loaded = await findFinishedScreen(db, account.id, params.id);
      const by = body.decided_by ?? key.id;
      const ruling = { by, justification: body.justification, apiKeyId: key.id, at: new Date().toISOString() };
      const screen = withEvidence(loaded, apply(loaded.evidence, ruling));
      return { body: presentScreen(screen), writes: [replaceScreen(db, loaded, screen)] };
    },
  });
}

export const reviewRoutes = [
  rulingRoute({
    id: "skipAttestation",
    action: "attestation/skip",
    summary: "Skip a recommended attestation",
    access: "screen:write",
    justification: "The carrier attested for another load this week.",
    apply: skip,
  }),
  rulingRoute({
    id: "waiveAttestation",
    action: "attestation/waive",
    summary: "Waive a required attestation",
    access: "screen:approve",
    justification: "We audited the carrier's yard last month.",
    apply: waive,
  }),
  rulingRoute({
    id: "approveScreen",
    action: "approve",
    summary: "Approve a screen that awaits review",
    access: "screen:approve",
    justification: "The attestation and the repair records answer the findings.",
    apply: approve,
  }),
  rulingRoute({
    id: "rejectScreen",
    action: "reject",
    summary: "Reject a screen, or withdraw its approval",
    access: "screen:approve",
    justification: "The carrier would not name its driver.",
    apply: reject,
  }),
];
