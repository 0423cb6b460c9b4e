import { randomInt } from "node:crypto";
import { eq, sql } from "drizzle-orm";
import type { Change } from "../../platform/commit.ts";
import type { Config } from "../../platform/config.ts";
import { randomHex } from "../../platform/ids.ts";
import { joinUrl } from "../../platform/outside.ts";
import type { Services } from "../../platform/services.ts";
import { AppError, found } from "../../values/errors.ts";
import { CODE_MINUTES, linkTo, type SignupLetter, verificationLetter } from "./letters.ts";
import type { SignupStatus } from "./schemas.ts";
import { advance, hashSecret, statusOf } from "./session.ts";
import { type Signup, signups } from "./tables.ts";

const MAX_WRONG_CODES = 5;

type Challenge = Pick<
  Signup,
  "codeHash" | "magicTokenHash" | "wrongCodes" | "verificationLastSentAt" | "verificationExpiresAt"
>;

export interface Verification extends Change {
  body: { sessionId: string; status: SignupStatus };
}

/** A new code and magic link. Only the letter has them; the signup keeps their hashes. */
export function newChallenge(
  config: Config,
  { id: signupId, application }: Pick<Signup, "id" | "application">,
): { fields: Challenge; letter: SignupLetter } {
  const [code, token] = [String(randomInt(1_000_000)).padStart(6, "0"), randomHex(32)];
  const now = Date.now();
  const link = application.byForm
    ? joinUrl(config.PUBLIC_URL, `/#sign-up=${signupId}.${token}`)
    : linkTo(config, signupId, "verify", token);
  return {
    fields: {
      codeHash: hashSecret(config, signupId, code),
      magicTokenHash: hashSecret(config, signupId, token),
      wrongCodes: 0,
      verificationLastSentAt: new Date(now),
      verificationExpiresAt: new Date(now + CODE_MINUTES * 60_000),
    },
    letter: verificationLetter(link, code),
  };
}

function refusal(reason: string, message: string, details?: Record<string, unknown>): AppError {
  return new AppError(400, "INVALID_REQUEST", message, { details: { reason, ...details } });
}

export function secondsUntil(time: Date): number {
  return Math.max(1, Math.ceil((time.getTime() - Date.now()) / 1000));
}

export function requireFresh(signup: Signup): void {
  if (statusOf(signup) === "EXPIRED") throw refusal("SESSION_EXPIRED", "This signup has expired. Start a new one.");
  if (signup.verificationExpiresAt.getTime() <= Date.now()) {
    throw refusal("VERIFICATION_EXPIRED", "The code and the link have expired. Ask for a new mail.");
  }
}

/** For a signup whose code or link has matched. Repeating a verification changes nothing. */
function verify({ db }: Services, signup: Signup): Verification {
  const status = statusOf(signup);
  if (status !== "PENDING_EMAIL_VERIFICATION" && status !== "EXPIRED")
    return { body: { sessionId: signup.id, status } };
  requireFresh(signup);
  const { next, write } = advance(db, signup, { status: "EMAIL_VERIFIED", failureReason: null });
  return { body: { sessionId: signup.id, status: next.status }, writes: [write] };
}

export async function matchCode(services: Services, signupId: string, code: string): Promise<Signup> {
  const hash = hashSecret(services.config, signupId, code);
  // A wrong guess is counted by the statement that checks it, so guesses sent at once get no extra turns.
  const rows = await services.db
    .update(signups)
    .set({ wrongCodes: sql`${signups.wrongCodes} + (${signups.codeHash} <> ${hash})::int` })
    .where(eq(signups.id, signupId))
    .returning();
  const signup = found(rows, "Signup session");
  const right = signup.codeHash === hash;
  if (signup.wrongCodes - (right ? 0 : 1) >= MAX_WRONG_CODES) {
    const retryAfterSeconds = secondsUntil(signup.verificationExpiresAt);
    throw new AppError(429, "RATE_LIMITED", "Too many wrong codes. Use the link in the mail, or ask for a new mail.", {
      retryAfterSeconds,
      details: { reason: "TOO_MANY_ATTEMPTS", limit: MAX_WRONG_CODES, retryAfterSeconds },
    });
  }
  if (!right) throw refusal("WRONG_CODE", "The code is wrong.", { attemptsLeft: MAX_WRONG_CODES - signup.wrongCodes });
  return signup;
}

export function matchLink(config: Config, signup: Signup, token: string): Signup {
  if (hashSecret(config, signup.id, token) !== signup.magicTokenHash) {
    throw refusal("WRONG_TOKEN", "The link is wrong, or a newer mail has replaced it.");
  }
  return signup;
}

export async function verifyCode(services: Services, signupId: string, code: string): Promise<Verification> {
  return verify(services, await matchCode(services, signupId, code));
}

export function verifyMagicLink(services: Services, signup: Signup, token: string): Verification {
  return verify(services, matchLink(services.config, signup, token));
}
