import { z } from "@hono/zod-openapi";
import { FULL_GRANT, type Grant } from "../../platform/auth/keys.ts";
import { SCOPES, type Scope } from "../../platform/auth/scopes.ts";
import { newId } from "../../platform/ids.ts";
import { email, timestamp } from "../../values/fields.ts";
import { type Member, ROLES } from "./tables.ts";

/** Each of these spends money, or leaves a way in that would outlast the member. */
const OWNERS_ONLY: readonly Scope[] = [
  "members:manage",
  "keys:manage",
  "sandboxes:manage",
  "billing:write",
  "webhooks:manage",
  "webhook:read",
  "webhook:write",
];

export function grantOf(role: Member["role"]): Grant {
  if (role === "owner") return FULL_GRANT;
  return { ...FULL_GRANT, scopes: SCOPES.filter((scope) => !OWNERS_ONLY.includes(scope)) };
}

export const memberEmail = email.toLowerCase();

export const memberRole = z.enum(ROLES).openapi("MemberRole", {
  description: "An owner also manages members, keys, webhooks, sandboxes and billing.",
});

export const memberResponse = z
  .object({
    id: z.string(),
    email: z.string(),
    role: memberRole,
    lastSignInAt: timestamp.nullable().openapi({ description: "Null until the first sign-in." }),
    mailFailure: z.string().nullable().openapi({ description: "Why a mail to this person could not be sent." }),
    createdAt: timestamp,
  })
  .openapi("Member");

export function presentMember(member: Member): z.output<typeof memberResponse> {
  const { id, email, role, lastSignInAt, mailFailure, createdAt } = member;
  return {
    id,
    email,
    role,
    lastSignInAt: lastSignInAt?.toISOString() ?? null,
    mailFailure,
    createdAt: createdAt.toISOString(),
  };
}

export function buildMember(accountId: string, address: string, role: Member["role"]): Member {
  return {
    id: newId("mem"),
    accountId,
    email: address.toLowerCase(),
    role,
    lastSignInAt: null,
    mailFailure: null,
    createdAt: new Date(),
  };
}
