import { errors, jwtVerify, SignJWT } from "jose";
import type { Config } from "./config.ts";
import { deriveKey } from "./crypto.ts";

/** The same claims and expiry give the same token, so a retried mail carries the same link. */
export function signToken(
  config: Config,
  purpose: string,
  claims: Record<string, string>,
  expiresAt: Date,
): Promise<string> {
  return new SignJWT(claims)
    .setProtectedHeader({ alg: "HS256" })
    .setExpirationTime(expiresAt)
    .sign(deriveKey(config.APP_SECRET, purpose));
}

/** The claims of a token that we signed for `purpose`, or why it is no good. */
export async function readToken<Claims extends Record<string, string>>(
  config: Config,
  purpose: string,
  token: string,
): Promise<Claims | "expired" | "invalid"> {
  try {
    return (await jwtVerify<Claims>(token, deriveKey(config.APP_SECRET, purpose), { algorithms: ["HS256"] })).payload;
  } catch (error) {
    return error instanceof errors.JWTExpired ? "expired" : "invalid";
  }
}
