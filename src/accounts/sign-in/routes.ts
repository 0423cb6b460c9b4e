import { z } from "@hono/zod-openapi";
import { and, eq, gt, isNull, or, sql } from "drizzle-orm";
import { requireAccess } from "../../platform/auth/access.ts";
import { limitPublic } from "../../platform/auth/public-limit.ts";
import { type AccountRow, accounts } from "../../platform/auth/tables.ts";
import type { Database } from "../../platform/db/client.ts";
import { mustChange } from "../../platform/db/sql.ts";
import { defineRoute, type Route } from "../../platform/http/route.ts";
import { AppError } from "../../values/errors.ts";
import { recordId, text } from "../../values/fields.ts";
import { mailboxOf } from "../../values/mailbox.ts";
import { deliveryOf, requireDelivery } from "../letters.ts";
import { memberEmail, memberRole } from "../members/member.ts";
import { type Member, members } from "../members/tables.ts";
import { accountMode } from "../schemas.ts";
import { hashToken, LINK_MINUTES, mailLinkIfMember } from "./links.ts";
import { issuedSession, NOT_CACHED, openSession } from "./sessions.ts";
import { signInLinks } from "./tables.ts";

const MAX_LISTED_ACCOUNTS = 100;

const open = { tag: "Sign-in", access: "public" } as const;

const token = text(200).openapi({ description: "What follows #sign-in= in the mailed link." });

type Seat = { members: Member; accounts: AccountRow };

/** The accounts that a link opens. Those in use come first, so that strangers' invitations cannot crowd them out. */
async function seatsBehind(db: Database, tokenHash: string, accountId?: string): Promise<[Seat, ...Seat[]]> {
  const isInvited = or(isNull(signInLinks.memberId), eq(signInLinks.memberId, members.id));
  const [first, ...rest] = await db
    .select({ members, accounts })
    .from(signInLinks)
    .innerJoin(members, and(eq(members.email, signInLinks.email), isInvited))
    .innerJoin(accounts, eq(accounts.id, members.accountId))
    .where(
      and(
        eq(signInLinks.tokenHash, tokenHash),
        gt(signInLinks.expiresAt, sql`now()`),
        accountId ? eq(accounts.id, accountId) : undefined,
      ),
    )
    .orderBy(sql`${members.lastSignInAt} desc nulls last`, members.seq)
    .limit(MAX_LISTED_ACCOUNTS);
  if (!first) throw new AppError(410, "LINK_EXPIRED", "This link has been used or has expired. Ask for a new one.");
  return [first, ...rest];
}

const getSignInOptions = defineRoute({
  ...open,
  id: "getSignInOptions",
  method: "get",
  path: "/api/sign-in",
  summary: "See whether this deployment offers signup and mailed sign-in links",
  addressLimit: "none",
  response: z.object({
    signup: z.boolean(),
    termsUrl: z.string().nullable(),
    mail: z.enum(["sent", "captured", "none"]).openapi({
      description: "A local stack without RESEND_API_KEY captures links. A deployment without it has none.",
    }),
  }),
  handle: async ({ config }) => ({
    body: { signup: config.SIGNUP_ENABLED, termsUrl: config.TERMS_URL ?? null, mail: deliveryOf(config) },
  }),
});

const requestSignInLink = defineRoute({
  ...open,
  id: "requestSignInLink",
  method: "post",
  path: "/api/sign-in/links",
  summary: "Mail a sign-in link to a member",
  description: "The answer is the same whether or not the address is a member's.",
  addressLimit: "sign-in",
  body: z.object({ email: memberEmail }),
  example: { email: "dana@northshore.example" },
  statuses: [202],
  response: z.object({ expiresInSeconds: z.int() }),
  async handle({ db, config, body }) {
    requireDelivery(config);
    await limitPublic(db, "sign-in-email", mailboxOf(body.email));
    return { body: { expiresInSeconds: LINK_MINUTES * 60 }, tasks: [mailLinkIfMember.with(body)] };
  },
});

const inspectSignInLink = defineRoute({
  ...open,
  id: "inspectSignInLink",
  method: "post",
  path: "/api/sign-in/links/inspect",
  summary: "List the accounts that a link opens, without using it up",
  readOnly: true,
  body: z.object({ token }),
  example: { token: "the-token-of-the-mailed-link" },
  response: z.object({
    email: z.string(),
    accounts: z.array(
      z.object({
        id: z.string(),
        name: z.string(),
        mode: accountMode,
        role: memberRole,
        isNew: z.boolean().openapi({ description: "The person has never signed in to it." }),
      }),
    ),
  }),
  errors: [410],
  async handle({ db, config, body }) {
    const seats = await seatsBehind(db, hashToken(config, body.token));
    const listed = seats.map(({ accounts: { id, name, mode }, members: { role, lastSignInAt } }) => {
      return { id, name, mode, role, isNew: lastSignInAt === null };
    });
    return { body: { email: seats[0].members.email, accounts: listed }, headers: NOT_CACHED };
  },
});

const signIn = defineRoute({
  ...open,
  id: "signIn",
  method: "post",
  path: "/api/sign-in/sessions",
  summary: "Exchange a sign-in link's token for a session",
  body: z.object({
    token,
    accountId: recordId.optional().openapi({ description: "By default, the first that the link lists." }),
  }),
  example: { token: "the-token-of-the-mailed-link" },
  statuses: [201],
  response: issuedSession,
  errors: [403, 410],
  async handle({ db, config, body }) {
    const tokenHash = hashToken(config, body.token);
    const [{ members: member, accounts: account }] = await seatsBehind(db, tokenHash, body.accountId);
    requireAccess(account.accessLevel, account.mode);
    const { session, writes } = openSession(db, member, account.mode);
    const useUp = db.delete(signInLinks).where(eq(signInLinks.tokenHash, tokenHash));
    return { body: session, headers: NOT_CACHED, writes: [...writes, mustChange(db, "sign-in link", useUp)] };
  },
});

export const signInRoutes: Route[] = [getSignInOptions, requestSignInLink, inspectSignInLink, signIn];
