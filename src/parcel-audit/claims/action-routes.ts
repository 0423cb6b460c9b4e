import { z } from "@hono/zod-openapi";
import { defineRoute, type Reply, type RouteContext } from "../../platform/http/route.ts";
import { invalidField } from "../../values/errors.ts";
import { clearable, list, text } from "../../values/fields.ts";
import { selectFindings } from "../findings/queries.ts";
import { confirmation, creditAmount, EXAMPLE_CONFIRMATION, MAX_FINDINGS_PER_REQUEST } from "../findings/schemas.ts";
import { carrierKey } from "../names.ts";
import { pathId, uuid } from "../records.ts";
import { confirmCredit } from "./credit.ts";
import { storePacket } from "./packet.ts";
import { caseOf, saveClaim, selectClaim, selectClaimed } from "./queries.ts";
import { creditResult, type Submission, submission } from "./schemas.ts";
import { CLAIMS_PATH, presentClaim } from "./view.ts";
import {
  acknowledge,
  type Case,
  type ClaimAction,
  type ClaimStep,
  checkAction,
  close,
  move,
  openClaim,
  submit,
} from "./workflow.ts";

const shared = { method: "post", tag: "Ship Claims", access: "ship:write", errors: [409] as [409] } as const;
const params = z.object({ submissionId: pathId });
const response = z.object({ submission });
const reference = z.object({ externalReference: text(200) });
const note = clearable(text(2000));

async function loadFor(
  { db, load, account, params: { submissionId } }: RouteContext<"ship:write", { submissionId: string }>,
  action: ClaimAction,
): Promise<Case> {
  const rows = await load([selectClaim(db, account.id, submissionId), selectClaimed(db, account.id, submissionId)]);
  const current = caseOf(...rows);
  checkAction(current, action);
  return current;
}

function reply({ db, request }: RouteContext, step: ClaimStep): Reply<{ submission: Submission }> {
  return { body: { submission: presentClaim(step.claim, request) }, ...saveClaim(db, step) };
}

const createClaim = defineRoute({
  ...shared,
  id: "createShipClaimSubmission",
  path: CLAIMS_PATH,
  summary: "Make a claim of disputed findings",
  description: "The findings must be against one carrier, in one currency, and in no other active claim.",
  body: z.object({ carrier: text(100), findingIds: list(uuid, 1, MAX_FINDINGS_PER_REQUEST), notes: note }),
  example: { carrier: "UPS", findingIds: ["3f2b8c1e-6a4d-8e0f-a9b7-5c1d2e3f4a5b"] },
  statuses: [201],
  response,
  async handle(context) {
    const { db, account, key, body } = context;
    const known = new Map((await selectFindings(db, account.id, body.findingIds)).map((row) => [row.id, row]));
    const findings = body.findingIds.map((id, index) => {
      const finding = known.get(id);
      if (!finding) throw invalidField(`findingIds.${index}`, `There is no finding ${id}.`, "unknown_finding");
      return finding;
    });
    const heading = { accountId: account.id, carrier: carrierKey(body.carrier), notes: body.notes ?? null };
    return reply(context, openClaim(heading, [...new Set(findings)], key.id));
  },
});

const generatePacket = defineRoute({
  ...shared,
  id: "generateShipClaimSubmissionPacket",
  path: `${CLAIMS_PATH}/{submissionId}/generate-packet`,
  summary: "Write a claim's packet, as PDF and CSV",
  params,
  response,
  async handle(context) {
    const current = await loadFor(context, "generate-packet");
    const packet = await storePacket(context, context.account, current);
    const moved = move(current.claim, "claim.ready", { status: "READY", packet }, context.key.id);
    return reply(context, { ...moved, steps: [] });
  },
});

const submitClaim = defineRoute({
  ...shared,
  id: "submitShipClaimSubmission",
  path: `${CLAIMS_PATH}/{submissionId}/submit`,
  summary: "Record that a claim was sent to the carrier",
  description: "Nothing is sent from here: file the packet with the carrier, and give its reference.",
  params,
  body: reference,
  example: { externalReference: "CASE-88120" },
  response,
  async handle(context) {
    return reply(context, submit(await loadFor(context, "submit"), context.body.externalReference, context.key.id));
  },
});

const acknowledgeClaim = defineRoute({
  ...shared,
  id: "acknowledgeShipClaimSubmission",
  path: `${CLAIMS_PATH}/{submissionId}/acknowledge`,
  summary: "Record that the carrier received a claim",
  params,
  body: reference,
  example: { externalReference: "CASE-88120" },
  response,
  async handle(context) {
    const current = await loadFor(context, "acknowledge");
    return reply(context, acknowledge(current, context.body.externalReference, context.key.id));
  },
});

const confirmClaimCredit = defineRoute({
  ...shared,
  id: "confirmShipClaimSubmissionCredit",
  path: `${CLAIMS_PATH}/{submissionId}/confirm-credit`,
  summary: "Record the carrier's credit for a claim",
  description:
    "Each finding is credited in full, unless you send amountsByFinding. Then only the findings that it lists are credited.",
  params,
  body: z.object({ confirmation, amountsByFinding: z.record(text(100), creditAmount).nullish(), reason: note }),
  example: { confirmation: EXAMPLE_CONFIRMATION },
  response: response.extend({ results: z.array(creditResult) }),
  async handle(context) {
    const { results, ...step } = confirmCredit(await loadFor(context, "confirm-credit"), context.body, context.key.id);
    const { body, ...change } = reply(context, step);
    return { body: { ...body, results }, ...change };
  },
});

const closeClaim = defineRoute({
  ...shared,
  id: "closeShipClaimSubmission",
  path: `${CLAIMS_PATH}/{submissionId}/close`,
  summary: "Close a claim, and free its unresolved findings",
  params,
  body: z.object({ reason: note }),
  example: {},
  response,
  async handle(context) {
    return reply(context, close(await loadFor(context, "close"), context.key.id, context.body));
  },
});

export const claimActionRoutes = [
  createClaim,
  generatePacket,
  submitClaim,
  acknowledgeClaim,
  confirmClaimCredit,
  closeClaim,
];
