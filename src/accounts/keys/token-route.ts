import { z } from "@hono/zod-openapi";
import { type Admission, admit } from "../../platform/auth/admit.ts";
import { headerCredential } from "../../platform/auth/credentials.ts";
import { addressOf, limitPublic } from "../../platform/auth/public-limit.ts";
import { enforceRate, rateHeaders } from "../../platform/auth/rate-limit.ts";
import { issueToken, TOKEN_SECONDS } from "../../platform/auth/tokens.ts";
import type { Database } from "../../platform/db/client.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { AppError } from "../../values/errors.ts";

/** A good key is counted as itself and a refusal against its address, so a neighbour's mistakes lock no one out. */
async function admitKey(db: Database, request: Request): Promise<Admission> {
  try {
    const key = request.headers.get("x-api-key");
    if (!key) throw new AppError(400, "MISSING_API_KEY", "Send the API key in the x-api-key header.");
    return await admit(db, headerCredential(key), "token");
  } catch (error) {
    if (error instanceof AppError) await limitPublic(db, "failed-token", addressOf(request));
    throw error;
  }
}

export const exchangeToken = defineRoute({
  id: "createIntegrationToken",
  method: "post",
  path: "/api/auth/token/integration",
  tag: "Keys",
  summary: "Exchange an API key for a bearer token",
  description: "The token works wherever its key does, for an hour at most, and stops when the key is revoked.",
  access: "public",
  addressLimit: "none",
  headers: z.object({ "x-api-key": z.string().openapi({ description: "An API key." }) }),
  response: z.object({
    access_token: z.string(),
    token_type: z.literal("Bearer"),
    expires_in: z.int(),
    default_adapter: z.string().nullable().openapi({ description: "The first of the key's allowedAdapters." }),
  }),
  errors: [401, 403, 429],
  async handle({ db, config, request }) {
    const { caller, usage } = await admitKey(db, request);
    const { account, key } = caller;
    enforceRate(usage, key.id);
    const now = Date.now();
    const lifeMs = Math.min(TOKEN_SECONDS * 1000, (key.grant.expiresAt?.getTime() ?? Infinity) - now);
    const claims = { sub: key.id, tenant_id: account.tenantId, scope: key.scopes.join(" ") };
    return {
      body: {
        access_token: await issueToken(config, claims, new Date(now + lifeMs)),
        token_type: "Bearer" as const,
        expires_in: Math.max(0, Math.floor(lifeMs / 1000)),
        default_adapter: key.grant.allowedAdapters?.[0] ?? null,
      },
      headers: { ...rateHeaders(usage), "Cache-Control": "no-store" },
    };
  },
});
