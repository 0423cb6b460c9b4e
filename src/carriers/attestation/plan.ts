import { z } from "@hono/zod-openapi";
import type { LoadContext } from "../request.ts";
import { type Trigger, trigger, type VerificationLevel } from "../scoring/schemas.ts";
import { BASE_MODULES, type QuestionModule, TARGETED_MODULES } from "./modules.ts";

const level = z.enum(["not_required", "recommended", "required", "blocked"]);

const plannedModule = z.object({
  id: z.string(),
  title: z.string(),
  trigger_codes: z.array(z.string()),
  questions: z.array(z.object({ id: z.string(), text: z.string(), required: z.boolean() })),
});

export const attestationTerms = z.object({
  attestation_requirement: z.object({
    status: level,
    reason: z.string(),
    triggers: z.array(trigger),
    can_skip: z.boolean(),
    skip_requires_justification: z.boolean(),
    skip_requires_supervisor: z.boolean(),
  }),
  attestation_plan: z.object({
    status: level,
    modules: z.array(plannedModule),
    required_question_count: z.number().int(),
  }),
  attestation_status: z.enum(["not_required", "pending", "completed", "skipped", "waived", "blocked"]),
});

const REQUIREMENTS = {
  standard: ["not_required", "The policy asks for no attestation at low risk."],
  additional: ["recommended", "An attestation is recommended at moderate risk. Skipping it takes a justification."],
  enhanced: ["required", "An attestation is required at high risk, unless a supervisor waives it."],
  blocked: ["blocked", "No attestation can cure a disqualifying condition."],
} as const;

function planned({ id, title, questions }: QuestionModule, triggerCodes: string[]): z.output<typeof plannedModule> {
  const asked = Object.entries(questions).map(([questionId, text]) => ({ id: questionId, text, required: true }));
  return { id, title, trigger_codes: triggerCodes, questions: asked };
}

function modulesFor(type: LoadContext["screening_type"], triggers: Trigger[]): z.output<typeof plannedModule>[] {
  const targeted = TARGETED_MODULES.flatMap((module) => {
    const codes = triggers.map(({ code }) => code).filter((code) => module.triggers.includes(code));
    return codes.length > 0 ? [planned(module, codes)] : [];
  });
  return [planned(BASE_MODULES[type], []), ...targeted];
}

/** Whether the carrier must attest, and to what. */
export function planAttestation(
  verification: VerificationLevel,
  type: LoadContext["screening_type"],
  triggers: Trigger[],
): z.output<typeof attestationTerms> {
  const [status, reason] = REQUIREMENTS[verification];
  const asked = status === "recommended" || status === "required";
  const modules = asked ? modulesFor(type, triggers) : [];
  return {
    attestation_requirement: {
      status,
      reason,
      triggers,
      can_skip: asked,
      skip_requires_justification: asked,
      skip_requires_supervisor: status === "required",
    },
    attestation_plan: {
      status,
      modules,
      required_question_count: modules.flatMap(({ questions }) => questions).length,
    },
    attestation_status: asked ? "pending" : status,
  };
}
