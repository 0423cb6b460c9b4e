import { accounts } from "../../platform/auth/tables.ts";
import { type Change, mergeChanges } from "../../platform/commit.ts";
import { randomHex } from "../../platform/ids.ts";
import type { Services } from "../../platform/services.ts";
import { DAY_MS } from "../../values/time.ts";
import { buildMember } from "../members/member.ts";
import { type Member, members } from "../members/tables.ts";
import { buildAccount } from "../open-account.ts";
import { SELF_SERVE_QUOTAS } from "../quotas.ts";
import { mailWelcome } from "../sign-in/links.ts";
import { KEY_LINK_DAYS, keyLetter, linkTo, refusalLetter } from "./letters.ts";
import { mailTo } from "./mail.ts";
import { advance, hashSecret, modeOf, notAllowed, type Session, statusOf } from "./session.ts";

const REVIEW_DAYS = 30;

/** A session after one step, and what that step stores. */
export interface Step {
  next: Session;
  change: Change;
  /** The first owner, if the step opened the account. */
  owner?: Member;
}

const daysFromNow = (days: number): Date => new Date(Date.now() + days * DAY_MS);

/** The key itself is made only when the link is used, so it is never stored or mailed. */
function sendKeyLink(services: Services, session: Session): Step {
  const { db, config } = services;
  const token = randomHex(32);
  const { next, write } = advance(db, session, {
    status: "PROVISIONED",
    accountId: session.accountId,
    keyTokenHash: hashSecret(config, session.id, token),
    failureReason: null,
    expiresAt: daysFromNow(KEY_LINK_DAYS),
  });
  const letter = keyLetter(linkTo(config, session.id, "key", token));
  return { next, change: mergeChanges({ writes: [write] }, mailTo(services, next, letter)) };
}

function welcome(services: Services, session: Session, owner: Member): Step {
  const opened = { status: "PROVISIONED", accountId: session.accountId, failureReason: null } as const;
  const { next, write } = advance(services.db, session, opened);
  return { next, change: mergeChanges({ writes: [write] }, mailWelcome(services, owner)) };
}

function openFor(services: Services, session: Session): Step {
  const { db } = services;
  const { companyName, adminEmail, byForm } = session.application;
  const account = buildAccount({ name: companyName, mode: modeOf(session), ...SELF_SERVE_QUOTAS });
  const owner = buildMember(account.id, adminEmail, "owner");
  const opened = { ...session, accountId: account.id, tenantId: account.tenantId };
  const { next, change } = byForm ? welcome(services, opened, owner) : sendKeyLink(services, opened);
  const writes = [db.insert(accounts).values(account), db.insert(members).values(owner)];
  return { next, owner, change: mergeChanges({ writes }, change) };
}

/** Takes whichever step is still due, so a call can be repeated, or resumed after a failure, to the same end. */
export function provision(services: Services, session: Session): Step {
  const status = statusOf(session);
  if (status === "PENDING_EMAIL_VERIFICATION" || status === "EXPIRED") {
    throw notAllowed(session, "Verify the email address before provisioning.");
  }
  if (status === "FAILED" && session.accountId) return sendKeyLink(services, session);
  if (status !== "EMAIL_VERIFIED") return { next: session, change: {} };
  if (modeOf(session) === "sandbox") return openFor(services, session);
  const { next, write } = advance(services.db, session, {
    status: "REVIEW_REQUIRED",
    expiresAt: daysFromNow(REVIEW_DAYS),
  });
  return { next, change: { writes: [write] } };
}

function requireInReview(session: Session): void {
  if (statusOf(session) !== "REVIEW_REQUIRED") throw notAllowed(session, "This signup is not waiting for review.");
}

export function approve(services: Services, session: Session): Step {
  requireInReview(session);
  return openFor(services, session);
}

export function reject(services: Services, session: Session, reason: string): Step {
  requireInReview(session);
  const { next, write } = advance(services.db, session, { status: "FAILED", failureReason: reason });
  return { next, change: mergeChanges({ writes: [write] }, mailTo(services, next, refusalLetter(reason))) };
}
