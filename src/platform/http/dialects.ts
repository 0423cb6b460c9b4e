import { z } from "@hono/zod-openapi";
import type { AppError } from "../../values/errors.ts";
import { RateLimitError, rateHeaders } from "../auth/rate-limit.ts";

/** How one published contract spells its errors. */
interface DialectRules {
  envelope: z.ZodType;
  /** Codes that this contract names differently. */
  codes: Record<string, string>;
  /** A contract may promise one Retry-After for every rate limit. */
  rateLimitRetrySeconds?: number;
  render(code: string, error: AppError, requestId: string): unknown;
}

const details = z.record(z.string(), z.unknown()).optional();
const codeAndMessage = { code: z.string(), message: z.string() };

/** Only RGL8R tells the causes of a 401 apart by code. The other contracts have one, and the message says why. */
function every401As(code: string): Record<string, string> {
  return { INVALID_API_KEY: code, INVALID_TOKEN: code, REVOKED_API_KEY: code, EXPIRED_API_KEY: code };
}

function detailsWithField({ extras }: AppError): Record<string, unknown> | undefined {
  return extras.field ? { field: extras.field, ...extras.details } : extras.details;
}

export const DIALECTS = {
  entrygo: {
    envelope: z
      .object({ errorCode: z.string(), message: z.string(), field: z.string().optional(), details })
      .openapi("Error", { example: { errorCode: "NOT_FOUND", message: "Export batch not found." } }),
    codes: every401As("INVALID_API_KEY"),
    render: (errorCode, { message, extras }) => ({ errorCode, message, field: extras.field, details: extras.details }),
  },
  rgl8r: {
    envelope: z.object({ ...codeAndMessage, details }).openapi("TradeError"),
    codes: {
      VALIDATION_ERROR: "INVALID_REQUEST",
      IDEMPOTENCY_CONFLICT: "ACTION_NOT_ALLOWED",
      CONFLICT: "ACTION_NOT_ALLOWED",
    },
    render: (code, error) => ({ code, message: error.message, details: detailsWithField(error) }),
  },
  trailflow: {
    envelope: z.object({ error: z.object({ ...codeAndMessage, details }), requestId: z.string() }).openapi("LoadError"),
    codes: {
      VALIDATION_ERROR: "BAD_REQUEST",
      INVALID_REQUEST: "BAD_REQUEST",
      ...every401As("UNAUTHORIZED"),
      SCOPE_DENIED: "FORBIDDEN",
      INVALID_ACCOUNT_SCOPE: "FORBIDDEN",
    },
    rateLimitRetrySeconds: 60,
    render: (code, error, requestId) => ({
      error: { code: code.toLowerCase(), message: error.message, details: detailsWithField(error) },
      requestId,
    }),
  },
  dotscreener: {
    envelope: z
      .object({ error: z.object({ ...codeAndMessage, request_id: z.string(), details }) })
      .openapi("ScreenError"),
    codes: {
      VALIDATION_ERROR: "BAD_REQUEST",
      INVALID_REQUEST: "BAD_REQUEST",
      ...every401As("UNAUTHORIZED"),
      SCOPE_DENIED: "INSUFFICIENT_SCOPE",
    },
    render: (code, error, requestId) => ({
      error: {
        code: code.toLowerCase(),
        message: error.message,
        request_id: requestId,
        details: detailsWithField(error),
      },
    }),
  },
} satisfies Record<string, DialectRules>;

export type Dialect = keyof typeof DIALECTS;

/** The contracts' paths do not collide, so the path decides, also for a route that does not exist. */
export function dialectOf(path: string): Dialect {
  if (/^\/api\/v1(\/|$)/.test(path)) return "dotscreener";
  if (/^\/(v1|health\/api)(\/|$)/.test(path)) return "trailflow";
  if (/^\/api\/(auth|public|jobs|sima|trade|compliance|ship|carrier)(\/|$)|\/upload$/.test(path)) return "rgl8r";
  return "entrygo";
}

export function renderError(dialect: Dialect, error: AppError, requestId: string): Response {
  const rules: DialectRules = DIALECTS[dialect];
  const limited = error instanceof RateLimitError;
  const headers = new Headers(limited ? rateHeaders(error.usage) : {});
  const retryAfter = (limited ? rules.rateLimitRetrySeconds : undefined) ?? error.extras.retryAfterSeconds;
  if (retryAfter !== undefined) headers.set("Retry-After", String(retryAfter));
  if (error.status === 401) headers.set("WWW-Authenticate", "Bearer");
  const body = rules.render(rules.codes[error.code] ?? error.code, error, requestId);
  return Response.json(body, { status: error.status, headers });
}
