import { z } from "@hono/zod-openapi";
import { and, eq, sql } from "drizzle-orm";
import { countPublic, enforcePublic } from "../../platform/auth/public-limit.ts";
import { accounts } from "../../platform/auth/tables.ts";
import { mergeChanges } from "../../platform/commit.ts";
import { guard, textArray } from "../../platform/db/sql.ts";
import { defineRoute, type Reply, type Route } from "../../platform/http/route.ts";
import { spendMails } from "../../platform/quotas/spend.ts";
import type { Services } from "../../platform/services.ts";
import { AppError, found } from "../../values/errors.ts";
import { idParams } from "../../values/fields.ts";
import { mailboxOf } from "../../values/mailbox.ts";
import { requireMayAppoint } from "../keys/grant.ts";
import { isNotErased, takeTurn } from "../queries.ts";
import { mailInvitation } from "../sign-in/links.ts";
import { buildMember, grantOf, memberEmail, memberResponse, memberRole, presentMember } from "./member.ts";
import { type Member, members } from "./tables.ts";

const MAX_MEMBERS = 100;

async function invite(
  services: Services,
  accountId: string,
  { email, role }: Pick<Member, "email" | "role">,
  inviterId?: string | null,
): Promise<Reply<z.output<typeof memberResponse>>> {
  const { db } = services;
  const isHere = eq(members.accountId, accountId);
  const [account, present, byAccount, byMailbox] = await db.batch([
    db
      .select({ id: accounts.id })
      .from(accounts)
      .where(and(eq(accounts.id, accountId), isNotErased)),
    db.select({ id: members.id, email: members.email }).from(members).where(isHere),
    countPublic(db, "invitation", accountId),
    countPublic(db, "invitation-email", mailboxOf(email)),
  ]);
  found(account, "Account");
  if (present.some((each) => each.email === email)) {
    const message = `${email} is already a member, and can ask for a link on the sign-in page.`;
    throw new AppError(409, "ALREADY_A_MEMBER", message, { field: "email" });
  }
  if (present.length >= MAX_MEMBERS) {
    throw new AppError(409, "MEMBER_LIMIT", `An account can have ${MAX_MEMBERS} members. Remove one first.`);
  }
  enforcePublic("invitation", byAccount);
  enforcePublic("invitation-email", byMailbox);

  const member = buildMember(accountId, email, role);
  const hasRoom = guard(db, "member limit", sql`${db.$count(members, isHere)} < ${MAX_MEMBERS}`);
  const inviter = present.find(({ id }) => id === inviterId)?.email;
  return {
    body: presentMember(member),
    ...mergeChanges(
      { writes: [takeTurn(db, accountId), hasRoom, db.insert(members).values(member)] },
      mailInvitation(services, member, inviter),
    ),
  };
}

const inviteMember = defineRoute({
  id: "inviteMember",
  method: "post",
  path: "/api/members",
  tag: "Members",
  summary: "Add a member, and mail them a link to sign in",
  description:
    "Call it with an owner's session, or with a key that never expires and has all of the role's access. A token cannot invite anyone.",
  access: "members:manage",
  body: z.object({ email: memberEmail, role: memberRole.default("member") }),
  example: { email: "dana@northshore.example", role: "owner" },
  statuses: [201],
  response: memberResponse,
  async handle(context) {
    const { db, account, key, quotas, body } = context;
    requireMayAppoint(key, grantOf(body.role));
    const reply = await invite(context, account.id, body, key.memberId);
    if (quotas.mailsPerDay === null) return reply;
    return { ...reply, ...mergeChanges(reply, { writes: [spendMails(db, account.id, textArray([reply.body.id]))] }) };
  },
});

const inviteOwnerAsOperator = defineRoute({
  id: "inviteOwnerAsOperator",
  method: "post",
  path: "/api/admin/accounts/{id}/owners",
  tag: "Operator",
  summary: "Give an account an owner, and mail them a link to sign in",
  access: "operator",
  params: idParams,
  body: z.object({ email: memberEmail }),
  example: { email: "dana@northshore.example" },
  statuses: [201],
  response: memberResponse,
  errors: [409, 429],
  handle: (context) => invite(context, context.params.id, { email: context.body.email, role: "owner" }),
});

export const inviteRoutes: Route[] = [inviteMember, inviteOwnerAsOperator];
