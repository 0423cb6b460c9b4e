import { z } from "@hono/zod-openapi";
import { and, isNotNull, isNull, type SQL, sql } from "drizzle-orm";
import { unseal } from "../platform/crypto.ts";
import { fetchPage, type Page, pageOf, pageQuery } from "../platform/http/paging.ts";
import { defineRoute, type Route } from "../platform/http/route.ts";
import type { Services } from "../platform/services.ts";
import { email, timestamp } from "../values/fields.ts";
import { MAIL_STATUSES, type SignupEmail, signupEmails } from "./signup/tables.ts";

const letterQuery = pageQuery.extend({ to: email.optional() });

const letter = z.object({
  id: z.string(),
  to: z.string(),
  subject: z.string(),
  text: z.string().nullable(),
  status: z.enum(MAIL_STATUSES),
  createdAt: timestamp,
});

const listing = {
  tag: "Operator",
  access: "operator",
  method: "get",
  description: "A local stack without RESEND_API_KEY captures this mail. Only captured mail shows its text.",
  query: letterQuery,
} as const;

function pageOfLetters<More>(
  { db, config, query }: Services & { query: z.output<typeof letterQuery> },
  kind: SQL,
  more: (row: SignupEmail) => More,
): Promise<Page<z.output<typeof letter> & More>> {
  const where = and(kind, query.to ? sql`lower(${signupEmails.to}) = lower(${query.to})` : undefined);
  return fetchPage(db.select().from(signupEmails).$dynamic(), signupEmails.seq, where, query, (row) => {
    const { id, to, subject, status, createdAt } = row;
    const text = status === "captured" ? unseal(config.APP_SECRET, row.sealedText) : null;
    return { id, ...more(row), to, subject, text, status, createdAt: createdAt.toISOString() };
  });
}

export const letterRoutes: Route[] = [
  defineRoute({
    ...listing,
    id: "listSignupEmails",
    path: "/api/admin/emails",
    summary: "List signup mail",
    response: pageOf(letter.extend({ sessionId: z.uuid() })),
    handle: async (context) => ({
      body: await pageOfLetters(context, isNotNull(signupEmails.signupId), (row) => ({ sessionId: `${row.signupId}` })),
    }),
  }),
  defineRoute({
    ...listing,
    id: "listSignInEmails",
    path: "/api/admin/sign-in-emails",
    summary: "List invitations and sign-in mail",
    response: pageOf(letter),
    handle: async (context) => ({ body: await pageOfLetters(context, isNull(signupEmails.signupId), () => ({})) }),
  }),
];
