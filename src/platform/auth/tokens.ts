import { AppError } from "../../values/errors.ts";
import type { Config } from "../config.ts";
import { readToken, signToken } from "../signed-token.ts";

const PURPOSE = "access token";

export const TOKEN_SECONDS = 3600;

/** Only `sub`, the key's id, is trusted later: scopes and revocation are read from the key at every request. */
type Claims = { sub: string; tenant_id: string; scope: string };

export function issueToken(config: Config, claims: Claims, expiresAt: Date): Promise<string> {
  return signToken(config, PURPOSE, claims, expiresAt);
}

export async function keyIdOfToken(config: Config, token: string): Promise<string> {
  const claims = await readToken<Claims>(config, PURPOSE, token);
  if (typeof claims === "object") return claims.sub;
  const message =
    claims === "expired" ? "The token has expired. Exchange the key for a new one." : "Invalid API key or token.";
  throw new AppError(401, "INVALID_TOKEN", message);
}
