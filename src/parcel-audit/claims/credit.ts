import { invalidField } from "../../values/errors.ts";
import { type Cents, toCents, toDollars } from "../../values/money.ts";
import type { Confirmation } from "../findings/schemas.ts";
import type { Finding } from "../findings/tables.ts";
import { credit, excessOf, refusalOf, type Step } from "../findings/workflow.ts";
import type { Actor } from "../history.ts";
import type { CreditResult } from "./schemas.ts";
import type { Claim } from "./tables.ts";
import { type Case, type ClaimStep, move } from "./workflow.ts";

interface CreditNotice {
  confirmation: Confirmation;
  amountsByFinding?: Record<string, number> | null;
  reason?: string | null;
}

/** What each finding gets: its amount in the notice or, where the notice has no list, what it claims. */
function amountsOf({ findings }: Case, { amountsByFinding }: CreditNotice): Map<string, Cents> {
  if (!amountsByFinding) return new Map(findings.map((finding) => [finding.id, finding.amountCents]));
  return new Map(
    Object.entries(amountsByFinding).map(([id, amount]) => {
      const finding = findings.find((each) => each.id === id.toLowerCase());
      if (!finding) throw invalidField(`amountsByFinding.${id}`, "This finding is not in the claim.");
      const excess = excessOf(finding, toCents(amount));
      if (excess) throw invalidField(`amountsByFinding.${id}`, excess, "too_big");
      return [finding.id, toCents(amount)];
    }),
  );
}

function failureOf(claim: Claim, finding: Finding, cents: Cents): string | undefined {
  if (finding.claimId !== null && finding.claimId !== claim.id) return "The finding is now in another claim.";
  return refusalOf(finding, "credit") ?? (cents > 0 ? undefined : "No amount above zero was given for the finding.");
}

function conclude(claim: Claim, results: CreditResult[], actor: Actor, details: object): Omit<ClaimStep, "steps"> {
  const failed = results.filter((result) => result.status === "failed");
  if (failed.length === results.length) {
    const failureReason = `No finding could be credited. ${failed[0]?.message}`;
    return move(claim, "claim.failed", { status: "FAILED", failedAt: new Date(), failureReason }, actor, details);
  }
  const recovered = { failedAt: null, failureReason: null };
  if (failed.length > 0) {
    const status = claim.acknowledgedAt ? "ACKNOWLEDGED" : "SUBMITTED";
    return move(claim, "claim.partly_credited", { ...recovered, status }, actor, details);
  }
  const changes = { ...recovered, status: "CREDIT_CONFIRMED", creditConfirmedAt: new Date() } as const;
  return move(claim, "claim.credited", changes, actor, details);
}

/** Credits each finding that can be. One that was credited before keeps that credit, and counts as done. */
export function confirmCredit(
  current: Case,
  notice: CreditNotice,
  actor: Actor,
): ClaimStep & { results: CreditResult[] } {
  const { claim, findings } = current;
  const { confirmation, reason } = notice;
  const amounts = amountsOf(current, notice);
  const steps: Step[] = [];
  const results = findings.map((finding): CreditResult => {
    const { id: findingId, creditedCents } = finding;
    if (creditedCents !== null) return { findingId, status: "already_credited", amount: toDollars(creditedCents) };
    const cents = amounts.get(findingId) ?? 0;
    const failure = failureOf(claim, finding, cents);
    if (failure) return { findingId, status: "failed", message: failure };
    steps.push(credit(finding, cents, confirmation, actor, { submissionId: claim.id, reason }));
    const message = cents === finding.amountCents ? undefined : "The credit differs from the amount that was claimed.";
    return { findingId, status: "credited", amount: toDollars(cents), message };
  });
  return { ...conclude(claim, results, actor, { confirmation, reason }), steps, results };
}
