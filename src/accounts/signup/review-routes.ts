import { z } from "@hono/zod-openapi";
import { eq, not, type SQL, sql } from "drizzle-orm";
import { fetchPage, pageOf, pageQuery } from "../../platform/http/paging.ts";
import { defineRoute, type Route } from "../../platform/http/route.ts";
import { text } from "../../values/fields.ts";
import { approve, reject } from "./provision.ts";
import { reviewResponse, type SignupStatus, sessionParams, signupStatus } from "./schemas.ts";
import { findSession, selectSessions } from "./session.ts";
import { signups } from "./tables.ts";
import { presentReview } from "./views.ts";

const operator = { tag: "Operator", access: "operator" } as const;

function hasStatus(status: SignupStatus): SQL {
  const expired = sql`(${signups.accountId} is null and ${signups.status} <> 'FAILED' and ${signups.expiresAt} <= now())`;
  return status === "EXPIRED" ? expired : sql`${eq(signups.status, status)} and ${not(expired)}`;
}

const listSignups = defineRoute({
  ...operator,
  id: "listSignups",
  method: "get",
  path: "/api/admin/signups",
  summary: "List signups, such as those that wait for review",
  query: pageQuery.extend({ status: signupStatus.optional() }),
  response: pageOf(reviewResponse),
  async handle({ db, query }) {
    const where = query.status && hasStatus(query.status);
    return { body: await fetchPage(selectSessions(db), signups.seq, where, query, presentReview) };
  },
});

const approveSignup = defineRoute({
  ...operator,
  id: "approveSignup",
  method: "post",
  path: "/api/admin/signups/{sessionId}/approve",
  summary: "Approve a signup: create its live account, and mail the applicant a link",
  params: sessionParams,
  response: reviewResponse,
  errors: [409],
  async handle(context) {
    const { next, change } = approve(context, await findSession(context.db, context.params.sessionId));
    return { body: presentReview(next), ...change };
  },
});

const rejectSignup = defineRoute({
  ...operator,
  id: "rejectSignup",
  method: "post",
  path: "/api/admin/signups/{sessionId}/reject",
  summary: "Reject a signup, and mail the applicant the reason",
  params: sessionParams,
  body: z.object({ reason: text(1000).default("The operator gave no reason.") }),
  example: { reason: "We could not confirm the company's business number." },
  response: reviewResponse,
  errors: [409],
  async handle(context) {
    const { db, params, body } = context;
    const { next, change } = reject(context, await findSession(db, params.sessionId), body.reason);
    return { body: presentReview(next), ...change };
  },
});

export const reviewRoutes: Route[] = [listSignups, approveSignup, rejectSignup];
