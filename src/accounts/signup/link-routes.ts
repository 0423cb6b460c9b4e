import { z } from "@hono/zod-openapi";
import { html } from "hono/html";
import { mintKey } from "../../platform/auth/keys.ts";
import { apiKeys } from "../../platform/auth/tables.ts";
import { commit } from "../../platform/commit.ts";
import { page } from "../../platform/http/page.ts";
import { defineRoute, type Route, type RouteContext } from "../../platform/http/route.ts";
import { AppError } from "../../values/errors.ts";
import { FIRST_KEY_NAME } from "../open-account.ts";
import { NOT_CACHED } from "../sign-in/sessions.ts";
import { sessionParams } from "./schemas.ts";
import { advance, findSession, hashSecret, modeOf, type Session } from "./session.ts";
import { verifyMagicLink } from "./verification.ts";

// Mail scanners open every link, so a GET only shows a button and the POST behind it acts.

type LinkContext = RouteContext<"public", { sessionId: string }, { token: string }>;

interface LinkSpec {
  id: string;
  method: "get" | "post";
  step: "verify" | "key";
  summary: string;
  description?: string;
  show(context: LinkContext, session: Session): Promise<Response> | Response;
}

const wantsJson = (request: Request): boolean => request.headers.get("accept")?.startsWith("application/json") ?? false;

function linkRoute({ step, show, ...names }: LinkSpec): Route {
  return defineRoute({
    ...names,
    path: `/links/signup/{sessionId}/${step}`,
    tag: "Signup",
    access: "public",
    params: sessionParams,
    query: z.object({ token: z.string().max(500).default("") }),
    downloads: ["text/html", ...(step === "key" && names.method === "post" ? ["application/json"] : [])],
    errors: [410],
    async handle(context) {
      try {
        return await show(context, await findSession(context.db, context.params.sessionId));
      } catch (error) {
        if (!(error instanceof AppError) || wantsJson(context.request)) throw error;
        return page("This link does not work", html`<p role="alert">${error.message}</p>`, error.status);
      }
    },
  });
}

/** The account that the link may still issue a key for. */
function accountBehind({ config, query }: LinkContext, session: Session): string {
  const { accountId, keyTokenHash, expiresAt } = session;
  if (accountId && !keyTokenHash) {
    throw new AppError(
      410,
      "LINK_USED",
      "This link has shown its key. If the key is lost, ask the operator for another.",
    );
  }
  if (!accountId || keyTokenHash !== hashSecret(config, session.id, query.token)) {
    throw new AppError(404, "NOT_FOUND", "The link is wrong, or a newer mail has replaced it.");
  }
  if (expiresAt.getTime() <= Date.now()) {
    throw new AppError(410, "LINK_EXPIRED", "This link has expired. Ask the operator for a key.");
  }
  if (session.accessLevel === "disabled") {
    throw new AppError(410, "LINK_EXPIRED", "This link has ended, because the operator has disabled the account.");
  }
  return accountId;
}

function confirmed(): Response {
  return page(
    "Your email is confirmed",
    html`<p>Go back to where you signed up to finish. Your API key follows by mail.</p>`,
  );
}

export const linkRoutes: Route[] = [
  linkRoute({
    id: "showSignupConfirmation",
    method: "get",
    step: "verify",
    summary: "Show the page that the magic link opens",
    show(context, session) {
      if (!verifyMagicLink(context, session, context.query.token).writes) return confirmed();
      const { adminEmail, companyName } = session.application;
      return page(
        "Confirm your email",
        html`<p>Use ${adminEmail} for the Clearlane account of <strong>${companyName}</strong>?</p><form method="post"><button>Confirm</button></form>`,
      );
    },
  }),
  linkRoute({
    id: "confirmSignup",
    method: "post",
    step: "verify",
    summary: "Verify the address from the magic link's page",
    async show(context, session) {
      await commit(context, null, verifyMagicLink(context, session, context.query.token));
      return confirmed();
    },
  }),
  linkRoute({
    id: "showFirstKeyLink",
    method: "get",
    step: "key",
    summary: "Show the page that offers an account's first key",
    show(context, session) {
      accountBehind(context, session);
      return page(
        "Your API key",
        html`<p>The first key of <strong>${session.application.companyName}</strong> is shown once. Have a safe place ready for it.</p><form method="post"><button>Show my key</button></form>`,
      );
    },
  }),
  linkRoute({
    id: "claimFirstKey",
    method: "post",
    step: "key",
    summary: "Get an account's first key",
    description: "The link works once. The answer is a web page, or JSON if you send Accept: application/json.",
    async show(context, session) {
      const { db, request } = context;
      const account = { id: accountBehind(context, session), tenantId: session.tenantId, mode: modeOf(session) };
      const { row, secret: apiKey } = mintKey(account, FIRST_KEY_NAME);
      const { write } = advance(db, session, { status: "PROVISIONED", keyTokenHash: null, failureReason: null });
      await commit(context, null, { writes: [write, db.insert(apiKeys).values(row)] });
      if (wantsJson(request)) return Response.json({ account, apiKey }, { headers: NOT_CACHED });
      return page(
        "Your API key",
        html`<p>Copy it now: it is not shown again.</p><p><code>${apiKey}</code></p><p>Your ${account.mode} account is <code>${account.id}</code>. Send the key as a bearer token; <a href="/openapi.json">the API's description</a> lists what it can do.</p>`,
      );
    },
  }),
];
