import { z } from "@hono/zod-openapi";
import { eq } from "drizzle-orm";
import { apiKeys } from "../../platform/auth/tables.ts";
import { defineRoute, type Route } from "../../platform/http/route.ts";
import { AppError } from "../../values/errors.ts";
import { timestamp } from "../../values/fields.ts";
import { revokeKeys } from "../keys/revoke.ts";
import { scope } from "../keys/schemas.ts";
import { memberResponse, presentMember } from "../members/member.ts";
import { members } from "../members/tables.ts";

const own = { tag: "Sign-in", access: "any-key", path: "/api/session" } as const;

const getSession = defineRoute({
  ...own,
  id: "getSession",
  method: "get",
  summary: "Get who is calling, and what they may do",
  response: z
    .object({
      member: memberResponse.nullable().openapi({ description: "Null for an API key." }),
      scopes: z.array(scope),
      expiresAt: timestamp.nullable(),
    })
    .openapi("Session"),
  async handle({ db, key }) {
    const [member] = key.memberId ? await db.select().from(members).where(eq(members.id, key.memberId)) : [];
    return {
      body: {
        member: member ? presentMember(member) : null,
        scopes: [...key.scopes],
        expiresAt: key.grant.expiresAt?.toISOString() ?? null,
      },
    };
  },
});

const signOut = defineRoute({
  ...own,
  id: "signOut",
  method: "delete",
  summary: "End the calling session",
  statuses: [204],
  async handle({ db, key }) {
    if (!key.memberId) throw new AppError(409, "NOT_A_SESSION", "This is an API key. To end it, revoke it.");
    return { body: null, writes: [revokeKeys(db, eq(apiKeys.id, key.id))] };
  },
});

export const sessionRoutes: Route[] = [getSession, signOut];
