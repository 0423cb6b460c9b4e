import { z } from "@hono/zod-openapi";
import { and, eq, isNotNull, ne, type SQL, sql } from "drizzle-orm";
import { apiKeys } from "../../platform/auth/tables.ts";
import type { Statement } from "../../platform/db/client.ts";
import { guard, mustChange } from "../../platform/db/sql.ts";
import { fetchPage, pageOf, pageQuery } from "../../platform/http/paging.ts";
import { defineRoute, type Route, type RouteContext } from "../../platform/http/route.ts";
import { AppError, found } from "../../values/errors.ts";
import { idParams } from "../../values/fields.ts";
import { requireMayAppoint } from "../keys/grant.ts";
import { revokeKeys } from "../keys/revoke.ts";
import { takeTurn } from "../queries.ts";
import { signups } from "../signup/tables.ts";
import { grantOf, memberResponse, memberRole, presentMember } from "./member.ts";
import { type Member, members } from "./tables.ts";

const managing = { tag: "Members", access: "members:manage" } as const;

const isMember = (accountId: string, id: string): SQL | undefined =>
  and(eq(members.accountId, accountId), eq(members.id, id));

const isOtherOwner = (accountId: string, id: string): SQL | undefined =>
  and(eq(members.accountId, accountId), eq(members.role, "owner"), ne(members.id, id));

type Standing = Member & { otherOwners: number };

async function findMember({ db, load, account }: RouteContext, id: string): Promise<Standing> {
  const [rows, owners] = await load([
    db.select().from(members).where(isMember(account.id, id)),
    db.select({ id: members.id }).from(members).where(isOtherOwner(account.id, id)),
  ]);
  return { ...found(rows, "Member"), otherOwners: owners.length };
}

/** Takes a member's role away, by giving another or with null by removing them, and ends their sessions. */
function replaceRole({ db }: RouteContext, member: Standing, role: Member["role"] | null): Statement[] {
  const { id, accountId } = member;
  const wasOwner = member.role === "owner";
  if (wasOwner && member.otherOwners === 0) {
    throw new AppError(409, "LAST_OWNER", `${member.email} is the only owner. Make someone else an owner first.`);
  }
  const unchanged = and(isMember(accountId, id), eq(members.role, member.role));
  const isFounder = sql`lower(${signups.application} ->> 'adminEmail') = ${member.email}`;
  const theirSignup = and(eq(signups.accountId, accountId), isNotNull(signups.keyTokenHash), isFounder);
  const write = role ? db.update(members).set({ role }).where(unchanged) : db.delete(members).where(unchanged);
  return [
    takeTurn(db, accountId),
    ...(wasOwner ? [guard(db, "last owner", sql`${db.$count(members, isOtherOwner(accountId, id))} > 0`)] : []),
    // This waits for a sign-in that is under way, so the next statement sees its session.
    mustChange(db, "member role", write),
    revokeKeys(db, eq(apiKeys.memberId, id)),
    // The founder may still hold an unused link to the account's first key.
    db
      .update(signups)
      .set({ keyTokenHash: null, version: sql`${signups.version} + 1` })
      .where(theirSignup),
  ];
}

const listMembers = defineRoute({
  ...managing,
  id: "listMembers",
  method: "get",
  path: "/api/members",
  summary: "List the people who can sign in to the account",
  query: pageQuery,
  response: pageOf(memberResponse),
  async handle({ db, account, query }) {
    const rows = db.select().from(members).$dynamic();
    return { body: await fetchPage(rows, members.seq, eq(members.accountId, account.id), query, presentMember) };
  },
});

const setMemberRole = defineRoute({
  ...managing,
  id: "setMemberRole",
  method: "patch",
  path: "/api/members/{id}",
  summary: "Change a member's role",
  description: "Their sessions end, and they sign in again with the new role. The last owner stays an owner.",
  params: idParams,
  body: z.object({ role: memberRole }),
  example: { role: "owner" },
  response: memberResponse,
  async handle(context) {
    const { role } = context.body;
    const member = await findMember(context, context.params.id);
    requireMayAppoint(context.key, grantOf(role));
    const writes = member.role === role ? [] : replaceRole(context, member, role);
    return { body: presentMember({ ...member, role }), writes };
  },
});

const removeMember = defineRoute({
  ...managing,
  id: "removeMember",
  method: "delete",
  path: "/api/members/{id}",
  summary: "Remove a member, and end their sessions at once",
  description: "The last owner cannot be removed. API keys that the member made keep working.",
  params: idParams,
  statuses: [204],
  async handle(context) {
    return { body: null, writes: replaceRole(context, await findMember(context, context.params.id), null) };
  },
});

export const memberRoutes: Route[] = [listMembers, setMemberRole, removeMember];
