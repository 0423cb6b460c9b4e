import { configSchema } from "../../src/platform/config.ts";
import { CliError } from "../command.ts";
import { neonRegion } from "./placement.ts";

/** The Worker's settings. All are uploaded as secrets, and those that are left out keep their deployed values. */
export type Settings = Record<string, string>;

const MIN_TOKEN_LENGTH = 24;

const NEEDED_FOR = {
  RESEND_API_KEY: "live accounts cannot send mail, and nobody can sign in by email",
  RESEND_WEBHOOK_SECRET: "a mail that bounces goes unnoticed",
  FMCSA_WEB_KEY: "live accounts cannot screen carriers",
  STRIPE_SECRET_KEY: "live accounts cannot set up billing",
};

export function settingsIn(env: Record<string, string | undefined>): Settings {
  return Object.fromEntries(Object.keys(configSchema.shape).flatMap((name) => (env[name] ? [[name, env[name]]] : [])));
}

export function tokenProblems(name: string, token: string | undefined): string[] {
  return token && token.length < MIN_TOKEN_LENGTH ? [`${name} must have at least ${MIN_TOKEN_LENGTH} characters.`] : [];
}

export function refuse(problems: string[]): void {
  if (problems.length > 0) throw new CliError(problems.join("\n"));
}

/** What stops a production deploy, given the names that the Worker already has. It never quotes a value. */
export function productionProblems(given: Settings, deployed: string[]): string[] {
  const has = (name: string): boolean => name in given || deployed.includes(name);
  const parsed = configSchema.partial().safeParse(given);
  const required = ["APP_SECRET", "ADMIN_TOKEN", ...(has("RESEND_API_KEY") ? ["MAIL_FROM"] : [])];
  const problems = [
    ...required.filter((name) => !has(name)).map((name) => `Set ${name}.`),
    ...(parsed.error?.issues.map(({ path, message }) => `${path.join(".")}: ${message}`) ?? []),
    ...tokenProblems("ADMIN_TOKEN", given.ADMIN_TOKEN),
  ];
  if (!given.DATABASE_URL) problems.push("Set DATABASE_URL: every deploy migrates the database.");
  else if (!neonRegion(given.DATABASE_URL) && !has("DATABASE_HTTP_URL")) {
    problems.push("DATABASE_URL must be a Neon connection string: the Worker speaks Neon's HTTP protocol.");
  }
  if (given.PUBLIC_URL && !given.PUBLIC_URL.startsWith("https://"))
    problems.push("PUBLIC_URL must start with https://.");
  if (parsed.data?.WEBHOOKS_ALLOW_LOOPBACK) problems.push("Unset WEBHOOKS_ALLOW_LOOPBACK: it is for the local stack.");
  return problems;
}

export function missingFeatures(names: string[]): string[] {
  return Object.entries(NEEDED_FOR)
    .filter(([name]) => !names.includes(name))
    .map(([name, effect]) => `Without ${name}, ${effect}.`);
}
