import type { DomainEvent, EventType } from "../../platform/events/event.ts";
import { type Cents, displayCents, toDollars } from "../../values/money.ts";
import { type Actor, entry } from "../history.ts";
import { revised } from "../records.ts";
import type { Actionability, Confirmation, FindingAction, FindingItem, FindingStatus } from "./schemas.ts";
import type { Finding } from "./tables.ts";

export const IN_DISPUTE: FindingStatus[] = ["DISPUTED", "SUBMITTED", "CARRIER_REVIEW"];
export const ACTIVE: FindingStatus[] = ["OPEN", ...IN_DISPUTE];

export const TRANSITIONS: Record<FindingAction, { from: FindingStatus[]; to: FindingStatus; event: EventType }> = {
  dispute: { from: ["OPEN"], to: "DISPUTED", event: "finding.disputed" },
  dismiss: { from: ["OPEN"], to: "DISMISSED", event: "finding.dismissed" },
  submit: { from: ["DISPUTED"], to: "SUBMITTED", event: "finding.submitted" },
  "carrier-review": { from: ["SUBMITTED"], to: "CARRIER_REVIEW", event: "finding.in_review" },
  credit: { from: IN_DISPUTE, to: "CREDITED", event: "finding.credited" },
  reject: { from: IN_DISPUTE, to: "REJECTED", event: "finding.rejected" },
  reopen: {
    from: ["DISMISSED", "CREDITED", "REJECTED", "SUBMITTED", "CARRIER_REVIEW"],
    to: "OPEN",
    event: "finding.reopened",
  },
};

/** An audit changed an amount, and not the status. */
export const FINDING_REVISED = "finding.revised";

/** A finding's next version, with the audit entry that must be committed with it. */
export interface Step {
  finding: Finding;
  event?: DomainEvent;
}

export function actionabilityOf({ currentCents, doubts }: Finding): Actionability {
  if (currentCents === 0) return "BLOCKED";
  return doubts.length > 0 ? "REVIEW_REQUIRED" : "DISPUTE_READY";
}

/** Why the action cannot be taken, if it cannot. */
export function refusalOf(finding: Finding, action: FindingAction): string | undefined {
  const { from } = TRANSITIONS[action];
  if (!from.includes(finding.status)) {
    return `The finding is ${finding.status}, and ${action} needs it to be ${from.join(" or ")}.`;
  }
  const asksForMoney = action === "dispute" || action === "submit";
  return asksForMoney && actionabilityOf(finding) === "BLOCKED"
    ? "The latest audit no longer supports this finding."
    : undefined;
}

export function claimBlockerOf(finding: Finding): FindingItem["claimBlockerReason"] {
  if (!ACTIVE.includes(finding.status)) return "workflow_resolved";
  if (finding.claimId) return "already_in_active_submission";
  if (actionabilityOf(finding) === "BLOCKED") return "carrier_blocked";
  return finding.status === "OPEN" ? "must_dispute_first" : null;
}

export function entryFor(type: EventType, before: Finding, after: Finding, actor: Actor, details = {}): DomainEvent {
  const { id, carrier, trackingNumber, currency } = after;
  return entry(
    type,
    id,
    { actor, from: before.status, to: after.status },
    { findingId: id, carrier, trackingNumber, amount: toDollars(after.amountCents), currency, ...details },
  );
}

function effectsOf(finding: Finding, action: FindingAction): Partial<Finding> {
  if (action === "dispute") return { disputedAt: new Date() };
  if (action !== "reopen") return ACTIVE.includes(TRANSITIONS[action].to) ? {} : { resolvedAt: new Date() };
  return {
    amountCents: Math.min(finding.amountCents, finding.currentCents),
    withdrawn: false,
    claimId: null,
    creditedCents: null,
    confirmation: null,
    disputedAt: null,
    resolvedAt: null,
  };
}

/** Takes an action that `refusalOf` allows. `details` go into the audit entry. */
export function advance(
  finding: Finding,
  action: FindingAction,
  actor: Actor,
  details: Record<string, unknown> = {},
  changes: Partial<Finding> = {},
): Step {
  const { to, event } = TRANSITIONS[action];
  const next = revised(finding, { status: to, ...effectsOf(finding, action), ...changes });
  return { finding: next, event: entryFor(event, finding, next, actor, details) };
}

/** A carrier may give back more than was claimed, such as the tax on it, but not more than it charged. */
export function excessOf({ chargedCents }: Finding, cents: Cents): string | undefined {
  return cents > chargedCents
    ? `A credit of ${displayCents(cents)} is more than the ${displayCents(chargedCents)} that the shipment was charged.`
    : undefined;
}

export function credit(finding: Finding, cents: Cents, confirmation: Confirmation, actor: Actor, details = {}): Step {
  const evidence = { ...details, creditedAmount: toDollars(cents), confirmation };
  return advance(finding, "credit", actor, evidence, { creditedCents: cents, confirmation });
}
