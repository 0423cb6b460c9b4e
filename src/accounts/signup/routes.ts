import { z } from "@hono/zod-openapi";
import { mergeChanges } from "../../platform/commit.ts";
import { defineRoute, type Route } from "../../platform/http/route.ts";
import { AppError } from "../../values/errors.ts";
import { text } from "../../values/fields.ts";
import { mailTo } from "./mail.ts";
import { provision } from "./provision.ts";
import {
  challengeResponse,
  mailedCode,
  provisionResponse,
  sessionParams,
  sessionResponse,
  signupRequest,
  statusResponse,
} from "./schemas.ts";
import { advance, findSession, notAllowed, requireSignupEnabled, statusOf } from "./session.ts";
import { startSignup } from "./start.ts";
import { newChallenge, secondsUntil, verifyCode, verifyMagicLink } from "./verification.ts";
import { presentChallenge, presentProvisioning, presentSession } from "./views.ts";

const SESSIONS = "/api/public/signup/sessions";
const MAX_VERIFICATIONS_SENT = 5;

const open = { tag: "Signup", access: "public" } as const;

const createSession = defineRoute({
  ...open,
  id: "createPublicSignupSession",
  method: "post",
  path: SESSIONS,
  summary: "Start a signup, and mail a magic link and a code",
  addressLimit: "signup",
  body: signupRequest,
  example: {
    companyName: "Northshore Apparel Ltd.",
    modules: ["trade"],
    adminEmail: "it@northshore.example",
    legalAcceptance: { termsVersion: "1", privacyVersion: "1", acceptedAt: "2026-12-18T16:10:00Z", ip: "192.0.2.10" },
  },
  statuses: [201],
  response: challengeResponse,
  async handle(context) {
    const { signup, change } = await startSignup(context, context.body);
    return { body: presentChallenge(signup), ...change };
  },
});

const getSession = defineRoute({
  ...open,
  id: "getPublicSignupSession",
  method: "get",
  path: `${SESSIONS}/{sessionId}`,
  summary: "Get a signup's status",
  params: sessionParams,
  response: sessionResponse,
  async handle({ db, config, params }) {
    requireSignupEnabled(config);
    return { body: presentSession(await findSession(db, params.sessionId)) };
  },
});

const verifyEmail = defineRoute({
  ...open,
  id: "verifyPublicSignupSessionEmail",
  method: "post",
  path: `${SESSIONS}/{sessionId}/verify-email`,
  summary: "Verify the address with the mailed code",
  params: sessionParams,
  body: z.object({ code: mailedCode }),
  example: { code: "123456" },
  response: statusResponse,
  async handle(context) {
    requireSignupEnabled(context.config);
    return verifyCode(context, context.params.sessionId, context.body.code);
  },
});

const verifyLink = defineRoute({
  ...open,
  id: "verifyPublicSignupSessionMagicLink",
  method: "post",
  path: `${SESSIONS}/{sessionId}/verify-magic-link`,
  summary: "Verify the address with the magic link's token",
  description: "A link that has been mailed keeps working if signup is then turned off.",
  params: sessionParams,
  body: z.object({ token: text(500) }),
  example: { token: "the-token-of-the-mailed-link" },
  response: statusResponse,
  async handle(context) {
    return verifyMagicLink(context, await findSession(context.db, context.params.sessionId), context.body.token);
  },
});

const resendVerification = defineRoute({
  ...open,
  id: "resendPublicSignupSessionVerification",
  method: "post",
  path: `${SESSIONS}/{sessionId}/resend-verification`,
  summary: "Mail a new link and code, which replace the earlier ones",
  addressLimit: "signup",
  params: sessionParams,
  response: challengeResponse,
  errors: [409],
  async handle(context) {
    const { db, config, params } = context;
    requireSignupEnabled(config);
    const session = await findSession(db, params.sessionId);
    if (statusOf(session) !== "PENDING_EMAIL_VERIFICATION")
      throw notAllowed(session, "The address is already verified.");
    if (session.verificationsSent >= MAX_VERIFICATIONS_SENT) {
      const retryAfterSeconds = secondsUntil(session.expiresAt);
      throw new AppError(
        429,
        "RATE_LIMITED",
        `A signup sends ${MAX_VERIFICATIONS_SENT} mails at most. Start a new one.`,
        {
          retryAfterSeconds,
          details: { limit: MAX_VERIFICATIONS_SENT, retryAfterSeconds },
        },
      );
    }
    const { fields, letter } = newChallenge(config, session);
    const verificationsSent = session.verificationsSent + 1;
    const { next, write } = advance(db, session, { ...fields, verificationsSent, failureReason: null });
    return { body: presentChallenge(next), ...mergeChanges({ writes: [write] }, mailTo(context, next, letter)) };
  },
});

const provisionSession = defineRoute({
  ...open,
  id: "provisionPublicSignupSession",
  method: "post",
  path: `${SESSIONS}/{sessionId}/provision`,
  summary: "Create the account, or ask for the operator's review",
  description:
    "A sandbox is created at once, and a live account waits for the operator. Repeating this request never makes a second account, even with another idempotency key.",
  params: sessionParams,
  body: z.object({ idempotencyKey: text(255) }),
  example: { idempotencyKey: "signup-1" },
  statuses: [201, 202],
  response: provisionResponse,
  errors: [409],
  async handle(context) {
    requireSignupEnabled(context.config);
    const { next, change } = provision(context, await findSession(context.db, context.params.sessionId));
    return { body: presentProvisioning(next), status: next.status === "PROVISIONED" ? 201 : 202, ...change };
  },
});

export const signupRoutes: Route[] = [
  createSession,
  getSession,
  verifyEmail,
  verifyLink,
  resendVerification,
  provisionSession,
];
