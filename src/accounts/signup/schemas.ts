import { z } from "@hono/zod-openapi";
import { clearable, email, list, text, timestamp } from "../../values/fields.ts";

/** The contract's PROVISIONING never shows, since provisioning is one transaction. EXPIRED follows from the time. */
export const STORED_STATUSES = [
  "PENDING_EMAIL_VERIFICATION",
  "EMAIL_VERIFIED",
  "REVIEW_REQUIRED",
  "PROVISIONED",
  "FAILED",
] as const;

const planIntent = z.enum(["sandbox", "professional"]);

export const signupStatus = z.enum([...STORED_STATUSES, "EXPIRED"]);

export type SignupStatus = z.output<typeof signupStatus>;

const sessionId = z.guid().openapi({ format: "uuid" });

export const sessionParams = z.object({ sessionId });

const legalAcceptance = z.object({
  termsVersion: text(100),
  privacyVersion: text(100),
  acceptedAt: z.iso.datetime({ offset: true }).max(40),
  ip: text(100),
  userAgent: z.string().max(1000).optional(),
});

export const signupRequest = z.object({
  companyName: text(200),
  slug: clearable(text(100)).openapi({
    description: "A label, not an identifier. By default, from the company's name.",
  }),
  modules: list(z.enum(["ship", "trade"]), 1, 10),
  adminEmail: email,
  adminFirstName: clearable(text(100)),
  adminLastName: clearable(text(100)),
  planIntent: planIntent.default("sandbox").openapi({ description: "professional is a live account, after review." }),
  legalAcceptance,
});

export type Application = z.output<typeof signupRequest> & {
  slug: string;
  /** It came from the console's form, so it ends in a session and not in a mailed key. */
  byForm?: true;
};

export const mailedCode = z
  .string()
  .trim()
  .regex(/^\d{6}$/, "The code has six digits.");

export const challengeResponse = z
  .object({
    sessionId,
    status: z.literal("PENDING_EMAIL_VERIFICATION"),
    planIntent,
    verificationExpiresAt: timestamp,
    verificationLastSentAt: timestamp,
    expiresAt: timestamp,
  })
  .openapi("SignupChallenge");

export const statusResponse = z.object({ sessionId, status: signupStatus }).openapi("SignupStatus");

const standing = {
  sessionId,
  status: signupStatus,
  planIntent,
  tenantId: z.uuid().nullable(),
  signUpUrl: z.null().openapi({ description: "Always null: the first key comes by mail." }),
  provisioningLeaseActive: z.boolean(),
  reviewReason: z.string().nullable(),
  failureReason: z.string().nullable(),
};

export type Standing = z.output<z.ZodObject<typeof standing>>;

export const provisionResponse = z
  .object({ ...standing, tenantSlug: z.string(), clerkOrgId: z.null(), nextSteps: z.array(z.string()) })
  .openapi("SignupProvisioning");

export const sessionResponse = z
  .object({
    ...standing,
    companyName: z.string(),
    slug: z.string(),
    modules: z.array(z.string()),
    verificationExpiresAt: timestamp.nullable(),
    verificationLastSentAt: timestamp,
    firstRunCompletedAt: timestamp.nullable().openapi({ description: "When the account's first export completed." }),
    expiresAt: timestamp,
    createdAt: timestamp,
    updatedAt: timestamp,
  })
  .openapi("SignupSession");

export const reviewResponse = z
  .object({
    ...sessionResponse.shape,
    accountId: z.string().nullable(),
    adminEmail: z.string(),
    adminFirstName: z.string().nullable(),
    adminLastName: z.string().nullable(),
    legalAcceptance,
  })
  .openapi("SignupReview");
