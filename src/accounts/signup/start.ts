import { limitPublic } from "../../platform/auth/public-limit.ts";
import { type Change, mergeChanges } from "../../platform/commit.ts";
import type { Services } from "../../platform/services.ts";
import { mailboxOf } from "../../values/mailbox.ts";
import { DAY_MS } from "../../values/time.ts";
import { mailTo } from "./mail.ts";
import type { Application } from "./schemas.ts";
import { requireSignupEnabled } from "./session.ts";
import { type Signup, signups } from "./tables.ts";
import { newChallenge } from "./verification.ts";

function slugOf(name: string): string {
  const words = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return words?.join("-").slice(0, 100) ?? "account";
}

export async function startSignup(
  services: Services,
  request: Omit<Application, "slug"> & { slug?: string | null },
): Promise<{ signup: Signup; change: Change }> {
  const { db, config } = services;
  requireSignupEnabled(config);
  await limitPublic(db, "signup-email", mailboxOf(request.adminEmail));
  const [id, now] = [crypto.randomUUID(), new Date()];
  const modules = [...new Set(request.modules)];
  const application = { ...request, modules, slug: slugOf(request.slug ?? request.companyName) };
  const { fields, letter } = newChallenge(config, { id, application });
  const signup: Signup = {
    ...fields,
    id,
    version: 1,
    status: "PENDING_EMAIL_VERIFICATION",
    application,
    verificationsSent: 1,
    keyTokenHash: null,
    failureReason: null,
    accountId: null,
    expiresAt: new Date(now.getTime() + DAY_MS),
    createdAt: now,
    updatedAt: now,
  };
  const change = mergeChanges({ writes: [db.insert(signups).values(signup)] }, mailTo(services, signup, letter));
  return { signup, change };
}
