import type { Config } from "../config.ts";
import { equalSecrets, sha256 } from "../crypto.ts";
import { AppError } from "../errors.ts";

/** What a request presents as its identity; the database has not yet confirmed it. */
export interface Credential {
  keyHash: string;
}

export function invalidKey(message = "Invalid API key."): AppError {
  return new AppError(401, "INVALID_API_KEY", message);
}

function bearerOf(request: Request): string {
  const bearer = /^Bearer\s+(\S+)\s*$/i.exec(request.headers.get("authorization") ?? "")?.[1];
  if (!bearer) throw invalidKey("Missing API key. Send it as Authorization: Bearer <key>.");
  return bearer;
}

export function readCredential(request: Request): Credential {
  const bearer = bearerOf(request);
  if (!/^cl_(test|live)_\w+$/.test(bearer)) throw invalidKey();
  return { keyHash: sha256(bearer) };
}

export function requireOperator(request: Request, config: Config): void {
  const bearer = bearerOf(request);
  if (!config.ADMIN_TOKEN || !equalSecrets(bearer, config.ADMIN_TOKEN)) {
    throw invalidKey("This route takes the deployment's ADMIN_TOKEN as its bearer token.");
  }
}
