import { randomInt } from "node:crypto";
import { eq, sql } from "drizzle-orm";
import type { Change } from "../../platform/commit.ts";
import type { Config } from "../../platform/config.ts";
import { randomHex } from "../../platform/ids.ts";
import type { Services } from "../../platform/services.ts";
import { AppError, found } from "../../values/errors.ts";
import { CODE_MINUTES, type Letter, linkTo, verificationLetter } from "./letters.ts";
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
export function newChallenge(config: Config, signupId: string): { fields: Challenge; letter: Letter } {
  const [code, token] = [String(randomInt(1_000_000)).padStart(6, "0"), randomHex(32)];
  const now = Date.now();
  return {
    fields: {
      codeHash: hashSecret(config, signupId, code),
      magicTokenHash: hashSecret(config, signupId, token),
      wrongCodes: 0,
      verificationLastSentAt: new Date(now),
      verificationExpiresAt: new Date(now + CODE_MINUTES * 60_000),
    },
    letter: verificationLetter(linkTo(config, signupId, "verify", token), code),
  };
}

function refusal(reason: string, message: string, details?: Record<string, unknown>): AppError {
  return new AppError(400, "INVALID_REQUEST", message, { details: { reason, ...details } });
}

export function secondsUntil(time: Date): number {
  return Math.max(1, Math.ceil((time.getTime() - Date.now()) / 1000));
}

/** For a signup whose code or link has matched. Repeating a verification changes nothing. */
function verify({ db }: Services, signup: Signup): Verification {
  const status = statusOf(signup);
  if (status === "EXPIRED") throw refusal("SESSION_EXPIRED", "This signup has expired. Start a new one.");
  if (status !== "PENDING_EMAIL_VERIFICATION") return { body: { sessionId: signup.id, status } };
  if (signup.verificationExpiresAt.getTime() <= Date.now()) {
    throw refusal("VERIFICATION_EXPIRED", "The code and the link have expired. Ask for a new mail.");
  }
  const { next, write } = advance(db, signup, { status: "EMAIL_VERIFIED", failureReason: null });
  return { body: { sessionId: signup.id, status: next.status }, writes: [write] };
}

export async function verifyCode(services: Services, signupId: string, code: string): Promise<Verification> {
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
  return verify(services, signup);
}

export function verifyMagicLink(services: Services, signup: Signup, token: string): Verification {
  if (hashSecret(services.config, signup.id, token) !== signup.magicTokenHash) {
    throw refusal("WRONG_TOKEN", "The link is wrong, or a newer mail has replaced it.");
  }
  return verify(services, signup);
}
