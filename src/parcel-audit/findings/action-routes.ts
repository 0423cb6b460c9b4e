import { z } from "@hono/zod-openapi";
import type { PendingTask } from "../../platform/commit.ts";
import type { Database } from "../../platform/db/client.ts";
import { defineRoute, type Route } from "../../platform/http/route.ts";
import { AppError, actionNotAllowed, found, invalidField } from "../../values/errors.ts";
import { clearable, list, text } from "../../values/fields.ts";
import { toCents } from "../../values/money.ts";
import { reauditTask } from "../audit/run.ts";
import { pathId, uuid } from "../records.ts";
import { saveSteps, selectFindings } from "./queries.ts";
import {
  confirmation,
  creditAmount,
  EXAMPLE_CONFIRMATION,
  FINDING_ACTIONS,
  FINDING_STATUSES,
  type FindingAction,
  findingItem,
  MAX_FINDINGS_PER_REQUEST,
} from "./schemas.ts";
import type { Finding } from "./tables.ts";
import { presentFinding } from "./view.ts";
import { advance, credit, excessOf, refusalOf, TRANSITIONS } from "./workflow.ts";

type PlainAction = Exclude<FindingAction, "credit">;

const CREDIT_PATH = "/api/ship/findings/{findingId}/credit";

const shared = { method: "post", tag: "Ship Findings", access: "ship:write" } as const;
const params = z.object({ findingId: pathId });
const response = z.object({ finding: findingItem });
const reason = clearable(text(2000)).openapi({ description: "Kept in the audit trail." });

async function loadFor(db: Database, accountId: string, id: string, action: FindingAction): Promise<Finding> {
  const finding = found(await selectFindings(db, accountId, [id]), "Finding");
  const refusal = refusalOf(finding, action);
  if (!refusal) return finding;
  const { workflowStatus, allowedActions } = presentFinding(finding);
  throw actionNotAllowed(refusal, { workflowStatus, allowedActions });
}

/** A reopened finding follows the audit again, so one that has fallen behind it is audited anew. */
function catchUp(action: PlainAction, moved: Finding[]): PendingTask[] {
  const behind = moved.filter((finding) => action === "reopen" && finding.amountCents !== finding.currentCents);
  return behind.length > 0 ? [reauditTask.with({ shipmentIds: behind.map((finding) => finding.shipmentId) })] : [];
}

function actionRoute(action: PlainAction, id: string, summary: string): Route {
  return defineRoute({
    ...shared,
    id,
    path: `/api/ship/findings/{findingId}/${action}`,
    summary,
    description: `The finding must be ${TRANSITIONS[action].from.join(" or ")}, and becomes ${TRANSITIONS[action].to}.`,
    params,
    body: z.object({ reason }),
    example: {},
    response,
    errors: [409],
    async handle({ db, account, key, params, body }) {
      const finding = await loadFor(db, account.id, params.findingId, action);
      const step = advance(finding, action, key.id, body);
      const tasks = catchUp(action, [finding]);
      return { body: { finding: presentFinding(step.finding) }, ...saveSteps(db, [step]), tasks };
    },
  });
}

const creditFinding = defineRoute({
  ...shared,
  id: "creditShipFinding",
  path: CREDIT_PATH,
  summary: "Record the carrier's credit for a finding",
  description:
    "An amount that differs from the finding's is recorded with a warning. An amount above all that the shipment was charged is refused.",
  params,
  body: z.object({ amount: creditAmount.positive(), confirmation }),
  example: { amount: 2.5, confirmation: EXAMPLE_CONFIRMATION },
  response,
  errors: [409],
  async handle({ db, account, key, params, body }) {
    const finding = await loadFor(db, account.id, params.findingId, "credit");
    const cents = toCents(body.amount);
    if (cents === 0) throw invalidField("amount", "A credit must be at least one cent.", "too_small");
    const excess = excessOf(finding, cents);
    if (excess) throw invalidField("amount", excess, "too_big");
    const step = credit(finding, cents, body.confirmation, key.id);
    return { body: { finding: presentFinding(step.finding) }, ...saveSteps(db, [step]) };
  },
});

const batchResult = z.object({
  findingId: z.guid(),
  status: z.enum(["ok", "skipped", "invalid_transition", "not_found"]),
  workflowStatus: z.enum(FINDING_STATUSES).nullable(),
  message: z.string().optional(),
});

const batchFindings = defineRoute({
  ...shared,
  id: "batchShipFindings",
  path: "/api/ship/findings/batch",
  summary: "Take one action on many findings",
  description: "A finding that already has the action's status is skipped. Credits are recorded one finding at a time.",
  body: z.object({ action: z.enum(FINDING_ACTIONS), findingIds: list(uuid, 1, MAX_FINDINGS_PER_REQUEST), reason }),
  example: { action: "dispute", findingIds: ["3f2b8c1e-6a4d-8e0f-a9b7-5c1d2e3f4a5b"] },
  response: z.object({ results: z.array(batchResult) }),
  async handle({ db, account, key, body: { action, findingIds, reason } }) {
    if (action === "credit") {
      const remediation = `Use POST ${CREDIT_PATH} for each finding, with its amount and confirmation.`;
      throw new AppError(400, "INVALID_REQUEST", `Batch credit is disabled. ${remediation}`, {
        field: "action",
        details: { remediation },
      });
    }
    const known = new Map((await selectFindings(db, account.id, findingIds)).map((row) => [row.id, row]));
    const { to } = TRANSITIONS[action];
    const moving = new Set<Finding>();
    const results = findingIds.map((findingId): z.output<typeof batchResult> => {
      const finding = known.get(findingId);
      if (!finding) return { findingId, status: "not_found", workflowStatus: null };
      if (finding.status === to || moving.has(finding)) return { findingId, status: "skipped", workflowStatus: to };
      const message = refusalOf(finding, action);
      if (message) return { findingId, status: "invalid_transition", workflowStatus: finding.status, message };
      moving.add(finding);
      return { findingId, status: "ok", workflowStatus: to };
    });
    const steps = [...moving].map((finding) => advance(finding, action, key.id, { reason }));
    return { body: { results }, ...saveSteps(db, steps), tasks: catchUp(action, [...moving]) };
  },
});

export const findingActionRoutes = [
  batchFindings,
  actionRoute("dispute", "disputeShipFinding", "Dispute a finding"),
  actionRoute("dismiss", "dismissShipFinding", "Dismiss a finding"),
  actionRoute("submit", "submitShipFinding", "Record that a finding was put to the carrier"),
  actionRoute("carrier-review", "carrierReviewShipFinding", "Record that the carrier is reviewing a finding"),
  creditFinding,
  actionRoute("reject", "rejectShipFinding", "Record that the carrier rejected a finding"),
  actionRoute("reopen", "reopenShipFinding", "Reopen a finding"),
];
