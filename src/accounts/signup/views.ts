import type { z } from "zod";
import type { challengeResponse, provisionResponse, reviewResponse, Standing, sessionResponse } from "./schemas.ts";
import { type Session, statusOf } from "./session.ts";
import type { Signup } from "./tables.ts";

export function presentChallenge(signup: Signup): z.output<typeof challengeResponse> {
  return {
    sessionId: signup.id,
    status: "PENDING_EMAIL_VERIFICATION",
    planIntent: signup.application.planIntent,
    verificationExpiresAt: signup.verificationExpiresAt.toISOString(),
    verificationLastSentAt: signup.verificationLastSentAt.toISOString(),
    expiresAt: signup.expiresAt.toISOString(),
  };
}

function standingOf(session: Session): Standing {
  const status = statusOf(session);
  return {
    sessionId: session.id,
    status,
    planIntent: session.application.planIntent,
    tenantId: session.tenantId,
    signUpUrl: null,
    provisioningLeaseActive: false,
    reviewReason: status === "REVIEW_REQUIRED" ? "A live account needs the operator's approval." : null,
    failureReason: session.failureReason,
  };
}

function nextStepsOf({ status, accountId, keyTokenHash }: Session): string[] {
  if (status === "REVIEW_REQUIRED") return ["Wait for the operator's decision, which comes by mail."];
  if (status === "FAILED") return [accountId ? "Provision again to resend the key link." : "Contact the operator."];
  return [
    ...(keyTokenHash ? ["Open the one-time link in the mail to get the account's first API key."] : []),
    "Send the key as a bearer token, or exchange it at POST /api/auth/token/integration.",
  ];
}

export function presentProvisioning(session: Session): z.output<typeof provisionResponse> {
  return {
    ...standingOf(session),
    tenantSlug: session.application.slug,
    clerkOrgId: null,
    nextSteps: nextStepsOf(session),
  };
}

export function presentSession(session: Session): z.output<typeof sessionResponse> {
  const { companyName, slug, modules } = session.application;
  const pending = session.status === "PENDING_EMAIL_VERIFICATION";
  return {
    ...standingOf(session),
    companyName,
    slug,
    modules,
    verificationExpiresAt: pending ? session.verificationExpiresAt.toISOString() : null,
    verificationLastSentAt: session.verificationLastSentAt.toISOString(),
    firstRunCompletedAt: session.firstRunCompletedAt,
    expiresAt: session.expiresAt.toISOString(),
    createdAt: session.createdAt.toISOString(),
    updatedAt: session.updatedAt.toISOString(),
  };
}

/** For the operator, who also sees who applied. */
export function presentReview(session: Session): z.output<typeof reviewResponse> {
  const { adminEmail, adminFirstName = null, adminLastName = null, legalAcceptance } = session.application;
  const { accountId } = session;
  return { ...presentSession(session), accountId, adminEmail, adminFirstName, adminLastName, legalAcceptance };
}
