import { z } from "zod";
import { AppError } from "../values/errors.ts";

const optional = z.string().min(1).optional();
const flag = z.stringbool().default(false);

/** Every variable and secret that the Worker reads. docs/configuration.md describes them. */
export const configSchema = z.object({
  DATABASE_URL: z.string().min(1),
  /** Replaces Neon's HTTP endpoint; the local stack points it at its bridge. */
  DATABASE_HTTP_URL: z.url().optional(),
  /** Signs links and tokens, and seals stored secrets. */
  APP_SECRET: z.string().min(32),
  /** Where users reach this Worker; links in mail start with it. */
  PUBLIC_URL: z.url(),
  ADMIN_TOKEN: optional,
  MAIL_FROM: optional,
  RESEND_API_KEY: optional,
  RESEND_WEBHOOK_SECRET: optional,
  RESEND_BASE_URL: z.url().default("https://api.resend.com"),
  FMCSA_WEB_KEY: optional,
  FMCSA_BASE_URL: z.url().default("https://mobile.fmcsa.dot.gov/qc/services"),
  STRIPE_SECRET_KEY: optional,
  STRIPE_BASE_URL: z.url().default("https://api.stripe.com"),
  BANK_OF_CANADA_BASE_URL: z.url().default("https://www.bankofcanada.ca"),
  /** Replaces `https://{shop}` for every connected Shopify store. */
  SHOPIFY_BASE_URL: z.url().optional(),
  /** An OpenAI-compatible endpoint that re-ranks the classifier's candidates. */
  MODEL_BASE_URL: z.url().optional(),
  MODEL_API_KEY: optional,
  MODEL_NAME: optional,
  SIGNUP_ENABLED: flag,
  /** The terms that the signup form asks people to accept. */
  TERMS_URL: z
    .url({ protocol: /^https?$/ })
    .max(100)
    .optional(),
  /** After this, abandoned plans, events, jobs and captured mail are removed. Without it, they stay. */
  RETENTION_DAYS: z.coerce.number().int().min(1).max(36_500).optional(),
  ALLOW_API_KEY_FALLBACK: flag,
  WEBHOOKS_ALLOW_LOOPBACK: flag,
});

export type Config = z.infer<typeof configSchema>;

export interface Bindings {
  ASSETS: Fetcher;
  FILES: R2Bucket;
  QUEUE_EXPORTS: Queue;
  QUEUE_JOBS: Queue;
  QUEUE_WEBHOOKS: Queue;
  /** A wrangler.toml that was adapted from an earlier release lacks these two. */
  QUEUE_SCREENS?: Queue;
  QUEUE_SLOW?: Queue;
}

export function readConfig(env: unknown): Config {
  const parsed = configSchema.safeParse(env);
  if (parsed.success) return parsed.data;
  // Names only: a value could be a secret.
  throw notConfigured(parsed.error.issues.map((issue) => issue.path.join(".")).join(", "));
}

export function notConfigured(setting: string): AppError {
  return new AppError(
    503,
    "SERVICE_NOT_CONFIGURED",
    `This deployment has no usable ${setting}. The operator must set it.`,
    {
      details: { setting },
    },
  );
}

/** The value of a setting that only some features need. */
export function requireSetting<Name extends keyof Config>(config: Config, name: Name): NonNullable<Config[Name]> {
  const value = config[name];
  if (value === undefined) throw notConfigured(name);
  return value;
}
