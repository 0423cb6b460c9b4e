import { and, eq, isNotNull, type SQL, sql } from "drizzle-orm";
import type { Change } from "../../platform/commit.ts";
import type { Services } from "../../platform/services.ts";
import { letterTask, queueLetter } from "../letters.ts";
import type { SignupLetter } from "./letters.ts";
import { type Signup, signups } from "./tables.ts";

type Purpose = SignupLetter["purpose"];

/** Whether the signup is still waiting for a mail of this purpose. */
const AWAITED: Record<Purpose, SQL> = {
  verification: eq(signups.status, "PENDING_EMAIL_VERIFICATION"),
  key: isNotNull(signups.keyTokenHash),
  refusal: sql`false`,
};

export const sendSignupMail = letterTask<{ signupId: string; purpose: Purpose }>(
  "accounts.signup-mail",
  (db, { signupId, purpose }, reason) =>
    db
      .update(signups)
      .set({
        failureReason: `The ${purpose} mail was not sent. ${reason}`,
        status: purpose === "key" ? "FAILED" : undefined,
        version: sql`${signups.version} + 1`,
        updatedAt: sql`now()`,
      })
      .where(and(eq(signups.id, signupId), AWAITED[purpose])),
);

/** Queues a letter to the applicant, or refuses the request if this deployment could not send it. */
export function mailTo(services: Services, signup: Signup, { purpose, ...letter }: SignupLetter): Change {
  const signupId = signup.id;
  const addressed = { ...letter, to: signup.application.adminEmail, signupId };
  return queueLetter(services, addressed, sendSignupMail, { signupId, purpose });
}
