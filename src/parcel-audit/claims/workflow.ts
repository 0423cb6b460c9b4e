import type { DomainEvent, EventType } from "../../platform/events/event.ts";
import { actionNotAllowed, invalidField } from "../../values/errors.ts";
import { sumCents, toDollars } from "../../values/money.ts";
import type { Finding } from "../findings/tables.ts";
import { advance, claimBlockerOf, IN_DISPUTE, refusalOf, type Step } from "../findings/workflow.ts";
import { type Actor, entry } from "../history.ts";
import { revised } from "../records.ts";
import type { ClaimStatus } from "./schemas.ts";
import type { Claim } from "./tables.ts";

export type ClaimAction = "generate-packet" | "submit" | "acknowledge" | "confirm-credit" | "close";

const ALLOWED_FROM: Record<ClaimAction, ClaimStatus[]> = {
  "generate-packet": ["DRAFT"],
  submit: ["READY"],
  acknowledge: ["SUBMITTED"],
  "confirm-credit": ["SUBMITTED", "ACKNOWLEDGED", "FAILED"],
  close: ["DRAFT", "READY", "SUBMITTED", "ACKNOWLEDGED", "CREDIT_CONFIRMED", "FAILED"],
};

type ClaimEvent = Extract<EventType, `claim.${string}`>;

/** A claim with the findings that it was made of, in its order. */
export interface Case {
  claim: Claim;
  findings: Finding[];
}

/** A claim's next version, its audit entry and what it does to its findings: one commit. */
export interface ClaimStep {
  claim: Claim;
  event: DomainEvent;
  steps: Step[];
}

function entryFor(type: ClaimEvent, from: ClaimStatus | null, claim: Claim, actor: Actor, details = {}): DomainEvent {
  const { id, status, carrier, currency, externalReference } = claim;
  const facts = { submissionId: id, carrier, amount: toDollars(claim.amountCents), currency, externalReference };
  return entry(type, id, { actor, from, to: status }, { ...facts, ...details });
}

export function move(
  claim: Claim,
  type: ClaimEvent,
  changes: Partial<Claim>,
  actor: Actor,
  details = {},
): Omit<ClaimStep, "steps"> {
  const next = revised(claim, changes);
  return { claim: next, event: entryFor(type, claim.status, next, actor, details) };
}

export function checkAction({ claim, findings }: Case, action: ClaimAction): void {
  const from = ALLOWED_FROM[action];
  if (!from.includes(claim.status)) {
    const message = `The claim is ${claim.status}, and ${action} needs it to be ${from.join(" or ")}.`;
    throw actionNotAllowed(message, { status: claim.status });
  }
  if (action !== "generate-packet" && action !== "submit") return;
  // The carrier must not be asked for money that is no longer owed.
  const settled = findings.filter(
    (finding) =>
      finding.claimId !== claim.id ||
      !IN_DISPUTE.includes(finding.status) ||
      finding.currentCents < finding.amountCents,
  );
  if (settled.length > 0) {
    const message =
      "Some of the claim's findings were resolved, reopened or partly credited since. Close it, and make a claim of the rest; reject and reopen a finding to claim what is still owed.";
    throw actionNotAllowed(message, { findingIds: settled.map((finding) => finding.id) });
  }
}

export function openClaim(
  { accountId, carrier, notes }: Pick<Claim, "accountId" | "carrier" | "notes">,
  findings: Finding[],
  actor: Actor,
): ClaimStep {
  const foreign = findings.find((finding) => finding.carrier !== carrier);
  if (foreign) throw invalidField("carrier", `Finding ${foreign.id} is against ${foreign.carrier}, not ${carrier}.`);
  const currencies = [...new Set(findings.map((finding) => finding.currency))];
  if (currencies.length > 1) {
    const listed = currencies.map((currency) => currency ?? "an unstated one").join(" and ");
    throw invalidField("findingIds", `A claim is in one currency, and these findings are in ${listed}.`);
  }
  const ineligible = findings
    .map((finding) => ({ findingId: finding.id, reason: claimBlockerOf(finding), submissionId: finding.claimId }))
    .filter(({ reason }) => reason !== null);
  const [first] = ineligible;
  if (first) throw actionNotAllowed(`Finding ${first.findingId} cannot be claimed: ${first.reason}.`, { ineligible });

  const now = new Date();
  const claim: Claim = {
    accountId,
    id: crypto.randomUUID(),
    status: "DRAFT",
    carrier,
    currency: currencies[0] ?? null,
    findingIds: findings.map((finding) => finding.id),
    amountCents: sumCents(findings, (finding) => finding.amountCents),
    notes,
    packet: null,
    externalReference: null,
    submittedAt: null,
    acknowledgedAt: null,
    creditConfirmedAt: null,
    failedAt: null,
    failureReason: null,
    version: 1,
    createdAt: now,
    updatedAt: now,
  };
  const steps = findings.map((finding) => ({ finding: revised(finding, { claimId: claim.id }) }));
  return { claim, event: entryFor("claim.created", null, claim, actor, { findingIds: claim.findingIds }), steps };
}

/** The claim's findings go along with it, except those that are already further on. */
function carry({ claim, findings }: Case, action: "submit" | "carrier-review", actor: Actor): Step[] {
  return findings
    .filter((finding) => finding.claimId === claim.id && !refusalOf(finding, action))
    .map((finding) => advance(finding, action, actor, { submissionId: claim.id }));
}

export function submit(current: Case, externalReference: string, actor: Actor): ClaimStep {
  const changes = { status: "SUBMITTED", externalReference, submittedAt: new Date() } as const;
  return { ...move(current.claim, "claim.submitted", changes, actor), steps: carry(current, "submit", actor) };
}

export function acknowledge(current: Case, externalReference: string, actor: Actor): ClaimStep {
  const changes = { status: "ACKNOWLEDGED", externalReference, acknowledgedAt: new Date() } as const;
  const steps = carry(current, "carrier-review", actor);
  return { ...move(current.claim, "claim.acknowledged", changes, actor), steps };
}

/** Findings that are still in dispute become free for another claim. */
export function close({ claim, findings }: Case, actor: Actor, details = {}): ClaimStep {
  const steps = findings
    .filter((finding) => finding.claimId === claim.id && IN_DISPUTE.includes(finding.status))
    .map((finding) => ({ finding: revised(finding, { claimId: null }) }));
  return { ...move(claim, "claim.closed", { status: "CLOSED" }, actor, details), steps };
}
