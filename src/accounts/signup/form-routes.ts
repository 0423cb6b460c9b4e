import { z } from "@hono/zod-openapi";
import { mergeChanges } from "../../platform/commit.ts";
import { defineRoute, type Route } from "../../platform/http/route.ts";
import { AppError, invalidField, notFound } from "../../values/errors.ts";
import { email, text } from "../../values/fields.ts";
import { accountMode } from "../schemas.ts";
import { issuedSession, NOT_CACHED, openSession } from "../sign-in/sessions.ts";
import { provision } from "./provision.ts";
import { challengeResponse, mailedCode, sessionParams } from "./schemas.ts";
import { findSession, modeOf } from "./session.ts";
import { startSignup } from "./start.ts";
import { matchCode, matchLink, requireFresh } from "./verification.ts";
import { presentChallenge } from "./views.ts";

// The console's signup form. It ends in a session, where the API's signup ends in a mailed key.

const open = { tag: "Sign-in", access: "public", method: "post" } as const;

const startFormSignup = defineRoute({
  ...open,
  id: "startFormSignup",
  path: "/api/sign-in/signups",
  summary: "Start a signup from the console's form, and mail a link and a code",
  addressLimit: "signup",
  body: z.object({
    companyName: text(200),
    email,
    mode: accountMode.default("sandbox").openapi({ description: "A live account needs the operator's approval." }),
    acceptsTerms: z.boolean().default(false).openapi({ description: "Must be true if the deployment has TERMS_URL." }),
  }),
  example: { companyName: "Northshore Apparel Ltd.", email: "dana@northshore.example", acceptsTerms: true },
  statuses: [201],
  response: challengeResponse,
  async handle(context) {
    const { config, request, body } = context;
    if (config.TERMS_URL && !body.acceptsTerms) throw invalidField("acceptsTerms", "Accept the terms to sign up.");
    const terms = config.TERMS_URL ?? "none";
    const { signup, change } = await startSignup(context, {
      companyName: body.companyName,
      adminEmail: body.email,
      modules: ["ship", "trade"],
      planIntent: body.mode === "live" ? "professional" : "sandbox",
      legalAcceptance: {
        termsVersion: terms,
        privacyVersion: terms,
        acceptedAt: new Date().toISOString(),
        ip: request.headers.get("cf-connecting-ip") ?? "unknown",
        userAgent: request.headers.get("user-agent")?.slice(0, 1000),
      },
      byForm: true,
    });
    return { body: presentChallenge(signup), ...change };
  },
});

const finishFormSignup = defineRoute({
  ...open,
  id: "finishFormSignup",
  path: "/api/sign-in/signups/{sessionId}/finish",
  summary: "Confirm the address with the mailed code or token, and open the account",
  description: "It works once. The session is null for a live account, which first waits for the operator's approval.",
  params: sessionParams,
  body: z
    .object({ code: mailedCode.optional(), token: text(500).optional() })
    .refine(({ code, token }) => !code !== !token, "Give either the code or the token."),
  example: { code: "123456" },
  response: z.object({ session: issuedSession.nullable() }),
  errors: [410],
  async handle(context) {
    const { db, config, params, body } = context;
    const signup = body.code
      ? await matchCode(context, params.sessionId, body.code)
      : matchLink(config, await findSession(db, params.sessionId), body.token ?? "");
    if (!signup.application.byForm) throw notFound("Signup session");
    if (signup.status !== "PENDING_EMAIL_VERIFICATION" && signup.status !== "EMAIL_VERIFIED") {
      throw new AppError(410, "LINK_USED", "This address is already confirmed. Sign in once the account is open.");
    }
    requireFresh(signup);
    const verified = { ...signup, status: "EMAIL_VERIFIED" as const, tenantId: null, firstRunCompletedAt: null };
    const { owner, change } = provision(context, verified);
    const opened = owner && openSession(db, owner, modeOf(signup));
    return {
      body: { session: opened?.session ?? null },
      headers: NOT_CACHED,
      ...mergeChanges(change, { writes: opened?.writes }),
    };
  },
});

export const formSignupRoutes: Route[] = [startFormSignup, finishFormSignup];
